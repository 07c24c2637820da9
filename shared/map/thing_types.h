// thing_types.h: the things that a map can place, by name and by editor number.
// The numbers are Doom's where Doom has the like, so one table in the game serves every format.
#pragma once
#include "shared/base/text.h"

enum {
    THING_PLAYER_1_START = 1,
    THING_PLAYER_4_START = 4,
    THING_SPAWN = 11,
    THING_UNKNOWN = -1,
};

// THING_UNKNOWN if there is no such name; `hint` then offers the nearest one.
int32_t thing_type_by_name(const char *name, Hint *hint);
