#include "client/render/visibility.h"

#include "client/render/face.h"
#include "client/render/shading.h"

enum { GAP_OF_EYE = -1 };

typedef struct {
    const View *view;
    const Map *map;
    Strip *strip;
    const ColumnRay *rays;     // of the strip's columns
    int first_open, last_open; // no column outside these has a window
    Vec2 left_ray, right_ray;  // of those two, in the map's own axes
} Tracer;

// Where one column's ray meets a face.
typedef struct {
    Column *column;
    double horizon;
    double scale; // rows to a map unit
    float depth, along, slant;
} Meeting;

static inline int row_of(const Meeting *meeting, float height, int top, int bottom)
{
    return row_at(meeting->horizon - height * meeting->scale, top, bottom);
}

static inline Run run_of(const Meeting *meeting, RunKind kind, Surface surface, uint8_t light,
                         int top, int bottom)
{
    return (Run){
        .texture = surface.texture,
        .height = surface.height,
        .depth = meeting->depth,
        .across = meeting->along,
        .slant = meeting->slant,
        .top = (int16_t)top,
        .bottom = (int16_t)bottom,
        .kind = (uint8_t)(surface.texture || kind == RUN_FOG ? kind : RUN_SKY),
        .light = light,
    };
}

// Returns `bottom`.
static inline int emit(const Meeting *meeting, RunKind kind, Surface surface, uint8_t light,
                       int top, int bottom)
{
    Column *column = meeting->column;
    if (top < bottom) {
        column->run_at[top] = (uint16_t)column->run_count;
        column->runs[column->run_count++] = run_of(meeting, kind, surface, light, top, bottom);
    }
    return bottom;
}

static inline const NearGap *gap_seen(const Face *face, Window window)
{
    // Only in a map with unclosed sectors can the window's gap be one that this sector lacks.
    return &face->near[window.gap == GAP_OF_EYE ? face->eye_gap
                                                : int_min(window.gap, face->near_count - 1)];
}

// Floors rise from the bottom and ceilings descend from the top. Returns what is left between.
static inline Window cover_planes(const Meeting *meeting, const NearGap *gap, Window window)
{
    int top = window.top;
    int bottom = window.bottom;
    if (gap->ceiling.height > 0 || !gap->ceiling.texture)
        top = emit(meeting, RUN_PLANE, gap->ceiling, gap->light, top,
                   row_of(meeting, gap->ceiling.height, top, bottom));
    if (gap->floor.height < 0) {
        bottom = row_of(meeting, gap->floor.height, top, bottom);
        emit(meeting, RUN_PLANE, gap->floor, gap->light, bottom, window.bottom);
    }
    return (Window){(int16_t)top, (int16_t)bottom, window.gap};
}

// Returns the end of the windows that it adds at `out`.
static inline Window *cover_walls(const Meeting *meeting, const Face *face, uint8_t light,
                                  Window window, Window *out)
{
    int y = window.top;
    for (int i = face->far_count - 1; i >= 0; i--) {
        const FarGap *gap = &face->far[i];
        int top = emit(meeting, RUN_WALL, gap->wall_above, light, y,
                       row_of(meeting, gap->ceiling, y, window.bottom));
        y = row_of(meeting, gap->floor, top, window.bottom);
        *out = (Window){(int16_t)top, (int16_t)y, (int16_t)i};
        out += top < y;
    }
    emit(meeting, RUN_WALL, face->wall_below, light, y, window.bottom);
    return out;
}

static void add_screen(const Meeting *meeting, const Face *face)
{
    Column *column = meeting->column;
    int top = row_of(meeting, face->screen_top, column->windows[0].top, INT16_MAX);
    int bottom =
        row_of(meeting, face->screen_bottom, 0, column->windows[column->window_count - 1].bottom);
    uint8_t light = gap_seen(face, column->windows[0])->wall_light;
    if (top < bottom && column->screen_count < MOST_SCREENS)
        column->screens[column->screen_count++] =
            run_of(meeting, RUN_WALL, face->screen, light, top, bottom);
}

