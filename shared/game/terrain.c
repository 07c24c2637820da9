#include "shared/game/terrain.h"

#include "shared/base/memory.h"
#include "shared/game/entity_kinds.h"
#include "shared/map/terminus.h"

#include <string.h>

enum {
    GRAINS = UNIT / ENTITY_GRAIN,
    SWITCH_TICKS = TICK_RATE,
    MOST_WAIT = 4095,
    MOST_SPEED = 4095
};

static int32_t to_grains(int32_t height)
{
    return real_round((double)height / ENTITY_GRAIN);
}

static MoverState at_rest(const Mover *mover)
{
    return (MoverState){.from = to_grains(mover->rest)};
}

void terrain_open(Terrain *terrain, const Map *map)
{
    *terrain = (Terrain){.map = *map, .original = map};
    terrain->sectors = memory_alloc(map->sector_count, sizeof(Sector));
    terrain->movers = memory_alloc(map->mover_count, sizeof(MoverState));
    terrain->moving_sectors = memory_alloc(map->sector_count, sizeof(int32_t));
    terrain->map.sectors =
        memcpy(terrain->sectors, map->sectors, map->sector_count * sizeof(Sector));
    for (size_t i = 0; i < map->sector_count; i++) {
        if (map->sectors[i].floor_mover || map->sectors[i].ceiling_mover ||
            map->sectors[i].light_mover)
            terrain->moving_sectors[terrain->moving_count++] = (int32_t)i;
    }
    for (size_t i = 0; i < map->mover_count; i++)
        terrain->movers[i] = at_rest(&map->movers[i]);
}

void terrain_close(Terrain *terrain)
{
    free(terrain->sectors);
    free(terrain->movers);
    free(terrain->moving_sectors);
    *terrain = (Terrain){0};
}

void terrain_reset(Terrain *terrain, Tick tick)
{
    for (size_t i = 0; i < terrain->map.mover_count; i++)
        terrain->movers[i] = at_rest(&terrain->map.movers[i]);
    terrain_pose(terrain, tick, 0);
    for (size_t i = 0; i < terrain->map.trigger_count; i++) {
        if (terrain->map.triggers[i].flags & ON_START)
            terrain_set_off(terrain, (int32_t)i);
    }
}

static double grains_a_tick(const MoverState *mover)
{
    return (double)(int_max(mover->speed, 1) * GRAINS) / TICK_RATE;
}

// How long it takes from one height to another, and to wait there.
static double leg_ticks(const MoverState *mover, int32_t from, int32_t to)
{
    return ceil(abs(to - from) / grains_a_tick(mover)) + mover->wait;
}

static double height_on_leg(const MoverState *mover, int32_t from, int32_t to, double ticks)
{
    double gone = ticks * grains_a_tick(mover);
    return real_clamp(to, from - gone, from + gone);
}

// Ticks since it left its far end; negative until then.
static double time_returning(const MoverState *mover, Tick tick)
{
    return serial_difference(tick, mover->start) - leg_ticks(mover, mover->from, mover->away);
}

static double height_in_grains(const MoverState *mover, Tick tick, double fraction)
{
    double elapsed = real_max(serial_difference(tick, mover->start) + fraction, 0);
    double returning = time_returning(mover, tick) + fraction;
    if (returning <= 0 || mover->motion == MOTION_ONE_WAY)
        return height_on_leg(mover, mover->from, mover->away, elapsed);
    double leg = real_max(leg_ticks(mover, mover->away, mover->home), 1);
    if (mover->motion == MOTION_PERPETUAL)
        returning -= 2 * leg * floor(returning / (2 * leg));
    if (mover->motion == MOTION_PERPETUAL && returning > leg)
        return height_on_leg(mover, mover->home, mover->away, returning - leg);
    return height_on_leg(mover, mover->away, mover->home, returning);
}

int32_t mover_height(const MoverState *mover, Tick tick, double fraction)
{
    bool is_still = mover->motion == MOTION_NONE || mover->motion == MOTION_STOP;
    return (is_still ? mover->from : real_round(height_in_grains(mover, tick, fraction))) *
           ENTITY_GRAIN;
}

bool mover_is_at_rest(const MoverState *mover, Tick tick)
{
    double returning = time_returning(mover, tick);
    if (mover->motion == MOTION_THERE_AND_BACK)
        return returning >= leg_ticks(mover, mover->away, mover->home) - mover->wait;
    return mover->motion == MOTION_ONE_WAY ? returning >= 0 : mover->motion != MOTION_PERPETUAL;
}

static void pose_floor(const Terrain *terrain, Sector *sector, const Sector *own, double fraction)
{
    const Mover *mover = &terrain->map.movers[sector->floor_mover];
    sector->floor = mover_height(&terrain->movers[sector->floor_mover], terrain->tick, fraction);
    if (!mover->has_new_look)
        return;
    sector->floor_texture = sector->floor == mover->rest ? own->floor_texture : mover->new_texture;
    sector->damage = (int16_t)(sector->floor == mover->rest ? own->damage : mover->new_damage);
}

