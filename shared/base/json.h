// json.h: hands cJSON results to scripts.
#pragma once
#include "shared/base/error.h"

#include <cJSON.h>

// Rounded to four decimals, so that measurements do not print seventeen digits.
void json_add_real(cJSON *object, const char *name, double value);
// Made safe first: broken UTF-8 would spoil the whole document.
void json_add_text(cJSON *object, const char *name, const char *text);
// These two write the value on one line, and delete it.
void json_print(cJSON *value, FILE *out);
bool json_save(cJSON *value, const char *path, Error *error);
