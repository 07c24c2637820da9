// machines.h: gives sectors their movers, and triggers their actions.
#pragma once
#include "shared/map/wad/deed.h"

typedef struct {
    int32_t sector; // across a line
    bool is_behind; // the line's front faces the sector whose neighbour this is
} Border;

typedef struct {
    Source *source;
    Border *borders;        // sector by sector, in the order of the lines
    uint32_t *first_border; // for each sector, and one more
    int32_t *visits;        // the last search that reached each sector
    int32_t searches;
    size_t effort; // spent so far, so that no arrangement of tags can make loading take for ever
} Workshop;

Workshop workshop_open(Source *source);
void workshop_close(Workshop *workshop);
// False, with an error, once too much has been spent.
bool workshop_spend(Workshop *workshop, size_t effort);

// Adds the actions by which a deed works one sector. `front` is that of its line. False if the
// limit on movers has been reached.
bool machines_add(Workshop *workshop, const Deed *deed, int32_t sector, int32_t front);
// For the light effects.
int32_t workshop_dimmest_beside(const Workshop *workshop, int32_t sector);
