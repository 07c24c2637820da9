// scene.h: everything that one frame shows. It is all borrowed, and only read.
#pragma once
#include "client/render/camera.h"
#include "client/render/sky.h"

// A picture that always faces the viewer, with its texture's origin at `position`.
typedef struct {
    Vec3 position;
    const Texture *texture;
    uint32_t tint; // multiplies its ALPHA_TINTED texels
    uint8_t light;
    bool is_mirrored;
    float scale; // of its texture's own size
} Billboard;

typedef struct {
    const Map *map;
    const Texture *const *textures; // by TextureId; the sky's entry is not used
    const Sky *sky;
    Camera camera;
    const Billboard *billboards; // in any order
    size_t billboard_count;
} Scene;
