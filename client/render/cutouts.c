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
    const double inset = 0.01; // in texels, so that rounding never wraps an edge to the other side
    Vec3 feet = projection_apply(&view->projection, billboard->position);
    if (feet.z < nearest_billboard || feet.z * view->per_fog_limit >= 1)
        return false;
    const Texture *texture = billboard->texture;
    double scale = view->projection.focal / feet.z * billboard->scale;
    double margin = real_min(inset * scale, 0.25) + 0.002;
    double left =
        feet.x -
        (billboard->is_mirrored ? texture->width - texture->origin_x : texture->origin_x) * scale;
    double top = feet.y - texture->origin_y * scale;
    *out = (Sprite){
        .billboard = billboard,
        .left = (float)left,
        .top = (float)((billboard->position.z - view->projection.eye.z) / billboard->scale +
                       texture->origin_y),
        .depth = (float)feet.z,
        .first_column = pixel_at(left + margin, 0, view->width),
        .end_column = pixel_at(left + texture->width * scale - margin, 0, view->width),
        .first_row = pixel_at(top + margin, 0, view->height),
        .end_row = pixel_at(top + texture->height * scale - margin, 0, view->height),
    };
    return out->first_column < out->end_column && out->first_row < out->end_row;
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

// Draws, and forgets, the columns of the screens that lie beyond `depth`.
static void draw_screens_beyond(const View *view, const Kernel *kernel, Strip *strip, float depth)
{
    for (size_t i = strip->screens.count; i > 0; i--) {
        Patch *screen = &strip->screens.items[i - 1];
        Spans beyond = screen->spans;
        EACH_COLUMN(x) {
            int16_t is_beyond = (int16_t) - (screen->depth[x] > depth);
            beyond.bottom[x] = (int16_t)(beyond.bottom[x] & is_beyond);
            screen->spans.bottom[x] = (int16_t)(screen->spans.bottom[x] & ~is_beyond);
        }
        if (spans_columns(&beyond) != 0)
            kernel->paint_cutout(view, strip->left, screen, &beyond);
    }
}

// A billboard is a wall that faces the viewer.
static Patch patch_of(const View *view, const Sprite *sprite, int left)
{
    const Billboard *billboard = sprite->billboard;
    float units = sprite->depth * view->per_focal / billboard->scale;
    Patch patch = {.texture = billboard->texture,
                   .height = sprite->top,
                   .footprint = units,
                   .fineness = 1 / billboard->scale,
                   .tint = billboard->tint,
                   .light = billboard->light};
    float step = billboard->is_mirrored ? -units : units;
    EACH_COLUMN(x) {
        bool is_within = (left + x >= sprite->first_column) & (left + x < sprite->end_column);
        patch.spans.top[x] = (int16_t)sprite->first_row;
        patch.spans.bottom[x] = (int16_t)(sprite->end_row & -is_within);
        patch.depth[x] = sprite->depth;
        patch.across[x] = ((float)(left + x) + 0.5F - sprite->left) * step;
    }
    return patch;
}

// Those of a billboard's rows in which a patch of the world lies beyond it.
static Spans rows_before(const View *view, const Patch *billboard, const Patch *world)
{
    const float depth = billboard->depth[0];
    int16_t top = 0;
    int16_t bottom = INT16_MAX;
    if (world->kind == PATCH_PLANE) {
        double edge = view->projection.horizon - world->height * view->focal / depth;
        *(world->height < 0 ? &bottom : &top) = (int16_t)pixel_at(edge, 0, view->height);
    }
    Spans rows;
    EACH_COLUMN(x) {
        rows.top[x] = row_max(row_max(billboard->spans.top[x], world->spans.top[x]), top);
        rows.bottom[x] =
            row_min(row_min(billboard->spans.bottom[x], world->spans.bottom[x]), bottom);
        rows.bottom[x] = (int16_t)(rows.bottom[x] & -(world->depth[x] > depth));
    }
    return rows;
}

// A large sprite is mostly holes at its edges. The margins of a texel and a row allow for rounding.
static void trim_holes(const View *view, Patch *patch)
{
    const Texture *texture = patch->texture;
    float from = patch->across[0] * texture->density;
    float to = patch->across[STRIP_WIDTH - 1] * texture->density;
    int width = texture->levels[0].width;
    int wrap = from > to ? width : 0; // mirrored
    TexelRows rows = {INT16_MAX, 0};
    for (int x = int_max((int)(from < to ? from : to) + wrap - 2, 0);
         x < int_min((int)(from < to ? to : from) + wrap + 2, width); x++)
        rows = (TexelRows){row_min(rows.first, texture->shown[x].first),
                           row_max(rows.end, texture->shown[x].end)};
    float per_texel = 1 / (patch->footprint * texture->density);
    float top = view->row_origin - patch->height / patch->footprint;
    int16_t first =
        (int16_t)pixel_at(top + (float)(rows.first - 1) * per_texel - 1, 0, view->height);
    int16_t end = (int16_t)pixel_at(top + (float)(rows.end + 1) * per_texel + 2, 0, view->height);
    EACH_COLUMN(x) {
        patch->spans.top[x] = row_max(patch->spans.top[x], first);
        patch->spans.bottom[x] = row_min(patch->spans.bottom[x], end);
    }
}

