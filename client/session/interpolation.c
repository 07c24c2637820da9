#include "client/session/interpolation.h"

#include "shared/game/entity_kinds.h"

// In ticks; negative if `tick` is earlier.
static double time_until(Tick tick, Moment moment)
{
    return serial_difference(tick, moment.tick) - moment.fraction;
}

static void blend(Figure *figure, const Sample *next, Moment moment)
{
    double waited = -time_until(next->since, moment);
    if (waited <= 0)
        return;
    double share = waited / (waited + time_until(next->tick, moment));
    Figure target = figure_of(&next->entity, figure->number);
    figure->position = vec3_mix(figure->position, target.position, share);
    figure->yaw += remainder(target.yaw - figure->yaw, 360) * share;
}

static bool figure_at(const SnapshotReader *world, int32_t number, Moment moment, Figure *out)
{
    const Sample *next = NULL;
    const Sample *sample = NULL;
    for (uint32_t age = 0; (sample = snapshot_reader_sample(world, number, age)); age++) {
        if (time_until(sample->tick, moment) <= 0)
            break;
        next = sample;
    }
    if (!sample || sample->entity.kind == KIND_NONE)
        return false;
    *out = figure_of(&sample->entity, number);
    if (next && next->entity.kind != KIND_NONE && next->entity.life == sample->entity.life)
        blend(out, next, moment);
    return true;
}

void interpolate_figures(const SnapshotReader *world, Moment moment, Figures *figures)
{
    figures->count = 0;
    for (int32_t number = 0; number < snapshot_reader_count(world); number++) {
        Figure figure;
        if (figure_at(world, number, moment, &figure))
            ARRAY_PUSH(*figures, figure);
    }
}
