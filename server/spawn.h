// spawn.h: chooses where a player enters the world: far from others, and inside nobody.
#pragma once
#include "server/world.h"

typedef struct {
    MovementState movement;
    Angle yaw;
} Spawn;

Spawn spawn_choose(World *world);
