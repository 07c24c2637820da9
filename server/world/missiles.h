// missiles.h: rockets and plasma in flight.
#pragma once
#include "server/world/world.h"

void missiles_launch(World *world, int32_t owner, const Shot *shot);
void missiles_advance(World *world);
