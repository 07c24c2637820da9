// wad_map.h: loads a map in Doom's binary format. Its nodes, reject table and blockmap are ignored.
#pragma once
#include "shared/map/map.h"
#include "shared/map/wad/wad.h"

// `marker` names the map, or is empty for the first one. On failure `out` is untouched.
bool wad_map_load(Map *out, Wad *wad, const char *path, const char *marker, Report *report);
