// state.h: the inside of a Server, for the files that make it up.
#pragma once
#include "server/bots/bots.h"
#include "server/command_queue.h"
#include "server/rotation.h"
#include "server/server.h"
#include "shared/net/snapshot_writer.h"

// More connections than players, so that there is always one to say "server full" on.
enum { SPARE_PEERS = 32, MOST_PEERS = MAX_PLAYERS + SPARE_PEERS };

typedef enum {
    CLIENT_FREE,
    CLIENT_CONNECTED, // has yet to say hello
    CLIENT_LOADING,   // has been told the level
    CLIENT_PLAYING,
} ClientPhase;

typedef struct {
    ClientPhase phase;
    int32_t phase_ticks; // since it last got anywhere
    int peer;
    int32_t version;
    int32_t player; // once it has said hello
    Tick chat_busy_until, wish_busy_until, warning_busy_until;
    size_t map_bytes_sent;
    CommandQueue commands;
    SnapshotWriter *snapshots; // while playing
} Client;

struct Server {
    ServerConfig config;
    Path config_file;
    FILE *log;
    Random random;
    Link *link;
    bool is_stopping;

    int rotation_index;
    uint8_t round;
    Stage stage;
    Match match;
    Bots *bots;

    Tick snapshot_ticks[2]; // of the last, and the one before
    Tick standings_sent_at;
    MatchPhase phase_sent;
    Nanoseconds next_tick_at; // 0 while asleep
    ServerStats stats;

    Client clients[MAX_PLAYERS];
    Client *client_of_peer[MOST_PEERS];
};
