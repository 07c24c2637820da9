#include "server/spawn.h"

#include "shared/game/entity_kinds.h"
#include "shared/map/thing_types.h"
#include "shared/map/trace.h"

enum { RINGS = 12, RING_SPACING = 36, PLACES_PER_RING = 6, FAR_ENOUGH = 1024 };

static bool overlaps(const Body *body, IVec3 feet)
{
    Vec2 apart = {feet.x - body->feet.x, feet.y - body->feet.y};
    return vec2_length(apart) < PLAYER_RADIUS + body->radius &&
           feet.z < body->feet.z + body->height && body->feet.z < feet.z + PLAYER_HEIGHT;
}

// Stands a player at a place, if there is room.
static bool try_place(const World *world, Vec3 place, MovementState *out)
{
    IVec3 feet = position_from_units(place);
    NearbyBodies bodies;
    Surroundings around = world_around(world, feet, -1, &bodies);
    Room room = collision_room(&around, feet, PLAYER_STEP);
    bool is_near_floor = feet.z - room.floor <= PLAYER_STEP;
    feet.z = is_near_floor ? room.floor : feet.z;
    *out = (MovementState){.position = feet, .on_ground = is_near_floor};
    for (size_t i = 0; i < bodies.count; i++)
        room.fits &= !overlaps(&bodies.items[i], feet);
    return room.fits;
}

// Tries the places on one ring round a spawn that are on the floor and in plain sight of it.
static bool try_ring(const World *world, const Thing *spawn, int ring, MovementState *out)
{
    if (ring == 0)
        return try_place(world, spawn->position, out);
    const Vec3 knee = {0, 0, to_units(PLAYER_STEP) + 1};
    int places = ring * PLACES_PER_RING;
    for (int i = 0; i < places; i++) {
        Vec2 offset =
            vec2_scale(angle_direction((Angle)(i * ANGLE_TURN / places)), ring * RING_SPACING);
        Vec3 place = vec3_add(spawn->position, (Vec3){offset.x, offset.y, 0});
        if (try_place(world, place, out) && out->on_ground &&
            !trace_path(world->map, vec3_add(spawn->position, knee), vec3_add(place, knee)).hit)
            return true;
    }
    return false;
}

static double distance_to_others(const World *world, Vec3 place)
{
    double nearest = FAR_ENOUGH;
    for (int32_t player = 0; player < MAX_PLAYERS; player++) {
        const Entity *other = &world->entities[player];
        if (other->kind == KIND_PLAYER)
            nearest = real_min(
                nearest, vec3_length(vec3_sub(position_to_units(entity_position(other)), place)));
    }
    return nearest;
}

// When every spawn is taken, the search widens in rings round them all. On a map too small even
// for that, the player shares a spawn, and can walk free.
Spawn spawn_choose(World *world)
{
    const Map *map = world->map;
    Spawn best = {0};
    double best_score = -1;
    for (int ring = 0; ring <= RINGS && best_score < 0; ring++) {
        for (const Thing *thing = map->things; thing < map->things + map->thing_count; thing++) {
            if (thing->type != THING_SPAWN)
                continue;
            Spawn spawn = {.yaw = angle_from_degrees(thing->facing)};
            if (!try_ring(world, thing, ring % RINGS, &spawn.movement) && ring < RINGS)
                continue;
            double score =
                distance_to_others(world, thing->position) * random_real(&world->random, 0.6, 1);
            if (score > best_score) {
                best = spawn;
                best_score = score;
            }
        }
    }
    return best;
}
