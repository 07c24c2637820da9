#include "server/sight/sight.h"

#include "server/sight/flood.h"
#include "server/sight/prospect.h"
#include "server/sight/screens.h"
#include "shared/game/entity_kinds.h"

#include <string.h>

enum {
    NO_LIMIT = 3 * MAP_EXTENT * UNIT,
    SPRITE_RADIUS = 26,
    SPRITE_HEIGHT = 64,
    FLAG_HEIGHT = 24, // above that, on a carrier's back
    EARLY_TICKS = 2,  // by which a subject is sent before it shows, against lost snapshots
    LEAST_LEAD_TICKS = 4,
    LEAST_HOLD_TICKS = 6, // for which a verdict of seen stands, so that entities do not flicker
    PLAYERS_PER_HOLD_TICK = 3,
    CROWD = 100, // beyond which bubbles grow no roomier
    PLAYERS_PER_SCOUTING_TICK = 40,
    POOLS_A_TICK = 1500, // for all viewers' floods; each may save up its share for a while
    MOST_SAVED_TICKS = 90,
    UNITS_PER_POOL = 8,
};

// Times are on the Sight's own clock, on which 0 is never.
typedef struct {
    Region region;
    uint32_t moved_at;  // its bubble
    uint32_t jumped_at; // by a spawn or a teleport, or its number is reused
    int32_t life;
} Anchor;

typedef struct {
    uint32_t judged_at;
    uint8_t way, screen;
} Verdict;

typedef struct {
    Anchor anchor;
    Prospect prospect;
    uint32_t scouted_until;
    int32_t life, hurts; // when it was made
    int32_t allowance;   // of pools
    Verdict *verdicts;   // by entity
} Viewer;

struct Sight {
    const World *world;
    Map map;         // with every mover as open as it may soon be, and no lid on the sky
    Sector *sectors; // its own
    Leeway *leeways; // by mover
    Screens screens;
    Flooder flooder;
    uint32_t now, widened_at;
    uint32_t hold, scouting_interval;
    int32_t share, spent;        // of POOLS_A_TICK: by each viewer, and so far in this tick
    int32_t served, last_served; // viewers that have asked in this tick, and the latest
    int32_t longest_lead;
    double slack, fog_limit;
    Viewer viewers[MAX_PLAYERS];
    Anchor subjects[MAX_ENTITIES];
};

static bool is_loose(const Sight *sight, int32_t mover)
{
    return mover != 0 &&
           serial_difference(sight->leeways[mover].loose_until, sight->world->tick) >= 0;
}

static Sector as_open_as_may_be(const Sight *sight, int32_t number)
{
    Sector sector = sight->world->terrain.map.sectors[number];
    if (is_loose(sight, sector.floor_mover))
        sector.floor = -NO_LIMIT;
    if (sector.ceiling_texture == TEXTURE_SKY || is_loose(sight, sector.ceiling_mover))
        sector.ceiling = NO_LIMIT;
    return sector;
}

Sight *sight_create(const World *world)
{
    Sight *sight = memory_alloc(1, sizeof *sight);
    sight->world = world;
    sight->fog_limit = fog_limit(&world->terrain.map.fog);
    sight->map = world->terrain.map;
    sight->map.sectors = sight->sectors = memory_alloc(sight->map.sector_count, sizeof(Sector));
    sight->leeways = prospect_leeways(world);
    for (size_t i = 0; i < sight->map.sector_count; i++)
        sight->sectors[i] = as_open_as_may_be(sight, (int32_t)i);
    screens_find(&sight->screens, &sight->map);
    sight->flooder = flooder_open(&sight->map);
    return sight;
}

void sight_destroy(Sight *sight)
{
    if (!sight)
        return;
    for (size_t i = 0; i < MAX_PLAYERS; i++)
        free(sight->viewers[i].verdicts);
    flooder_close(&sight->flooder);
    free(sight->sectors);
    free(sight->leeways);
    free(sight);
}

