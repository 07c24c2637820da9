#include "shared/net/snapshot.h"

#include "shared/game/entity_kinds.h"

enum { FARTHEST = 2 * MAP_EXTENT * UNIT, FARTHEST_GRAINS = FARTHEST / ENTITY_GRAIN };

typedef struct {
    size_t offset;
    int32_t min, max;
    int usual_bits; // of a change; 0 sends the new value itself
} Field;

// The fields that change most come first.
static const Field entity_fields[] = {
    {offsetof(Entity, x), -FARTHEST_GRAINS, FARTHEST_GRAINS, 8},
    {offsetof(Entity, y), -FARTHEST_GRAINS, FARTHEST_GRAINS, 8},
    {offsetof(Entity, z), -FARTHEST_GRAINS, FARTHEST_GRAINS, 7},
    {offsetof(Entity, yaw), 0, (1 << ENTITY_YAW_BITS) - 1, 0},
    {offsetof(Entity, pose), 0, 7, 0},
    {offsetof(Entity, kind), 0, (1 << ENTITY_KIND_BITS) - 1, 0},
    {offsetof(Entity, life), 0, (1 << ENTITY_LIFE_BITS) - 1, 0},
};

static const Field player_fields[] = {
    {offsetof(PlayerState, movement.position.x), -FARTHEST, FARTHEST, 19},
    {offsetof(PlayerState, movement.position.y), -FARTHEST, FARTHEST, 19},
    {offsetof(PlayerState, movement.position.z), -FARTHEST, FARTHEST, 15},
    {offsetof(PlayerState, movement.velocity.x), -MOVEMENT_TOP_SPEED, MOVEMENT_TOP_SPEED, 11},
    {offsetof(PlayerState, movement.velocity.y), -MOVEMENT_TOP_SPEED, MOVEMENT_TOP_SPEED, 11},
    {offsetof(PlayerState, movement.velocity.z), -MOVEMENT_TOP_SPEED, MOVEMENT_TOP_SPEED, 11},
    {offsetof(PlayerState, reload_ticks), 0, 127, 0},
    {offsetof(PlayerState, life), 0, (1 << ENTITY_LIFE_BITS) - 1, 0},
};

static int32_t code_field(BitStream *stream, const Field *field, int32_t value, int32_t old)
{
    if (!bits_flag(stream, value != old))
        return old;
    if (field->usual_bits == 0)
        return bits_ranged(stream, value, field->min, field->max);
    int64_t sum = (int64_t)old + bits_signed(stream, value - old, field->usual_bits);
    stream->failed |= sum < field->min || sum > field->max;
    return stream->failed ? old : (int32_t)sum;
}

static void code_fields(BitStream *stream, const Field *fields, size_t count, void *record,
                        const void *baseline)
{
    for (const Field *field = fields; field < fields + count; field++) {
        int32_t *value = (int32_t *)((char *)record + field->offset);
        const int32_t *old = (const int32_t *)((const char *)baseline + field->offset);
        *value = code_field(stream, field, *value, *old);
    }
}

void snapshot_code_header(BitStream *stream, SnapshotHeader *header, Tick *baseline)
{
    bits_fixed(stream, SNAPSHOT_MESSAGE_TYPE, 8);
    header->round = (uint8_t)bits_fixed(stream, header->round, 8);
    header->tick = bits_fixed(stream, header->tick, 32);
    *baseline = header->tick - bits_unsigned(stream, header->tick - *baseline, 3);
    header->last_command = bits_unsigned(stream, header->last_command, 14);
    header->slow_down = bits_flag(stream, header->slow_down);
    PlayerState *own = &header->own;
    code_fields(stream, player_fields, COUNT_OF(player_fields), own, &(PlayerState){0});
    own->movement.on_ground = bits_flag(stream, own->movement.on_ground);
    own->spawn_yaw = (Angle)bits_fixed(stream, own->spawn_yaw, 16);
}

void snapshot_code_entity(BitStream *stream, Entity *entity, const Entity *baseline)
{
    if (bits_flag(stream, entity->kind == KIND_NONE))
        *entity = (Entity){0};
    else
        code_fields(stream, entity_fields, COUNT_OF(entity_fields), entity, baseline);
}

int32_t snapshot_code_number(BitStream *stream, int32_t number, int32_t previous)
{
    int64_t coded = (int64_t)previous + 1 + bits_signed(stream, number - previous - 1, 0);
    stream->failed |= coded < 0 || coded >= MAX_ENTITIES;
    return stream->failed ? 0 : (int32_t)coded;
}
