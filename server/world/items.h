// items.h: pickups and barrels, which go and come back, and the weapons that the dead drop.
#pragma once
#include "server/world/world.h"

void items_reset(World *world);
void items_advance(World *world);
// Gives a living player whatever they are touching and can use.
void items_collect(World *world, int32_t player);
void items_drop_weapon(World *world, int32_t player);
void items_hurt_barrel(World *world, int32_t number, int32_t damage, int32_t attacker);

// True if a player is close enough to take something that stands at `place`.
bool items_is_within_reach(Vec3 feet, Vec3 place);
// Where something let go of at `feet` comes to rest.
IVec3 items_landing_place(const World *world, IVec3 feet);

static inline bool items_is_present(const World *world, const Item *item)
{
    return item->number != NOBODY && world->entities[item->number].kind != 0;
}
