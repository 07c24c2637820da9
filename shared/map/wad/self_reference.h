// self_reference.h: mends sectors whose lines name that same sector on both sides, though they lie
// within another. Doom's renderer overlooks such a sector, which gives unseen bridges and deep
// water. Here it becomes an ordinary one, so that the map can still be walked as it was meant to
// be.
#pragma once
#include "shared/map/wad/source.h"

// Call once the draft has been partitioned.
void self_reference_mend(Source *source);
