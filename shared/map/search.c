#include "shared/map/search.h"

#include "shared/base/file.h"

#include <string.h>

void search_add_folder(Search *search, const char *folder)
{
    for (size_t i = 0; i < search->folders.count; i++) {
        if (strcmp(search->folders.items[i].text, folder) == 0)
            return;
    }
    if (folder[0])
        ARRAY_PUSH(search->folders, path_join("", folder));
}

static void add_folder_list(Search *search, const char *list)
{
    while (list && *list) {
        size_t length = strcspn(list, ":");
        Path folder;
        text_format(folder.text, sizeof folder.text, "%.*s", (int)length, list);
        search_add_folder(search, folder.text);
        list += length + (list[length] == ':');
    }
}

static void add_usual_folders(Search *search)
{
    Path user = path_user_folder(USER_DATA);
    if (user.text[0]) {
        search_add_folder(search, path_join(user.text, "maps").text);
        search_add_folder(search, user.text);
    }
    Path prefix = path_folder(path_program_folder().text);
    search_add_folder(search, path_join(prefix.text, "share/colonnade/maps").text);
    add_folder_list(search, getenv("DOOMWADPATH"));
    add_folder_list(search, getenv("DOOMWADDIR"));
    search_add_folder(search, "/usr/share/games/doom");
}

Search search_from(const char *first_folder, const char *config_file)
{
    Search search = {0};
    search_add_folder(&search, first_folder);
    if (config_file[0])
        search_add_folder(&search, path_folder(config_file).text);
    add_usual_folders(&search);
    return search;
}

void search_free(Search *search)
{
    free(search->folders.items);
    *search = (Search){0};
}

static size_t folders_for(const Search *search, const char *name)
{
    return strchr(name, '/') && search->folders.count > 0 ? 1 : search->folders.count;
}

bool search_next(const Search *search, const char *name, size_t *cursor, Path *out)
{
    static const char *const endings[] = {"", ".map", ".wad"};
    while (*cursor < folders_for(search, name) * COUNT_OF(endings)) {
        const char *folder = search->folders.items[*cursor / COUNT_OF(endings)].text;
        *out = path_join(strcmp(folder, ".") == 0 ? "" : folder, name);
        const char *ending = endings[(*cursor)++ % COUNT_OF(endings)];
        if (text_append(out->text, sizeof out->text, "%s", ending) && file_exists(out->text))
            return true;
    }
    return false;
}

bool search_find(const Search *search, const char *what, const char *name, Path *out, Error *error)
{
    size_t cursor = 0;
    if (search_next(search, name, &cursor, out))
        return true;
    error_set(error, "", 0, "%s \"%s\" was not found", what, name);
    for (size_t i = 0; i < folders_for(search, name) && name[0] != '/'; i++)
        text_append(error->cause, sizeof error->cause, "%s%s", i == 0 ? "; looked in " : ", ",
                    search->folders.items[i].text);
    return false;
}
