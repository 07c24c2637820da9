#include "shared/net/snapshot_writer.h"

#include "shared/game/entity_kinds.h"

#include <string.h>

enum { MOST_IN_FLIGHT = 4096, ENDING_BITS = 2 };

// What the client has, or may have, of one entity.
typedef struct {
    Entity baseline;
    Entity sent;
    Tick first_sent, last_sent; // of `sent`
    bool is_unconfirmed;        // no copy of `sent` is known to have arrived
    bool has_no_baseline;       // an update's fate is unknown, so the next must stand alone
} Knowledge;

typedef struct {
    Tick tick;
    int32_t number;
    Entity entity;
} Update;

typedef struct {
    int32_t number;
    float urgency;
} Candidate;

struct SnapshotWriter {
    bool has_written, is_behind;
    Tick newest, acknowledged;
    int32_t known_count; // no entity from here on was ever sent
    OwnHistory own;
    size_t oldest_update, update_count;
    Update in_flight[MOST_IN_FLIGHT]; // a ring, in the order sent
    Knowledge knowledge[MAX_ENTITIES];
};

static const Entity absent = {0};

SnapshotWriter *snapshot_writer_create(void)
{
    return memory_alloc(1, sizeof(SnapshotWriter));
}

void snapshot_writer_destroy(SnapshotWriter *writer)
{
    free(writer);
}

static const Update *oldest_update(const SnapshotWriter *writer)
{
    return writer->update_count > 0 ? &writer->in_flight[writer->oldest_update] : NULL;
}

typedef enum { ARRIVED, LOST, UNKNOWN } Fate;

static void settle_oldest(SnapshotWriter *writer, Fate fate)
{
    const Update *update = oldest_update(writer);
    Knowledge *known = &writer->knowledge[update->number];
    if (fate == ARRIVED) {
        known->baseline = update->entity;
        known->has_no_baseline = false;
        known->is_unconfirmed &= serial_difference(update->tick, known->first_sent) < 0;
    }
    known->has_no_baseline |= fate == UNKNOWN;
    writer->oldest_update = (writer->oldest_update + 1) % MOST_IN_FLIGHT;
    writer->update_count--;
}

void snapshot_writer_acknowledge(SnapshotWriter *writer, SnapshotAck ack)
{
    if (!writer->has_written || ack.received == 0 ||
        serial_difference(ack.newest, writer->acknowledged) <= 0 ||
        serial_difference(ack.newest, writer->newest) > 0)
        return;
    writer->acknowledged = ack.newest;
    // A client takes no snapshot older than its newest, so what has not arrived by now never will.
    for (const Update *update; (update = oldest_update(writer));) {
        int32_t age = serial_difference(ack.newest, update->tick);
        if (age < 0)
            break;
        if (age >= SNAPSHOT_ACK_SPAN)
            settle_oldest(writer, UNKNOWN);
        else
            settle_oldest(writer, ack.received >> age & 1 ? ARRIVED : LOST);
    }
}

static void record_update(SnapshotWriter *writer, Update update)
{
    Knowledge *known = &writer->knowledge[update.number];
    if (memcmp(&known->sent, &update.entity, sizeof(Entity)) != 0)
        known->first_sent = update.tick;
    known->sent = update.entity;
    known->last_sent = update.tick;
    known->is_unconfirmed = true;
    writer->in_flight[(writer->oldest_update + writer->update_count++) % MOST_IN_FLIGHT] = update;
}

static float urgency_of(const Knowledge *known, const Entity *entity, const SnapshotHeader *header)
{
    const double near = 256;
    const double player_weight = 4;
    if (entity->kind == KIND_NONE || entity->kind == KIND_MOVER)
        return INFINITY; // a removal costs next to nothing, and prediction depends on movers
    Vec2 place = vec2_scale((Vec2){entity->x, entity->y}, (double)ENTITY_GRAIN / UNIT);
    Vec2 away = vec2_sub(place, vec3_xy(position_to_units(header->own.movement.position)));
    int32_t waited = known->sent.kind == KIND_NONE
                         ? SNAPSHOT_PATIENCE
                         : serial_difference(header->tick, known->last_sent);
    double weight = entity->kind == KIND_PLAYER ? player_weight : 1;
    return (float)(weight * waited / (near + vec2_length(away)));
}

