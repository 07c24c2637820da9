#include "client/session/map_store.h"

#include "shared/map/native/native_map.h"

static StoredMap *share(MapStore *store, uint64_t hash)
{
    StoredMap *stored = store->first;
    while (stored && stored->map.hash != hash)
        stored = stored->next;
    if (stored)
        stored->users++;
    return stored;
}

// Takes over the map, and keeps it only if it is the level's.
static StoredMap *keep_if_right(MapStore *store, const Level *level, Map *map, const char *file)
{
    if (map->hash != level->hash) {
        map_free(map);
        return NULL;
    }
    StoredMap *stored = memory_alloc(1, sizeof *stored);
    *stored = (StoredMap){*map, path_join("", file), 1, store->first};
    store->first = stored;
    return stored;
}

StoredMap *map_store_find(MapStore *store, const Level *level, Error *error)
{
    StoredMap *stored = share(store, level->hash);
    const MapName wanted = map_name_parse(level->map);
    MapName candidate = wanted;
    Path first;
    if (search_find(store->search, "the server's map", wanted.file.text, &first, error))
        error_set(error, first.text, 0, "differs from the server's %s", level->map);
    for (size_t cursor = 0;
         !stored && search_next(store->search, wanted.file.text, &cursor, &candidate.file);) {
        Map map;
        Report report = {0};
        if (map_file_load(&map, &candidate, NULL, &report))
            stored = keep_if_right(store, level, &map, candidate.file.text);
        report_free(&report);
    }
    return stored;
}

StoredMap *map_store_add_text(MapStore *store, const Level *level, Bytes text, Error *error)
{
    StoredMap *stored = share(store, level->hash);
    Map map;
    Report report = {0};
    if (!stored && native_map_parse(&map, level->map, text, &report))
        stored = keep_if_right(store, level, &map, "");
    if (report.errors.total > 0)
        *error = report.errors.kept.items[0];
    else if (!stored)
        error_set(error, level->map, 0, "as the server sent it is not the map that it announced");
    report_free(&report);
    return stored;
}

void map_store_release(MapStore *store, StoredMap *stored)
{
    if (!stored || --stored->users > 0)
        return;
    StoredMap **link = &store->first;
    while (*link != stored)
        link = &(*link)->next;
    *link = stored->next;
    map_free(&stored->map);
    free(stored);
}
