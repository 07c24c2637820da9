#include "shared/map/draft.h"

#include "shared/map/bsp.h"
#include "shared/map/bsp_build.h"
#include "shared/map/thing_types.h"

#include <string.h>

void draft_begin(Draft *draft, const char *path, Report *report)
{
    *draft = (Draft){.path = path, .report = report, .earlier_errors = report->errors.total};
    ARRAY_PUSH(draft->textures, (TextureName){"-", false});
    ARRAY_PUSH(draft->textures, (TextureName){"sky", false});
}

bool draft_failed(const Draft *draft)
{
    return draft->report->errors.total > draft->earlier_errors;
}

TextureId draft_texture(Draft *draft, const char *name, bool is_flat)
{
    int32_t id = name_table_get(&draft->texture_ids[is_flat], name);
    if (id >= 0)
        return (TextureId)id;
    if (draft->textures.count == MAP_MAX_TEXTURES) {
        if (!draft_failed(draft))
            report_error(draft->report, draft->path, 0, "names more than the limit of %d textures",
                         MAP_MAX_TEXTURES);
        return TEXTURE_NONE;
    }
    const char *kept = arena_text(&draft->map.memory, name, strlen(name));
    id = (int32_t)draft->textures.count;
    ARRAY_PUSH(draft->textures, (TextureName){kept, is_flat});
    name_table_put(&draft->texture_ids[is_flat], kept, id);
    return (TextureId)id;
}

static bool check_count(Draft *draft, const char *what, size_t count, size_t limit)
{
    return count <= limit ||
           report_error(draft->report, draft->path, 0, "has %zu %s, more than the limit of %zu",
                        count, what, limit);
}

static bool adopt_geometry(Draft *draft)
{
    if (draft->lines.count == 0)
        return report_error(draft->report, draft->path, 0, "has no walls, expected a sector");
    if (!check_count(draft, "lines", draft->lines.count, MAP_MAX_LINES) ||
        !check_count(draft, "things", draft->things.count, MAP_MAX_THINGS))
        return false;
    Map *map = &draft->map;
    Arena *memory = &map->memory;
    map->line_count = draft->lines.count;
    map->sector_count = draft->sectors.count;
    map->texture_count = draft->textures.count;
    map->lines = arena_copy(memory, draft->lines.items, map->line_count, sizeof(Line));
    map->sectors = arena_copy(memory, draft->sectors.items, map->sector_count, sizeof(Sector));
    map->slabs = arena_copy(memory, draft->slabs.items, draft->slabs.count, sizeof(Slab));
    map->textures =
        arena_copy(memory, draft->textures.items, map->texture_count, sizeof(TextureName));
    return bsp_build(map) ||
           report_error(draft->report, draft->path, 0,
                        "has so many crossing lines that it cannot be divided up");
}

// False if the thing is in rock.
static bool settle_thing(const Map *map, DraftThing *placed)
{
    Vec3 *position = &placed->thing.position;
    int32_t index = bsp_sector_at(map, vec3_xy(*position));
    if (index == NO_SECTOR)
        return false;
    const Sector *sector = &map->sectors[index];
    if (placed->on_floor)
        position->z =
            to_units(sector_gap(map, sector, sector_gap_near(map, sector, INT32_MIN)).floor);
    return true;
}

static void adopt_things(Draft *draft)
{
    Map *map = &draft->map;
    Thing *things = arena_alloc(&map->memory, draft->things.count, sizeof *things);
    map->things = things;
    bool has_spawn = false;
    for (size_t i = 0; i < draft->things.count; i++) {
        const Thing *thing = &draft->things.items[i].thing;
        if (settle_thing(map, &draft->things.items[i])) {
            things[map->thing_count++] = *thing;
            has_spawn |= thing->type == THING_SPAWN;
        } else {
            report_warning(draft->report, draft->path, thing->line,
                           "the thing at %g,%g is in rock, and is left out", thing->position.x,
                           thing->position.y);
        }
    }
    if (!has_spawn)
        report_error(draft->report, draft->path, 0,
                     "has no spawn, expected at least one inside a sector");
}

bool draft_finish(Draft *draft, Map *out)
{
    if (!draft_failed(draft) && adopt_geometry(draft))
        adopt_things(draft);
    bool succeeded = !draft_failed(draft);
    if (succeeded)
        *out = draft->map;
    else
        map_free(&draft->map);
    free(draft->lines.items);
    free(draft->sectors.items);
    free(draft->slabs.items);
    free(draft->things.items);
    free(draft->textures.items);
    name_table_free(&draft->texture_ids[0]);
    name_table_free(&draft->texture_ids[1]);
    return succeeded;
}