static int by_urgency(const void *a, const void *b)
{
    const Candidate *first = a;
    const Candidate *second = b;
    int order = (first->urgency < second->urgency) - (first->urgency > second->urgency);
    return order != 0 ? order : first->number - second->number;
}

// One snapshot in the making.
typedef struct {
    const Entity *entities;
    int32_t entity_count;
    size_t candidate_count;
    Candidate candidates[MAX_ENTITIES];
} Changes;

static const Entity *entity_at(const Changes *changes, int32_t number)
{
    return number < changes->entity_count ? &changes->entities[number] : &absent;
}

// Writes candidates in their order until one does not fit, and returns how many did.
static size_t write_changes(const SnapshotWriter *writer, const Changes *changes, BitStream *stream)
{
    int32_t previous = -1;
    for (size_t i = 0; i < changes->candidate_count; i++) {
        BitStream trial = *stream;
        int32_t number = changes->candidates[i].number;
        const Knowledge *known = &writer->knowledge[number];
        Entity entity = *entity_at(changes, number);
        bits_flag(&trial, true);
        previous = snapshot_code_number(&trial, number, previous);
        bool stands_alone = bits_flag(&trial, known->has_no_baseline);
        snapshot_code_entity(&trial, &entity, stands_alone ? &absent : &known->baseline);
        if (trial.failed || trial.capacity - trial.position < ENDING_BITS)
            return i;
        *stream = trial;
    }
    return changes->candidate_count;
}

// In order of number the list is shortest, so urgency comes into it only when it will not fit.
static size_t write_what_fits(const SnapshotWriter *writer, Changes *changes,
                              const SnapshotHeader *header, BitStream *stream)
{
    BitStream start = *stream;
    if (!writer->is_behind && write_changes(writer, changes, stream) == changes->candidate_count)
        return changes->candidate_count;
    for (size_t i = 0; i < changes->candidate_count; i++) {
        int32_t number = changes->candidates[i].number;
        changes->candidates[i].urgency =
            urgency_of(&writer->knowledge[number], entity_at(changes, number), header);
    }
    qsort(changes->candidates, changes->candidate_count, sizeof(Candidate), by_urgency);
    *stream = start;
    return write_changes(writer, changes, stream);
}

// Gives up on old updates, and on enough others that this snapshot's are sure of room.
static void make_room(SnapshotWriter *writer, Tick tick, size_t needed)
{
    for (const Update *update; (update = oldest_update(writer));) {
        if (serial_difference(tick, update->tick) < SNAPSHOT_PATIENCE &&
            writer->update_count + needed <= MOST_IN_FLIGHT)
            return;
        settle_oldest(writer, UNKNOWN);
    }
}

Bytes snapshot_write(SnapshotWriter *writer, const SnapshotHeader *header, const Entity *entities,
                     int32_t entity_count, uint8_t *buffer, size_t size)
{
    if (!writer->has_written)
        writer->acknowledged = header->tick - 1;
    writer->has_written = true;
    writer->newest = header->tick;
    writer->known_count = int_max(writer->known_count, entity_count);

    Changes changes;
    changes.entities = entities;
    changes.entity_count = entity_count;
    changes.candidate_count = 0;
    for (int32_t number = 0; number < writer->known_count; number++) {
        const Knowledge *known = &writer->knowledge[number];
        if (known->is_unconfirmed ||
            memcmp(&known->sent, entity_at(&changes, number), sizeof(Entity)) != 0)
            changes.candidates[changes.candidate_count++] = (Candidate){number, 0};
    }
    size_t most_that_fit = size * 2; // an update takes at least four bits
    make_room(writer, header->tick,
              changes.candidate_count < most_that_fit ? changes.candidate_count : most_that_fit);

    BitStream stream = bits_writer(buffer, size);
    SnapshotHeader copy = *header;
    Tick baseline = writer->acknowledged;
    snapshot_code_ticks(&stream, &copy, &baseline);
    snapshot_code_header(&stream, &copy, own_history_find(&writer->own, baseline));
    own_history_record(&writer->own, header);
    size_t written = write_what_fits(writer, &changes, header, &stream);
    bits_flag(&stream, false);
    writer->is_behind = bits_flag(&stream, written < changes.candidate_count);
    for (size_t i = 0; i < written; i++) {
        int32_t number = changes.candidates[i].number;
        record_update(writer, (Update){header->tick, number, *entity_at(&changes, number)});
    }
    return bits_written(&stream);
}
