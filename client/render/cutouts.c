#include "client/render/cutouts.h"

static const double nearest_billboard = 1;

static int farthest_first(const void *a, const void *b)
{
    const Sprite *first = a;
    const Sprite *second = b;
    if (first->depth != second->depth)
        return first->depth < second->depth ? 1 : -1;
    return (first->billboard > second->billboard) - (first->billboard < second->billboard);
}

static bool project(const View *view, const Billboard *billboard, Sprite *out)
{
    Vec3 feet = projection_apply(&view->projection, billboard->position);
    if (feet.z < nearest_billboard || feet.z * view->per_fog_limit >= 1)
        return false;
    const Texture *texture = billboard->texture;
    double scale = view->projection.focal / feet.z;
    double to_left =
        billboard->is_mirrored ? texture->width - texture->origin_x : texture->origin_x;
    *out = (Sprite){
        .billboard = billboard,
        .mip = mip_for(texture, (float)(texture->density / scale)),
        .left = feet.x - to_left * scale,
        .top = feet.y - texture->origin_y * scale,
        .width = texture->width * scale,
        .height = texture->height * scale,
        .depth = (float)feet.z,
    };
    out->first_column = row_at(out->left, 0, view->width);
    out->end_column = row_at(out->left + out->width, 0, view->width);
    return out->first_column < out->end_column && out->top < view->height &&
           out->top + out->height > 0;
}

void cutouts_project(const View *view, Sprites *sprites)
{
    sprites->count = 0;
    for (size_t i = 0; i < view->scene->billboard_count; i++) {
        Sprite sprite;
        if (project(view, &view->scene->billboards[i], &sprite))
            ARRAY_PUSH(*sprites, sprite);
    }
    if (sprites->count > 1)
        qsort(sprites->items, sprites->count, sizeof(Sprite), farthest_first);
}

typedef struct {
    const View *view;
    const Kernel *kernel;
    Strip *strip;
    float *depths;
} Canvas;

typedef struct {
    int top, bottom;
} Rows;

// Those of `rows` in which a run lies beyond `depth`.
static Rows rows_beyond(const View *view, const Run *run, float depth, Rows rows)
{
    rows = (Rows){int_max(rows.top, run->top), int_min(rows.bottom, run->bottom)};
    if (run->depth <= depth || rows.top >= rows.bottom)
        return (Rows){0};
    if (run->kind != RUN_PLANE)
        return rows;
    int edge =
        row_at(view->projection.horizon - run->height * view->focal / depth, rows.top, rows.bottom);
    return run->height < 0 ? (Rows){rows.top, edge} : (Rows){edge, rows.bottom};
}

// `cutout` starts at row `start`.
static void draw_rows(const Canvas *canvas, int x, Cutout cutout, int start, Rows rows)
{
    if (rows.top >= rows.bottom)
        return;
    Walk *walk = &cutout.walk;
    if (rows.top > start)
        walk->position = (walk->position + walk->step * (uint32_t)(rows.top - start)) % walk->wrap;
    const View *view = canvas->view;
    int frame_x = canvas->strip->left + x;
    canvas->kernel->paint_cutout(view, &view->rays[frame_x], &cutout,
                                 strip_column_pixels(canvas->strip, x) + rows.top,
                                 rows.bottom - rows.top);
    for (int y = rows.top; y < rows.bottom && canvas->depths; y++) {
        if (walk->texels[walk->position / TEXEL] >> 24 != ALPHA_HOLE)
            canvas->depths[y * view->width + frame_x] = cutout.depth;
        walk->position = (walk->position + walk->step) % walk->wrap;
    }
}

// Draws each unbroken stretch of `rows` that nothing nearer hides.
static void draw_unhidden(const Canvas *canvas, int x, const Cutout *cutout, Rows rows)
{
    const Column *column = &canvas->strip->columns[x];
    Rows stretch = {0};
    for (int y = 0; y < rows.bottom;) {
        const Run *run = column_run(column, y);
        y = run->bottom;
        Rows shown = rows_beyond(canvas->view, run, cutout->depth, rows);
        if (shown.top >= shown.bottom)
            continue;
        if (shown.top != stretch.bottom) {
            draw_rows(canvas, x, *cutout, rows.top, stretch);
            stretch.top = shown.top;
        }
        stretch.bottom = shown.bottom;
    }
    draw_rows(canvas, x, *cutout, rows.top, stretch);
}

static void draw_screens_beyond(const Canvas *canvas, int x, float depth)
{
    Column *column = &canvas->strip->columns[x];
    while (column->screen_count > 0 && column->screens[column->screen_count - 1].depth > depth) {
        const Run *screen = &column->screens[--column->screen_count];
        Cutout cutout = {walk_wall(canvas->view, screen, screen->top), screen->depth, 0xFFFFFF,
                         screen->light};
        draw_unhidden(canvas, x, &cutout, (Rows){screen->top, screen->bottom});
    }
}

static void draw_sprite_column(const Canvas *canvas, const Sprite *sprite, int x)
{
    const Mip *mip = sprite->mip;
    double share = (canvas->strip->left + x + 0.5 - sprite->left) / sprite->width;
    int32_t column = int_clamp((int32_t)(share * mip->width), 0, mip->width - 1);
    column = sprite->billboard->is_mirrored ? mip->width - 1 - column : column;
    Extent extent = mip->extents[column];
    double texel_rows = sprite->height / mip->height;
    Rows rows = {.top = row_at(sprite->top + extent.first * texel_rows, 0, canvas->view->height)};
    rows.bottom =
        row_at(sprite->top + (extent.end - 0.001) * texel_rows, rows.top, canvas->view->height);
    if (rows.top == rows.bottom)
        return;
    float start = (float)((rows.top + 0.5 - sprite->top) / sprite->height);
    Cutout cutout = {walk_down(mip, column, start, (float)(1 / sprite->height)), sprite->depth,
                     sprite->billboard->tint, sprite->billboard->light};
    draw_screens_beyond(canvas, x, sprite->depth);
    draw_unhidden(canvas, x, &cutout, rows);
}

void cutouts_draw(const View *view, const Kernel *kernel, const Sprites *sprites, Strip *strip,
                  float *depths)
{
    Canvas canvas = {view, kernel, strip, NULL};
    canvas.depths = depths;
    for (size_t i = 0; i < sprites->count; i++) {
        const Sprite *sprite = &sprites->items[i];
        int end = int_min(sprite->end_column - strip->left, strip->width);
        for (int x = int_max(sprite->first_column - strip->left, 0); x < end; x++) {
            if (sprite->depth < strip->columns[x].farthest)
                draw_sprite_column(&canvas, sprite, x);
        }
    }
    for (int x = 0; x < strip->width; x++)
        draw_screens_beyond(&canvas, x, 0);
}
