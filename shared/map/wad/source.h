// source.h: a Doom map as its file has it, whichever of the three formats that is.
// binary.c and udmf.c fill one in, and nothing after them knows the difference.
#pragma once
#include "shared/map/wad/omissions.h"
#include "shared/map/wad/wad.h"

enum { SPECIAL_ARGUMENTS = 5, SOURCE_MAX_RECORDS = 2 * MAP_MAX_LINES };

// What the numbers of specials mean.
typedef enum { NUMBERS_DOOM, NUMBERS_HEXEN } Numbering;

// Of a line, which has Doom's tag as its first argument; or of a sector, which has only a number.
typedef struct {
    int32_t number;
    int32_t arguments[SPECIAL_ARGUMENTS];
    uint32_t sets_off; // TriggerFlags, where the number does not say
    int32_t id;        // by which other specials name it
} Special;

typedef struct {
    int32_t vertices[2];
    int32_t sides[2]; // any that is not there means rock
    uint32_t flags;   // LineFlags
    Special special;
} SourceLine;

typedef struct {
    int32_t type, id;
    Vec3 position; // its height is above the floor
    double facing;
    bool is_on_hard, is_in_deathmatch;
} SourceThing;

typedef struct {
    int32_t tag, sector;
} Tagging;

// Sectors and textures go straight into the draft.
typedef struct {
    Draft draft;
    Numbering numbering;
    Omissions omissions;
    ARRAY(Vec2) vertices;
    ARRAY(Side) sides;
    ARRAY(SourceLine) lines;
    ARRAY(SourceThing) things;
    ARRAY(int32_t) sector_specials;
    ARRAY(Tagging) tags;          // sorted, once everything has been read
    ARRAY(Special) line_specials; // one for each of the draft's lines
} Source;

// These read the lumps after the marker, and report whatever stops them.
void binary_read(Source *source, Wad *wad, size_t marker);
void udmf_read(Source *source, Bytes text);

TextureId source_texture(Source *source, const char *name, bool is_flat);
void source_add_sector(Source *source, Sector sector, int32_t special, int32_t tag);
// False, with an error that names the limit, if there are too many of something.
bool source_has_room(Source *source, const char *what, size_t count, size_t limit);
void source_sort_tags(Source *source);
// The first entry for a tag; those that follow with the same tag are the rest.
size_t source_find_tag(const Source *source, int32_t tag);
void source_free(Source *source);

static inline bool source_has_tag_at(const Source *source, size_t index, int32_t tag)
{
    return index < source->tags.count && source->tags.items[index].tag == tag;
}
