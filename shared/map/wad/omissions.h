// omissions.h: what a Doom map has that the game leaves out, counted for one warning of each kind.
#pragma once
#include "shared/map/draft.h"

typedef enum {
    OMIT_NOTHING, // and also what is left out without a word, such as exits and keys
    OMIT_SLOPES,
    OMIT_SCRIPTS,
    OMIT_POLYOBJECTS,
    OMIT_MIRRORS,
    OMIT_MONSTERS,
    OMIT_LIQUID_FLOORS,
    OMIT_MOVING_SOLIDS,
    OMIT_STACKED_SOLIDS,
    OMIT_EFFECTS,
    OMIT_SPECIALS,
    OMIT_DEAD_TAGS,
    OMIT_MOVERS,
    OMIT_BROKEN_LINES,
    OMIT_LOST_THINGS,
    OMIT_SELF_REFERENCE,
    OMISSION_COUNT,
} Omission;

// All zeros is none.
typedef struct {
    size_t counts[OMISSION_COUNT];
} Omissions;

void omissions_report(const Omissions *omissions, Draft *draft);
