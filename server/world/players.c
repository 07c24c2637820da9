// players.c: the part of world.h that is about one player: entering, acting and being seen.
#include "server/world/combat.h"
#include "server/world/items.h"
#include "server/world/rewind.h"
#include "server/world/spawn.h"
#include "shared/game/entity_kinds.h"

enum {
    PROTECTION_TICKS = 2 * TICK_RATE,
    LEAST_DEAD_TICKS = TICK_RATE,
    MOST_DEAD_TICKS = 5 * TICK_RATE,
    POSE_TICKS = 7, // that firing or pain shows for
    FLOOR_HURT_TICKS = 55,
    CRUSH_TICKS = 7,
    CRUSH_DAMAGE = 10,
};

static Pose pose_of(const World *world, const Fighter *fighter)
{
    const MovementState *movement = &fighter->state.movement;
    bool is_moving = vec2_length((Vec2){movement->velocity.x, movement->velocity.y}) > UNIT;
    if (world_ticks_since(world, fighter->hurt_at) < POSE_TICKS)
        return POSE_PAIN;
    if (!movement->on_ground)
        return POSE_AIRBORNE;
    if (is_moving)
        return POSE_RUN;
    return world_ticks_since(world, fighter->fired_at) < POSE_TICKS ? POSE_FIRE : POSE_STAND;
}

void world_show_player(World *world, int32_t player)
{
    const Fighter *fighter = &world->fighters[player];
    const PlayerState *state = &fighter->state;
    Entity *entity = &world->entities[player];
    if (!fighter->is_present || state->phase == PLAYER_FLYING || state->phase == PLAYER_FOLLOWING) {
        *entity = (Entity){0};
        return;
    }
    if (state->phase == PLAYER_FROZEN)
        return;
    if (state->phase == PLAYER_DEAD) {
        *entity = (Entity){.kind = KIND_CORPSE,
                           .yaw = entity->yaw,
                           .life = state->life,
                           .time = (int32_t)fighter->died_at};
    } else {
        *entity = (Entity){.kind = KIND_PLAYER,
                           .yaw = fighter->command.yaw / ENTITY_ANGLE_STEP,
                           .pitch = fighter->command.pitch / ENTITY_ANGLE_STEP,
                           .pose = (int32_t)pose_of(world, fighter),
                           .life = state->life,
                           .data = state->weapon | (fighter->has_flag ? PLAYER_HAS_FLAG : 0) |
                                   (state->protection_ticks > 0 ? PLAYER_IS_PROTECTED : 0)};
    }
    entity_place(entity, state->movement.position, &world->terrain.map);
}

// The counters go on from the last life, or the client would take their reset for news.
static PlayerState *begin_life(World *world, int32_t player, Team team, PlayerPhase phase)
{
    Fighter *fighter = &world->fighters[player];
    world->entities[player] = (Entity){0};
    terrain_pose(&world->terrain, world->tick, 0);
    Spawn spawn = spawn_choose(world, player, team);
    const PlayerState old = fighter->state;
    Tick long_ago = world->tick - TICK_RATE;
    *fighter = (Fighter){
        .is_present = true,
        .state = {.movement = spawn.movement,
                  .phase = (int32_t)phase,
                  .spawn_yaw = spawn.yaw,
                  .life = old.life,
                  .shots = old.shots,
                  .hits = old.hits,
                  .hurts = old.hurts,
                  .pickups = old.pickups},
        .command = {.yaw = spawn.yaw, .buttons = fighter->command.buttons},
        .team = team,
        .hurt_at = long_ago,
        .fired_at = long_ago,
    };
    count_up(&fighter->state.life);
    world->player_end = int_max(world->player_end, player + 1);
    return &fighter->state;
}

void world_spawn(World *world, int32_t player, Team team)
{
    PlayerState *state = begin_life(world, player, team, PLAYER_ALIVE);
    state->health = FULL_HEALTH;
    state->protection_ticks = PROTECTION_TICKS;
    state->reload_ticks = TICK_RATE / 4; // the click that asked for this is not a shot
    state->weapon = world->rules.instagib ? RAILGUN : PISTOL;
    state->weapons = 1 << state->weapon;
    state->ammo[CELLS] = world->rules.instagib ? ammo_limit(CELLS) : 0;
    world_show_player(world, player);
    world_add_event(world, EVENT_TELEPORT, player, (Shot){.origin = world_feet(world, player)});
}

void world_spectate(World *world, int32_t player)
{
    begin_life(world, player, TEAM_NONE, PLAYER_FLYING);
}

