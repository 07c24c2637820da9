#include "server/check_map.h"

#include "server/world/world.h"
#include "shared/base/json.h"
#include "shared/map/map_file.h"
#include "shared/map/thing_types.h"

static size_t count_spawns(const Map *map)
{
    size_t count = 0;
    for (size_t i = 0; i < map->thing_count; i++)
        count += thing_is_spawn(map->things[i].type);
    return count;
}

// Faults that only the game's rules can show.
static void check_things(const Map *map, const char *path, Report *report)
{
    size_t shown = 0;
    for (const Thing *thing = map->things; thing < map->things + map->thing_count; thing++) {
        Entity entity;
        shown += entity_from_thing(&entity, thing, map);
        if (thing_is_spawn(thing->type) &&
            !collision_room(&(Surroundings){.map = map}, position_from_units(thing->position),
                            PLAYER_STEP)
                 .fits)
            report_warning(report, path, thing->line, "a player does not fit at the spawn at %g,%g",
                           thing->position.x, thing->position.y);
    }
    if (shown > world_room_for_things(map))
        report_warning(report, path, 0,
                       "has %zu things to show; all after the first %zu are left out", shown,
                       world_room_for_things(map));
}

static void print_json(const Map *map, const Report *report)
{
    cJSON *json = cJSON_CreateObject();
    json_add_text(json, "name", map->title);
    cJSON_AddNumberToObject(json, "lines", (double)map->line_count);
    cJSON_AddNumberToObject(json, "sectors", (double)map->sector_count);
    cJSON_AddNumberToObject(json, "spawns", (double)count_spawns(map));
    cJSON *warnings = cJSON_AddArrayToObject(json, "warnings");
    for (size_t i = 0; i < report->warnings.kept.count; i++)
        cJSON_AddItemToArray(warnings,
                             cJSON_CreateString(error_text(&report->warnings.kept.items[i]).text));
    json_print(json, stdout);
}

int check_map(const char *name, const char *config_file, bool as_json)
{
    Search search = search_from(".", config_file);
    Report report = {0};
    Map map = {0};
    MapName found;
    bool loaded = map_file_open(&map, &found, name, &search, &report);
    if (loaded)
        check_things(&map, found.file.text, &report);
    if (loaded && as_json) {
        print_json(&map, &report);
        report_free(&report);
    } else if (loaded) {
        printf("%s: %zu lines, %zu sectors, %zu spawns, %zu warnings\n", map.title, map.line_count,
               map.sector_count, count_spawns(&map), report.warnings.total);
    }
    map_free(&map);
    search_free(&search);
    return report_flush(&report, stderr) ? EXIT_SUCCESS : EXIT_BAD_INPUT;
}
