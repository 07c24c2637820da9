// binary.c: reads the tables of a map in Doom's or Hexen's format. Nodes of any kind are ignored.
#include "shared/base/hash.h"
#include "shared/base/parse.h"
#include "shared/map/wad/source.h"

enum { NO_SIDEDEF = 0xFFFF, LINE_SET_ID = 121, SET_3D_FLOOR = 160 };
enum { IMPASSABLE = 1, UPPER_UNPEGGED = 8, LOWER_UNPEGGED = 16 };
enum { HEXEN_REPEATS = 0x200, HEXEN_BLOCKS = 0xC000 };
enum {
    ON_HARD = 4,
    DOOM_NOT_IN_DEATHMATCH = 0x20,
    DOOM_JUNK_FLAGS = 0x100,
    HEXEN_IN_DEATHMATCH = 0x400
};

static void read_vertex(Source *source, const uint8_t *fields)
{
    ARRAY_PUSH(source->vertices, (Vec2){lump_i16(fields), lump_i16(fields + 2)});
}

static TextureId texture_at(Source *source, const uint8_t *field, bool is_flat)
{
    return source_texture(source, lump_name(field).text, is_flat);
}

static void read_sector(Source *source, const uint8_t *fields)
{
    Sector sector = {.floor = lump_i16(fields) * UNIT,
                     .ceiling = lump_i16(fields + 2) * UNIT,
                     .light = (uint8_t)int_clamp(lump_i16(fields + 20), 0, UINT8_MAX)};
    sector.floor_texture = texture_at(source, fields + 4, true);
    sector.ceiling_texture = texture_at(source, fields + 12, true);
    source_add_sector(source, sector, lump_u16(fields + 22), lump_u16(fields + 24));
}

static void read_side(Source *source, const uint8_t *fields)
{
    Side side = {.sector = lump_u16(fields + 28),
                 .offset_x = lump_i16(fields),
                 .offset_y = lump_i16(fields + 2)};
    side.upper = texture_at(source, fields + 4, false);
    side.lower = texture_at(source, fields + 12, false);
    side.middle = texture_at(source, fields + 20, false);
    ARRAY_PUSH(source->sides, side);
}

// The two formats begin and end a line alike.
static SourceLine *add_line(Source *source, const uint8_t *fields, const uint8_t *sides)
{
    uint16_t flags = lump_u16(fields + 4);
    SourceLine *line = ARRAY_GROW(source->lines);
    *line = (SourceLine){.flags = (flags & IMPASSABLE ? LINE_BLOCKS_PLAYERS : 0U) |
                                  (flags & UPPER_UNPEGGED ? LINE_UPPER_UNPEGGED : 0U) |
                                  (flags & LOWER_UNPEGGED ? LINE_LOWER_UNPEGGED : 0U)};
    for (int i = 0; i < 2; i++) {
        line->vertices[i] = lump_u16(fields + 2 * i);
        line->sides[i] = lump_u16(sides + 2 * i) == NO_SIDEDEF ? -1 : lump_u16(sides + 2 * i);
    }
    return line;
}

static void read_doom_line(Source *source, const uint8_t *fields)
{
    add_line(source, fields, fields + 10)->special =
        (Special){lump_u16(fields + 6), {lump_u16(fields + 8)}, .id = lump_u16(fields + 8)};
}

static void read_hexen_line(Source *source, const uint8_t *fields)
{
    static const uint32_t causes[8] = {
        [0] = ON_CROSS, [1] = ON_USE, [3] = ON_SHOT, [4] = ON_BUMP, [6] = ON_USE, [7] = ON_SHOT};
    uint16_t flags = lump_u16(fields + 4);
    SourceLine *line = add_line(source, fields, fields + 12);
    Special *special = &line->special;
    special->number = fields[6];
    for (int i = 0; i < SPECIAL_ARGUMENTS; i++)
        special->arguments[i] = fields[7 + i];
    special->sets_off = causes[flags >> 10 & 7] | (flags & HEXEN_REPEATS ? 0U : TRIGGER_ONCE);
    special->sets_off |= special->sets_off & ON_USE ? TRIGGER_FRONT_ONLY : 0U;
    line->flags |= flags & HEXEN_BLOCKS ? LINE_BLOCKS_PLAYERS : 0U;
    // An argument is a byte, so these two keep the rest of a large number in their last.
    bool has_high_byte =
        special->number == LINE_SET_ID || (special->number == SET_3D_FLOOR && !(fields[8] & 8));
    special->arguments[0] += has_high_byte ? 256 * special->arguments[4] : 0;
    special->id = special->number == LINE_SET_ID ? special->arguments[0] : 0;
}

