#include "shared/net/editions.h"

#include "shared/game/entity_kinds.h"

#include <assert.h>
#include <string.h>

enum { KEPT = SNAPSHOT_PATIENCE + 1 };

typedef struct {
    Entity entity;
    Delta onward; // the last that was asked for from this state
} Page;

typedef struct {
    Edition newest;
    Page absence;
    Page pages[KEPT];
} Book;

struct Editions {
    Edition latest[MAX_ENTITIES];
    Entity states[MAX_ENTITIES]; // the latest, side by side to be compared quickly
    Book *books[MAX_ENTITIES];
};

// Most of a map never changes, so it is passed over a stretch at a time. Among players a branch
// would be a toss-up, so every number is written, and counted only if it differs.
void editions_compare(Differences *out, const Edition *a, const Edition *b, int32_t first,
                      int32_t end)
{
    enum { STRETCH = 8 };
    int32_t count = 0;
    for (; first < end; first += STRETCH) {
        if (first + STRETCH <= end && memcmp(a + first, b + first, STRETCH * sizeof *a) == 0)
            continue;
        for (int32_t number = first; number < int_min(first + STRETCH, end); number++) {
            out->numbers[count] = number;
            count += a[number] != b[number];
        }
    }
    out->count = count;
}

Editions *editions_create(void)
{
    return memory_alloc(1, sizeof(Editions));
}

void editions_destroy(Editions *editions)
{
    for (size_t i = 0; editions && i < MAX_ENTITIES; i++)
        free(editions->books[i]);
    free(editions);
}

static Edition add_edition(Book *book, const Entity *entity)
{
    book->newest += book->newest == UINT32_MAX - 1 ? 3 : 1;
    book->pages[book->newest % KEPT] = (Page){.entity = *entity};
    return book->newest;
}

void editions_record(Editions *editions, const Entity *entities, int32_t count)
{
    for (int32_t number = 0; number < count; number++) {
        const Entity *entity = &entities[number];
        if (memcmp(entity, &editions->states[number], sizeof *entity) == 0)
            continue;
        if (!editions->books[number])
            editions->books[number] = memory_alloc(1, sizeof(Book));
        editions->states[number] = *entity;
        editions->latest[number] = entity->kind == KIND_NONE
                                       ? EDITION_ABSENT
                                       : add_edition(editions->books[number], entity);
    }
}

const Edition *editions_latest(const Editions *editions)
{
    return editions->latest;
}

const Entity *editions_find(const Editions *editions, int32_t number, Edition edition)
{
    static const Entity absent = {0};
    if (edition == EDITION_ABSENT)
        return &absent;
    if (edition == editions->latest[number])
        return &editions->states[number];
    const Book *book = editions->books[number];
    return book->newest - edition < KEPT ? &book->pages[edition % KEPT].entity : NULL;
}

const Delta *editions_delta(Editions *editions, int32_t number, Edition from, Edition to)
{
    Book *book = editions->books[number];
    Page *page = from == EDITION_ABSENT ? &book->absence : &book->pages[from % KEPT];
    Delta *delta = &page->onward;
    if (delta->bit_count == 0 || delta->to != to) {
        Entity entity = *editions_find(editions, number, to);
        BitStream stream = bits_writer(delta->bits, sizeof delta->bits);
        snapshot_code_entity(&stream, &entity, &page->entity);
        assert(!stream.failed);
        delta->to = to;
        delta->bit_count = (uint32_t)stream.position;
    }
    return delta;
}
