#include "client/render/view.h"

#include "client/render/shading.h"

static void prepare_columns(View *view)
{
    free(view->rays);
    view->rays = memory_alloc((size_t)view->width, sizeof *view->rays);
    for (int x = 0; x < view->width; x++) {
        double slope = (x + 0.5 - view->projection.centre) / view->projection.focal;
        view->rays[x] =
            (ColumnRay){slope, (float)sqrt(1 + slope * slope), (float)(-atan(slope) / (2 * PI))};
    }
}

static void prepare_rows(View *view)
{
    const float least_drop = 1.0F / 64; // keeps the row on the horizon finite
    for (int y = 0; y < view->height + SPAN_OVERRUN; y++) {
        float drop = (float)(y + 0.5 - view->projection.horizon);
        view->row_drops[y] = copysignf(fabsf(drop) > least_drop ? drop : least_drop, drop);
        view->row_reaches[y] = 1 / view->row_drops[y];
    }
}

void view_prepare(View *view, const Scene *scene, int width, int height)
{
    bool has_new_columns = width != view->width || scene->camera.focal != view->projection.focal;
    if (height != view->height) {
        free(view->row_drops);
        view->row_drops = memory_alloc(2 * (size_t)(height + SPAN_OVERRUN), sizeof(float));
        view->row_reaches = view->row_drops + height + SPAN_OVERRUN;
    }
    view->scene = scene;
    view->projection = projection_of(&scene->camera, width, height);
    view->width = width;
    view->height = height;
    view->focal = (float)scene->camera.focal;
    view->per_focal = 1 / view->focal;
    view->row_origin = (float)(view->projection.horizon - 0.5);
    view->turn = (float)(fmod(scene->camera.yaw, 360) / 360);
    view->per_fog_limit = 1 / fog_limit(&scene->map->fog);
    if (has_new_columns)
        prepare_columns(view);
    prepare_rows(view);
}

void view_free(View *view)
{
    free(view->rays);
    free(view->row_drops);
}
