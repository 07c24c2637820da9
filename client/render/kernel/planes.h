// planes.h: paints floors and ceilings. A row of one lies at a single depth, which is proportional
// to the row's reach, and everything else follows from that.
#pragma once
#include "client/render/kernel/canvas.h"

typedef struct {
    Reals u, v;           // under the eye, in 1/65536 of the texture
    Reals u_rate, v_rate; // for each unit of reach
    Reals distance_rate;
    float glow_rate; // for each row of drop
    Brightness brightness;
} Plane;

ALWAYS_INLINE Plane plane_of(const Canvas *canvas, const Patch *patch)
{
    const Projection *projection = &canvas->view->projection;
    const Texture *texture = patch->texture;
    Reals slope = reals_load_doubles(canvas->rays->slope + canvas->x);
    Reals east = (float)projection->forward.x + (float)projection->right.x * slope;
    Reals north = (float)projection->forward.y + (float)projection->right.y * slope;
    float depth_rate = -patch->height * canvas->view->focal;
    return (Plane){
        .u = fractions_of(
                 reals_all(((float)projection->eye.x + texture->shift_x) * texture->per_width)) *
             0x1p16F,
        .v = fractions_of(
                 reals_all((texture->shift_y - (float)projection->eye.y) * texture->per_height)) *
             0x1p16F,
        .u_rate = east * (depth_rate * texture->per_width * 0x1p16F),
        .v_rate = north * (-depth_rate * texture->per_height * 0x1p16F),
        .distance_rate = depth_rate * reals_load(canvas->rays->secant + canvas->x),
        .glow_rate = LIGHT_GLOW / depth_rate,
        .brightness = brightness_of(canvas->view->lights[patch->light]),
    };
}

// At most BATCH rows.
ALWAYS_INLINE void paint_plane_rows(const Canvas *canvas, const Plane *plane, const Mip *mip,
                                    int top, int count, bool is_fogged)
{
    const float *reaches = canvas->view->row_reaches + top;
    const float *drops = canvas->view->row_drops + top;
    const uint32_t *texels = mip->texels;
    const uint32_t stride = (uint32_t)mip->stride;
    const Halves size = (Halves)lanes_all((uint32_t)mip->width << 16 | (uint32_t)mip->height);
    _Alignas(Lanes) uint32_t indices[BATCH][LANES];
    for (int i = 0; i < count; i++) {
        // Keeping only 16 bits of each coordinate is what makes the texture repeat, at any size.
        Lanes u = lanes_from_reals(plane->u + reaches[i] * plane->u_rate);
        Lanes v = lanes_from_reals(plane->v + reaches[i] * plane->v_rate);
        lanes_store(indices[i],
                    halves_to_index(halves_scale((Halves)(u << 16 | (v & 0xFFFF)), size), stride));
    }
    // A row has one brightness all along, so those of several rows are found at once.
    _Alignas(Lanes) float brightnesses[BATCH];
    _Alignas(Lanes) uint32_t factors[BATCH];
    for (int i = 0; i < count; i += LANES) {
        Reals brightness =
            reals_min(plane->brightness.far + reals_load(drops + i) * plane->glow_rate,
                      reals_all(plane->brightness.near));
        lanes_store(brightnesses + i, (Lanes)brightness);
        lanes_store(factors + i, (Lanes)halves_from_share(brightness));
    }
    for (int i = 0; i < count; i++) {
        Shade shade = is_fogged ? shade_fogged(canvas->mist, reals_all(brightnesses[i]),
                                               reaches[i] * plane->distance_rate)
                                : (Shade){.red_blue = (Halves)lanes_all(factors[i]),
                                          .green = (Halves)lanes_all(factors[i])};
        canvas_put(canvas, top + i, shade_apply(&shade, lanes_fetch_at(texels, indices[i])));
    }
}

// Within 4%, by dividing the exponent by three. That is close enough for choosing a level.
static inline float rough_cube_root(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits = bits / 3 + 0x2A510554;
    memcpy(&value, &bits, sizeof value);
    return value;
}

// A pixel `d` rows from the horizon covers h/d units across and h*focal/d^2 along. As on walls, the
// level goes by their geometric mean, which doubles each time `d` shrinks by 2^(2/3). So a plane is
// painted in bands, one to a level, and the loop itself never has to think about levels.
ALWAYS_INLINE void paint_plane(const Canvas *canvas, const Patch *patch, bool is_fogged)
{
    const float band_ratio = 0.63F;
    const View *view = canvas->view;
    const Texture *texture = patch->texture;
    const Plane plane = plane_of(canvas, patch);
    float texels_up = patch->height * texture->density / 1.5F;
    float first_edge = rough_cube_root(texels_up * texels_up * view->focal); // of level 0
    for (int top = canvas->extent.top, end = 0; top < canvas->extent.bottom; top = end) {
        float drop = fabsf(view->row_drops[top]);
        int level = 0;
        float inner = first_edge;
        float outer = INFINITY;
        for (; drop < inner && level + 1 < texture->level_count; level++) {
            outer = inner;
            inner *= band_ratio;
        }
        float edge = patch->height < 0 ? outer : -(drop < inner ? 0 : inner);
        end = pixel_at(view->projection.horizon + edge, top + 1, canvas->extent.bottom);
        for (int y = top; y < end; y += BATCH)
            paint_plane_rows(canvas, &plane, &texture->levels[level], y, int_min(BATCH, end - y),
                             is_fogged);
    }
}