static bool holds(const Bubble *outer, const Bubble *inner)
{
    return vec2_length(vec2_sub(outer->centre, inner->centre)) + inner->radius <= outer->radius &&
           inner->bottom >= outer->bottom && inner->top <= outer->top;
}

// A new bubble leans the way that its owner is heading, and so lasts twice as long.
static void follow(const Sight *sight, Anchor *anchor, Region needed, Vec2 heading, int32_t life)
{
    Bubble bubble = anchor->region.bubble;
    bool has_jumped = life != anchor->life || anchor->moved_at == 0;
    if (has_jumped || !holds(&bubble, &needed.bubble) ||
        bubble.radius > needed.bubble.radius + 2 * sight->slack + 1) {
        double lean = 0.8 * sight->slack / real_max(vec2_length(heading), UNIT);
        bubble =
            (Bubble){vec2_advance(needed.bubble.centre, heading, lean),
                     needed.bubble.radius + sight->slack + 0.01,
                     needed.bubble.bottom - sight->slack, needed.bubble.top + sight->slack / 2};
        anchor->moved_at = sight->now;
    }
    anchor->jumped_at = has_jumped ? sight->now : anchor->jumped_at;
    anchor->life = life;
    anchor->region = (Region){bubble, needed.point, needed.cell};
}

// A rider is drawn where the viewer's own lift is, which is ahead of ours.
static double lift_travel(const Sight *sight, int32_t ride)
{
    int32_t mover = ride != 0 ? sight->sectors[ride - 1].floor_mover : 0;
    double seconds = (double)(sight->longest_lead + EARLY_TICKS) / TICK_RATE;
    return is_loose(sight, mover) ? sight->leeways[mover].top_speed * seconds : 0;
}

// `velocity` is in 1/UNIT a tick.
static void follow_subject(Sight *sight, int32_t number, Vec3 feet, Vec3 velocity)
{
    const Entity *entity = &sight->world->entities[number];
    Vec3 early = vec3_scale(velocity, (double)EARLY_TICKS / UNIT);
    double rise = fabs(early.z) + lift_travel(sight, entity->ride);
    double height =
        SPRITE_HEIGHT +
        (entity->kind == KIND_PLAYER && entity->data & PLAYER_HAS_FLAG ? FLAG_HEIGHT : 0);
    double below = entity_kind(entity->kind)->flags & KIND_MISSILE ? SPRITE_RADIUS : 0;
    Bubble bubble = {vec3_xy(feet), SPRITE_RADIUS + vec2_length(vec3_xy(early)),
                     feet.z - below - rise, feet.z + height + rise};
    Vec3 inside = {feet.x, feet.y, feet.z + (below > 0 ? 0 : 1)};
    follow(sight, &sight->subjects[number], region_of(&sight->map, bubble, inside),
           vec3_xy(velocity), entity->life);
}

static void follow_subjects(Sight *sight)
{
    const World *world = sight->world;
    for (int32_t player = 0; player < world->player_end; player++) {
        IVec3 velocity = world->fighters[player].state.movement.velocity;
        if (world->entities[player].kind != KIND_NONE)
            follow_subject(sight, player, world_feet(world, player),
                           (Vec3){velocity.x, velocity.y, velocity.z});
    }
    for (size_t i = 0; i < world->missiles.count; i++) {
        const Missile *missile = &world->missiles.items[i];
        follow_subject(sight, missile->number, missile->projectile.position,
                       vec3_scale(missile->projectile.velocity, UNIT));
    }
    for (size_t i = 0; i < world->items.count; i++) {
        const Item *item = &world->items.items[i];
        if (item->number != NOBODY && world->entities[item->number].kind != KIND_NONE)
            follow_subject(sight, item->number,
                           position_to_units(entity_position(&item->entity, &world->terrain.map)),
                           (Vec3){0});
    }
}

