// stage.h: the map being played, with the files that a client needs for it.
#pragma once
#include "server/config.h"
#include "shared/map/map_file.h"

typedef struct {
    MapName name; // as it was found
    Map map;
    Level level; // what clients are told
    // Held open, so that replacing a file does not change what is sent. NULL for one that must not
    // be.
    FILE *files[MOST_LEVEL_FILES];
    Buffer text; // of a text map, which is sent from here
} Stage;

// `config` is the one for this map. NULL on failure.
Stage *stage_load(const MapName *name, const ServerConfig *config, DigestMemo *memo,
                  Report *report);
// Takes NULL too.
void stage_free(Stage *stage);
