#include "client/session/timeline.h"

#include "shared/base/numbers.h"

#include <math.h>

static const double smoothing = 0.04;    // the weight of each snapshot in the averages
static const double most_steering = 0.1; // how much faster or slower than life it may run
static const double most_error = 12;     // beyond this it jumps instead
static const double longest_delay = 15;

static double local_time(const Timeline *timeline, Nanoseconds now)
{
    return (double)(now - timeline->start) / (double)TICK_LENGTH;
}

// How far behind the snapshots it aims to be, in ticks: two intervals, so that one lost snapshot
// goes unnoticed.
static double wanted_delay(const Timeline *timeline)
{
    return real_min(2 * timeline->interval + 2 * timeline->jitter, longest_delay);
}

void timeline_note_snapshot(Timeline *timeline, Tick tick, Nanoseconds now)
{
    if (!timeline->has_started) {
        *timeline = (Timeline){
            .has_started = true, .start = now, .newest_tick = tick, .jitter = 0.5, .interval = 1};
        timeline->shown = -wanted_delay(timeline);
        return;
    }
    double gap = serial_difference(tick, timeline->newest_tick);
    timeline->newest_tick = tick;
    timeline->newest += gap;
    double surprise = timeline->newest - local_time(timeline, now) - timeline->lead;
    if (fabs(surprise) > most_error) { // a stall, here or there, says nothing of the link's nature
        timeline->lead += surprise;
        return;
    }
    timeline->lead += surprise * smoothing;
    timeline->jitter += (fabs(surprise) - timeline->jitter) * smoothing;
    timeline->interval += (real_min(gap, longest_delay) - timeline->interval) * smoothing;
}

Moment timeline_advance(Timeline *timeline, Nanoseconds now)
{
    double local = local_time(timeline, now);
    double elapsed = local - timeline->shown_at;
    double error = local + timeline->lead - wanted_delay(timeline) - (timeline->shown + elapsed);
    double steering = real_clamp(error * 0.05, -most_steering, most_steering) * elapsed;
    double step = elapsed + (fabs(error) > most_error ? error : steering);
    timeline->shown = real_clamp(timeline->shown + real_max(step, 0), timeline->newest - TICK_RATE,
                                 timeline->newest);
    timeline->shown_at = local;

    double behind = timeline->newest - timeline->shown;
    return (Moment){timeline->newest_tick - (Tick)ceil(behind), ceil(behind) - behind};
}
