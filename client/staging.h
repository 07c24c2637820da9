// staging.h: dresses the game in art, to make a Scene for the renderer.
#pragma once
#include "client/art/art.h"
#include "client/render/scene.h"
#include "client/session/figure.h"

// The weapon in the player's hands. Offsets are in heights of the picture.
typedef struct {
    int32_t weapon, pose;
    double right, down;
    uint32_t color;
} Held;

// What one frame is to show.
typedef struct {
    Terrain *terrain; // posed
    Camera camera;
    int height; // of the picture
    const Figures *figures;
    const Held *held; // or NULL
    double seconds;   // drives animation
    Art *art;
} Shoot;

typedef ARRAY(Glow) Glows;

// All zeros is ready. Release with staging_free.
typedef struct {
    ARRAY(Billboard) billboards;
    Glows glows;
} Staging;

// The scene is good until the next call.
Scene staging_scene(Staging *staging, const Shoot *shoot);
void staging_free(Staging *staging);
