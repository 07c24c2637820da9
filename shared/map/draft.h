// draft.h: a map under construction. Every loader fills one, and this turns it into a Map.
#pragma once
#include "shared/base/error.h"
#include "shared/base/name_table.h"
#include "shared/map/map.h"

typedef struct {
    Thing thing;
    bool on_floor; // its height is to be found once the map is whole
} DraftThing;

typedef struct {
    const char *path; // for errors
    Report *report;
    size_t earlier_errors;
    Map map; // the loader sets title, sky, fog and hash, with text kept in `map.memory`
    ARRAY(Line) lines;
    ARRAY(Sector) sectors;
    ARRAY(Slab) slabs;
    ARRAY(DraftThing) things;
    ARRAY(TextureName) textures;
    NameTable texture_ids[2]; // of walls and of flats
} Draft;

void draft_begin(Draft *draft, const char *path, Report *report);
// True once an error has been reported since draft_begin.
bool draft_failed(const Draft *draft);
// The same name always gives the same id.
TextureId draft_texture(Draft *draft, const char *name, bool is_flat);
// Releases the draft. Unless it has failed, or fails the last checks, `out` becomes the map.
bool draft_finish(Draft *draft, Map *out);