void terrain_pose(Terrain *terrain, Tick tick, double fraction)
{
    terrain->tick = tick;
    for (size_t i = 0; i < terrain->moving_count; i++) {
        Sector *sector = &terrain->sectors[terrain->moving_sectors[i]];
        if (sector->floor_mover)
            pose_floor(terrain, sector, &terrain->original->sectors[terrain->moving_sectors[i]],
                       fraction);
        if (sector->ceiling_mover)
            sector->ceiling = mover_height(&terrain->movers[sector->ceiling_mover], tick, fraction);
        if (sector->light_mover)
            sector->light = (uint8_t)int_clamp(
                mover_height(&terrain->movers[sector->light_mover], tick, fraction) / UNIT, 0,
                UINT8_MAX);
    }
}

// A mover that is under way is left to finish, except that a door which is about to close is held
// open, and one that is open may be shut by hand.
static bool start_action(Terrain *terrain, const Action *action, uint32_t flags)
{
    MoverState *mover = &terrain->movers[action->mover];
    Tick tick = terrain->tick;
    const Mover *row = &terrain->map.movers[action->mover];
    int32_t present = mover_height(mover, tick, 0);
    MoverState next = {action->motion,
                       tick,
                       to_grains(present),
                       to_grains(terminus_height(&terrain->map, row, present, action->away)),
                       to_grains(terminus_height(&terrain->map, row, present, action->home)),
                       action->speed,
                       real_round(real_min(action->wait * TICK_RATE, MOST_WAIT)),
                       action->crushes};
    bool is_open_door = row->part == PART_CEILING && mover->motion == MOTION_THERE_AND_BACK &&
                        mover->away > mover->home;
    if (action->motion == MOTION_STOP) {
        if (mover->motion != MOTION_PERPETUAL)
            return false;
    } else if (!mover_is_at_rest(mover, tick) && row->part != PART_LIGHT &&
               !(is_open_door && time_returning(mover, tick) >= -1)) {
        if (!is_open_door || !(flags & TRIGGER_TOGGLES) || next.from != mover->away)
            return false;
        next.wait = 0;
    } else if (action->motion == MOTION_ONE_WAY && next.from == next.away) {
        return false;
    }
    *mover = next;
    return true;
}

bool terrain_set_off(Terrain *terrain, int32_t trigger)
{
    const Trigger *row = &terrain->map.triggers[trigger];
    MoverState *latch = &terrain->movers[row->latch];
    if (row->flags & TRIGGER_ONCE && latch->motion != MOTION_NONE)
        return false;
    bool has_started = false;
    for (uint32_t i = 0; i < row->action_count; i++)
        has_started |=
            start_action(terrain, &terrain->map.actions[row->first_action + i], row->flags);
    // A switch that could do nothing just now is not used up.
    bool is_spent = row->flags & TRIGGER_ONCE && (row->action_count == 0 || !(row->flags & ON_USE));
    if (row->latch != 0 && (has_started || is_spent)) {
        *latch = (MoverState){.motion = row->flags & TRIGGER_ONCE ? MOTION_ONE_WAY : MOTION_STOP,
                              .start = terrain->tick};
        has_started = true;
    }
    terrain->changes += has_started;
    return has_started || row->flags & (TRIGGER_TELEPORTS | TRIGGER_LAUNCHES);
}

bool terrain_recoil(Terrain *terrain, int32_t mover)
{
    MoverState *state = &terrain->movers[mover];
    int32_t before = to_grains(mover_height(state, terrain->tick - 1, 0));
    int32_t now = to_grains(mover_height(state, terrain->tick, 0));
    bool is_ceiling = terrain->map.movers[mover].part == PART_CEILING;
    if (mover == 0 || (is_ceiling ? now >= before : now <= before))
        return false;
    if (state->motion != MOTION_ONE_WAY && !state->crushes) {
        int32_t roomier =
            is_ceiling ? int_max(state->away, state->home) : int_min(state->away, state->home);
        bool was_leaving_home = state->motion != MOTION_PERPETUAL && roomier == state->home;
        state->home = was_leaving_home ? roomier : state->away + state->home - roomier;
        state->away = roomier;
    }
    state->from = before;
    state->start = terrain->tick;
    terrain->changes++;
    terrain_pose(terrain, terrain->tick, 0);
    return state->crushes;
}

bool terrain_is_pressed(const Terrain *terrain, int32_t latch)
{
    const MoverState *state = &terrain->movers[latch];
    return state->motion == MOTION_ONE_WAY ||
           (state->motion == MOTION_STOP &&
            serial_difference(terrain->tick, state->start) < SWITCH_TICKS);
}

Entity mover_entity(const MoverState *mover)
{
    if (mover->motion == MOTION_NONE)
        return (Entity){0};
    return (Entity){.kind = KIND_MOVER,
                    .x = mover->from,
                    .y = mover->away,
                    .z = mover->home,
                    .pose = (int32_t)mover->motion,
                    .time = (int32_t)mover->start,
                    .data = mover->speed | mover->wait << 12 | mover->crushes << 24};
}

MoverState mover_from_entity(const Entity *entity, const Mover *mover)
{
    if (entity->kind != KIND_MOVER || entity->pose > MOTION_STOP)
        return at_rest(mover);
    return (MoverState){(Motion)entity->pose,
                        (Tick)entity->time,
                        entity->x,
                        entity->y,
                        entity->z,
                        entity->data & MOST_SPEED,
                        entity->data >> 12 & MOST_WAIT,
                        entity->data >> 24 & 1};
}
