#include "client/render/coverage.h"

#include <string.h>

enum { GAP_OF_EYE = -1, PATCHES_SEARCHED = 8 };

typedef struct {
    const View *view;
    Strip *strip;
    const Meeting *meeting;
} Cover;

// Takes from `rest` the rows above a height, and returns them.
static inline Spans take_above(const Cover *cover, Spans *rest, float height)
{
    Spans taken = *rest;
    rows_at_height(cover->view, height, cover->meeting->scale, taken.bottom);
    EACH_COLUMN(x)
        taken.bottom[x] = row_min(row_max(taken.bottom[x], rest->top[x]), rest->bottom[x]);
    memcpy(rest->top, taken.bottom, sizeof rest->top);
    return taken;
}

// Lines divide one floor into many pieces, which are far cheaper to paint as one.
static bool extend_earlier(const Cover *cover, PatchKind kind, Surface surface, uint8_t light,
                           const Spans *spans)
{
    Patch *patches = cover->strip->patches.items;
    size_t count = cover->strip->patches.count;
    for (size_t age = 1; age <= count && age <= PATCHES_SEARCHED; age++) {
        Patch *patch = &patches[count - age];
        bool is_alike =
            patch->kind == kind &&
            (kind != PATCH_PLANE || (patch->texture == surface.texture &&
                                     patch->height == surface.height && patch->light == light));
        if (is_alike && spans_join(&patch->spans, spans)) {
            EACH_COLUMN(x) {
                float depth = cover->meeting->depth[x];
                float old = patch->depth[x];
                patch->depth[x] = spans->top[x] < spans->bottom[x] ? depth : old;
            }
            return true;
        }
    }
    return false;
}

static void describe(Patch *patch, const Meeting *meeting, PatchKind kind, Surface surface,
                     uint8_t light, const Spans *spans)
{
    patch->spans = *spans;
    memcpy(patch->depth, meeting->depth, sizeof patch->depth);
    memcpy(patch->across, meeting->across, sizeof patch->across);
    patch->texture = surface.texture;
    patch->height = surface.height;
    patch->footprint = meeting->footprint;
    patch->fineness = 1;
    patch->tint = 0xFFFFFF;
    patch->kind = kind;
    patch->light = light;
}

static inline void emit(const Cover *cover, PatchKind kind, Surface surface, uint8_t light,
                        Spans spans)
{
    kind = surface.texture || kind == PATCH_FOG ? kind : PATCH_SKY;
    if (spans_columns(&spans) != 0 &&
        (kind == PATCH_WALL || !extend_earlier(cover, kind, surface, light, &spans)))
        describe(ARRAY_GROW(cover->strip->patches), cover->meeting, kind, surface, light, &spans);
}

static const NearGap *gap_seen(const Face *face, const Window *window)
{
    // Only in a map with unclosed sectors can the window's gap be one that this sector lacks.
    return &face->near[window->gap == GAP_OF_EYE ? face->eye_gap
                                                 : int_min(window->gap, face->near_count - 1)];
}

// Takes the meeting's columns out of a window. False if it has none of them.
static inline bool take_columns(const Meeting *restrict meeting, Window *restrict window,
                                Spans *restrict taken)
{
    EACH_COLUMN(x) {
        taken->top[x] = (int16_t)(window->spans.top[x] & meeting->takes_part[x]);
        taken->bottom[x] = (int16_t)(window->spans.bottom[x] & meeting->takes_part[x]);
        window->spans.bottom[x] = (int16_t)(window->spans.bottom[x] & ~meeting->takes_part[x]);
    }
    return spans_columns(taken) != 0;
}

// Floors rise from the bottom and ceilings descend from the top, leaving the rest between.
static inline void cover_planes(const Cover *cover, const NearGap *gap, Spans *rest)
{
    if (gap->ceiling.height > 0 || !gap->ceiling.texture)
        emit(cover, PATCH_PLANE, gap->ceiling, gap->light,
             take_above(cover, rest, gap->ceiling.height));
    if (gap->floor.height < 0) {
        Spans above = take_above(cover, rest, gap->floor.height);
        emit(cover, PATCH_PLANE, gap->floor, gap->light, *rest);
        *rest = above;
    }
}

