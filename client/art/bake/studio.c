#include "client/art/bake/studio.h"
#include "client/art/bake/color.h"
#include "client/art/bake/noise.h"
#include "client/art/builtin.h"

enum { SAMPLES = 4, CAMERA_DISTANCE = 200 };

// The view of a held weapon, in texels.
enum {
    FOCAL_LENGTH = 800,
    HELD_CENTRE = BUILTIN_HELD_SCREEN_ROWS / 2, // from the origin up to the line of sight
    HELD_LEFT = 320,
    HELD_RIGHT = 640,
    HELD_ABOVE = 336,
    HELD_BELOW = 64,
    TILE = 8, // divides the picture's sides
};

typedef struct {
    const Model *model;
    Frame camera; // x points at the viewer, y to the right of the picture
    Vec key, fill;
    bool perspective;
    const Shortlist *in_view; // with perspective, what the tile in hand can show
    const MuzzleFlash *flash; // an extra light, or NULL
} Studio;

// How much of each kind of light reaches a point. It is slow to find and changes gently, so the
// samples of a texel share it.
typedef struct {
    double key, ambient;
} Exposure;

typedef struct {
    // Plain samples, then tinted ones: kept apart, or the tint would bleed into its neighbours.
    Color sums[2];
    int counts[2];
    const Solid *exposed; // the solid that `exposure` was found on
    Exposure exposure;
} Texel;

static const Color key_light = {1.12, 1.0, 0.82};
static const Color fill_light = {0.16, 0.25, 0.42};
static const Color sky_light = {0.24, 0.29, 0.38};
static const Color ground_light = {0.17, 0.13, 0.09};

static bool glows(const Model *model, const Solid *solid)
{
    return model->parts[solid->first_part].material->glow_depth > 0;
}

static Exposure expose(const Studio *studio, Hit hit, Vec normal)
{
    Exposure exposure = {.key = 1, .ambient = 1};
    // Ambient occlusion: in the open, a step away from the surface gains that much clearance.
    for (int i = 0; i < 2; i++) {
        double step = i == 0 ? 0.9 : 2.6;
        double clear = model_clearance(studio->model, vec_step(hit.point, normal, step), step);
        exposure.ambient *= mix(0.45, 1, real_max(0, clear) / step);
    }
    if (vec_dot(normal, studio->key) > -0.2) {
        Hit blocker = model_trace(studio->model, vec_step(hit.point, normal, 0.4), studio->key);
        if (blocker.solid && !glows(studio->model, blocker.solid))
            exposure.key = 0.25;
    }
    return exposure;
}

static Color stained_color(const Material *material, Vec point)
{
    Color color = color_hex(material->color);
    if (material->staining <= 0)
        return color;
    Vec p = vec_scale(point, 1 / material->stain_size);
    p.x /= 1 + material->grain;
    double blotch = noise_solid(p, 3) + 0.6 * noise_solid(vec_scale(p, 3.1), 4);
    return color_paint(color, material->stain, material->staining * ease(-0.3, 0.9, blotch));
}

// What a mirror would show: bright sky, a dark line of horizon, and warm ground.
static Color surroundings(Vec direction)
{
    Color ground = color_scale(ground_light, 0.6 + 2 * ease(0, -0.8, direction.z));
    return color_mix(ground, (Color){0.62, 0.68, 0.8}, ease(-0.05, 0.35, direction.z));
}

// The unit vector from a point towards the viewer.
static Vec to_viewer(const Studio *studio, Vec point)
{
    return studio->perspective ? vec_unit(vec_scale(point, -1)) : studio->camera.x;
}

// The flash is behind all that the eye sees, so its light is let wrap round the gun.
static Color add_flash_light(Color light, const MuzzleFlash *flash, Vec point, Vec normal)
{
    static const Color colors[] = {[GLOW_FIRE] = {1, 0.58, 0.18},
                                   [GLOW_PLASMA] = {0.25, 0.6, 1},
                                   [GLOW_RAIL] = {0.3, 0.9, 0.3}};
    Vec apart = vec_sub(vec_add(flash->centre, vec(0, 3, 8)), point);
    double facing = ease(-0.7, 0.6, vec_dot(normal, vec_unit(apart)));
    return color_add(light, colors[flash->glow], 3.5 * facing / (1 + vec_dot(apart, apart) / 500));
}

