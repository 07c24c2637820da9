// specials.h: turns Doom's numbered line and sector specials into the map's machinery.
#pragma once
#include "shared/map/draft.h"

typedef struct {
    int32_t number, tag;
} Special;

// `lines` and `sectors` have an entry for each of the draft's. Call before draft_partition.
void specials_apply(Draft *draft, const Special *lines, const Special *sectors);
// Teleporters need to know which sector each thing is in, so call this after it.
void specials_find_destinations(Draft *draft, const Special *lines, const Special *sectors);
