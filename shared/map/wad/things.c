#include "shared/map/wad/things.h"

#include "shared/map/bsp.h"
#include "shared/map/thing_types.h"
#include "shared/map/wad/deed.h"

static const Unsupported unsupported[] = {
    {7, 7, OMIT_MONSTERS},
    {9, 9, OMIT_MONSTERS},
    {16, 16, OMIT_MONSTERS},
    {58, 58, OMIT_MONSTERS},
    {64, 69, OMIT_MONSTERS},
    {71, 72, OMIT_MONSTERS},
    {84, 84, OMIT_MONSTERS},
    {87, 89, OMIT_MONSTERS},
    {3001, 3006, OMIT_MONSTERS},
    {9050, 9061, OMIT_MONSTERS},
    {1500, 1505, OMIT_SLOPES},
    {9500, 9511, OMIT_SLOPES},
    {9300, 9303, OMIT_POLYOBJECTS},
    {9077, 9083, OMIT_MIRRORS},
    // Keys, and marks that only specials use.
    {5, 6, OMIT_NOTHING},
    {13, 14, OMIT_NOTHING},
    {38, 40, OMIT_NOTHING},
    {9001, 9001, OMIT_NOTHING},
    {9043, 9044, OMIT_NOTHING},
    {0},
};

bool thing_come_to_rest(const Map *map, Vec3 *position)
{
    int32_t number = bsp_sector_at(map, vec3_xy(*position));
    if (number == NO_SECTOR)
        return false;
    const Sector *sector = &map->sectors[number];
    int32_t height = sector->floor + from_units(position->z) + 1;
    position->z = to_units(sector_gap(map, sector, sector_gap_near(map, sector, height)).floor);
    return true;
}

static bool is_player_start(int32_t type)
{
    return (type >= THING_PLAYER_1_START && type <= THING_PLAYER_4_START) ||
           (type >= 4001 && type <= 4004);
}

// A map in which nothing is marked for deathmatch has just been saved without the marks.
void things_adopt(Source *source)
{
    Draft *draft = &source->draft;
    bool has_spawn = false;
    bool has_marks = false;
    for (size_t i = 0; i < source->things.count; i++) {
        const SourceThing *thing = &source->things.items[i];
        has_spawn |= thing_is_spawn(thing->type) &&
                     bsp_sector_at(&draft->map, vec3_xy(thing->position)) != NO_SECTOR;
        has_marks |= thing->is_in_deathmatch;
    }
    for (size_t i = 0; i < source->things.count; i++) {
        const SourceThing *found = &source->things.items[i];
        Thing thing = {is_player_start(found->type) ? THING_SPAWN : found->type, found->position,
                       .facing = found->facing};
        Omission omission = omission_among(unsupported, thing.type);
        bool is_there = thing_is_spawn(thing.type)
                            ? !has_spawn || thing.type == found->type
                            : found->is_on_hard && (found->is_in_deathmatch || !has_marks);
        if (omission != OMIT_SPECIALS)
            source->omissions.counts[omission]++;
        else if (is_there && thing_come_to_rest(&draft->map, &thing.position))
            ARRAY_PUSH(draft->things, (DraftThing){thing, .on_floor = false});
        else
            source->omissions.counts[OMIT_LOST_THINGS] += is_there && thing.type != THING_VIEWPOINT;
    }
}
