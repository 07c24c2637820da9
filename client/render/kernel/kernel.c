// Turns runs into spans. The build gives KERNEL_SYMBOL and KERNEL_NAME for each instruction set.
#include "client/render/kernel/spans.h"

enum { PREFETCH_ROWS = 24 };

// One column being painted.
typedef struct {
    const View *view;
    Mist mist;
    const ColumnRay *ray;
    float east, north; // of its ray, for each unit of depth
    uint32_t *pixels;
} Painter;

ALWAYS_INLINE void paint_wall(const Painter *painter, const Run *run)
{
    Shade shade = shade_at_depth(&painter->mist, run->light, run->depth, painter->ray->secant);
    span_wall(painter->pixels + run->top, run->bottom - run->top,
              walk_wall(painter->view, run, run->top), &shade);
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

static inline Plane plane_of(const Painter *painter, const Run *run)
{
    const Vec3 *eye = &painter->view->projection.eye;
    const Texture *texture = run->texture;
    float depth_rate = -run->height * painter->view->focal;
    return (Plane){
        .u = (float)fraction_of((float)eye->x * texture->per_width) * 0x1p-16F,
        .v = (float)fraction_of((float)-eye->y * texture->per_height) * 0x1p-16F,
        .u_rate = painter->east * depth_rate * texture->per_width * 0x1p16F,
        .v_rate = -painter->north * depth_rate * texture->per_height * 0x1p16F,
        .distance_rate = depth_rate * painter->ray->secant,
        .glow_rate = LIGHT_GLOW / depth_rate,
        .brightness = brightness_of(run->light),
    };
}

// A pixel `d` rows from the horizon covers h/d units across and h*focal/d^2 along. As on walls, the
// level goes by their geometric mean, which doubles each time `d` shrinks by 2^(2/3). So the run is
// painted in bands, one to a level, and the loop itself never has to think about levels.
ALWAYS_INLINE void paint_plane(const Painter *painter, const Run *run, int bottom, bool is_fogged)
{
    const float band_ratio = 0.63F;
    const View *view = painter->view;
    const Texture *texture = run->texture;
    const Plane plane = plane_of(painter, run);
    float texels_up = run->height * texture->density / 1.5F;
    float first_edge = rough_cube_root(texels_up * texels_up * view->focal); // of level 0
    for (int top = run->top, end = 0; top < bottom; top = end) {
        float drop = fabsf(view->row_drops[top]);
        int level = 0;
        float inner = first_edge;
        float outer = INFINITY;
        for (; drop < inner && level + 1 < texture->level_count; level++) {
            outer = inner;
            inner *= band_ratio;
        }
        float edge = run->height < 0 ? outer : -(drop < inner ? 0 : inner);
        end = row_at(view->projection.horizon + edge, top + 1, bottom);
        span_plane(view, painter->pixels, top, end, &plane, &texture->levels[level], &painter->mist,
                   is_fogged);
    }
}

static void paint_sky(const Painter *painter, int top, int bottom)
{
    const View *view = painter->view;
    const Sky *sky = view->scene->sky;
    const Texture *texture = sky->texture;
    float rows = sky->layout.slope_rows * view->per_focal; // of the sky, to one of the frame
    const Mip *mip = mip_for(texture, rows);
    rows /= sky->layout.is_flat ? 1 : painter->ray->secant;
    double picture_top = view->projection.horizon - (sky->layout.horizon - 0.01F) / rows;
    int first = row_at(picture_top, top, bottom);
    int end = row_at(picture_top + (texture->height - 0.02F) / rows, first, bottom);

    int32_t column = mip_column(mip, (view->turn + painter->ray->turn) * sky->layout.repeats);
    float start = sky->layout.horizon + ((float)first - view->row_origin) * rows;
    span_fill(painter->pixels + top, first - top, sky->zenith);
    span_unlit(painter->pixels + first, end - first,
               walk_down(mip, column, start * texture->per_height, rows * texture->per_height));
    span_fill(painter->pixels + end, bottom - end, sky->nadir);
}

// Lines that cross a floor divide it into runs, which are cheaper painted as one.
static inline int end_of_like_runs(const Column *column, const Run *run, int height)
{
    int bottom = run->bottom;
    while (bottom < height) {
        const Run *next = column_run(column, bottom);
        if (next->kind != run->kind ||
            (run->kind == RUN_PLANE && (next->texture != run->texture ||
                                        next->height != run->height || next->light != run->light)))
            break;
        bottom = next->bottom;
    }
    return bottom;
}

static void paint_column(const Painter *painter, const Column *column)
{
    const int height = painter->view->height;
    for (int top = 0, bottom = 0; top < height; top = bottom) {
        const Run *run = column_run(column, top);
        bottom = run->kind == RUN_WALL ? run->bottom : end_of_like_runs(column, run, height);
        if (run->kind == RUN_WALL)
            paint_wall(painter, run);
        else if (run->kind == RUN_PLANE && painter->mist.is_present)
            paint_plane(painter, run, bottom, true);
        else if (run->kind == RUN_PLANE)
            paint_plane(painter, run, bottom, false);
        else if (run->kind == RUN_SKY)
            paint_sky(painter, top, bottom);
        else
            span_fill(painter->pixels + top, bottom - top, painter->mist.color);
    }
}

static void paint_runs(const View *view, const Strip *strip)
{
    Painter painter = {.view = view, .mist = mist_of(&view->scene->map->fog)};
    for (int x = 0; x < strip->width; x++) {
        painter.ray = &view->rays[strip->left + x];
        Vec2 ray =
            vec2_advance(view->projection.forward, view->projection.right, painter.ray->slope);
        painter.east = (float)ray.x;
        painter.north = (float)ray.y;
        painter.pixels = strip_column_pixels(strip, x);
        paint_column(&painter, &strip->columns[x]);
    }
}

static void paint_cutout(const View *view, const ColumnRay *ray, const Cutout *cutout,
                         uint32_t *out, int count)
{
    Mist mist = mist_of(&view->scene->map->fog);
    span_cutout(out, count, cutout->walk,
                shade_at_depth(&mist, cutout->light, cutout->depth, ray->secant), cutout->tint);
}

static void store(const Strip *strip, const Image *frame)
{
    const int width = strip->width;
    const int wide = width / LANES * LANES;
    const int high = frame->height / 4 * 4;
    const ptrdiff_t stride = strip->stride;
    const ptrdiff_t pitch = frame->pitch;
    const uint32_t *columns = strip->pixels;
    uint32_t *corner = frame->pixels + strip->left;
    for (int y = 0; y < high; y += 4) {
        // Each row is a cache line far from the last, which the processor cannot foresee.
        for (int ahead = y + PREFETCH_ROWS; ahead < int_min(y + PREFETCH_ROWS + 4, high); ahead++)
            __builtin_prefetch(corner + ahead * pitch, 1);
        for (int x = 0; x < wide; x += LANES) {
            Lanes rows[4];
            lanes_load_rows(columns + x * stride + y, stride, rows);
            uint32_t *out = corner + y * pitch + x;
            lanes_store(out, rows[0]);
            lanes_store(out + pitch, rows[1]);
            lanes_store(out + 2 * pitch, rows[2]);
            lanes_store(out + 3 * pitch, rows[3]);
        }
    }
    for (int x = 0; x < width; x++) { // what is left over at the right and the bottom
        for (int y = x < wide ? high : 0; y < frame->height; y++)
            corner[y * pitch + x] = columns[x * stride + y];
    }
}

const Kernel KERNEL_SYMBOL = {KERNEL_NAME, paint_runs, paint_cutout, store};
