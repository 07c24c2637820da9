// bsp_build.h: divides a map's lines into a binary space partition.
// It needs no closed outlines, so it takes the unclosed and many-piece sectors of real maps.
#pragma once
#include "shared/map/map.h"

enum { BSP_MAX_DEPTH = 200 };

// Fills in the nodes and segments from the lines, none of which may have zero length.
// False if the lines cross so often that the tree would be unreasonably large.
bool bsp_build(Map *map);
