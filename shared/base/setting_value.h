// setting_value.h: one setting's value, to and from text. For the settings modules.
#pragma once
#include "shared/base/settings.h"

// Stores the entry's value; an item is added to a list. On failure `config` is untouched.
bool setting_assign(const Setting *setting, void *config, const IniEntry *entry, const char *file,
                    Error *error);
void setting_clear_list(const Setting *setting, void *config);
// As `key = value` lines.
void setting_print(const Setting *setting, const void *config, FILE *out);
// The same as a string, without the last line end. The caller frees it.
char *setting_text(const Setting *setting, const void *config);
