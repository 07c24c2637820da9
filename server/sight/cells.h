// cells.h: the partition's convex cells, and the portals that lead from each to its neighbours.
#pragma once
#include "server/sight/region.h"

// Edges that a cell shares with others, neither side being rock.
typedef struct {
    Bundle stretches;
    int32_t beyond[BUNDLE_SIZE]; // cells
} Portals;

typedef struct {
    int32_t sector;
    uint32_t first_bundle, portal_count;
} Cell;

typedef struct {
    Cell *items; // as bsp_cell_at numbers them
    size_t count;
    Portals *bundles;
} Cells;

Cells cells_build(const Map *map);
void cells_free(Cells *cells);