// The rows in which a billboard that is drawn from its first level has no hole, less a margin.
static Spans solid_rows(const View *view, const Patch *patch)
{
    const Texture *texture = patch->texture;
    const int width = texture->levels[0].width;
    const float per_texel = 1 / (patch->footprint * texture->density);
    const float top = view->row_origin - patch->height / patch->footprint;
    Spans spans;
    for (int x = 0; x < STRIP_WIDTH; x++) {
        float across = patch->across[x] * texture->density;
        across += across < 0 ? (float)width : 0; // mirrored
        TexelRows left = texture->solid[int_clamp((int)(across - 0.01F), 0, width - 1)];
        TexelRows right = texture->solid[int_clamp((int)(across + 0.01F), 0, width - 1)];
        float first = top + ((float)row_max(left.first, right.first) + 0.1F) * per_texel + 2;
        float end = top + ((float)row_min(left.end, right.end) - 0.1F) * per_texel - 1;
        spans.top[x] = (int16_t)real_clamp(first, patch->spans.top[x], view->height);
        spans.bottom[x] = (int16_t)real_clamp(end, 0, patch->spans.bottom[x]);
    }
    return spans;
}

static inline int16_t row_choose(bool condition, int16_t if_true, int16_t if_false)
{
    return (int16_t)(condition ? if_true : if_false);
}

// Cuts off either end of each column where it lies within `hidden`.
static void trim_hidden(Spans *restrict spans, const Spans *restrict hidden)
{
    EACH_COLUMN(x) {
        bool is_top_hidden =
            (spans->top[x] >= hidden->top[x]) & (spans->top[x] < hidden->bottom[x]);
        bool is_bottom_hidden =
            (spans->bottom[x] > hidden->top[x]) & (spans->bottom[x] <= hidden->bottom[x]);
        spans->top[x] = row_choose(is_top_hidden, hidden->bottom[x], spans->top[x]);
        spans->bottom[x] = row_choose(is_bottom_hidden, hidden->top[x], spans->bottom[x]);
    }
}

// Each column keeps one span: both together if they touch, and otherwise the longer.
static void add_hidden(Spans *restrict hidden, const Spans *restrict more)
{
    EACH_COLUMN(x) {
        int16_t top = hidden->top[x];
        int16_t bottom = hidden->bottom[x];
        bool touch = row_max(top, more->top[x]) <= row_min(bottom, more->bottom[x]);
        bool is_longer = more->bottom[x] - more->top[x] > bottom - top;
        hidden->top[x] =
            row_choose(touch, row_min(top, more->top[x]), row_choose(is_longer, more->top[x], top));
        hidden->bottom[x] = row_choose(touch, row_max(bottom, more->bottom[x]),
                                       row_choose(is_longer, more->bottom[x], bottom));
    }
}

// In a crowd most of each figure is behind nearer ones. Wherever the world covers a near one, it
// covers the far ones too.
static void list_billboards(const View *view, const Sprites *sprites, Strip *strip)
{
    Spans hidden = {0};
    strip->billboards.count = 0;
    for (size_t i = sprites->count; i > 0; i--) {
        const Sprite *sprite = &sprites->items[i - 1];
        if (sprite->end_column <= strip->left || sprite->first_column >= strip->left + STRIP_WIDTH)
            continue;
        Patch patch = patch_of(view, sprite, strip->left);
        bool is_from_first_level = patch.footprint * patch.texture->density < 1.49F;
        if (is_from_first_level)
            trim_holes(view, &patch);
        trim_hidden(&patch.spans, &hidden);
        if (spans_columns(&patch.spans) == 0)
            continue;
        ARRAY_PUSH(strip->billboards, patch);
        if (is_from_first_level && i > 1) {
            Spans solid = solid_rows(view, &patch);
            add_hidden(&hidden, &solid);
        }
    }
}

static void draw_billboard(const View *view, const Kernel *kernel, const Patch *patch,
                           const Strip *strip)
{
    Spans pending = {0};
    for (size_t i = 0; i < strip->patches.count; i++) {
        Spans rows = rows_before(view, patch, &strip->patches.items[i]);
        if (spans_columns(&rows) == 0 || spans_join(&pending, &rows))
            continue;
        kernel->paint_cutout(view, strip->left, patch, &pending);
        pending = rows;
    }
    if (spans_columns(&pending) != 0)
        kernel->paint_cutout(view, strip->left, patch, &pending);
}

void cutouts_draw(const View *view, const Kernel *kernel, const Sprites *sprites, Strip *strip)
{
    list_billboards(view, sprites, strip);
    for (size_t i = strip->billboards.count; i > 0; i--) {
        const Patch *patch = &strip->billboards.items[i - 1];
        draw_screens_beyond(view, kernel, strip, patch->depth[0]);
        draw_billboard(view, kernel, patch, strip);
    }
    draw_screens_beyond(view, kernel, strip, 0);
}