static Color shade(const Studio *studio, const Material *material, Vec point, Vec normal,
                   Exposure exposure)
{
    Vec viewer = to_viewer(studio, point);
    double facing = vec_dot(normal, viewer);
    Vec mirrored = vec_sub(vec_scale(normal, 2 * facing), viewer);
    double key = exposure.key * real_max(0, vec_dot(normal, studio->key));
    if (material->metal)
        key *= 0.75 * key; // metal scatters little, so it darkens quickly away from the light
    Color color = stained_color(material, point);

    Color light = material->metal ? surroundings(mirrored)
                                  : color_mix(ground_light, sky_light, 0.5 + 0.5 * normal.z);
    light = color_add(light, fill_light, real_max(0, vec_dot(normal, studio->fill)));
    if (studio->flash)
        light = add_flash_light(light, studio->flash, point, normal);
    light = color_scale(light, exposure.ambient);
    light = color_add(light, key_light, key * mix(0.5, 1, exposure.ambient));
    // Darkening what turns away from the viewer keeps the outline against a bright wall.
    light = color_scale(light, mix(0.55, 1, ease(0, 0.5, facing)));

    double glint = pow(real_max(0, vec_dot(mirrored, studio->key)), 4 + 14 * material->gloss);
    Color sheen = color_mix(key_light, color_scale(color, 3), material->metal ? 0.7 : 0.25);
    return color_add(color_multiply(color, light), sheen,
                     (material->metal ? 0.9 : 0.5) * material->gloss * glint * exposure.key);
}

// A flame is hottest where the ray passes deepest into it.
static Color shine(const Studio *studio, const Material *material, Hit hit)
{
    Vec viewer = to_viewer(studio, hit.point);
    double depth = 0;
    for (int step = 1; step <= 16; step++) {
        Vec point = vec_step(hit.point, viewer, -0.15 * material->glow_depth * step);
        depth = real_max(depth, -model_solid_distance(studio->model, hit.solid, point));
    }
    uint32_t heat[] = {material->color, material->stain, 0xFFFFEC};
    return color_ramp(heat, 3, depth / material->glow_depth);
}

static void add_sample(const Studio *studio, Texel *texel, Hit hit, const Material *material)
{
    Color color;
    if (material->glow_depth > 0) {
        color = shine(studio, material, hit);
    } else {
        Vec normal = model_normal(studio->model, hit);
        if (texel->exposed != hit.solid)
            texel->exposure = expose(studio, hit, normal);
        texel->exposed = hit.solid;
        color = shade(studio, material, hit.point, normal, texel->exposure);
    }
    texel->sums[material->tinted] = color_add(texel->sums[material->tinted], color, 1);
    texel->counts[material->tinted]++;
}

// Here and below, `right` and `up` are in texels from the picture's origin.
static Vec sight_line(double right, double up)
{
    return vec_unit(vec(FOCAL_LENGTH, -right, up - HELD_CENTRE));
}

static Hit look(const Studio *studio, double right, double up)
{
    if (studio->perspective)
        return model_trace_shortlist(studio->model, studio->in_view, sight_line(right, up));
    Vec lens = {CAMERA_DISTANCE, right / BUILTIN_SPRITE_DENSITY, up / BUILTIN_SPRITE_DENSITY};
    return model_trace(studio->model, frame_point(&studio->camera, lens),
                       vec_scale(studio->camera.x, -1));
}

// `right` and `up` are the texel's bottom left corner.
static uint32_t photograph_texel(const Studio *studio, int right, int up)
{
    static const double offsets[SAMPLES][2] = {{0.3, 0.15}, {0.7, 0.85}, {0.85, 0.3}, {0.15, 0.7}};
    Texel texel = {0};
    const Material *previous = NULL;
    int taken = 0;
    while (taken < SAMPLES) {
        Hit hit = look(studio, right + offsets[taken][0], up + offsets[taken][1]);
        const Material *material = hit.solid ? model_material(studio->model, hit) : NULL;
        if (material)
            add_sample(studio, &texel, hit, material);
        // Two opposite samples that agree are enough; the rest are for edges.
        if (++taken == 2 && material == previous)
            break;
        previous = material;
    }
    if (2 * (texel.counts[0] + texel.counts[1]) < taken)
        return PICTURE_HOLE;
    bool tinted = texel.counts[1] > texel.counts[0];
    return (tinted ? PICTURE_TINTED : PICTURE_PLAIN) |
           color_pack(color_scale(texel.sums[tinted], 1.0 / texel.counts[tinted]), 0.5);
}

// How many texels the model may reach from its origin in `direction`.
static int extent(const Model *model, Vec direction)
{
    double furthest = 0;
    for (int i = 0; i < model->solid_count; i++) {
        const Solid *solid = &model->solids[i];
        furthest = real_max(furthest, vec_dot(solid->centre, direction) + solid->radius);
    }
    return (int)(furthest * BUILTIN_SPRITE_DENSITY) + 1;
}

