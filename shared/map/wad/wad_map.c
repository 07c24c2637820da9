#include "shared/map/wad/wad_map.h"

#include "shared/base/hash.h"
#include "shared/map/draft.h"
#include "shared/map/thing_types.h"
#include "shared/map/wad/specials.h"

#include <string.h>

enum { THINGS, LINEDEFS, SIDEDEFS, VERTEXES, SECTORS, TABLE_COUNT };
enum { NO_SIDEDEF = 0xFFFF, WALL_CONTRAST = 16 };
enum { DOOM_IMPASSABLE = 1, DOOM_UPPER_UNPEGGED = 8, DOOM_LOWER_UNPEGGED = 16 };
enum { DOOM_ON_HARD = 4, DOOM_NOT_IN_DEATHMATCH = 32 };

static const struct {
    const char *name;
    size_t record_size;
} layouts[TABLE_COUNT] = {
    {"THINGS", 10}, {"LINEDEFS", 14}, {"SIDEDEFS", 30}, {"VERTEXES", 4}, {"SECTORS", 26},
};

typedef struct {
    Draft draft;
    Bytes tables[TABLE_COUNT];
    ARRAY(Special) line_specials, sector_specials;
} Loader;

static size_t record_count(const Loader *loader, int table)
{
    return loader->tables[table].size / layouts[table].record_size;
}

// NULL if there is no such record.
static const uint8_t *record(const Loader *loader, int table, size_t index)
{
    if (index >= record_count(loader, table))
        return NULL;
    return loader->tables[table].data + index * layouts[table].record_size;
}

static bool is_named(const Wad *wad, size_t index, const char *name)
{
    return index < wad->lump_count && text_alike(wad->lumps[index].name.text, name);
}

static bool find_marker(const Wad *wad, const char *marker, size_t *found, Draft *draft)
{
    char others[128] = "";
    for (size_t i = 0; i < wad->lump_count; i++) {
        if (!is_named(wad, i + 1, "THINGS") && !is_named(wad, i + 1, "TEXTMAP"))
            continue;
        *found = i;
        if (!marker[0] || is_named(wad, i, marker))
            return true;
        if (!text_ends_with(others, "..."))
            text_append(others, sizeof others, " %s",
                        strlen(others) < 60 ? wad->lumps[i].name.text : "...");
    }
    if (!others[0])
        return report_error(draft->report, draft->path, 0, "holds no map");
    return report_error(draft->report, draft->path, 0, "has no map %s, expected one of:%s", marker,
                        others);
}

static bool is_derived_lump(const Wad *wad, size_t index)
{
    static const char *const names[] = {"SEGS", "SSECTORS", "NODES", "REJECT", "BLOCKMAP"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (is_named(wad, index, names[i]))
            return true;
    }
    return false;
}

static bool find_tables(Loader *loader, Wad *wad, size_t marker)
{
    Draft *draft = &loader->draft;
    size_t next = marker + 1;
    for (int table = 0; table < TABLE_COUNT; table++) {
        if (is_named(wad, next, "TEXTMAP"))
            return report_error(draft->report, draft->path, 0,
                                "%s is a UDMF map, expected Doom format", draft->map.title);
        if (!is_named(wad, next, layouts[table].name))
            return report_error(draft->report, draft->path, 0, "%s has no %s lump",
                                draft->map.title, layouts[table].name);
        Bytes bytes = loader->tables[table] = wad_read(wad, next++);
        draft->map.hash = hash_bytes(draft->map.hash, bytes.data, bytes.size);
        while (is_derived_lump(wad, next))
            next++;
    }
    if (is_named(wad, next, "BEHAVIOR"))
        return report_error(draft->report, draft->path, 0,
                            "%s is in Hexen format, expected Doom format", draft->map.title);
    return true;
}

static TextureId texture_at(Draft *draft, const uint8_t *field, bool is_flat)
{
    LumpName name = lump_name(field);
    if (is_flat && strcmp(name.text, "F_SKY1") == 0)
        return TEXTURE_SKY;
    if (!name.text[0] || strcmp(name.text, "-") == 0)
        return TEXTURE_NONE;
    return draft_texture(draft, name.text, is_flat);
}

static void read_sectors(Loader *loader)
{
    Draft *draft = &loader->draft;
    for (size_t i = 0; i < record_count(loader, SECTORS) && i < NO_SIDEDEF; i++) {
        const uint8_t *fields = record(loader, SECTORS, i);
        Sector sector = {
            .floor = lump_i16(fields) * UNIT,
            .ceiling = lump_i16(fields + 2) * UNIT,
            .light = (uint8_t)int_clamp(lump_i16(fields + 20), 0, 255),
        };
        sector.floor_texture = texture_at(draft, fields + 4, true);
        sector.ceiling_texture = texture_at(draft, fields + 12, true);
        ARRAY_PUSH(draft->sectors, sector);
        ARRAY_PUSH(loader->sector_specials,
                   (Special){lump_u16(fields + 22), lump_u16(fields + 24)});
    }
}

