// event.h: a moment that clients show and sound, but that leaves nothing in the world.
#pragma once
#include "shared/game/tick.h"
#include "shared/game/weapons.h"

typedef enum {
    EVENT_SHOT,
    EVENT_IMPACT, // of a missile
    EVENT_BARREL,
    EVENT_TELEPORT, // or a spawn
    EVENT_PICKUP,
    EVENT_TYPE_COUNT,
} EventType;

typedef struct {
    EventType type;
    Tick tick;
    int32_t player;
    Shot shot; // its origin is where it happened; only a shot or impact has the rest
} Event;