static Studio set_up(const Model *model, int view)
{
    Studio studio = {.model = model, .camera = frame_yaw(frame_at(vec(0, 0, 0)), 45 * view)};
    studio.key = frame_direction(&studio.camera, vec_unit(vec(0.6, -0.58, 0.56)));
    studio.fill = frame_direction(&studio.camera, vec_unit(vec(0.15, 1, 0.15)));
    return studio;
}

bool studio_photograph(Picture *out, const Model *model, int view, bool grounded)
{
    Studio studio = set_up(model, view);
    int left = extent(model, vec_scale(studio.camera.y, -1));
    int top = extent(model, vec(0, 0, 1));
    int below = grounded ? 0 : extent(model, vec(0, 0, -1));
    if (!picture_create(out, left + extent(model, studio.camera.y), top + below))
        return false;
    out->origin_x = left;
    out->origin_y = top;
    for (int y = 0; y < out->height; y++)
        for (int x = 0; x < out->width; x++)
            out->pixels[y * out->width + x] = photograph_texel(&studio, x - left, top - 1 - y);
    picture_crop(out);
    return true;
}

// A held weapon covers many texels, most of them on smooth surfaces. There, a square of four needs
// only a sample each and one exposure between them. False, with nothing painted, at an edge.
static bool photograph_smooth_square(Picture *out, const Studio *studio, int left, int top)
{
    Hit hits[4];
    for (int i = 0; i < 4; i++) {
        int row = i / 2;
        hits[i] = look(studio, left - out->origin_x + 0.25 + 1.5 * (i % 2),
                       out->origin_y - top - 0.25 - 1.5 * row);
        if (hits[i].solid != hits[0].solid)
            return false;
    }
    if (!hits[0].solid)
        return true;
    const Material *material = model_material(studio->model, hits[0]);
    if (material != model_material(studio->model, hits[3]))
        return false;
    Texel texel = {0};
    for (int i = 0; i < 4; i++) {
        texel.sums[material->tinted] = (Color){0};
        add_sample(studio, &texel, hits[i], material);
        out->pixels[(top + i / 2) * out->width + left + i % 2] =
            (material->tinted ? PICTURE_TINTED : PICTURE_PLAIN) |
            color_pack(texel.sums[material->tinted], 0.5);
    }
    return true;
}

static void photograph_square(Picture *out, const Studio *studio, int left, int top)
{
    if (photograph_smooth_square(out, studio, left, top))
        return;
    for (int y = top; y < top + 2; y++)
        for (int x = left; x < left + 2; x++)
            out->pixels[y * out->width + x] =
                photograph_texel(studio, x - out->origin_x, out->origin_y - 1 - y);
}

// Most of a held weapon's picture is empty, and the rest is in front of only a few of its solids.
// The rays of a tile are traced through just those.
static void photograph_tile(Picture *out, Studio studio, int left, int top)
{
    Vec middle = sight_line(left - out->origin_x + TILE / 2.0, out->origin_y - top - TILE / 2.0);
    Shortlist in_view;
    model_shortlist(&in_view, studio.model, middle, 0.75 * TILE / FOCAL_LENGTH);
    studio.in_view = &in_view;
    for (int y = top; y < top + TILE && in_view.count > 0; y += 2)
        for (int x = left; x < left + TILE; x += 2)
            photograph_square(out, &studio, x, y);
}

// Fills in the flash wherever the gun does not hide it.
static void paint_flash(Picture *out, const MuzzleFlash *flash)
{
    double scale = FOCAL_LENGTH / flash->centre.x;
    double centre_x = out->origin_x - flash->centre.y * scale;
    double centre_y = out->origin_y - HELD_CENTRE - flash->centre.z * scale;
    double radius = flash->radius * scale;
    for (int y = 0; y < out->height; y++)
        for (int x = 0; x < out->width; x++)
            if (out->pixels[y * out->width + x] == PICTURE_HOLE)
                out->pixels[y * out->width + x] = effect_blaze(
                    (x - centre_x) / (1.3 * radius),
                    (centre_y - y) / (y < centre_y ? real_min(radius, centre_y) : radius),
                    flash->glow, (int)radius);
}

bool studio_photograph_held(Picture *out, const Model *model, const MuzzleFlash *flash)
{
    Studio studio = set_up(model, 4);
    studio.key = vec_unit(vec(-0.1, 0.55, 0.8)); // higher, so that it glints along the barrels
    studio.perspective = true;
    studio.flash = flash;
    if (!picture_create(out, HELD_LEFT + HELD_RIGHT, HELD_ABOVE + HELD_BELOW))
        return false;
    out->origin_x = HELD_LEFT;
    out->origin_y = HELD_ABOVE;
    for (int y = 0; y < out->height; y += TILE)
        for (int x = 0; x < out->width; x += TILE)
            photograph_tile(out, studio, x, y);
    if (flash)
        paint_flash(out, flash);
    picture_crop(out);
    return true;
}
