#include "client/session/library.h"

Library library_open(const Search *search, DownloadLimits limits)
{
    return (Library){search, limits, .cache = path_user_folder(USER_CACHE)};
}

void library_close(Library *library)
{
    library_begin_level(library, &(Level){.file_count = 0});
    free(library->held.items);
    free(library->digests.items);
}

void library_begin_level(Library *library, const Level *level)
{
    size_t kept = 0;
    for (size_t i = 0; i < library->held.count; i++) {
        HeldFile file = library->held.items[i];
        bool is_needed = false;
        for (int32_t j = 0; j < level->file_count; j++)
            is_needed |= digests_equal(&file.digest, &level->files[j].digest);
        if (is_needed)
            library->held.items[kept++] = file;
        else
            fclose(file.holder);
    }
    library->held.count = kept;
}

static bool is_copy(Library *library, const Parcel *parcel, const char *path)
{
    Digest digest;
    return file_stamp(path).size == (size_t)parcel->size &&
           digest_of_file(&library->digests, path, &digest) &&
           digests_equal(&digest, &parcel->digest);
}

// A server could otherwise learn whether any other file of the player's holds what it guesses.
static bool is_game_data(const char *name)
{
    return text_ends_with(name, ".map") || text_ends_with(name, ".wad") ||
           text_ends_with(name, ".png");
}

bool library_find(Library *library, const Parcel *parcel, Path *out)
{
    for (size_t cursor = 0;
         is_game_data(parcel->name) && search_next(library->search, parcel->name, &cursor, out);) {
        if (is_copy(library, parcel, out->text))
            return true;
    }
    for (size_t i = 0; i < library->held.count; i++) {
        *out = path_join("", library->held.items[i].path.text);
        if (digests_equal(&library->held.items[i].digest, &parcel->digest))
            return true;
    }
    *out = path_join(library->cache.text, digest_text(&parcel->digest).text);
    if (!library->cache.text[0] || !is_copy(library, parcel, out->text))
        return false;
    file_note_use(out->text);
    return true;
}

typedef struct {
    Hint name;
    FileStamp stamp;
} Cached;

typedef struct {
    const char *folder;
    ARRAY(Cached) files;
    size_t size;
} Inventory;

// What a killed client left half written begins with a hash too.
static void count_cached(void *context, const char *name)
{
    const size_t block = 4096; // so that a heap of tiny files counts for what it takes
    Inventory *inventory = context;
    Cached file = {.stamp = file_stamp(path_join(inventory->folder, name).text)};
    if (strspn(name, "0123456789abcdef") != 2 * (size_t)DIGEST_SIZE ||
        !text_copy(file.name.text, sizeof file.name.text, name))
        return;
    file.stamp.size += block;
    inventory->size += file.stamp.size;
    ARRAY_PUSH(inventory->files, file);
}

static int by_last_use(const void *a, const void *b)
{
    int64_t first = ((const Cached *)a)->stamp.used_at;
    int64_t second = ((const Cached *)b)->stamp.used_at;
    return (first > second) - (first < second);
}

// The cache always has room for one level's downloads, so these are never among the deleted.
static void make_room(const Library *library, size_t size)
{
    size_t limit = (size_t)int_max(library->limits.cache_mb, library->limits.most_mb + 1) << 20;
    Inventory inventory = {library->cache.text, .size = size};
    folder_list(library->cache.text, count_cached, &inventory);
    if (inventory.files.count > 1)
        qsort(inventory.files.items, inventory.files.count, sizeof(Cached), by_last_use);
    for (size_t i = 0; i < inventory.files.count && inventory.size > limit; i++) {
        remove(path_join(library->cache.text, inventory.files.items[i].name.text).text);
        inventory.size -= inventory.files.items[i].stamp.size;
    }
    free(inventory.files.items);
}

bool library_keep(Library *library, const Parcel *parcel, Bytes contents, Error *error)
{
    error_set(error, "", 0, "there is no home folder to keep it in");
    if (library->cache.text[0]) {
        folder_make(library->cache.text);
        make_room(library, contents.size);
        Path path = path_join(library->cache.text, digest_text(&parcel->digest).text);
        if (file_write(path.text, contents, error))
            return true;
    }
    HeldFile held = {.digest = parcel->digest};
    text_copy(held.path.text, sizeof held.path.text, file_in_memory(contents, &held.holder).text);
    if (held.holder)
        ARRAY_PUSH(library->held, held);
    return false;
}
