// The build gives KERNEL_SYMBOL and KERNEL_NAME for each instruction set. A narrow one goes over a
// strip in several passes. Nothing that decides a pixel depends on how many.
#include "client/render/kernel/kernel.h"

#include "client/render/kernel/glows.h"
#include "client/render/kernel/planes.h"
#include "client/render/kernel/stencils.h"
#include "client/render/kernel/walls.h"

ALWAYS_INLINE Canvas canvas_of(const View *view, const Mist *mist, int left, const Spans *spans,
                               int x)
{
    return (Canvas){
        .view = view,
        .mist = mist,
        .rays = &view->rays[left / STRIP_WIDTH],
        .x = x,
        .origin = left + x,
        .pixels = view->frame.pixels + left + x,
        .pitch = view->frame.pitch,
        .extent = extent_of(spans),
        .tops = lanes_load_rows(spans->top + x),
        .bottoms = lanes_load_rows(spans->bottom + x),
    };
}

// Bit x of `columns` is set if column x has rows.
static inline bool has_columns_from(uint32_t columns, int x)
{
    return (columns >> x & ((1U << LANES) - 1)) != 0;
}

ALWAYS_INLINE void paint_patch(const Canvas *canvas, const Patch *patch)
{
    if (patch->kind == PATCH_WALL) {
        paint_wall(canvas, patch, UPRIGHT_WALL);
    } else if (patch->kind == PATCH_PLANE && canvas->mist->is_present) {
        paint_plane(canvas, patch, true);
    } else if (patch->kind == PATCH_PLANE) {
        paint_plane(canvas, patch, false);
    } else if (patch->kind == PATCH_SKY) {
        paint_sky(canvas);
    } else {
        for (int y = canvas->extent.top; y < canvas->extent.bottom; y++)
            canvas_put(canvas, y, lanes_all(canvas->mist->color));
    }
}

static void paint_patches(const View *view, const Strip *strip)
{
    const Mist mist = mist_of(&view->scene->map->fog);
    for (size_t i = 0; i < strip->patches.count; i++) {
        const Patch *patch = &strip->patches.items[i];
        uint32_t columns = spans_columns(&patch->spans);
        for (int x = 0; x < STRIP_WIDTH; x += LANES) {
            Canvas canvas = canvas_of(view, &mist, strip->left, &patch->spans, x);
            if (has_columns_from(columns, x))
                paint_patch(&canvas, patch);
        }
    }
}

static void paint_cutout(const View *view, int left, const Patch *patch, const Spans *spans)
{
    const Mist mist = mist_of(&view->scene->map->fog);
    uint32_t columns = spans_columns(spans);
    for (int x = 0; x < STRIP_WIDTH; x += LANES) {
        Canvas canvas = canvas_of(view, &mist, left, spans, x);
        if (has_columns_from(columns, x))
            paint_wall(&canvas, patch, UPRIGHT_CUTOUT);
    }
}

static void paint_gleam(const View *view, int left, const Patch *patch, const Spans *spans,
                        const Gleam *gleam)
{
    for (int x = 0; x < STRIP_WIDTH; x += LANES) {
        Canvas canvas = canvas_of(view, NULL, left, spans, x);
        if (gleam->is_shadow)
            paint_glow_rows(&canvas, patch, gleam, true);
        else
            paint_glow_rows(&canvas, patch, gleam, false);
    }
}

const Kernel KERNEL_SYMBOL = {KERNEL_NAME, paint_patches, paint_cutout, paint_gleam, paint_stencil};
