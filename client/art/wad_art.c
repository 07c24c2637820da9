#include "client/art/wad_art.h"

#include "client/art/patch.h"
#include "client/render/texture.h"
#include "shared/base/name_table.h"
#include "shared/base/numbers.h"

#include <string.h>

enum {
    FLAT_SIDE = 64,
    FIRST_GREEN = 112,
    GREEN_COUNT = 16,
    WALL_HEADER_SIZE = 22,
    PLACEMENT_SIZE = 10,
    // A small file can describe vast pictures. This is twenty times what FreeDM's would all take.
    MOST_TEXELS = 1 << 28,
};

typedef enum { ANY_LUMP, FLAT, SPRITE, WALL, SPACE_COUNT } Space;

typedef struct {
    Wad *wad; // and its lump; NULL for a wall
    size_t lump;
    Bytes bytes;       // of the lump once it is found; for a wall, its record and whatever follows
    Bytes patch_names; // of a wall
    bool is_mirrored;  // of a sprite
    const char *name;
} Entry;

struct WadArt {
    ARRAY(Entry) entries;
    NameTable spaces[SPACE_COUNT];
    Arena names;
    Palette palette, tinted_palette;
    size_t texels;
};

static void add(WadArt *art, Space space, const char *name, Entry entry)
{
    entry.name = arena_text(&art->names, name, strlen(name));
    name_table_put(&art->spaces[space], entry.name, (int32_t)art->entries.count);
    ARRAY_PUSH(art->entries, entry);
}

// All zeros if there is none.
static Entry find(const WadArt *art, Space space, const char *name)
{
    int32_t index = name_table_get(&art->spaces[space], name);
    Entry entry = index >= 0 ? art->entries.items[index] : (Entry){0};
    if (entry.wad)
        entry.bytes = wad_read(entry.wad, entry.lump);
    return entry;
}

// PLAYA2A8 is frame A from view 2, and mirrored from view 8.
static void add_sprite(WadArt *art, const char *name, Entry entry)
{
    for (size_t at = 4; at + 2 <= strlen(name); at += 2) {
        char key[8];
        text_format(key, sizeof key, "%.4s%.2s", name, name + at);
        entry.is_mirrored = at > 4;
        add(art, SPRITE, key, entry);
    }
}

static Space space_after(const char *name, Space space)
{
    static const struct {
        const char *marker;
        Space space;
    } markers[] = {
        {"F_START", FLAT},   {"FF_START", FLAT},   {"F_END", ANY_LUMP}, {"FF_END", ANY_LUMP},
        {"S_START", SPRITE}, {"SS_START", SPRITE}, {"S_END", ANY_LUMP}, {"SS_END", ANY_LUMP},
    };
    for (size_t i = 0; i < COUNT_OF(markers); i++) {
        if (strcmp(name, markers[i].marker) == 0)
            return markers[i].space;
    }
    return space;
}

static void add_walls(WadArt *art, Bytes table)
{
    size_t count = table.data && table.size >= 4 ? lump_u32(table.data) : 0;
    if (count >= table.size / 4)
        return;
    Bytes patch_names = find(art, ANY_LUMP, "PNAMES").bytes;
    for (size_t i = count; i > 0; i--) { // within one table, Doom takes the first of a name
        size_t at = lump_u32(table.data + 4 * i);
        if (at + WALL_HEADER_SIZE <= table.size)
            add(art, WALL, lump_name(table.data + at).text,
                (Entry){.bytes = {table.data + at, table.size - at}, .patch_names = patch_names});
    }
}

static void add_wad(WadArt *art, Wad *wad)
{
    Space space = ANY_LUMP;
    for (size_t i = 0; i < wad->lump_count; i++) {
        const char *name = wad->lumps[i].name.text;
        space = space_after(name, space);
        if (space == SPRITE)
            add_sprite(art, name, (Entry){.wad = wad, .lump = i});
        if (wad->lumps[i].size > 0)
            add(art, space == FLAT ? FLAT : ANY_LUMP, name, (Entry){.wad = wad, .lump = i});
    }
    const Entry tables[] = {find(art, ANY_LUMP, "TEXTURE2"), find(art, ANY_LUMP, "TEXTURE1")};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        if (tables[i].wad == wad)
            add_walls(art, tables[i].bytes);
    }
}

// Without a palette, pictures come out in greys.
static void read_palette(WadArt *art)
{
    Bytes bytes = find(art, ANY_LUMP, "PLAYPAL").bytes;
    for (uint32_t i = 0; i < 256; i++) {
        uint32_t color = i * 0x010101;
        if (bytes.size >= 3 * (size_t)256)
            color = (uint32_t)(bytes.data[3 * i] << 16 | bytes.data[3 * i + 1] << 8 |
                               bytes.data[3 * i + 2]);
        art->palette.colors[i] = art->tinted_palette.colors[i] = pixel_solid(color);
        if (i >= FIRST_GREEN && i < FIRST_GREEN + GREEN_COUNT)
            art->tinted_palette.colors[i] =
                (uint32_t)ALPHA_TINTED << 24 | (color >> 8 & 0xFF) * 0x010101;
    }
}

WadArt *wad_art_create(Wad *wads, size_t count)
{
    WadArt *art = memory_alloc(1, sizeof *art);
    for (size_t i = 0; i < count; i++)
        add_wad(art, &wads[i]);
    read_palette(art);
    return art;
}

