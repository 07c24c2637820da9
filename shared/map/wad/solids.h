// solids.h: ZDoom's solid 3D floors, as slabs. A control sector's floor and ceiling give the bottom
// and top of a slab in each tagged sector, and its line's texture gives the sides.
#pragma once
#include "shared/map/wad/machines.h"

typedef struct {
    int32_t sector, control;
    Slab slab;
} PlacedSlab;

// All zeros is empty.
typedef ARRAY(PlacedSlab) Solids;

Omission solids_add(Solids *solids, Workshop *workshop, const Deed *deed, const Line *control);
// Stacks them in their sectors, and releases them.
void solids_build(Solids *solids, Source *source);
