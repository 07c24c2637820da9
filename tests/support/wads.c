#include "tests/support/wads.h"

#include "shared/base/random.h"

enum { HEADER_SIZE = 12, ENTRY_SIZE = 16 };

static void store_u32(uint8_t *at, size_t value)
{
    for (int i = 0; i < 4; i++)
        at[i] = (uint8_t)(value >> 8 * i);
}

void wad_lump(WadBuilder *wad, const char *name)
{
    uint8_t entry[ENTRY_SIZE] = {0};
    store_u32(entry, HEADER_SIZE + wad->body.count);
    memcpy(entry + 8, name, strnlen(name, 8));
    for (int i = 0; i < ENTRY_SIZE; i++)
        ARRAY_PUSH(wad->directory, entry[i]);
}

void wad_put_bytes(WadBuilder *wad, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ARRAY_PUSH(wad->body, ((const uint8_t *)bytes)[i]);
    uint8_t *entry = wad->directory.items + wad->directory.count - ENTRY_SIZE;
    size_t start =
        entry[0] | (size_t)entry[1] << 8 | (size_t)entry[2] << 16 | (size_t)entry[3] << 24;
    store_u32(entry + 4, HEADER_SIZE + wad->body.count - start);
}

void wad_put_name(WadBuilder *wad, const char *name)
{
    char field[8] = "";
    memcpy(field, name, strnlen(name, sizeof field));
    wad_put_bytes(wad, field, sizeof field);
}

void wad_put_short_list(WadBuilder *wad, const int *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        wad_put_bytes(wad, (uint8_t[]){(uint8_t)values[i], (uint8_t)((unsigned)values[i] >> 8)}, 2);
}

Buffer wad_finish(WadBuilder *wad)
{
    Buffer file = {.size = HEADER_SIZE + wad->body.count + wad->directory.count};
    file.data = memory_alloc(file.size, 1);
    store_u32(file.data, 'P' | 'W' << 8 | 'A' << 16 | 'D' << 24);
    store_u32(file.data + 4, wad->directory.count / ENTRY_SIZE);
    store_u32(file.data + 8, HEADER_SIZE + wad->body.count);
    memcpy(file.data + HEADER_SIZE, wad->body.items, wad->body.count);
    memcpy(file.data + HEADER_SIZE + wad->body.count, wad->directory.items, wad->directory.count);
    free(wad->body.items);
    free(wad->directory.items);
    *wad = (WadBuilder){0};
    return file;
}

void wad_save(WadBuilder *wad, const char *path)
{
    Buffer file = wad_finish(wad);
    write_bytes(path, buffer_bytes(file));
    free(file.data);
}

static void put_side(WadBuilder *wad, const char *middle, int sector)
{
    wad_put_shorts(wad, 3, 5);
    wad_put_name(wad, "WALL");
    wad_put_name(wad, "wall");
    wad_put_name(wad, middle);
    wad_put_shorts(wad, sector);
}

static void put_sector(WadBuilder *wad, int floor, const char *ceiling_flat, int light)
{
    wad_put_shorts(wad, floor, 128);
    wad_put_name(wad, "FLOOR");
    wad_put_name(wad, ceiling_flat);
    wad_put_shorts(wad, light, 0, 0);
}

void wad_add_two_rooms(WadBuilder *wad, const char *marker, int step)
{
    wad_lump(wad, marker);
    wad_lump(wad, "THINGS");
    wad_put_shorts(wad, 64, 128, 90, 11, 0, 400, 128, 0, 2035, 7, 100, 100, 0, 2001, 7 | 32);
    wad_lump(wad, "LINEDEFS");
    for (int i = 0; i < 6; i++)
        wad_put_shorts(wad, i, (i + 1) % 6, 1, 0, 0, i >= 2 && i <= 4, 0xFFFF);
    wad_put_shorts(wad, 2, 5, 4, 0, 0, 2, 3);
    wad_lump(wad, "SIDEDEFS");
    put_side(wad, "WALL", 0);
    put_side(wad, "WALL", 1);
    put_side(wad, "-", 0);
    put_side(wad, "-", 1);
    wad_lump(wad, "VERTEXES");
    wad_put_shorts(wad, 0, 0, 0, 256, 256, 256, 512, 256, 512, 0, 256, 0);
    wad_lump(wad, "NODES");
    wad_lump(wad, "SECTORS");
    put_sector(wad, 0, "FLOOR", 160);
    put_sector(wad, step, "F_SKY1", 256);
}

// Two columns, four high. The first is 10, 11, a hole, 13; the second is all of Doom's first green.
static void put_patch(WadBuilder *wad)
{
    static const uint8_t columns[] = {0,    2, 0, 10, 11,  0,   3,   1,   0, 13,  0,
                                      0xFF, 0, 4, 0,  112, 112, 112, 112, 0, 0xFF};
    wad_put_shorts(wad, 2, 4, 1, 3, 16, 0, 28, 0);
    wad_put_bytes(wad, columns, sizeof columns);
}

void wad_add_art(WadBuilder *wad)
{
    wad_lump(wad, "PLAYPAL");
    for (int i = 0; i < 256; i++)
        wad_put_bytes(wad, (uint8_t[]){(uint8_t)i, (uint8_t)(255 - i), 7}, 3);
    wad_lump(wad, "PNAMES");
    wad_put_shorts(wad, 1, 0);
    wad_put_name(wad, "patch");
    wad_lump(wad, "TEXTURE1");
    wad_put_shorts(wad, 1, 0, 8, 0);
    wad_put_name(wad, "WALL");
    wad_put_shorts(wad, 0, 0, 4, 4, 0, 0, 2, 0, 0, 0, 0, 0, 2, -1, 0, 0, 0);
    wad_lump(wad, "PATCH");
    put_patch(wad);
    wad_lump(wad, "TX_START");
    wad_lump(wad, "SKY1");
    put_patch(wad);
    wad_lump(wad, "TX_END");
    wad_lump(wad, "F_START");
    wad_lump(wad, "FLOOR");
    for (int i = 0; i < 64 * 64; i++)
        wad_put_bytes(wad, (uint8_t[]){(uint8_t)i}, 1);
    wad_lump(wad, "F_END");
    wad_lump(wad, "S_START");
    static const char *const views[] = {"TESTA1", "TESTA2A8", "TESTA3A7", "TESTA4A6", "TESTA5"};
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        wad_lump(wad, views[i]);
        put_patch(wad);
    }
    wad_lump(wad, "S_END");
}

void wad_save_rooms(const char *path, int step, size_t ballast)
{
    WadBuilder builder = {0};
    wad_add_two_rooms(&builder, "MAP01", step);
    wad_lump(&builder, "BALLAST");
    Random random = {1};
    for (size_t i = 0; i < ballast; i += sizeof(uint64_t))
        wad_put_bytes(&builder, &(uint64_t){random_next(&random)}, sizeof(uint64_t));
    wad_save(&builder, path);
}