static bool have_same_exits(const Prospect *a, const Prospect *b)
{
    bool is_same = a->exit_count == b->exit_count;
    for (int i = 0; is_same && i < int_min(a->exit_count, MOST_EXITS); i++)
        is_same = holds(&a->exits[i].bubble, &b->exits[i].bubble);
    return is_same;
}

// A prospect is made to last until the next, unless something sudden happens.
static void scout(Sight *sight, int32_t player, int32_t lead)
{
    Viewer *viewer = &sight->viewers[player];
    const PlayerState *state = &sight->world->fighters[player].state;
    uint32_t interval = sight->scouting_interval;
    if ((sight->now + (uint32_t)player) % interval != 0 && sight->now < viewer->scouted_until &&
        state->life == viewer->life && state->hurts == viewer->hurts)
        return;
    int32_t ticks = int_max(lead, LEAST_LEAD_TICKS) + (int32_t)interval - 1;
    Prospect prospect = prospect_of(sight->world, player, ticks, sight->leeways);
    if (viewer->anchor.moved_at != 0 && !have_same_exits(&viewer->prospect, &prospect))
        viewer->anchor.moved_at = sight->now;
    viewer->prospect = prospect;
    viewer->scouted_until = sight->now + interval;
    viewer->life = state->life;
    viewer->hurts = state->hurts;
}

static void follow_viewer(Sight *sight, int32_t player)
{
    Viewer *viewer = &sight->viewers[player];
    const PlayerState *state = &sight->world->fighters[player].state;
    follow(sight, &viewer->anchor, region_of(&sight->map, viewer->prospect.eye, player_eye(state)),
           (Vec2){state->movement.velocity.x, state->movement.velocity.y}, state->life);
    viewer->allowance = int_min(viewer->allowance + sight->share, sight->share * MOST_SAVED_TICKS);
    if (!viewer->verdicts) {
        viewer->verdicts = memory_alloc(MAX_ENTITIES, sizeof *viewer->verdicts);
        viewer->allowance = sight->share * MOST_SAVED_TICKS / 2;
    }
}

static void pose_movers(Sight *sight)
{
    const Terrain *terrain = &sight->world->terrain;
    for (size_t i = 0; i < terrain->moving_count; i++) {
        Sector *old = &sight->sectors[terrain->moving_sectors[i]];
        Sector new = as_open_as_may_be(sight, terrain->moving_sectors[i]);
        if (new.floor < old->floor || new.ceiling > old->ceiling)
            sight->widened_at = sight->now;
        *old = new;
    }
}

// After two years on one map the clock runs out, and everything is forgotten.
static void advance_clock(Sight *sight)
{
    if (++sight->now != 0)
        return;
    for (size_t i = 0; i < MAX_PLAYERS; i++)
        free(sight->viewers[i].verdicts);
    memset(sight->viewers, 0, sizeof sight->viewers);
    memset(sight->subjects, 0, sizeof sight->subjects);
    sight->now = sight->widened_at = 1;
}

// Bots need no sight, but may start a door that someone else then sees through.
void sight_update(Sight *sight, const int32_t leads[MAX_PLAYERS])
{
    const World *world = sight->world;
    advance_clock(sight);
    int32_t viewer_count = 0;
    sight->longest_lead = 0;
    for (int32_t player = 0; player < world->player_end; player++) {
        viewer_count += leads[player] > 0;
        sight->longest_lead = int_max(sight->longest_lead, leads[player]);
    }
    sight->spent = sight->served = 0;
    sight->last_served = NOBODY;
    sight->hold =
        (uint32_t)(LEAST_HOLD_TICKS + int_min(viewer_count, 2 * CROWD) / PLAYERS_PER_HOLD_TICK);
    sight->share = POOLS_A_TICK / int_max(viewer_count, 1);
    sight->slack = 0.7 * int_min(viewer_count, CROWD);
    sight->scouting_interval = (uint32_t)(1 + viewer_count / PLAYERS_PER_SCOUTING_TICK);
    prospect_mark_movers(world, sight->leeways);
    for (int32_t player = 0; player < world->player_end; player++) {
        if (world->entities[player].kind != KIND_NONE)
            scout(sight, player, leads[player]);
        if (leads[player] > 0)
            follow_viewer(sight, player);
    }
    pose_movers(sight);
    follow_subjects(sight);
}

