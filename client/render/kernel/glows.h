// glows.h: brightens or darkens what is already painted, by each pixel's distance from a point.
#pragma once
#include "client/render/kernel/canvas.h"
#include "client/render/kernel/kernel.h"

// `amounts` are shares of each channel, out of 65536. Light adds up to twice the colour again.
ALWAYS_INLINE Halves channels_glow(Halves channels, Halves amounts, bool is_shadow)
{
    Halves change = halves_scale(channels << 8, amounts);
    if (is_shadow)
        return channels - (change >> 8);
    Halves sum = channels + (change >> 7);
    return (sum | (Halves)((SignedHalves)sum > 255)) & 255;
}

ALWAYS_INLINE void paint_glow_rows(const Canvas *canvas, const Patch *patch, const Gleam *gleam,
                                   bool is_shadow)
{
    const View *view = canvas->view;
    const bool is_plane = patch->kind == PATCH_PLANE;
    const Reals slope = reals_load_doubles(canvas->rays->slope + canvas->x);
    const Reals wall_depth = reals_load(patch->depth + canvas->x);
    const Halves red_blue = (Halves)lanes_all((gleam->color & 0xFF00FF) * 0x101);
    const Halves green = (Halves)lanes_all((gleam->color >> 8 & 0xFF) * 0x101);
    const float per_radius_squared = 1 / (gleam->radius * gleam->radius);
    for (int y = canvas->extent.top; y < canvas->extent.bottom; y++) {
        Reals depth =
            is_plane ? reals_all(-patch->height * view->focal * view->row_reaches[y]) : wall_depth;
        Reals across = slope * depth - gleam->side;
        Reals along = depth - gleam->depth;
        Reals up = depth * (-view->row_drops[y] * view->per_focal) - gleam->height;
        Reals nearness = reals_max(
            1 - (across * across + along * along + up * up) * per_radius_squared, reals_all(0));
        Lanes amounts =
            (Lanes)halves_from_share(nearness * nearness) & (Lanes)canvas_holds(canvas, y);
        uint32_t *row = canvas->pixels + y * canvas->pitch;
        Halves pixels = (Halves)lanes_load(row);
        lanes_store(
            row, (Lanes)(channels_glow(pixels & 255, halves_scale((Halves)amounts, red_blue),
                                       is_shadow) |
                         channels_glow(pixels >> 8, halves_scale((Halves)amounts, green), is_shadow)
                             << 8));
    }
}
