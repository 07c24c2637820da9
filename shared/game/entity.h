// entity.h: everything in the world that is drawn as a billboard, as clients are told of it.
#pragma once
#include "shared/game/collision.h"

enum {
    MAX_PLAYERS = 250, // a player's entity has the player's number
    MAX_ENTITIES = 4096,
    ENTITY_GRAIN = UNIT / 8, // entities are placed to this much
    ENTITY_YAW_BITS = 8,
};

typedef enum {
    POSE_STAND,
    POSE_RUN,
    POSE_AIRBORNE,
    POSE_FIRE,
} Pose;

// Every field is an int32_t, so that a table can drive the encoding. All zeros is no entity.
typedef struct {
    int32_t kind;    // see entity_kinds.h
    int32_t x, y, z; // in ENTITY_GRAIN
    int32_t yaw;     // the top bits of an Angle
    int32_t pose;    // a player's Pose, or how far an effect has got
    int32_t life;    // changes when the number is reused, so that the two are not blended
} Entity;

enum { ENTITY_LIFE_BITS = 3 };

static inline IVec3 entity_position(const Entity *entity)
{
    return (IVec3){entity->x * ENTITY_GRAIN, entity->y * ENTITY_GRAIN, entity->z * ENTITY_GRAIN};
}

static inline void entity_place(Entity *entity, IVec3 position)
{
    entity->x = real_round((double)position.x / ENTITY_GRAIN);
    entity->y = real_round((double)position.y / ENTITY_GRAIN);
    entity->z = real_round((double)position.z / ENTITY_GRAIN);
}

// Enough for everything that one step can reach, short of a heap of things on one spot.
enum { MOST_NEARBY_BODIES = 64 };

typedef struct {
    Body items[MOST_NEARBY_BODIES];
    size_t count;
} NearbyBodies;

// False if the entity is not solid.
bool entity_body(const Entity *entity, Body *out);
// Adds the entity's body if a player at `feet` could reach it in one step. Server and client both
// collide with bodies made here, so that they agree to the bit about anything that stands still.
void nearby_bodies_add(NearbyBodies *nearby, const Entity *entity, IVec3 feet);
// False if the game has no use for the thing.
bool entity_from_thing(Entity *out, const Thing *thing, const Map *map);
