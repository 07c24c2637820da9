// prediction.h: runs the player's own commands at once, without waiting for the server.
// When the server's answer to a command differs, the later commands are replayed from that answer,
// and the view is eased across the difference.
#pragma once
#include "shared/net/message.h"
#include "shared/net/snapshot_reader.h"

enum { PREDICTION_HISTORY = 256 };

typedef struct {
    const Map *map;
    MovementRules rules;
    const SnapshotReader *world; // for the bodies of others
    uint32_t newest, confirmed;  // command numbers
    struct {
        Command command;
        PlayerState after;
    } history[PREDICTION_HISTORY]; // by number, modulo its size
    Vec3 eye_before, eye_after;    // as shown at the last two ticks
    Vec3 eye_offset;               // what is left to ease away
} Prediction;

void prediction_start(Prediction *prediction, const Map *map, const MovementRules *rules,
                      const SnapshotReader *world, const PlayerState *spawned);
void prediction_run(Prediction *prediction, Command command);
// Takes the server's state after command `number`. True if the prediction had been wrong.
bool prediction_confirm(Prediction *prediction, uint32_t number, const PlayerState *state);
// Fills in the newest of the commands that the server has not confirmed.
void prediction_unconfirmed(const Prediction *prediction, Commands *out);

const PlayerState *prediction_state(const Prediction *prediction);
// `fraction` of the way through the last tick.
Vec3 prediction_eye(const Prediction *prediction, double fraction);