// Some old editors set every flag that Doom did not use.
static void read_doom_thing(Source *source, const uint8_t *fields)
{
    uint16_t flags = lump_u16(fields + 8);
    ARRAY_PUSH(source->things,
               (SourceThing){lump_u16(fields + 6),
                             0,
                             {lump_i16(fields), lump_i16(fields + 2), 0},
                             lump_i16(fields + 4),
                             flags & ON_HARD,
                             !(flags & DOOM_NOT_IN_DEATHMATCH) || flags & DOOM_JUNK_FLAGS});
}

static void read_hexen_thing(Source *source, const uint8_t *fields)
{
    uint16_t flags = lump_u16(fields + 12);
    ARRAY_PUSH(source->things,
               (SourceThing){lump_u16(fields + 10),
                             lump_u16(fields),
                             {lump_i16(fields + 2), lump_i16(fields + 4), lump_i16(fields + 6)},
                             lump_i16(fields + 8),
                             flags & ON_HARD,
                             flags & HEXEN_IN_DEATHMATCH});
}

static const struct {
    const char *lump, *what;
    size_t limit;
    struct {
        size_t size;
        void (*read)(Source *source, const uint8_t *fields);
    } records[2]; // by Numbering
} tables[] = {
    {"LINEDEFS", "lines", MAP_MAX_LINES, {{14, read_doom_line}, {16, read_hexen_line}}},
    {"THINGS", "things", MAP_MAX_THINGS, {{10, read_doom_thing}, {20, read_hexen_thing}}},
    {"SECTORS", "sectors", MAP_MAX_LINES, {{26, read_sector}, {26, read_sector}}},
    {"SIDEDEFS", "sides", SOURCE_MAX_RECORDS, {{30, read_side}, {30, read_side}}},
    {"VERTEXES", "vertices", SOURCE_MAX_RECORDS, {{4, read_vertex}, {4, read_vertex}}},
};

// Among the lumps that follow the marker and can be a map's, in any order. 0 if it is missing.
static size_t find_lump(const Wad *wad, size_t marker, const char *name)
{
    static const char *const parts[] = {"THINGS",   "LINEDEFS", "SIDEDEFS", "VERTEXES", "SECTORS",
                                        "SEGS",     "SSECTORS", "NODES",    "REJECT",   "BLOCKMAP",
                                        "BEHAVIOR", "SCRIPTS",  "ZNODES",   NULL};
    for (size_t i = marker + 1; i < wad->lump_count && i <= marker + COUNT_OF(parts) &&
                                parse_choice(parts, wad->lumps[i].name.text, &(int){0});
         i++) {
        if (strcmp(wad->lumps[i].name.text, name) == 0)
            return i;
    }
    return 0;
}

void binary_read(Source *source, Wad *wad, size_t marker)
{
    Draft *draft = &source->draft;
    source->numbering = find_lump(wad, marker, "BEHAVIOR") ? NUMBERS_HEXEN : NUMBERS_DOOM;
    for (size_t i = 0; i < COUNT_OF(tables) && !draft_failed(draft); i++) {
        size_t lump = find_lump(wad, marker, tables[i].lump);
        size_t size = tables[i].records[source->numbering].size;
        if (lump == 0)
            report_error(draft->report, draft->path, 0, "%s has no %s lump", draft->map.title,
                         tables[i].lump);
        if (lump == 0 ||
            !source_has_room(source, tables[i].what, wad->lumps[lump].size / size, tables[i].limit))
            return;
        Bytes bytes = wad_read(wad, lump);
        draft->map.hash = hash_bytes(draft->map.hash, bytes.data, bytes.size);
        for (size_t at = 0; at + size <= bytes.size; at += size)
            tables[i].records[source->numbering].read(source, bytes.data + at);
    }
}
