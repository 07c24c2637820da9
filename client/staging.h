// staging.h: dresses the game's figures in art, to make a Scene for the renderer.
#pragma once
#include "client/art/art.h"
#include "client/render/scene.h"
#include "client/session/figure.h"

// Set the first two; the rest starts at zero. Release with free(billboards.items).
typedef struct {
    const Map *map;
    const Art *art;
    ARRAY(Billboard) billboards;
} Staging;

// `seconds` drives animation. The scene is good until the next call.
Scene staging_scene(Staging *staging, Camera camera, const Figures *figures, double seconds);