// A side that is absent, or names a sidedef or sector that is, faces rock.
static Side read_side(Loader *loader, uint16_t index, Vec2 direction)
{
    const uint8_t *fields = index == NO_SIDEDEF ? NULL : record(loader, SIDEDEFS, index);
    if (!fields || lump_u16(fields + 28) >= loader->draft.sectors.count)
        return (Side){.sector = NO_SECTOR};
    // As in Doom, walls that run north are a little brighter than those that run east.
    double northward = direction.y * direction.y - direction.x * direction.x;
    Side side = {.sector = lump_u16(fields + 28),
                 .offset_x = lump_i16(fields),
                 .offset_y = lump_i16(fields + 2),
                 .shade = (int8_t)real_round(WALL_CONTRAST * northward)};
    side.upper = texture_at(&loader->draft, fields + 4, false);
    side.lower = texture_at(&loader->draft, fields + 12, false);
    side.middle = texture_at(&loader->draft, fields + 20, false);
    return side;
}

// False if the line is too broken to keep.
static bool read_line(Loader *loader, const uint8_t *fields, Line *line)
{
    const uint8_t *from = record(loader, VERTEXES, lump_u16(fields));
    const uint8_t *to = record(loader, VERTEXES, lump_u16(fields + 2));
    if (!from || !to || memcmp(from, to, layouts[VERTEXES].record_size) == 0)
        return false;
    line->from = (Vec2){lump_i16(from), lump_i16(from + 2)};
    line->to = (Vec2){lump_i16(to), lump_i16(to + 2)};
    uint16_t flags = lump_u16(fields + 4);
    line->flags = (flags & DOOM_IMPASSABLE ? LINE_BLOCKS_PLAYERS : 0U) |
                  (flags & DOOM_UPPER_UNPEGGED ? LINE_UPPER_UNPEGGED : 0U) |
                  (flags & DOOM_LOWER_UNPEGGED ? LINE_LOWER_UNPEGGED : 0U);
    Vec2 direction = vec2_unit(vec2_sub(line->to, line->from));
    line->sides[FRONT] = read_side(loader, lump_u16(fields + 10), direction);
    line->sides[BACK] = read_side(loader, lump_u16(fields + 12), direction);
    if (line->sides[FRONT].sector == NO_SECTOR)
        *line =
            (Line){line->to, line->from, {line->sides[BACK], line->sides[FRONT]}, line->flags, 0};
    return line->sides[FRONT].sector != NO_SECTOR;
}

static void read_lines(Loader *loader)
{
    Draft *draft = &loader->draft;
    size_t broken = 0;
    for (size_t i = 0; i < record_count(loader, LINEDEFS) && i <= MAP_MAX_LINES; i++) {
        const uint8_t *fields = record(loader, LINEDEFS, i);
        Line line = {0};
        if (!read_line(loader, fields, &line)) {
            broken++;
            continue;
        }
        ARRAY_PUSH(draft->lines, line);
        ARRAY_PUSH(loader->line_specials, (Special){lump_u16(fields + 6), lump_u16(fields + 8)});
    }
    if (broken > 0)
        report_warning(draft->report, draft->path, 0,
                       "%s: lines with no length, vertex or sector are left out: %zu",
                       draft->map.title, broken);
}

static void read_things(Loader *loader)
{
    bool has_spawn = false;
    size_t count = record_count(loader, THINGS);
    for (size_t i = 0; i < count; i++)
        has_spawn |= thing_is_spawn(lump_u16(record(loader, THINGS, i) + 6));
    for (size_t i = 0; i < count && loader->draft.things.count <= MAP_MAX_THINGS; i++) {
        const uint8_t *fields = record(loader, THINGS, i);
        Thing thing = {.type = lump_u16(fields + 6),
                       .position = {lump_i16(fields), lump_i16(fields + 2), 0},
                       .facing = lump_i16(fields + 4)};
        if (!has_spawn && thing.type >= THING_PLAYER_1_START && thing.type <= THING_PLAYER_4_START)
            thing.type = THING_SPAWN;
        uint16_t flags = lump_u16(fields + 8);
        if (thing_is_spawn(thing.type) || thing.type == THING_TELEPORT_EXIT ||
            (flags & DOOM_ON_HARD && !(flags & DOOM_NOT_IN_DEATHMATCH)))
            ARRAY_PUSH(loader->draft.things, (DraftThing){thing, .on_floor = true});
    }
}

// Doom picks the sky by episode (ExMy) or by map number (MAPxx).
static const char *sky_for(const char *marker)
{
    static const char *const skies[] = {"SKY1", "SKY2", "SKY3", "SKY4"};
    if (marker[0] == 'E' && marker[1] >= '1' && marker[1] <= '4' && marker[2] == 'M')
        return skies[marker[1] - '1'];
    long number = strncmp(marker, "MAP", 3) == 0 ? strtol(marker + 3, NULL, 10) : 1;
    return skies[(number >= 12) + (number >= 21)];
}

bool wad_map_load(Map *out, Wad *wad, const char *path, const char *marker, Report *report)
{
    Loader loader = {0};
    Draft *draft = &loader.draft;
    draft_begin(draft, path, report);
    size_t index = 0;
    if (!find_marker(wad, marker, &index, draft))
        return draft_finish(draft, out);
    const char *name = wad->lumps[index].name.text;
    draft->map.title = arena_text(&draft->map.memory, name, strlen(name));
    draft->map.sky = sky_for(name);
    draft->map.hash = HASH_START;
    if (find_tables(&loader, wad, index)) {
        read_sectors(&loader);
        read_lines(&loader);
        read_things(&loader);
        specials_apply(draft, loader.line_specials.items, loader.sector_specials.items);
        if (draft_partition(draft))
            specials_find_destinations(draft, loader.line_specials.items,
                                       loader.sector_specials.items);
    }
    free(loader.line_specials.items);
    free(loader.sector_specials.items);
    return draft_finish(draft, out);
}