static Way look_from(Sight *sight, Viewer *viewer, const Region *eye, const Region *subject,
                     uint8_t *screen)
{
    double apart = vec2_length(vec2_sub(eye->bubble.centre, subject->bubble.centre));
    if (apart - eye->bubble.radius - subject->bubble.radius > sight->fog_limit)
        return WAY_SHUT;
    *screen = (uint8_t)screens_between(&sight->screens, eye, subject, *screen);
    if (*screen != NO_SCREEN)
        return WAY_SHUT;
    // What is left of an allowance is kept for the near, who cost less and matter more.
    if (viewer->allowance * UNITS_PER_POOL < apart)
        return WAY_OPEN;
    int32_t before = viewer->allowance;
    Way way = flood_between(&sight->flooder, subject, eye, &viewer->allowance);
    sight->spent += before - viewer->allowance;
    return way;
}

static Way look(Sight *sight, Viewer *viewer, const Region *subject, uint8_t *screen)
{
    if (viewer->prospect.exit_count > MOST_EXITS)
        return WAY_OPEN;
    Way way = look_from(sight, viewer, &viewer->anchor.region, subject, screen);
    for (int i = 0; i < viewer->prospect.exit_count && way != WAY_OPEN; i++) {
        Way other =
            look_from(sight, viewer, &viewer->prospect.exits[i], subject, &(uint8_t){NO_SCREEN});
        way = other == WAY_SHUT ? way : other;
    }
    return way;
}

// Holds differ from pair to pair, so that they do not all run out together. In a tick that is
// ahead of its budget, a second look may wait.
static uint32_t hold_for(const Sight *sight, int32_t number)
{
    bool is_busy = sight->spent > sight->share * sight->served;
    return sight->hold * (32 + (uint32_t)(sight->last_served + number) % 16 + (is_busy ? 8 : 0)) /
           32;
}

static bool stands(const Sight *sight, const Viewer *viewer, int32_t number)
{
    const Verdict verdict = viewer->verdicts[number];
    const Anchor *subject = &sight->subjects[number];
    uint32_t at = verdict.judged_at;
    bool is_held = (sight->now - at < hold_for(sight, number)) & (at >= subject->jumped_at) &
                   (at >= viewer->anchor.jumped_at);
    bool is_unmoved = (at >= subject->moved_at) & (at >= viewer->anchor.moved_at) &
                      ((verdict.way == WAY_SHUT) | (at >= sight->widened_at));
    return ((verdict.way == WAY_OPEN) & is_held) |
           ((verdict.way != WAY_OPEN) & is_unmoved); // with no branch to guess wrong
}

bool sight_of_entity(Sight *sight, int32_t viewer_number, int32_t number)
{
    Viewer *viewer = &sight->viewers[viewer_number];
    const Anchor *subject = &sight->subjects[number];
    Verdict *verdict = &viewer->verdicts[number];
    sight->served += viewer_number != sight->last_served;
    sight->last_served = viewer_number;
    if (subject->moved_at == 0) // it is of no kind that is followed
        return true;
    if (!stands(sight, viewer, number)) {
        verdict->way = (uint8_t)look(sight, viewer, &subject->region, &verdict->screen);
        verdict->judged_at = sight->now;
    }
    return verdict->way == WAY_OPEN;
}

bool sight_of_place(Sight *sight, int32_t viewer, Vec3 place, double radius)
{
    Region region = region_of(
        &sight->map, (Bubble){vec3_xy(place), radius, place.z - radius, place.z + radius}, place);
    return look(sight, &sight->viewers[viewer], &region, &(uint8_t){NO_SCREEN}) == WAY_OPEN;
}
