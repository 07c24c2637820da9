// sampling.h: which texels a column of a wall, billboard or sky shows.
#pragma once
#include "client/render/strip.h"

#include <string.h>

enum { TEXEL = 65536 };

// A walk down one column of a texture, in 1/TEXEL. `step` is under two texels.
typedef struct {
    const uint32_t *texels;
    uint32_t position, step, wrap;
} Walk;

// The level at which a pixel covers from 0.75 to 1.5 texels, if at level 0 it covers `footprint`.
static inline const Mip *mip_for(const Texture *texture, float footprint)
{
    float scaled = footprint * (4.0F / 3);
    uint32_t bits;
    memcpy(&bits, &scaled, sizeof bits);
    int exponent = (int)(bits >> 23 & 0xFF) - 127;
    return &texture->levels[int_clamp(exponent, 0, texture->level_count - 1)];
}

// Where `repeats` falls within one repeat, in 1/2^32. Infinities and the like give 0.
static inline uint32_t fraction_of(float repeats)
{
    return fabsf(repeats) < 1e9F ? (uint32_t)(int64_t)(repeats * 0x1p32F) : 0;
}

static inline int32_t mip_column(const Mip *mip, float repeats)
{
    return (int32_t)((uint64_t)fraction_of(repeats) * (uint32_t)mip->width >> 32);
}

// `start` and `step` are in whole heights of the texture.
static inline Walk walk_down(const Mip *mip, int32_t column, float start, float step)
{
    uint32_t height = (uint32_t)mip->height;
    return (Walk){
        .texels = mip->texels + column * mip->stride,
        .position = (uint32_t)((uint64_t)fraction_of(start) * height >> 16),
        .step = height > 1 ? (uint32_t)(step * (float)(height * TEXEL)) : 0,
        .wrap = height * TEXEL,
    };
}

// A slanting wall is squeezed across but not down. Its level goes halfway to the squeeze: all the
// way would blur it, and none of the way would let it shimmer.
static inline Walk walk_wall(const View *view, const Run *run, int top)
{
    const Texture *texture = run->texture;
    float units = run->depth * view->per_focal; // to a row
    float footprint = run->slant > units ? sqrtf(run->slant * units) : units;
    const Mip *mip = mip_for(texture, footprint * texture->density);
    float below_top = run->height + ((float)top - view->row_origin) * units;
    return walk_down(mip, mip_column(mip, run->across * texture->per_width),
                     below_top * texture->per_height, units * texture->per_height);
}
