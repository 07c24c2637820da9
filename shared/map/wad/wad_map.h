// wad_map.h: loads a map from a WAD, in Doom's format, Hexen's or UDMF. What the game cannot do is
// left out with a warning; docs/doom-maps.md says what.
#pragma once
#include "shared/map/map.h"
#include "shared/map/wad/wad.h"

enum { UDMF_MAX_BYTES = 256 << 20 };

// `marker` names the map, or is empty for the first one. Returns its lump, or `lump_count`.
size_t wad_map_find(const Wad *wad, const char *marker);
// On failure `out` is untouched.
bool wad_map_load(Map *out, Wad *wad, const char *path, const char *marker, Report *report);
