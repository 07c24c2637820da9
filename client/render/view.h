// view.h: what is worked out once a frame for every row and column, and shared by all threads.
#pragma once
#include "client/render/scene.h"

// Spans are drawn in whole vectors, and may run past their end by less than this many rows.
enum { SPAN_OVERRUN = 16 };

typedef struct {
    double slope; // to the right, for each unit of depth
    float secant; // distance along the ground, for each unit of depth
    float turn;   // from straight ahead, in turns anticlockwise
} ColumnRay;

// All zeros is ready for view_prepare.
typedef struct {
    const Scene *scene;
    Projection projection;
    int width, height;
    float focal, per_focal;
    float row_origin; // a row's distance below the horizon is its number less this
    float turn;       // the yaw, in turns
    double per_fog_limit;
    ColumnRay *rays;
    float *row_drops;   // how far each row is below the horizon
    float *row_reaches; // their reciprocals, to which the depth of a floor is proportional
} View;

void view_prepare(View *view, const Scene *scene, int width, int height);
void view_free(View *view);

// The first row, from `top` to `bottom`, whose centre is at or below `y`.
static inline int row_at(double y, int top, int bottom)
{
    // Counted up from the bottom, because dropping a fraction is cheaper than rounding up.
    return bottom - (int)real_clamp(bottom + 0.5 - y, 0, bottom - top);
}
