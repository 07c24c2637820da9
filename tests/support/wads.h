// wads.h: builds WAD files, so that no test needs one from outside.
#pragma once
#include "tests/support/test.h"

// All zeros is empty.
typedef struct {
    ARRAY(uint8_t) body, directory;
} WadBuilder;

// Starts a lump. What is put after this belongs to it.
void wad_lump(WadBuilder *wad, const char *name);
void wad_put_bytes(WadBuilder *wad, const void *bytes, size_t size);
void wad_put_name(WadBuilder *wad, const char *name);
#define wad_put_shorts(wad, ...) \
    wad_put_short_list(wad, (const int[]){__VA_ARGS__}, COUNT_OF(((const int[]){__VA_ARGS__})))
void wad_put_short_list(WadBuilder *wad, const int *values, size_t count);
// Releases the builder. The caller frees the result's data.
Buffer wad_finish(WadBuilder *wad);
void wad_save(WadBuilder *wad, const char *path);

// A file that holds just the two rooms, as MAP01; and this many bytes that do not compress.
void wad_save_rooms(const char *path, int step, size_t ballast);

// Two rooms, each 256 square: x from 0 to 256 with its floor at 0, and from 256 to 512 with its
// floor at `step` under the sky. There is a spawn at 64,128 and a barrel at 400,128.
void wad_add_two_rooms(WadBuilder *wad, const char *marker, int step);
// A palette in which index n is (n, 255 - n, 7); the wall WALL, 4 by 4, made of two copies of a
// patch; the flat FLOOR; and all eight views of frame A of the sprite TEST.
void wad_add_art(WadBuilder *wad);
