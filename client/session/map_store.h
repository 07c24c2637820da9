// map_store.h: finds the very map that a server is playing, not just one of the same name.
// Sessions that share a store share each loaded map.
#pragma once
#include "shared/map/map_file.h"
#include "shared/net/message.h"

typedef struct StoredMap {
    Map map;
    Path file; // empty if the server sent it
    int users;
    struct StoredMap *next;
} StoredMap;

typedef struct {
    const Search *search; // borrowed
    StoredMap *first;
} MapStore;

// These two return NULL on failure. Release what they return.
StoredMap *map_store_find(MapStore *store, const Level *level, Error *error);
StoredMap *map_store_add_text(MapStore *store, const Level *level, Bytes text, Error *error);
// Takes NULL too.
void map_store_release(MapStore *store, StoredMap *stored);
