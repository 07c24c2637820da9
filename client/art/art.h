// art.h: all the pictures that one map needs, ready to draw.
// Each is looked for in the map's WADs, then in the built-in set. An unknown name gets a stand-in.
#pragma once
#include "client/art/sprites.h"
#include "client/render/sky.h"
#include "shared/map/search.h"

typedef struct {
    const Texture **textures; // by TextureId
    Sky sky;
    const SpriteSet *sprites; // by kind
    Arena memory;
} Art;

typedef struct {
    const char *map_file;    // supplies art too if it is a WAD; may be empty
    const char *const *wads; // names to search for, the later one winning
    size_t wad_count;
    const Search *search;
} ArtSources;

// Always gives art that can be drawn. A WAD that cannot be read is reported as an error, and
// pictures that are missing as one warning.
void art_load(Art *out, const Map *map, const ArtSources *sources, Report *report);
void art_free(Art *art);
