// name_table.h: finds a number by name in constant time, ignoring ASCII letter case.
#pragma once
#include <stddef.h>
#include <stdint.h>

typedef struct NameSlot NameSlot;

// All zeros is an empty table.
typedef struct {
    NameSlot *slots;
    size_t count, capacity;
} NameTable;

// Replaces any earlier value. `name` is borrowed for the life of the table; `value` is not
// negative.
void name_table_put(NameTable *table, const char *name, int32_t value);
// -1 if the name is absent.
int32_t name_table_get(const NameTable *table, const char *name);
void name_table_free(NameTable *table);
