// editions.h: the recent states of every entity, numbered, for all of a server's snapshot writers.
// What a client knows of an entity is then one small number. And clients mostly need the same few
// deltas, so each is coded once and copied.
#pragma once
#include "shared/net/snapshot.h"

typedef uint32_t Edition; // counts an entity's states; never UINT32_MAX
enum { EDITION_ABSENT = 0 };

typedef struct {
    int32_t count;
    int32_t numbers[MAX_ENTITIES]; // rising
} Differences;

// Finds where two lists differ, from `first` up to but not including `end`.
void editions_compare(Differences *out, const Edition *a, const Edition *b, int32_t first,
                      int32_t end);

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
