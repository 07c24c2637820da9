#include "shared/map/wad/wad.h"

#include <string.h>

enum { HEADER_SIZE = 12, ENTRY_SIZE = 16 };

LumpName lump_name(const uint8_t *field)
{
    LumpName name = {""};
    for (int i = 0; i < LUMP_NAME_LENGTH && field[i]; i++)
        name.text[i] = (char)(field[i] >= 'a' && field[i] <= 'z' ? field[i] - 'a' + 'A' : field[i]);
    return name;
}

bool wad_has_signature(Bytes bytes)
{
    return bytes.size >= 4 &&
           (memcmp(bytes.data, "IWAD", 4) == 0 || memcmp(bytes.data, "PWAD", 4) == 0);
}

static bool lies_within(Buffer contents, size_t offset, size_t size)
{
    return offset <= contents.size && size <= contents.size - offset;
}

static bool read_directory(Wad *wad, const char *path, Error *error)
{
    Buffer file = wad->contents;
    if (!wad_has_signature(buffer_bytes(file)))
        return error_set(error, path, 0, "is not a WAD, expected it to start with IWAD or PWAD");
    if (file.size < HEADER_SIZE)
        return error_set(error, path, 0, "is truncated: it ends within its header");
    size_t count = lump_u32(file.data + 4);
    size_t directory = lump_u32(file.data + 8);
    if (count > WAD_MAX_LUMPS)
        return error_set(error, path, 0, "has %zu lumps, more than the limit of %d", count,
                         WAD_MAX_LUMPS);
    if (!lies_within(file, directory, count * ENTRY_SIZE))
        return error_set(error, path, 0, "is truncated: it has %zu bytes, expected at least %zu",
                         file.size, directory + count * ENTRY_SIZE);
    wad->is_base_game = file.data[0] == 'I';
    wad->lumps = memory_alloc(count, sizeof *wad->lumps);
    wad->lump_count = count;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *entry = file.data + directory + i * ENTRY_SIZE;
        size_t size = lump_u32(entry + 4);
        size_t offset = size > 0 ? lump_u32(entry) : 0; // a marker's offset may be anything
        if (!lies_within(file, offset, size))
            return error_set(error, path, 0, "is truncated: lump %s ends at byte %zu of %zu",
                             lump_name(entry + 8).text, offset + size, file.size);
        wad->lumps[i] = (Lump){lump_name(entry + 8), {file.data + offset, size}};
    }
    return true;
}

bool wad_parse(Wad *out, const char *path, Buffer contents, Error *error)
{
    Wad wad = {.contents = contents};
    if (!read_directory(&wad, path, error)) {
        wad_close(&wad);
        return false;
    }
    *out = wad;
    return true;
}

bool wad_open(Wad *out, const char *path, Error *error)
{
    Buffer contents;
    return file_read(&contents, path, WAD_MAX_BYTES, error) &&
           wad_parse(out, path, contents, error);
}

void wad_close(Wad *wad)
{
    free(wad->contents.data);
    free(wad->lumps);
    *wad = (Wad){0};
}
