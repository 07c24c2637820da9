// spans.h: the innermost loops. Each paints rows of one column, a vector at a time.
// All but the cutout may run on past their last row, so a column is painted from the top down.
// A pixel's value never depends on which lane it falls in, so every vector width gives the same.
#pragma once
#include "client/render/kernel/kernel.h"
#include "client/render/kernel/shade.h"

_Static_assert(LANES <= SPAN_OVERRUN && 2 * LANES <= TEXTURE_OVERRUN, "vectors must not overrun");

ALWAYS_INLINE void span_fill(uint32_t *out, int count, uint32_t color)
{
    for (int y = 0; y < count; y += LANES)
        lanes_store(out + y, lanes_all(color));
}

// A Walk, a vector at a time.
typedef struct {
    Lanes offsets;
    Walk walk;
    uint32_t stride;
} Stepper;

ALWAYS_INLINE Stepper stepper_of(Walk walk)
{
    uint32_t stride = walk.step * LANES;
    while (stride >= walk.wrap) // only in the smallest levels
        stride -= walk.wrap;
    return (Stepper){lanes_counting() * walk.step, walk, stride};
}

// When the texture is magnified, a vector's texels lie side by side and one load gets them all.
ALWAYS_INLINE Lanes stepper_next(Stepper *stepper, bool is_magnified)
{
    Walk *walk = &stepper->walk;
    const uint32_t *first = walk->texels + walk->position / TEXEL;
    Lanes indices = (stepper->offsets + walk->position % TEXEL) / TEXEL;
    uint32_t next = walk->position + stepper->stride;
    walk->position = next < walk->wrap ? next : next - walk->wrap;
    return is_magnified ? lanes_fetch_near(first, indices) : lanes_fetch_wide(first, indices);
}

ALWAYS_INLINE void span_wall(uint32_t *out, int count, Walk walk, const Shade *shade)
{
    Stepper stepper = stepper_of(walk);
    if (walk.step <= TEXEL) {
        for (int y = 0; y < count; y += LANES)
            lanes_store(out + y, shade_apply(shade, stepper_next(&stepper, true)));
    } else {
        for (int y = 0; y < count; y += LANES)
            lanes_store(out + y, shade_apply(shade, stepper_next(&stepper, false)));
    }
}

ALWAYS_INLINE void span_unlit(uint32_t *out, int count, Walk walk)
{
    Stepper stepper = stepper_of(walk);
    for (int y = 0; y < count; y += LANES)
        lanes_store(out + y, stepper_next(&stepper, walk.step <= TEXEL));
}

ALWAYS_INLINE void span_cutout(uint32_t *out, int count, Walk walk, Shade shade, uint32_t tint)
{
    Stepper stepper = stepper_of(walk);
    Halves red_blue = halves_scale(shade.red_blue, (Halves)lanes_all((tint & 0xFF00FF) * 0x101));
    Halves green = halves_scale(shade.green, (Halves)lanes_all((tint >> 8 & 0xFF) * 0x101));
    for (int y = 0; y < count; y += LANES) {
        Lanes texels = stepper_next(&stepper, walk.step <= TEXEL);
        SignedLanes alpha = (SignedLanes)(texels >> 24);
        Shade own = shade;
        own.red_blue =
            (Halves)lanes_select(alpha == ALPHA_TINTED, (Lanes)red_blue, (Lanes)own.red_blue);
        own.green = (Halves)lanes_select(alpha == ALPHA_TINTED, (Lanes)green, (Lanes)own.green);
        SignedLanes shows = (alpha > ALPHA_HOLE) & ((SignedLanes)lanes_counting() < count - y);
        lanes_store(out + y, lanes_select(shows, shade_apply(&own, texels), lanes_load(out + y)));
    }
}

// A floor or ceiling in one column. Depth, and so everything else, follows from the row's reach.
typedef struct {
    float u, v;           // under the eye, in 1/65536 of the texture
    float u_rate, v_rate; // for each unit of reach
    float distance_rate;
    float glow_rate; // for each row of drop
    Brightness brightness;
} Plane;

// Leaves in each pixel the index of its texel.
ALWAYS_INLINE void span_locate(const View *view, uint32_t *column, int top, int bottom,
                               const Plane *plane, const Mip *mip)
{
    const float *reaches = view->row_reaches;
    const uint32_t stride = (uint32_t)mip->stride;
    const Halves size = (Halves)lanes_all((uint32_t)mip->width << 16 | (uint32_t)mip->height);
    for (int y = top; y < bottom; y += LANES) {
        Reals reach = reals_load(reaches + y);
        // Keeping only 16 bits of each coordinate is what makes the texture repeat, at any size.
        Lanes u = lanes_from_reals(plane->u + reach * plane->u_rate);
        Lanes v = lanes_from_reals(plane->v + reach * plane->v_rate);
        Halves place = halves_scale((Halves)(u << 16 | (v & 0xFFFF)), size);
        lanes_store(column + y, halves_to_index(place, stride));
    }
}

// Two short loops overlap their work better than one whose every step waits on the last.
ALWAYS_INLINE void span_plane(const View *view, uint32_t *column, int top, int bottom,
                              const Plane *plane, const Mip *mip, const Mist *mist, bool is_fogged)
{
    const float *reaches = view->row_reaches;
    const float *drops = view->row_drops;
    const uint32_t *texels = mip->texels;
    span_locate(view, column, top, bottom, plane, mip);
    for (int y = top; y < bottom; y += LANES) {
        Reals brightness = plane->brightness.far + reals_load(drops + y) * plane->glow_rate;
        brightness = reals_min(brightness, reals_all(plane->brightness.near));
        Shade shade = is_fogged ? shade_fogged(mist, brightness,
                                               reals_load(reaches + y) * plane->distance_rate)
                                : shade_clear(brightness);
        lanes_store(column + y, shade_apply(&shade, lanes_fetch_at(texels, column + y)));
    }
}
