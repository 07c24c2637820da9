// diorama.h: a map with its art and things, standing still, with no server: for pictures and menus.
#pragma once
#include "client/staging.h"

// All zeros is empty.
typedef struct {
    Map map;
    Terrain terrain;
    Art art;
    Figures figures;
} Diorama;

// `sources` gives the WADs and the search. False, leaving it empty, if the map does not load.
bool diorama_open(Diorama *diorama, const char *map_name, ArtSources sources, Report *report);
void diorama_close(Diorama *diorama);
// Moves its platforms on to that moment.
Shoot diorama_shoot(Diorama *diorama, Camera camera, double seconds);
// From the first thing of this type; failing that, from the first spawn. The focal length is 0.
Camera diorama_camera(const Map *map, int32_t thing_type);