void wad_art_destroy(WadArt *art)
{
    for (int space = 0; space < SPACE_COUNT; space++)
        name_table_free(&art->spaces[space]);
    arena_free(&art->names);
    free(art->entries.items);
    free(art);
}

static bool create_image(WadArt *art, int width, int height, Image *out)
{
    if (int_min(width, height) < 1 || int_max(width, height) > TEXTURE_MAX_SIDE ||
        art->texels > MOST_TEXELS)
        return false;
    art->texels +=
        4 * (size_t)width * (size_t)(height + TEXTURE_OVERRUN); // kept, so they count more
    *out = image_create(width, height);
    return true;
}

static void place_patch(WadArt *art, const uint8_t *placement, Bytes patch_names, const Image *onto)
{
    size_t name_at = 4 + LUMP_NAME_LENGTH * (size_t)lump_u16(placement + 4);
    Patch patch;
    if (patch_names.data && name_at + LUMP_NAME_LENGTH <= patch_names.size &&
        art->texels <= MOST_TEXELS &&
        patch_open(&patch, find(art, ANY_LUMP, lump_name(patch_names.data + name_at).text).bytes))
        art->texels +=
            patch_draw(&patch, &art->palette, onto, lump_i16(placement), lump_i16(placement + 2));
}

bool wad_art_wall(WadArt *art, const char *name, Image *out)
{
    Entry wall = find(art, WALL, name);
    const uint8_t *record = wall.bytes.data;
    if (!record)
        return false;
    size_t count = lump_u16(record + 20);
    if (WALL_HEADER_SIZE + count * PLACEMENT_SIZE > wall.bytes.size ||
        !create_image(art, lump_u16(record + 12), lump_u16(record + 14), out))
        return false;
    for (size_t i = 0; i < count; i++)
        place_patch(art, record + WALL_HEADER_SIZE + i * PLACEMENT_SIZE, wall.patch_names, out);
    return true;
}

Bytes wad_art_lump(const WadArt *art, const char *name)
{
    return find(art, ANY_LUMP, name).bytes;
}

bool wad_art_flat(WadArt *art, const char *name, Image *out)
{
    Bytes bytes = find(art, FLAT, name).bytes;
    if (bytes.size < (size_t)FLAT_SIDE * FLAT_SIDE || !create_image(art, FLAT_SIDE, FLAT_SIDE, out))
        return false;
    for (int y = 0; y < FLAT_SIDE; y++) {
        for (int x = 0; x < FLAT_SIDE; x++)
            image_row(out, y)[x] = art->palette.colors[bytes.data[y * FLAT_SIDE + x]];
    }
    return true;
}

bool wad_art_sprite(WadArt *art, const char *prefix, char frame, int view, bool is_tinted,
                    WadSprite *out)
{
    char key[16];
    text_format(key, sizeof key, "%.4s%c%d", prefix, frame, view + 1);
    Entry entry = find(art, SPRITE, key);
    Patch patch;
    if (!patch_open(&patch, entry.bytes) ||
        !create_image(art, patch.width, patch.height, &out->image))
        return false;
    patch_draw(&patch, is_tinted ? &art->tinted_palette : &art->palette, &out->image, 0, 0);
    out->origin_x = patch.origin_x;
    out->origin_y = patch.origin_y;
    out->is_mirrored = entry.is_mirrored;
    return true;
}

// The frames of an animation are whatever lies from its first name to its last in the WAD.
int wad_art_frames(const WadArt *art, const char *name, bool is_flat,
                   const char *frames[WAD_ART_MOST_FRAMES])
{
    static const char *const ranges[][2] = {
        {"NUKAGE1", "NUKAGE3"},   {"FWATER1", "FWATER4"},   {"SWATER1", "SWATER4"},
        {"LAVA1", "LAVA4"},       {"BLOOD1", "BLOOD3"},     {"RROCK05", "RROCK08"},
        {"SLIME01", "SLIME04"},   {"SLIME05", "SLIME08"},   {"SLIME09", "SLIME12"},
        {"BLODGR1", "BLODGR4"},   {"SLADRIP1", "SLADRIP3"}, {"BLODRIP1", "BLODRIP4"},
        {"FIREWALA", "FIREWALL"}, {"GSTFONT1", "GSTFONT3"}, {"FIRELAV3", "FIRELAVA"},
        {"FIREMAG1", "FIREMAG3"}, {"FIREBLU1", "FIREBLU2"}, {"ROCKRED1", "ROCKRED3"},
        {"BFALL1", "BFALL4"},     {"SFALL1", "SFALL4"},     {"WFALL1", "WFALL4"},
        {"DBRAIN1", "DBRAIN4"},
    };
    const NameTable *names = &art->spaces[is_flat ? FLAT : WALL];
    int32_t own = name_table_get(names, name);
    for (size_t i = 0; i < COUNT_OF(ranges) && own >= 0; i++) {
        int32_t first = name_table_get(names, ranges[i][0]);
        int32_t last = name_table_get(names, ranges[i][1]);
        int32_t count = abs(last - first) + 1;
        int32_t way = last > first ? 1 : -1; // walls are listed backwards
        if (int_min(first, last) < 0 || own < int_min(first, last) || own > int_max(first, last) ||
            count > WAD_ART_MOST_FRAMES)
            continue;
        for (int32_t frame = 0; frame < count; frame++)
            frames[frame] =
                art->entries.items[first + way * ((abs(own - first) + frame) % count)].name;
        return count;
    }
    return 0;
}
