// session.h: one client's connection to a server, and its picture of the game there.
// It has no window and reads no clock. Each frame: receive, play, then ask what to draw.
#pragma once
#include "client/session/figure.h"
#include "client/session/map_store.h"
#include "shared/net/handshake.h"
#include "shared/net/snapshot_reader.h"

typedef struct Session Session;

typedef struct {
    Address server;
    Identity identity;
    MapStore *maps; // borrowed
    FILE *log;      // or NULL
    Versions versions;
} SessionSetup;

typedef enum {
    SESSION_CONNECTING,
    SESSION_LOADING, // accepted, and not yet in this level's world
    SESSION_PLAYING,
    SESSION_ENDED,
} SessionPhase;

typedef struct {
    uint64_t snapshots;
    uint64_t corrections; // snapshots whose own state differed from the prediction
    double distance_moved;
    int players_seen;
    double rtt_ms; // from sending a command to hearing that it has run
} SessionStats;

// NULL if no socket can be had.
Session *session_open(const SessionSetup *setup, Nanoseconds now, Error *error);
// Tells the server, if it is still listening.
void session_close(Session *session);

void session_receive(Session *session, Nanoseconds now);
// Takes a command for each tick that has come due, predicts it, and sends what is unconfirmed.
typedef Command (*CommandSource)(void *context);
void session_play(Session *session, Nanoseconds now, CommandSource source, void *context);

SessionPhase session_phase(const Session *session);
// Why it ended.
const Error *session_error(const Session *session);
SessionStats session_stats(const Session *session);
// The last one announced, and how many there have been.
const Level *session_level(const Session *session);
uint32_t session_level_count(const Session *session);

// The rest are for SESSION_PLAYING only. What they lend is good until the next receive.
const StoredMap *session_map(const Session *session);
const SnapshotReader *session_world(const Session *session);
const PlayerState *session_player(const Session *session);
Vec3 session_eye(const Session *session, Nanoseconds now);
// Everyone and everything else, as it should be drawn now.
const Figures *session_figures(Session *session, Nanoseconds now);
