// projectile.h: a shot in flight. It is swept, so no speed carries it through a wall.
#pragma once
#include "shared/game/collision.h"

typedef struct {
    Vec3 position; // in map units
    Vec3 velocity; // in map units a tick
} Projectile;

typedef enum { FLIGHT_CONTINUES, FLIGHT_HIT, FLIGHT_LEFT_BY_SKY } Flight;

// Advances one tick. After a hit it rests a little short of what it hit.
Flight projectile_step(Projectile *projectile, const Surroundings *around);
// The share of a path, in map units, after which it enters a body. More than 1 if it never does.
double path_to_body(Vec3 from, Vec3 motion, const Body *body);