static inline void cross_face(const Meeting *meeting, const Face *face, Window **spare)
{
    Column *column = meeting->column;
    Window *out = *spare;
    if (face->screen.texture)
        add_screen(meeting, face);
    for (int i = 0; i < column->window_count; i++) {
        const NearGap *gap = gap_seen(face, column->windows[i]);
        Window between = cover_planes(meeting, gap, column->windows[i]);
        out = cover_walls(meeting, face, gap->wall_light, between, out);
    }
    Window *old = column->windows;
    column->windows = *spare;
    column->window_count = (int)(out - *spare);
    column->farthest = meeting->depth;
    *spare = old;
}

// The face is beyond total fog, so the column ends here, at the fog. Under an open sky it is the
// sky that goes on, since that has the fog's colour at the horizon.
static void end_in_fog(const Meeting *meeting, const Face *face)
{
    Column *column = meeting->column;
    for (int i = 0; i < column->window_count; i++) {
        const NearGap *gap = gap_seen(face, column->windows[i]);
        Window rest = cover_planes(meeting, gap, column->windows[i]);
        emit(meeting, gap->ceiling.texture ? RUN_FOG : RUN_SKY, (Surface){0}, 0, rest.top,
             rest.bottom);
    }
    column->window_count = 0;
    column->farthest = meeting->depth;
}

static void narrow(Tracer *tracer)
{
    const Column *columns = tracer->strip->columns;
    while (tracer->first_open <= tracer->last_open && columns[tracer->first_open].window_count == 0)
        tracer->first_open++;
    if (tracer->first_open > tracer->last_open)
        return;
    while (columns[tracer->last_open].window_count == 0)
        tracer->last_open--;
    const Projection *projection = &tracer->view->projection;
    tracer->left_ray = vec2_advance(projection->forward, projection->right,
                                    tracer->rays[tracer->first_open].slope);
    tracer->right_ray =
        vec2_advance(projection->forward, projection->right, tracer->rays[tracer->last_open].slope);
}

// A segment as the viewer has it, from its left end to its right.
typedef struct {
    Vec2 left, right;
    double area; // of the parallelogram on the two; divided by a ray's spread, it gives the depth
    double start, length; // in its texture, in map units
} Sighting;

// How far an end is to the right of a column's ray. Two segments get the same answer for the corner
// that they share, so no ray passes between them, and no near plane is needed.
static inline double right_of_ray(Vec2 end, double slope)
{
    return end.x - slope * end.y;
}

static void cross_columns(Tracer *tracer, const Sighting *seen, const Face *face)
{
    const View *view = tracer->view;
    const double focal_per_area = view->projection.focal / seen->area;
    const double slant_factor = seen->length / (seen->area * view->projection.focal);
    for (int x = tracer->first_open; x <= tracer->last_open; x++) {
        const ColumnRay *ray = &tracer->rays[x];
        double left = right_of_ray(seen->left, ray->slope);
        double right = right_of_ray(seen->right, ray->slope);
        Meeting meeting = {.column = &tracer->strip->columns[x],
                           .horizon = view->projection.horizon};
        if (left > 0 || right <= 0 || meeting.column->window_count == 0)
            continue;
        meeting.scale = (right - left) * focal_per_area;
        double fog_scale = view->projection.focal * view->per_fog_limit * ray->secant;
        if (meeting.scale < fog_scale) {
            meeting.scale = fog_scale;
            meeting.depth = (float)(view->projection.focal / fog_scale);
            end_in_fog(&meeting, face);
            continue;
        }
        double per_spread = 1 / (right - left);
        double depth = seen->area * per_spread;
        meeting.depth = (float)depth;
        meeting.along = (float)(seen->start - left * per_spread * seen->length);
        meeting.slant = (float)(depth * depth * slant_factor);
        cross_face(&meeting, face, &tracer->strip->spare_windows);
    }
    narrow(tracer);
}

