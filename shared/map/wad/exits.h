// exits.h: where a Doom map's teleporters lead: to a thing by its id or its sector's tag, or to a
// line.
#pragma once
#include "shared/map/wad/deed.h"

typedef struct {
    const Source *source;
    NameTable numbers; // of things and lines, by what teleporters call them
    Arena keys;
} Exits;

Exits exits_gather(const Source *source);
void exits_free(Exits *exits);
// Makes the trigger a teleporter. False if it leads nowhere.
bool exits_find(const Exits *exits, const Deed *deed, const Line *from, Trigger *trigger);
