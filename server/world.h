// world.h: the authoritative state of one map being played: players, things and shots.
// It knows nothing of connections. The same seed and commands give the same world.
#pragma once
#include "shared/base/memory.h"
#include "shared/base/random.h"
#include "shared/game/player.h"

typedef struct {
    int32_t entity, owner;
    int32_t age; // in ticks, of the flight and then of the burst
    Projectile projectile;
} Shot;

typedef struct {
    const Map *map; // borrowed
    MovementRules rules;
    Random random;
    PlayerState players[MAX_PLAYERS];
    Entity entities[MAX_ENTITIES]; // players, then the map's things, then shots
    int32_t first_shot, entity_count;
    ARRAY(int32_t) solids; // the numbers of the solid entities
    ARRAY(Shot) shots;
    int32_t shots_fired;
} World;

World *world_create(const Map *map, const MovementRules *rules, uint64_t seed);
void world_destroy(World *world);

void world_add_player(World *world, int32_t player);
void world_remove_player(World *world, int32_t player);
void world_run_command(World *world, int32_t player, Command command);
// Moves everything but the players on by a tick.
void world_tick(World *world);
// The bodies that one step from `feet` could meet, leaving out entity `except`.
Surroundings world_around(const World *world, IVec3 feet, int32_t except, NearbyBodies *bodies);
