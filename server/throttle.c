#include "server/throttle.h"

#include "shared/net/link.h"

enum {
    WRAPPING = 62, // what a datagram takes besides its snapshot, the IP and UDP headers included
    LARGEST = LINK_UNRELIABLE_SIZE + WRAPPING,
    SMALLEST = 240, // below this, fewer snapshots serve better than smaller ones
    FULL_RATE = LARGEST * TICK_RATE,
    LEAST_RATE = SMALLEST * 10,
    SURVEY_TICKS = 15,
    TOLERATED_TICKS = 4, // of delay beyond the usual
    LONG_QUEUE_TICKS = 15,
    MOST_PAUSES = 3,
    SILENT_TICKS = 2 * TICK_RATE,
    UNMEASURED = 1 << 20,
};

static const double heavy_loss =
    0.25; // less may be a poor radio, which sending less would not help
static const double loss_smoothing = 1.0 / 64;

static Survey survey_from(Tick start)
{
    return (Survey){start, .least_delay = UNMEASURED};
}

Throttle throttle_start(Tick now)
{
    return (Throttle){FULL_RATE,
                      .answered = now,
                      .newest = now,
                      .usual_delay = UNMEASURED,
                      .previous_delay = UNMEASURED,
                      .survey = survey_from(now)};
}

void throttle_note_hitch(Throttle *throttle, Tick now)
{
    throttle->survey = survey_from(now);
}

// A pause lasts while answers keep coming. On the slowest link, a large snapshot holds them up.
static int32_t patience(const Throttle *throttle)
{
    int32_t size = throttle->sizes[throttle->newest % COUNT_OF(throttle->sizes)];
    return int_max(LONG_QUEUE_TICKS, size * TICK_RATE / LEAST_RATE);
}

// A cut is judged only by what is sent after it. A delay that cuts do not shorten is the route's
// own.
static void review(Throttle *throttle, Tick now, int32_t span)
{
    const Survey survey = throttle->survey;
    throttle->usual_delay = int_min(throttle->usual_delay, survey.least_delay);
    bool is_queued = survey.least_delay > throttle->usual_delay + TOLERATED_TICKS;
    bool is_long = survey.last_delay > throttle->usual_delay + LONG_QUEUE_TICKS;
    bool is_lossy =
        throttle->loss > heavy_loss && survey.lost > heavy_loss * (survey.lost + survey.arrived);
    int32_t growth = survey.least_delay - throttle->previous_delay;
    throttle->previous_delay = survey.least_delay;
    throttle->survey = survey_from(throttle->answered);
    throttle->pauses = is_long ? throttle->pauses + 1 : 0;
    if (is_long || is_lossy || (is_queued && growth >= 0)) {
        int32_t taken = span + int_max(survey.last_delay - survey.first_delay, 0);
        int32_t carried = survey.arrived_bytes * TICK_RATE / taken;
        throttle->rate = int_max(int_min(throttle->rate, carried) * 4 / 5, LEAST_RATE);
        throttle->usual_delay += is_queued && growth == 0 ? 2 : 0;
        throttle->survey = survey_from(now);
        throttle->pause = is_long ? patience(throttle) : 0;
    } else if (!is_queued) {
        throttle->rate = int_min(throttle->rate + throttle->rate / 20, FULL_RATE);
    }
}

// A delay that outlasts several pauses is the route's own.
static void wait_for_queue(Throttle *throttle, Tick now)
{
    throttle->pause = throttle->answered == throttle->newest ? 0 : throttle->pause - 1;
    if (throttle->pauses >= MOST_PAUSES)
        throttle->usual_delay = UNMEASURED;
    throttle->survey = survey_from(now);
    throttle->credit = SMALLEST;
}

size_t throttle_allowance(Throttle *throttle, Tick now)
{
    int32_t span = serial_difference(throttle->answered, throttle->survey.start);
    if (span >= SURVEY_TICKS)
        review(throttle, now, span);
    bool is_silent = serial_difference(now, throttle->answered) > SILENT_TICKS;
    throttle->credit =
        int_min(throttle->credit + (is_silent ? LEAST_RATE : throttle->rate) / TICK_RATE, LARGEST);
    throttle->sizes[now % COUNT_OF(throttle->sizes)] = 0;
    if (throttle->pause > 0)
        wait_for_queue(throttle, now);
    return throttle->pause == 0 && throttle->credit >= SMALLEST
               ? (size_t)(throttle->credit - WRAPPING)
               : 0;
}

void throttle_note_sent(Throttle *throttle, Tick now, size_t size)
{
    throttle->sizes[now % COUNT_OF(throttle->sizes)] = (uint16_t)(size + WRAPPING);
    throttle->credit -= (int32_t)size + WRAPPING;
    throttle->newest = now;
}

void throttle_note_answer(Throttle *throttle, Tick now, SnapshotAck ack)
{
    Survey *survey = &throttle->survey;
    int32_t advance = serial_difference(ack.newest, throttle->answered);
    if (ack.received == 0 || advance <= 0 || serial_difference(ack.newest, throttle->newest) > 0)
        return;
    throttle->answered = ack.newest;
    throttle->pause = throttle->pause > 0 ? patience(throttle) : 0;
    int32_t news =
        int_min(int_min(advance, serial_difference(ack.newest, survey->start)), SNAPSHOT_ACK_SPAN);
    if (news <= 0)
        return;
    survey->last_delay = int_min(serial_difference(now, ack.newest), UNMEASURED - 1);
    survey->first_delay =
        survey->least_delay == UNMEASURED ? survey->last_delay : survey->first_delay;
    survey->least_delay = int_min(survey->least_delay, survey->last_delay);
    for (int32_t age = 0; age < news; age++) {
        int32_t size = throttle->sizes[(ack.newest - (Tick)age) % COUNT_OF(throttle->sizes)];
        bool has_arrived = ack.received >> age & 1;
        survey->arrived += has_arrived;
        survey->arrived_bytes += has_arrived ? size : 0;
        survey->lost += size > 0 && !has_arrived;
        throttle->loss += size > 0 ? (!has_arrived - throttle->loss) * loss_smoothing : 0;
    }
}
