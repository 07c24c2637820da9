// snapshot_writer.h: keeps one client's picture of the world up to date over a lossy link.
// It remembers what that client is known to have, and repeats each change until it is acknowledged.
#pragma once
#include "shared/net/snapshot.h"

typedef struct SnapshotWriter SnapshotWriter;

// For a client that has nothing yet.
SnapshotWriter *snapshot_writer_create(void);
void snapshot_writer_destroy(SnapshotWriter *writer);

// `entities` is all that the client should know of, by number; an absent one is all zeros. If the
// changes do not fit, the nearest and most overdue go first. Ticks must rise from call to call.
Bytes snapshot_write(SnapshotWriter *writer, const SnapshotHeader *header, const Entity *entities,
                     int32_t entity_count, uint8_t *buffer, size_t size);
// Takes the client's word for what arrived. A lie spoils only the liar's own picture.
void snapshot_writer_acknowledge(SnapshotWriter *writer, SnapshotAck ack);