static void visit_segment(Tracer *tracer, const Segment *segment)
{
    const double edge_on = 1e-9;
    const Projection *projection = &tracer->view->projection;
    Vec2 ends[2] = {projection_relative(projection, segment->from),
                    projection_relative(projection, segment->to)};
    double area = vec2_cross(ends[1], ends[0]);
    int side = area > 0 ? FRONT : BACK;
    Sighting seen = {.left = ends[side], .right = ends[1 - side], .area = fabs(area)};
    double first = tracer->rays[tracer->first_open].slope;
    double last = tracer->rays[tracer->last_open].slope;
    if ((right_of_ray(seen.left, first) > 0 && right_of_ray(seen.left, last) > 0) ||
        (right_of_ray(seen.right, first) <= 0 && right_of_ray(seen.right, last) <= 0))
        return;
    const Line *line = &tracer->map->lines[segment->line];
    if (line->sides[side].sector == NO_SECTOR || seen.area < edge_on)
        return;
    Vec2 skipped =
        side == FRONT ? vec2_sub(segment->from, line->from) : vec2_sub(segment->to, line->to);
    seen.start = line->sides[side].offset_x + vec2_length(skipped);
    seen.length = vec2_length(vec2_sub(segment->to, segment->from));
    Face face;
    face_prepare(&face, tracer->view, line, side);
    cross_columns(tracer, &seen, &face);
}

// The most that any point of the box lies along `direction`, from the eye.
static inline double box_reach(const Box *box, Vec2 eye, Vec2 direction)
{
    return real_max((box->min.x - eye.x) * direction.x, (box->max.x - eye.x) * direction.x) +
           real_max((box->min.y - eye.y) * direction.y, (box->max.y - eye.y) * direction.y);
}

static inline bool may_see(const Tracer *tracer, const Box *box)
{
    const double slack = -1e-6;
    Vec2 eye = vec3_xy(tracer->view->projection.eye);
    return tracer->first_open <= tracer->last_open &&
           box_reach(box, eye, vec2_right(tracer->left_ray)) >= slack &&
           box_reach(box, eye, vec2_scale(vec2_right(tracer->right_ray), -1)) >= slack &&
           box_reach(box, eye, tracer->left_ray) >= slack;
}

static void visit_node(Tracer *tracer, int32_t index)
{
    while (index != BSP_NO_NODE && may_see(tracer, &tracer->map->nodes[index].bounds)) {
        const BspNode *node = &tracer->map->nodes[index];
        double distance = node_distance(node, vec3_xy(tracer->view->projection.eye));
        int near = distance >= 0 ? FRONT : BACK;
        visit_node(tracer, node->children[near]);
        bool heads_away = vec2_dot(node->normal, tracer->left_ray) * distance > 1e-5 &&
                          vec2_dot(node->normal, tracer->right_ray) * distance > 1e-5;
        if (heads_away)
            return;
        for (uint32_t i = 0; i < node->segment_count && tracer->first_open <= tracer->last_open;
             i++)
            visit_segment(tracer, &tracer->map->segments[node->first_segment + i]);
        index = node->children[1 - near];
    }
}

void visibility_trace(const View *view, Strip *strip)
{
    for (Column *column = strip->columns; column < strip->columns + strip->width; column++) {
        column->run_count = column->screen_count = 0;
        column->window_count = 1;
        column->windows[0] = (Window){0, (int16_t)view->height, GAP_OF_EYE};
    }
    Tracer tracer = {view, view->scene->map, strip, view->rays + strip->left,
                     .last_open = strip->width - 1};
    narrow(&tracer);
    visit_node(&tracer, 0);

    // Rows are left over only when the eye is in rock, or the map has a leak.
    for (int x = tracer.first_open; x <= tracer.last_open; x++) {
        Meeting nothing = {.column = &strip->columns[x], .depth = INFINITY};
        for (int i = 0; i < nothing.column->window_count; i++) {
            Window window = nothing.column->windows[i];
            emit(&nothing, RUN_SKY, (Surface){0}, 0, window.top, window.bottom);
            nothing.column->farthest = INFINITY;
        }
    }
}
