// sky.h: the picture that is wrapped round the viewer, infinitely far away.
#pragma once
#include "client/render/texture.h"
#include "shared/map/map.h"

typedef struct {
    float repeats;    // in one turn
    float horizon;    // its row
    float slope_rows; // rows between the horizon and 45 degrees up
    bool is_flat;     // Doom's skies are not bent towards the picture's sides, as a cylinder is
} SkyLayout;

typedef struct {
    const Texture *texture;
    SkyLayout layout;
    uint32_t zenith, nadir; // go on above and below the picture
} Sky;

// Fades the top of the picture into one colour, and its horizon into any fog.
Sky sky_create(Arena *arena, const Image *image, SkyLayout layout, const Fog *fog);
