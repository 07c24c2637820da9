// editions.h: the recent states of every entity, numbered, for all of a server's snapshot writers.
// What a client knows of an entity is then one small number. And clients mostly need the same few
// deltas, so each is coded once and copied.
#pragma once
#include "shared/net/snapshot.h"

#include <string.h>

typedef uint32_t Edition; // counts an entity's states; never UINT32_MAX
enum { EDITION_ABSENT = 0 };

// The first number from `from` at which two lists differ, or `end`. Most of a map never changes, so
// it is passed over a stretch at a time.
static inline int32_t editions_next_difference(const Edition *a, const Edition *b, int32_t from,
                                               int32_t end)
{
    enum { STRETCH = 8 };
    while (from < end && a[from] == b[from])
        from += from + STRETCH <= end && memcmp(a + from, b + from, STRETCH * sizeof *a) == 0
                    ? STRETCH
                    : 1;
    return from;
}

typedef struct Editions Editions;

Editions *editions_create(void);
void editions_destroy(Editions *editions);
// Gives a new edition to each entity that has changed. `count` must not fall from call to call.
void editions_record(Editions *editions, const Entity *entities, int32_t count);
// By number. MAX_ENTITIES of them.
const Edition *editions_latest(const Editions *editions);
// NULL once more than SNAPSHOT_PATIENCE later ones have been recorded.
const Entity *editions_find(const Editions *editions, int32_t number, Edition edition);

typedef struct {
    Edition to;
    uint32_t bit_count;
    uint8_t bits[56];
} Delta;

// What snapshot_code_entity writes. Both editions must be held. Valid until the next call for
// this entity.
const Delta *editions_delta(Editions *editions, int32_t number, Edition from, Edition to);
