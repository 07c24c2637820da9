// rewind.h: lag compensation. An instant hit is judged in the world as its shooter saw it.
#pragma once
#include "server/world/world.h"

// Remembers where everyone is at the end of this tick.
void rewind_record(World *world);
// Passes changes of the terrain on to the movers' entities, and remembers what they were before.
void rewind_note_movers(World *world, int32_t changed_by);

// Poses the terrain as the shooter had it. Call it a second time to undo that.
void rewind_swap_movers(World *world, int32_t shooter);
// Where the shooter saw a player who is alive now. False if not in this life, or not at all.
bool rewind_body(const World *world, int32_t shooter, int32_t player, Body *out);
