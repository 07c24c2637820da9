// rotation.h: the maps that a server plays in turn, and the one it is playing.
#pragma once
#include "server/config.h"
#include "shared/map/map_file.h"

typedef struct {
    Map map;
    Buffer text; // the source of a text map, for clients that lack it
    Level level; // what clients are told
} Stage;

// Loads the map at `index` of the rotation. On failure `out` is untouched.
bool stage_load(Stage *out, const ServerConfig *config, const char *config_file, int index,
                Report *report);
void stage_free(Stage *stage);
// Loads every map and WAD once, so that a host hears of a fault now rather than in an hour.
bool rotation_check(const ServerConfig *config, const char *config_file, Report *report);
