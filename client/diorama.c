#include "client/diorama.h"

#include "shared/game/entity_kinds.h"
#include "shared/map/map_file.h"
#include "shared/map/thing_types.h"
#include "shared/net/standings.h"

bool diorama_open(Diorama *diorama, const char *map_name, ArtSources sources, Report *report)
{
    *diorama = (Diorama){0};
    MapName found;
    if (!map_file_open(&diorama->map, &found, map_name, sources.search, report))
        return false;
    const Map *map = &diorama->map;
    sources.map_file = found.file.text;
    art_load(&diorama->art, map, &sources, report);
    terrain_open(&diorama->terrain, map);
    terrain_reset(&diorama->terrain, 0);
    for (const Thing *thing = map->things; thing < map->things + map->thing_count; thing++) {
        Entity entity;
        if (entity_from_thing(&entity, thing, map))
            ARRAY_PUSH(diorama->figures, figure_of(&entity, (int32_t)(thing - map->things), map));
        else if (thing->type == THING_RED_FLAG || thing->type == THING_BLUE_FLAG)
            ARRAY_PUSH(
                diorama->figures,
                figure_at_place(KIND_FLAG, thing->position,
                                team_color(thing->type == THING_RED_FLAG ? TEAM_RED : TEAM_BLUE)));
    }
    return true;
}

void diorama_close(Diorama *diorama)
{
    free(diorama->figures.items);
    terrain_close(&diorama->terrain);
    art_free(&diorama->art);
    map_free(&diorama->map);
    *diorama = (Diorama){0};
}

Shoot diorama_shoot(Diorama *diorama, Camera camera, double seconds)
{
    double ticks = fmod(seconds * TICK_RATE, INT32_MAX);
    terrain_pose(&diorama->terrain, (Tick)ticks, ticks - floor(ticks));
    return (Shoot){.terrain = &diorama->terrain,
                   .camera = camera,
                   .figures = &diorama->figures,
                   .seconds = seconds,
                   .art = &diorama->art};
}

Camera diorama_camera(const Map *map, int32_t thing_type)
{
    const Thing *place = NULL;
    for (size_t i = map->thing_count; i > 0; i--) {
        const Thing *thing = &map->things[i - 1];
        if (thing->type == thing_type ||
            (thing_is_spawn(thing->type) && (!place || place->type != thing_type)))
            place = thing;
    }
    Vec3 eye =
        vec3_add(place ? place->position : (Vec3){0}, (Vec3){0, 0, to_units(PLAYER_EYE_HEIGHT)});
    return (Camera){.eye = eye, .yaw = place ? place->facing : 0};
}
