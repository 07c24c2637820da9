#include "client/staging.h"

#include "client/render/shading.h"
#include "shared/game/entity_kinds.h"
#include "shared/map/bsp.h"

enum { FIRST_RUN_FRAME = 1, RUN_FRAMES = 4, AIRBORNE_FRAME = 5, FIRE_FRAME = 6 };
enum { FRAMES_A_SECOND = 8, LEAST_PLAYER_LIGHT = 150 };

static int frame_of(const Figure *figure, int frame_count, double seconds)
{
    // Each starts at its own point, so that a row of flames does not flicker in step.
    int beat = (int)fmod(seconds * FRAMES_A_SECOND, 1 << 20) + figure->number;
    const int player_frames[] = {
        [POSE_STAND] = 0,
        [POSE_RUN] = FIRST_RUN_FRAME + beat % RUN_FRAMES,
        [POSE_AIRBORNE] = AIRBORNE_FRAME,
        [POSE_FIRE] = FIRE_FRAME,
    };
    if (figure->kind == KIND_PLAYER)
        return player_frames[figure->pose % (int)COUNT_OF(player_frames)] % frame_count;
    return (entity_kind(figure->kind)->flags & KIND_POSED ? figure->pose : beat) % frame_count;
}

static int view_of(const Figure *figure, Vec3 eye)
{
    Vec3 to_viewer = vec3_sub(eye, figure->position);
    double round_from_front = atan2(to_viewer.y, to_viewer.x) / radians(1) - figure->yaw;
    int view = real_round(remainder(round_from_front, 360) / (360.0 / SPRITE_VIEWS));
    return (view + SPRITE_VIEWS) % SPRITE_VIEWS;
}

// Players are never left in the dark, which would reward turning up the monitor.
static uint8_t light_on(const Figure *figure, const Map *map)
{
    int32_t number = bsp_sector_at(map, vec3_xy(figure->position));
    if (entity_kind(figure->kind)->flags & KIND_BRIGHT || number == NO_SECTOR)
        return LIGHT_FULL;
    const Sector *sector = &map->sectors[number];
    int light =
        sector_gap(map, sector, sector_gap_near(map, sector, from_units(figure->position.z + 1)))
            .light;
    return (uint8_t)int_max(light, figure->kind == KIND_PLAYER ? LEAST_PLAYER_LIGHT : 0);
}

Scene staging_scene(Staging *staging, Camera camera, const Figures *figures, double seconds)
{
    const Art *art = staging->art;
    Vec2 forward = {cos(radians(camera.yaw)), sin(radians(camera.yaw))};
    staging->billboards.count = 0;
    for (size_t i = 0; i < figures->count; i++) {
        const Figure *figure = &figures->items[i];
        const SpriteSet *set =
            &art->sprites[figure->kind < entity_kind_count() ? figure->kind : KIND_NONE];
        bool is_behind = vec2_dot(vec3_xy(vec3_sub(figure->position, camera.eye)), forward) <= 0;
        if (set->frame_count == 0 || is_behind)
            continue;
        SpriteView view =
            set->views[frame_of(figure, set->frame_count, seconds)][view_of(figure, camera.eye)];
        ARRAY_PUSH(staging->billboards,
                   (Billboard){figure->position, view.texture, figure->color,
                               light_on(figure, staging->map), view.is_mirrored});
    }
    return (Scene){staging->map,
                   art->textures,
                   &art->sky,
                   camera,
                   staging->billboards.items,
                   staging->billboards.count};
}
