// check_map.h: `--check-map`, which loads a map and says what it found.
#pragma once
#include <stdbool.h>

// `config_file` may be empty. Returns the exit status.
int check_map(const char *name, const char *config_file, bool as_json);
