#include "server/world.h"

#include "server/spawn.h"
#include "shared/game/entity_kinds.h"
#include "shared/game/tick.h"

enum {
    SHOT_SLOTS = 1024,
    LONGEST_FLIGHT = 4 * TICK_RATE,
    BURST_POSES = 4,
    TICKS_PER_BURST_POSE = 4,
};

World *world_create(const Map *map, const MovementRules *rules, uint64_t seed)
{
    World *world = memory_alloc(1, sizeof *world);
    world->map = map;
    world->rules = *rules;
    world->random = (Random){seed};
    int32_t next = MAX_PLAYERS;
    for (size_t i = 0; i < map->thing_count && next < MAX_ENTITIES - SHOT_SLOTS; i++) {
        Entity entity;
        if (!entity_from_thing(&entity, &map->things[i], map))
            continue;
        if (entity_kind(entity.kind)->flags & KIND_SOLID)
            ARRAY_PUSH(world->solids, next);
        world->entities[next++] = entity;
    }
    world->first_shot = world->entity_count = next;
    return world;
}

void world_destroy(World *world)
{
    if (!world)
        return;
    free(world->solids.items);
    free(world->shots.items);
    free(world);
}

Surroundings world_around(const World *world, IVec3 feet, int32_t except, NearbyBodies *bodies)
{
    bodies->count = 0;
    for (size_t i = 0; i < world->solids.count; i++) {
        if (world->solids.items[i] != except)
            nearby_bodies_add(bodies, &world->entities[world->solids.items[i]], feet);
    }
    return (Surroundings){world->map, bodies->items, bodies->count};
}

void world_add_player(World *world, int32_t player)
{
    PlayerState *state = &world->players[player];
    Spawn spawn = spawn_choose(world);
    *state = (PlayerState){.movement = spawn.movement,
                           .spawn_yaw = spawn.yaw,
                           .life = (state->life + 1) % (1 << ENTITY_LIFE_BITS)};
    world->entities[player] = player_entity(state, (Command){.yaw = spawn.yaw});
    // In order of number, as clients list them: the order settles ties in a sweep.
    ARRAY_PUSH(world->solids, player);
    int32_t *solids = world->solids.items;
    for (size_t i = world->solids.count - 1; i > 0 && solids[i - 1] > player; i--) {
        solids[i] = solids[i - 1];
        solids[i - 1] = player;
    }
}

void world_remove_player(World *world, int32_t player)
{
    world->entities[player] = (Entity){0};
    size_t kept = 0;
    for (size_t i = 0; i < world->solids.count; i++) {
        if (world->solids.items[i] != player)
            world->solids.items[kept++] = world->solids.items[i];
    }
    world->solids.count = kept;
}

static void launch(World *world, int32_t owner, Projectile projectile)
{
    int32_t number = world->first_shot;
    while (number < MAX_ENTITIES && world->entities[number].kind != KIND_NONE)
        number++;
    if (number == MAX_ENTITIES)
        return;
    Entity *entity = &world->entities[number];
    *entity = (Entity){.kind = KIND_BOLT, .life = world->shots_fired++ % (1 << ENTITY_LIFE_BITS)};
    entity_place(entity, position_from_units(projectile.position));
    world->entity_count = int_max(world->entity_count, number + 1);
    ARRAY_PUSH(world->shots, (Shot){number, owner, 0, projectile});
}

void world_run_command(World *world, int32_t player, Command command)
{
    PlayerState *state = &world->players[player];
    NearbyBodies bodies;
    Surroundings around = world_around(world, state->movement.position, player, &bodies);
    if (player_step(state, command, &around, &world->rules))
        launch(world, player, player_shot(state, command));
    world->entities[player] = player_entity(state, command);
}

// False once it is over.
static bool advance_shot(World *world, Shot *shot)
{
    Entity *entity = &world->entities[shot->entity];
    shot->age++;
    if (entity->kind == KIND_BURST) {
        entity->pose = shot->age / TICKS_PER_BURST_POSE;
        return entity->pose < BURST_POSES;
    }
    NearbyBodies bodies;
    Surroundings around = world_around(world, entity_position(entity), shot->owner, &bodies);
    Flight flight = projectile_step(&shot->projectile, &around);
    entity_place(entity, position_from_units(shot->projectile.position));
    if (flight == FLIGHT_HIT) {
        entity->kind = KIND_BURST;
        shot->age = 0;
    }
    return flight != FLIGHT_LEFT_BY_SKY && shot->age < LONGEST_FLIGHT;
}

void world_tick(World *world)
{
    size_t kept = 0;
    for (size_t i = 0; i < world->shots.count; i++) {
        Shot *shot = &world->shots.items[i];
        if (advance_shot(world, shot))
            world->shots.items[kept++] = *shot;
        else
            world->entities[shot->entity] = (Entity){0};
    }
    world->shots.count = kept;
}
