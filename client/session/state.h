// state.h: the inside of a Session, for the files that make it up.
#pragma once
#include "client/session/prediction.h"
#include "client/session/session.h"
#include "client/session/timeline.h"

struct Session {
    SessionSetup setup;
    Link *link;
    SessionPhase phase;
    bool has_connected;
    Error error;
    Bulletin bulletin;

    uint8_t round;
    uint32_t level_count;
    Level level;
    ARRAY(uint8_t) map_text; // while it is being downloaded
    StoredMap *map;          // NULL until then

    SnapshotReader *world;
    Timeline timeline;
    Prediction prediction;
    Figures figures;
    Figure followed;
    Effects effects;
    Moment seen; // in the last picture
    Nanoseconds seen_at;
    Tick command_tick;   // for the next command
    double tick_error;   // on average, by how much commands run later than the tick that they name
    uint32_t steered_at; // the last command before `command_tick` was adjusted
    Nanoseconds next_command_at;
    bool is_hurrying;
    Nanoseconds sent_at[PREDICTION_HISTORY];

    SessionStats stats;
    bool has_seen[MAX_PLAYERS];
};

// Keeps the first reason.
void session_end(Session *session, const Error *why);

// In level.c: from the server's announcing a level to the client's being ready for it.
void level_begin(Session *session, const Message *message);
void level_take_chunk(Session *session, Bytes chunk);
void level_leave(Session *session);

// In play.c.
void play_take_snapshot(Session *session, Bytes bytes, Nanoseconds now);
