// wad.h: Doom's container format: a directory of named lumps of bytes.
// Once a WAD is open, every lump is known to lie within it. What is in a lump is still unchecked.
#pragma once
#include "shared/base/file.h"

enum { WAD_MAX_BYTES = 1 << 30, WAD_MAX_LUMPS = 1 << 20, LUMP_NAME_LENGTH = 8 };

typedef struct {
    char text[LUMP_NAME_LENGTH + 1]; // in upper case
} LumpName;

typedef struct {
    LumpName name;
    Bytes bytes;
} Lump;

typedef struct {
    Buffer contents;
    bool is_base_game; // an IWAD, rather than a PWAD that adds to one
    Lump *lumps;
    size_t lump_count;
} Wad;

bool wad_has_signature(Bytes bytes);
// Takes over `contents`, even on failure. `path` is for the error.
bool wad_parse(Wad *out, const char *path, Buffer contents, Error *error);
bool wad_open(Wad *out, const char *path, Error *error);
void wad_close(Wad *wad);

// Readers for the fields of a lump, which are little-endian.
LumpName lump_name(const uint8_t *field);

static inline uint16_t lump_u16(const uint8_t *field)
{
    return (uint16_t)(field[0] | field[1] << 8);
}

static inline int16_t lump_i16(const uint8_t *field)
{
    return (int16_t)lump_u16(field);
}

static inline uint32_t lump_u32(const uint8_t *field)
{
    return lump_u16(field) | (uint32_t)lump_u16(field + 2) << 16;
}
