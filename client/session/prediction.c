#include "client/session/prediction.h"

#include "shared/map/bsp.h"

static const double offset_kept = 0.68; // each tick: a tenth is left after 100 ms
static const double largest_eased = 96; // a correction beyond this is shown as a jump
static const double ceiling_clearance = 2;

static size_t slot(uint32_t number)
{
    return number % PREDICTION_HISTORY;
}

const PlayerState *prediction_state(const Prediction *prediction)
{
    return &prediction->history[slot(prediction->newest)].after;
}

static void snap_eye(Prediction *prediction)
{
    prediction->eye_before = prediction->eye_after = player_eye(prediction_state(prediction));
    prediction->eye_offset = (Vec3){0};
}

void prediction_start(Prediction *prediction, const Map *map, const MovementRules *rules,
                      const SnapshotReader *world, const PlayerState *spawned)
{
    *prediction = (Prediction){.map = map, .rules = *rules, .world = world};
    prediction->history[0].after = *spawned;
    snap_eye(prediction);
}

static void simulate(Prediction *prediction, uint32_t number)
{
    PlayerState state = prediction->history[slot(number - 1)].after;
    NearbyBodies bodies;
    bodies.count = 0;
    for (int32_t other = 0; other < snapshot_reader_count(prediction->world); other++)
        nearby_bodies_add(&bodies, snapshot_reader_entity(prediction->world, other),
                          state.movement.position);
    Surroundings around = {prediction->map, bodies.items, bodies.count};
    player_step(&state, prediction->history[slot(number)].command, &around, &prediction->rules);
    prediction->history[slot(number)].after = state;
}

void prediction_run(Prediction *prediction, Command command)
{
    MovementState before = prediction_state(prediction)->movement;
    prediction->history[slot(++prediction->newest)].command = command;
    simulate(prediction, prediction->newest);
    const PlayerState *after = prediction_state(prediction);
    if (before.on_ground && after->movement.on_ground) // a stair is eased like a correction
        prediction->eye_offset.z -= to_units(after->movement.position.z - before.position.z);
    prediction->eye_offset = vec3_scale(prediction->eye_offset, offset_kept);
    prediction->eye_before = prediction->eye_after;
    prediction->eye_after = vec3_add(player_eye(after), prediction->eye_offset);
}

bool prediction_confirm(Prediction *prediction, uint32_t number, const PlayerState *state)
{
    int32_t unconfirmed = serial_difference(prediction->newest, number);
    if (unconfirmed < 0 || unconfirmed >= PREDICTION_HISTORY)
        return false;
    prediction->confirmed = number;
    PlayerState *predicted = &prediction->history[slot(number)].after;
    if (player_equal(predicted, state))
        return false;

    bool has_respawned = predicted->life != state->life;
    Vec3 old_eye = player_eye(prediction_state(prediction));
    *predicted = *state;
    for (int32_t later = 1; later <= unconfirmed; later++)
        simulate(prediction, number + (uint32_t)later);
    Vec3 shift = vec3_sub(old_eye, player_eye(prediction_state(prediction)));
    prediction->eye_offset = vec3_add(prediction->eye_offset, shift);
    if (has_respawned || vec3_length(prediction->eye_offset) > largest_eased)
        snap_eye(prediction);
    return !has_respawned;
}

void prediction_unconfirmed(const Prediction *prediction, Commands *out)
{
    out->newest = prediction->newest;
    out->count = int_clamp(serial_difference(prediction->newest, prediction->confirmed), 0,
                           MOST_COMMANDS_SENT);
    for (int32_t i = 0; i < out->count; i++)
        out->items[i] =
            prediction->history[slot(out->newest - (uint32_t)(out->count - 1 - i))].command;
}

Vec3 prediction_eye(const Prediction *prediction, double fraction)
{
    Vec3 eye = vec3_mix(prediction->eye_before, prediction->eye_after, fraction);
    // Easing must not carry the eye through a wall, or a low ceiling at the foot of a stair.
    const Map *map = prediction->map;
    Vec3 true_eye = player_eye(prediction_state(prediction));
    int32_t number = bsp_sector_at(map, vec3_xy(eye));
    if (number == NO_SECTOR)
        return true_eye;
    const Sector *sector = &map->sectors[number];
    Gap gap = sector_gap(map, sector, sector_gap_near(map, sector, from_units(true_eye.z)));
    eye.z = real_min(eye.z, to_units(gap.ceiling) - ceiling_clearance);
    return eye;
}
