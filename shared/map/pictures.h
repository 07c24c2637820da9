// pictures.h: PNG files that lie beside a map, and stand in for textures of the same names.
#pragma once
#include "shared/base/file.h"
#include "shared/map/map.h"

enum { PICTURE_NAME_SIZE = 64, PICTURE_MAX_SIDE = 4096, PICTURE_MAX_BYTES = 64 << 20 };

// The names that a map may have pictures for: its sky, then its textures. NULL after the last.
const char *picture_name_at(const Map *map, size_t index);
// NAME.png in the map's folder, or in `textures` there; as it is written, or in lower case.
bool picture_find(const char *map_file, const char *name, Path *out);
// True if a file of this name is the picture for that texture.
bool picture_file_is_for(const char *file, const char *name);

// Reads a PNG's header. False if it is no PNG, or is larger than the limit; `file` is for the
// error.
bool picture_measure(Bytes png, const char *file, int *width, int *height, Error *error);
bool picture_check(const char *path, Error *error);
bool picture_is_png(Bytes bytes);
// Where ZDoom's `grAb` chunk puts a sprite's feet. It leaves the two alone if there is none.
void picture_origin(Bytes png, int *x, int *y);
