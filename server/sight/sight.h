// sight.h: which entities each player could have on screen by the time that a snapshot gets there.
//
// It errs only towards seeing. Each viewer and each subject is kept in a bubble a little larger
// than it needs, and a verdict of hidden stands until one of the two leaves its bubble. The more
// players there are, the roomier the bubbles and the longer a verdict of seen stands, which bounds
// the work.
#pragma once
#include "server/world/world.h"

typedef struct Sight Sight;

// It borrows the world.
Sight *sight_create(const World *world);
// Takes NULL too.
void sight_destroy(Sight *sight);
// Call each tick, once the world has moved. `leads` gives, for each player, the ticks by which
// their own picture may run ahead of the world; or 0 if nothing will be asked about them.
void sight_update(Sight *sight, const int32_t leads[MAX_PLAYERS]);

// An entity that is absent is looked for where it last was.
bool sight_of_entity(Sight *sight, int32_t viewer, int32_t number);
// Of anything within `radius` of a place. This is worked out afresh each time.
bool sight_of_place(Sight *sight, int32_t viewer, Vec3 place, double radius);