void world_remove_player(World *world, int32_t player)
{
    world->fighters[player] = (Fighter){0};
    world_show_player(world, player);
}

void world_freeze(World *world)
{
    for (int32_t player = 0; player < world->player_end; player++) {
        if (world->entities[player].kind != KIND_NONE)
            world->fighters[player].state.phase = PLAYER_FROZEN;
    }
}

// Fire follows the next player, and jump flies free from where that player is.
static void steer_spectator(World *world, Fighter *fighter, uint8_t pressed)
{
    PlayerState *state = &fighter->state;
    bool is_following = state->phase == PLAYER_FOLLOWING;
    if (pressed & BUTTON_FIRE ||
        (is_following && world->entities[state->following].kind == KIND_NONE)) {
        state->phase = PLAYER_FLYING;
        for (int32_t i = 0; i < MAX_PLAYERS && state->phase == PLAYER_FLYING; i++) {
            state->following = (state->following + 1) % MAX_PLAYERS;
            state->phase = world->entities[state->following].kind != KIND_NONE ? PLAYER_FOLLOWING
                                                                               : PLAYER_FLYING;
        }
    }
    if (state->phase != PLAYER_FOLLOWING)
        return;
    const Fighter *followed = &world->fighters[state->following];
    state->movement = (MovementState){.position = followed->state.movement.position};
    if (pressed & BUTTON_JUMP) {
        state->phase = PLAYER_FLYING;
        state->spawn_yaw = followed->command.yaw;
        count_up(&state->life);
    }
}

static void feel_the_floor(World *world, int32_t player)
{
    Fighter *fighter = &world->fighters[player];
    const Sector *sector = sector_stood_on(&world->terrain.map, &fighter->state.movement);
    bool is_deadly = sector && sector->damage >= FULL_HEALTH;
    if (sector && sector->damage > 0 &&
        (is_deadly || world_ticks_since(world, fighter->hurt_at) >= FLOOR_HURT_TICKS))
        combat_hurt(world, player,
                    (Blow){.attacker = NOBODY, .cause = CAUSE_FLOOR, .damage = sector->damage});
}

static void act_on(World *world, int32_t player, StepOutcome outcome)
{
    Fighter *fighter = &world->fighters[player];
    if (outcome.has_teleported) {
        world_add_event(world, EVENT_TELEPORT, player,
                        (Shot){.origin = position_to_units(outcome.departure)});
        world_add_event(world, EVENT_TELEPORT, player, (Shot){.origin = world_feet(world, player)});
        combat_clear_landing(world, player);
    }
    if (outcome.has_fired) {
        fighter->fired_at = world->tick;
        combat_fire(world, player, &outcome.shot);
        fighter->state.ammo[CELLS] =
            world->rules.instagib ? ammo_limit(CELLS) : fighter->state.ammo[CELLS];
    }
    items_collect(world, player);
    feel_the_floor(world, player);
    if (outcome.is_crushed && world_ticks_since(world, fighter->hurt_at) >= CRUSH_TICKS)
        combat_hurt(world, player,
                    (Blow){.attacker = NOBODY, .cause = CAUSE_CRUSHER, .damage = CRUSH_DAMAGE});
}

void world_run_command(World *world, int32_t player, Command command)
{
    Fighter *fighter = &world->fighters[player];
    PlayerState *state = &fighter->state;
    uint8_t pressed = command.buttons & (uint8_t)~fighter->command.buttons;
    fighter->command = command;
    uint32_t changes = world->terrain.changes;
    terrain_pose(&world->terrain, command.tick, 0);
    NearbyBodies bodies;
    Surroundings around = world_around(world, state->movement.position, player, &bodies);
    StepOutcome outcome =
        player_step(state, command, &world->terrain, &around, &world->rules.movement);

    int32_t ticks_dead = world_ticks_since(world, fighter->died_at);
    bool asks_to_return =
        command.buttons & (BUTTON_FIRE | BUTTON_JUMP) && ticks_dead >= LEAST_DEAD_TICKS;
    if (state->phase == PLAYER_ALIVE)
        act_on(world, player, outcome);
    else if (state->phase == PLAYER_DEAD && (asks_to_return || ticks_dead >= MOST_DEAD_TICKS))
        world_spawn(world, player, fighter->team);
    else if (!state->is_ghost &&
             (state->phase == PLAYER_FLYING || state->phase == PLAYER_FOLLOWING))
        steer_spectator(world, fighter, pressed);
    if (world->terrain.changes != changes)
        rewind_note_movers(world, player);
    world_show_player(world, player);
}
