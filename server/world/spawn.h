// spawn.h: chooses where a player enters the world: far from enemies, and inside nobody.
#pragma once
#include "server/world/world.h"

typedef struct {
    MovementState movement;
    Angle yaw;
} Spawn;

Spawn spawn_choose(World *world, int32_t player, Team team);
