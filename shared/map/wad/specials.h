// specials.h: turns the numbered specials of lines and sectors into the map's machinery.
#pragma once
#include "shared/map/wad/source.h"

// Call once the draft has been partitioned.
void specials_apply(Source *source);
