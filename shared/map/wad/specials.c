#include "shared/map/wad/specials.h"

#include "shared/map/bsp.h"
#include "shared/map/thing_types.h"

#include <string.h>

enum { TICS = 35, DOOR_LIP = 4 * UNIT, SCROLLING_WALL = 48 };

typedef enum { NOTHING, DOOR, LIFT, PLATFORM } Machine;

enum {
    PUSHED = ON_USE | TRIGGER_FRONT_ONLY,
    BY_HAND = PUSHED | TRIGGER_TOGGLES, // moves the sector behind the line, whatever its tag
    CROSSED_ONCE = ON_CROSS | TRIGGER_ONCE,
};

typedef struct {
    int32_t number;
    uint32_t flags;
    Machine machine;
    Motion motion;
    int32_t speed, wait; // in Doom's tics
} LineSpecial;

static const LineSpecial line_specials[] = {
    {1, BY_HAND, DOOR, MOTION_THERE_AND_BACK, 2, 150},
    {117, BY_HAND, DOOR, MOTION_THERE_AND_BACK, 8, 150},
    {63, PUSHED, DOOR, MOTION_THERE_AND_BACK, 2, 150},
    {105, ON_CROSS, DOOR, MOTION_THERE_AND_BACK, 8, 150},
    {46, ON_SHOT, DOOR, MOTION_ONE_WAY, 2, 0},
    {62, PUSHED, LIFT, MOTION_THERE_AND_BACK, 4, 105},
    {123, PUSHED, LIFT, MOTION_THERE_AND_BACK, 8, 105},
    {120, ON_CROSS, LIFT, MOTION_THERE_AND_BACK, 8, 105},
    {53, CROSSED_ONCE, PLATFORM, MOTION_PERPETUAL, 1, 105},
    {87, ON_CROSS, PLATFORM, MOTION_PERPETUAL, 1, 105},
    {54, CROSSED_ONCE, PLATFORM, MOTION_STOP, 0, 0},
    {89, ON_CROSS, PLATFORM, MOTION_STOP, 0, 0},
    {97, ON_CROSS | TRIGGER_FRONT_ONLY | TRIGGER_TELEPORTS, NOTHING, MOTION_NONE, 0, 0},
};

static const struct {
    int32_t number;
    LightEffect light;
    int16_t damage;
} sector_specials[] = {
    {1, LIGHT_FLICKER, 0},  {2, LIGHT_STROBE, 0},       {3, LIGHT_SLOW_STROBE, 0},
    {4, LIGHT_STROBE, 20},  {5, LIGHT_STEADY, 10},      {7, LIGHT_STEADY, 5},
    {8, LIGHT_GLOWING, 0},  {12, LIGHT_SLOW_STROBE, 0}, {13, LIGHT_STROBE, 0},
    {16, LIGHT_STEADY, 20}, {17, LIGHT_FIRE, 0},
};

// The extremes among a sector's neighbours. The floors and the light count its own too.
typedef struct {
    int32_t lowest_floor, highest_floor, lowest_ceiling, dimmest;
    int32_t next_tagged; // the next sector with its tag, or NO_SECTOR
} Neighbours;

typedef struct {
    Draft *draft;
    Neighbours *neighbours;
    int32_t *first_tagged; // by tag
} Reader;

static void survey(const Reader *reader, const Special *specials)
{
    const Draft *draft = reader->draft;
    const Sector *sectors = draft->sectors.items;
    memset(reader->first_tagged, 0xFF, (UINT16_MAX + 1) * sizeof *reader->first_tagged);
    for (int32_t i = (int32_t)draft->sectors.count - 1; i >= 0; i--) {
        int32_t *first = &reader->first_tagged[(uint16_t)specials[i].tag];
        reader->neighbours[i] =
            (Neighbours){sectors[i].floor, sectors[i].floor, INT32_MAX, sectors[i].light, *first};
        *first = specials[i].tag != 0 ? i : NO_SECTOR;
    }
    for (size_t i = 0; i < 2 * draft->lines.count; i++) {
        int32_t own = draft->lines.items[i / 2].sides[i % 2].sector;
        int32_t other = draft->lines.items[i / 2].sides[1 - i % 2].sector;
        if (own == NO_SECTOR || other == NO_SECTOR || own == other)
            continue;
        Neighbours *near = &reader->neighbours[own];
        near->lowest_floor = int_min(near->lowest_floor, sectors[other].floor);
        near->highest_floor = int_max(near->highest_floor, sectors[other].floor);
        near->lowest_ceiling = int_min(near->lowest_ceiling, sectors[other].ceiling);
        near->dimmest = int_min(near->dimmest, sectors[other].light);
    }
}

static void add_action(const Reader *reader, const LineSpecial *special, int32_t number)
{
    Sector *sector = &reader->draft->sectors.items[number];
    const Neighbours *near = &reader->neighbours[number];
    bool is_door = special->machine == DOOR;
    int32_t *mover = is_door ? &sector->ceiling_mover : &sector->floor_mover;
    if (*mover == 0)
        *mover = draft_add_mover(
            reader->draft, (Mover){number, is_door, is_door ? sector->ceiling : sector->floor});
    Action action = {*mover,        special->motion,       near->lowest_floor,
                     sector->floor, special->speed * TICS, (double)special->wait / TICS};
    if (is_door && near->lowest_ceiling != INT32_MAX)
        action.away = int_max(near->lowest_ceiling - DOOR_LIP, sector->floor);
    if (special->machine == PLATFORM)
        action.home = near->highest_floor;
    draft_add_action(reader->draft, action);
}

