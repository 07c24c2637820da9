// path.h: file names, and the folders where the game keeps things.
#pragma once
#include <stdbool.h>

enum { PATH_SIZE = 4096 };

// Passed by value. One that would not fit is empty, and so names no file.
typedef struct {
    char text[PATH_SIZE];
} Path;

typedef enum { USER_CONFIG, USER_DATA, USER_STATE, USER_CACHE } UserFolder;

// `name` within `folder`. An absolute name, or an empty folder, leaves the name as it is.
Path path_join(const char *folder, const char *name);
// "." for a bare name.
Path path_folder(const char *path);
// The part after the last slash.
const char *path_name(const char *path);
// The game's folder under the user's XDG base folder. Empty if the user has no home.
Path path_user_folder(UserFolder kind);
// The folder that holds the running program.
Path path_program_folder(void);
