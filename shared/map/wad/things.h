// things.h: chooses which of a Doom map's things are there in a deathmatch, and stands them up.
#pragma once
#include "shared/map/wad/source.h"

// Call once the solids are in place.
void things_adopt(Source *source);
// Turns a height above the floor into that of what the thing would fall onto. False in rock.
bool thing_come_to_rest(const Map *map, Vec3 *position);
