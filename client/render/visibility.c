#include "client/render/visibility.h"

#include "client/render/coverage.h"

typedef struct {
    const View *view;
    const Map *map;
    Strip *strip;
    const Rays *rays;
    uint32_t open;                  // a bit for each column that has uncovered rows
    double left_slope, right_slope; // of the outermost of those
    Vec2 left_ray, right_ray;       // the same, in the map's own axes
} Tracer;

static void narrow(Tracer *tracer)
{
    tracer->open = coverage_open_columns(tracer->strip);
    if (tracer->open == 0)
        return;
    const Projection *projection = &tracer->view->projection;
    tracer->left_slope = tracer->rays->slope[__builtin_ctz(tracer->open)];
    tracer->right_slope = tracer->rays->slope[31 - __builtin_clz(tracer->open)];
    tracer->left_ray = vec2_advance(projection->forward, projection->right, tracer->left_slope);
    tracer->right_ray = vec2_advance(projection->forward, projection->right, tracer->right_slope);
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

// A slanting wall is squeezed across but not down. Its footprint goes halfway to the squeeze: all
// the way would blur it, and none of the way would let it shimmer.
static float footprint_at(const View *view, const Sighting *seen, float depth)
{
    float squeeze = depth * (float)(seen->length / seen->area);
    return depth * view->per_focal * (squeeze > 1 ? sqrtf(squeeze) : 1);
}

// Returns the columns that take part, as bits.
static uint32_t meet(const Tracer *tracer, const Sighting *seen, Meeting *restrict meeting)
{
    const float area = (float)seen->area;
    const float focal = tracer->view->focal;
    Spans crossing = {0};
    EACH_COLUMN(x) {
        float left = (float)right_of_ray(seen->left, tracer->rays->slope[x]);
        float right = (float)right_of_ray(seen->right, tracer->rays->slope[x]);
        float per_spread = 1 / (right - left);
        crossing.bottom[x] = (int16_t)((left <= 0) & (right > 0));
        meeting->takes_part[x] = (int16_t)-crossing.bottom[x];
        meeting->scale[x] = (right - left) * (focal / area);
        meeting->depth[x] = area * per_spread;
        meeting->across[x] = (float)seen->start - left * per_spread * (float)seen->length;
    }
    return spans_columns(&crossing) & tracer->open;
}

// Ends the columns for which the face lies beyond total fog, and takes them out of the meeting.
static void stop_at_fog(const Tracer *tracer, Meeting *meeting, const Face *face)
{
    const View *view = tracer->view;
    Meeting fog = {0};
    int16_t any = 0;
    EACH_COLUMN(x) {
        float per_depth = view->per_fog_limit * tracer->rays->secant[x];
        fog.scale[x] = view->focal * per_depth;
        fog.depth[x] = 1 / per_depth;
        fog.takes_part[x] = (int16_t)(meeting->takes_part[x] & -(meeting->scale[x] < fog.scale[x]));
        meeting->takes_part[x] = (int16_t)(meeting->takes_part[x] & ~fog.takes_part[x]);
        any = (int16_t)(any | fog.takes_part[x]);
    }
    if (any)
        coverage_end_in_fog(view, tracer->strip, &fog, face);
}

static void visit_segment(Tracer *tracer, const Segment *segment)
{
    const double edge_on = 1e-9;
    const View *view = tracer->view;
    Vec2 ends[2] = {projection_relative(&view->projection, segment->from),
                    projection_relative(&view->projection, segment->to)};
    double area = vec2_cross(ends[1], ends[0]);
    int side = area > 0 ? FRONT : BACK;
    Sighting seen = {.left = ends[side], .right = ends[1 - side], .area = fabs(area)};
    double first = tracer->left_slope;
    double last = tracer->right_slope;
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
    Meeting meeting;
    uint32_t columns = meet(tracer, &seen, &meeting);
    if (columns == 0)
        return;
    float depth =
        (meeting.depth[__builtin_ctz(columns)] + meeting.depth[31 - __builtin_clz(columns)]) / 2;
    meeting.footprint = footprint_at(view, &seen, depth);

    Face face;
    face_prepare(&face, view, line, side);
    if (view->per_fog_limit > 0)
        stop_at_fog(tracer, &meeting, &face);
    coverage_cross(view, tracer->strip, &meeting, &face);
    narrow(tracer);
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
    return tracer->open != 0 && box_reach(box, eye, vec2_right(tracer->left_ray)) >= slack &&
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
        for (uint32_t i = 0; i < node->segment_count && tracer->open != 0; i++)
            visit_segment(tracer, &tracer->map->segments[node->first_segment + i]);
        index = node->children[1 - near];
    }
}

void visibility_trace(const View *view, Strip *strip)
{
    Tracer tracer = {.view = view,
                     .map = view->scene->map,
                     .strip = strip,
                     .rays = &view->rays[strip->left / STRIP_WIDTH]};
    coverage_begin(view, strip);
    narrow(&tracer);
    visit_node(&tracer, 0);
    coverage_finish(view, strip); // rows are left only if the eye is in rock, or the map has a leak
}
