// timeline.h: which moment of the server's world to show.
// It stays far enough behind the newest snapshot that the next has nearly always arrived: further
// on a jittery link, closer on a steady one. It is steered gently, so that motion never jerks.
#pragma once
#include "shared/base/numbers.h"
#include "shared/game/tick.h"

#include <stdbool.h>

typedef struct {
    Tick tick;
    double fraction; // of the way to the next tick
} Moment;

// In ticks; negative if `tick` is yet to come.
static inline double moment_since(Moment moment, Tick tick)
{
    return serial_difference(moment.tick, tick) + moment.fraction;
}

// All zeros has seen no snapshot. Times here are in ticks, from the first snapshot.
typedef struct {
    bool has_started;
    Nanoseconds start;
    Tick newest_tick;
    double newest;   // the same, not wrapped
    double lead;     // of a snapshot's tick over our clock as it arrives, on average
    double jitter;   // how far that strays, on average
    double interval; // between snapshots, on average, lost ones included
    double shown, shown_at;
} Timeline;

void timeline_note_snapshot(Timeline *timeline, Tick tick, Nanoseconds now);
// Moves on to `now`. The moment never goes back, nor past the newest snapshot.
Moment timeline_advance(Timeline *timeline, Nanoseconds now);