static inline void cover_walls(const Cover *cover, const Face *face, uint8_t light, Spans rest)
{
    for (int i = face->far_count - 1; i >= 0; i--) {
        const FarGap *gap = &face->far[i];
        emit(cover, PATCH_WALL, gap->wall_above, light, take_above(cover, &rest, gap->ceiling));
        Window opening = {take_above(cover, &rest, gap->floor), i};
        if (spans_columns(&opening.spans) != 0)
            ARRAY_PUSH(cover->strip->openings, opening);
    }
    emit(cover, PATCH_WALL, face->wall_below, light, rest);
}

static void add_screen(const Cover *cover, const Face *face, uint8_t light, Spans rest)
{
    take_above(cover, &rest, face->screen_top);
    Spans spans = take_above(cover, &rest, face->screen_bottom);
    if (spans_columns(&spans) != 0)
        describe(ARRAY_GROW(cover->strip->screens), cover->meeting, PATCH_WALL, face->screen, light,
                 &spans);
}

// Drops the windows that have closed, and fits the new openings into the others where it can.
static void tidy_windows(Strip *strip)
{
    size_t kept = 0;
    for (size_t i = 0; i < strip->windows.count; i++) {
        if (spans_columns(&strip->windows.items[i].spans) != 0)
            strip->windows.items[kept++] = strip->windows.items[i];
    }
    strip->windows.count = kept;
    for (size_t i = 0; i < strip->openings.count; i++) {
        const Window *opening = &strip->openings.items[i];
        bool has_joined = false;
        for (size_t j = 0; j < kept && !has_joined; j++) {
            Window *window = &strip->windows.items[j];
            has_joined = window->gap == opening->gap && spans_join(&window->spans, &opening->spans);
        }
        if (!has_joined)
            ARRAY_PUSH(strip->windows, *opening);
    }
    strip->openings.count = 0;
}

void coverage_begin(const View *view, Strip *strip)
{
    strip->patches.count = strip->screens.count = strip->windows.count = 0;
    Window whole = {.gap = GAP_OF_EYE};
    EACH_COLUMN(x)
        whole.spans.bottom[x] = (int16_t)view->height;
    ARRAY_PUSH(strip->windows, whole);
}

void coverage_cross(const View *view, Strip *strip, const Meeting *meeting, const Face *face)
{
    const Cover cover = {view, strip, meeting};
    for (size_t i = 0; i < strip->windows.count; i++) {
        Spans rest;
        if (!take_columns(meeting, &strip->windows.items[i], &rest))
            continue;
        const NearGap *gap = gap_seen(face, &strip->windows.items[i]);
        cover_planes(&cover, gap, &rest);
        if (face->screen.texture)
            add_screen(&cover, face, gap->wall_light, rest);
        cover_walls(&cover, face, gap->wall_light, rest);
    }
    tidy_windows(strip);
}

// Under an open sky it is the sky that goes on, since that has the fog's colour at the horizon.
void coverage_end_in_fog(const View *view, Strip *strip, const Meeting *meeting, const Face *face)
{
    const Cover cover = {view, strip, meeting};
    for (size_t i = 0; i < strip->windows.count; i++) {
        Spans rest;
        if (!take_columns(meeting, &strip->windows.items[i], &rest))
            continue;
        const NearGap *gap = gap_seen(face, &strip->windows.items[i]);
        cover_planes(&cover, gap, &rest);
        emit(&cover, gap->ceiling.texture ? PATCH_FOG : PATCH_SKY, (Surface){0}, 0, rest);
    }
    tidy_windows(strip);
}

void coverage_finish(const View *view, Strip *strip)
{
    Meeting nothing = {0};
    EACH_COLUMN(x)
        nothing.depth[x] = INFINITY;
    for (size_t i = 0; i < strip->windows.count; i++)
        emit(&(Cover){view, strip, &nothing}, PATCH_SKY, (Surface){0}, 0,
             strip->windows.items[i].spans);
}

uint32_t coverage_open_columns(const Strip *strip)
{
    uint32_t columns = 0;
    for (size_t i = 0; i < strip->windows.count; i++)
        columns |= spans_columns(&strip->windows.items[i].spans);
    return columns;
}
