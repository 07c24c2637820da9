// snapshot.h: the layout of a snapshot, shared by its writer and its reader.
//
// A snapshot is a header and a list of entities that have changed. Each is a delta against the
// baseline: that entity as the client had it after the last snapshot it acknowledged. An entity
// that is not listed stays as it was, so a snapshot can leave some for later and still fit.
#pragma once
#include "shared/game/player.h"
#include "shared/game/tick.h"
#include "shared/net/bits.h"

enum {
    SNAPSHOT_MESSAGE_TYPE = 0,
    // An update that is unacknowledged for this many ticks is given up on. So a reader that keeps
    // this many states of an entity, and one more, always has the baseline.
    SNAPSHOT_PATIENCE = 63,
    SNAPSHOT_ACK_SPAN = 32,
};

typedef struct {
    uint8_t round;
    Tick tick;
    uint32_t last_command; // the number of the last one that `own` includes
    bool slow_down;        // commands are arriving faster than time passes
    PlayerState own;
} SnapshotHeader;

typedef struct {
    Tick newest;
    uint32_t received; // bit n stands for tick `newest - n`; 0 if there has been no snapshot
} SnapshotAck;

// These work in both directions, like all of bits.h.
void snapshot_code_header(BitStream *stream, SnapshotHeader *header, Tick *baseline);
void snapshot_code_entity(BitStream *stream, Entity *entity, const Entity *baseline);
int32_t snapshot_code_number(BitStream *stream, int32_t number, int32_t previous);