// Pressed, SW1 pictures become SW2 ones and the other way round.
static void wire_switch(Draft *draft, Side *side, Trigger *trigger)
{
    TextureId *parts[] = {&side->upper, &side->middle, &side->lower};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        char other[16];
        text_copy(other, sizeof other, draft->textures.items[*parts[i]].name);
        if (strncmp(other, "SW1", 3) != 0 && strncmp(other, "SW2", 3) != 0)
            continue;
        other[2] = other[2] == '1' ? '2' : '1';
        *parts[i] = draft_switch_texture(draft, *parts[i], other, trigger);
    }
}

static void add_trigger(const Reader *reader, Line *line, const LineSpecial *special, int32_t tag)
{
    Draft *draft = reader->draft;
    Trigger trigger = {.flags = special->flags, .first_action = (uint32_t)draft->actions.count};
    bool is_by_hand = special->flags & TRIGGER_TOGGLES;
    int32_t sector = is_by_hand ? line->sides[BACK].sector : reader->first_tagged[(uint16_t)tag];
    while (special->machine != NOTHING && sector != NO_SECTOR && !draft_failed(draft)) {
        add_action(reader, special, sector);
        sector = is_by_hand ? NO_SECTOR : reader->neighbours[sector].next_tagged;
    }
    trigger.action_count = (uint32_t)draft->actions.count - trigger.first_action;
    if (special->flags & TRIGGER_ONCE)
        trigger.latch = draft_add_mover(draft, (Mover){.sector = NO_SECTOR});
    if (special->flags & (ON_USE | ON_SHOT) && !is_by_hand)
        wire_switch(draft, &line->sides[FRONT], &trigger);
    line->trigger = draft_add_trigger(draft, trigger, false);
}

static void scroll_wall(Draft *draft, Side *side)
{
    const Vec2 speed = {TICS, 0};
    side->upper = draft_scrolling_texture(draft, side->upper, speed);
    side->middle = draft_scrolling_texture(draft, side->middle, speed);
    side->lower = draft_scrolling_texture(draft, side->lower, speed);
}

static void apply_to_sector(Sector *sector, int32_t number, int32_t dimmest)
{
    for (size_t i = 0; i < COUNT_OF(sector_specials); i++) {
        if (sector_specials[i].number != number)
            continue;
        sector->damage = sector_specials[i].damage;
        sector->light_effect = (uint8_t)sector_specials[i].light;
        sector->dim_light = (uint8_t)(dimmest < sector->light ? dimmest : sector->light / 2);
    }
}

void specials_apply(Draft *draft, const Special *lines, const Special *sectors)
{
    Reader reader = {draft, memory_alloc(draft->sectors.count, sizeof(Neighbours)),
                     memory_alloc(UINT16_MAX + 1, sizeof(int32_t))};
    survey(&reader, sectors);
    for (size_t i = 0; i < draft->sectors.count; i++)
        apply_to_sector(&draft->sectors.items[i], sectors[i].number, reader.neighbours[i].dimmest);
    for (size_t i = 0; i < draft->lines.count; i++) {
        if (lines[i].number == SCROLLING_WALL)
            scroll_wall(draft, &draft->lines.items[i].sides[FRONT]);
        for (size_t j = 0; j < COUNT_OF(line_specials); j++) {
            if (line_specials[j].number == lines[i].number)
                add_trigger(&reader, &draft->lines.items[i], &line_specials[j], lines[i].tag);
        }
    }
    free(reader.neighbours);
    free(reader.first_tagged);
}

void specials_find_destinations(Draft *draft, const Special *lines, const Special *sectors)
{
    const Thing **by_tag = memory_alloc(UINT16_MAX + 1, sizeof(const Thing *));
    for (size_t i = draft->things.count; i > 0; i--) {
        const Thing *thing = &draft->things.items[i - 1].thing;
        int32_t sector = thing->type == THING_TELEPORT_EXIT
                             ? bsp_sector_at(&draft->map, vec3_xy(thing->position))
                             : NO_SECTOR;
        if (sector != NO_SECTOR && sectors[sector].tag != 0)
            by_tag[(uint16_t)sectors[sector].tag] = thing;
    }
    for (size_t i = 0; i < draft->lines.count; i++) {
        DraftTrigger *placed = &draft->triggers.items[draft->lines.items[i].trigger];
        const Thing *exit = by_tag[(uint16_t)lines[i].tag];
        if (!(placed->trigger.flags & TRIGGER_TELEPORTS))
            continue;
        if (!exit) { // a dead end, which real maps have
            placed->trigger.flags = 0;
            continue;
        }
        placed->trigger.destination = exit->position;
        placed->trigger.facing = exit->facing;
        placed->on_floor = true;
    }
    free(by_tag);
}
