#include "shared/base/path.h"

#include "shared/base/text.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

Path path_join(const char *folder, const char *name)
{
    bool alone = name[0] == '/' || folder[0] == '\0';
    const char *slash = alone || text_ends_with(folder, "/") ? "" : "/";
    Path path;
    if (!text_format(path.text, sizeof path.text, "%s%s%s", alone ? "" : folder, slash, name))
        path.text[0] = '\0';
    return path;
}

Path path_folder(const char *path)
{
    int length = (int)(path_name(path) - path);
    Path folder = {"."};
    if (length > 0) // the root keeps its slash
        text_format(folder.text, sizeof folder.text, "%.*s", length > 1 ? length - 1 : 1, path);
    return folder;
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

Path path_user_folder(UserFolder kind)
{
    static const struct {
        const char *variable, *under_home;
    } folders[] = {
        [USER_CONFIG] = {"XDG_CONFIG_HOME", ".config/colonnade"},
        [USER_DATA] = {"XDG_DATA_HOME", ".local/share/colonnade"},
        [USER_STATE] = {"XDG_STATE_HOME", ".local/state/colonnade"},
        [USER_CACHE] = {"XDG_CACHE_HOME", ".cache/colonnade"},
    };
    const char *base = getenv(folders[kind].variable);
    if (base && base[0])
        return path_join(base, "colonnade");
    const char *home = getenv("HOME");
    return home && home[0] ? path_join(home, folders[kind].under_home) : (Path){""};
}

Path path_program_folder(void)
{
    Path program = {""};
    ssize_t length = readlink("/proc/self/exe", program.text, sizeof program.text - 1);
    return path_folder(length > 0 ? program.text : "");
}
