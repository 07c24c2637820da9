// server.h: a dedicated server: a world, the clients connected to it, and the tick that joins them.
// It never reads a clock or sleeps, so tests can run it on time of their own.
#pragma once
#include "server/config.h"

typedef struct Server Server;

typedef struct {
    const ServerConfig *config; // copied
    const char *config_file;    // copied; empty if there is none
    FILE *log;                  // or NULL
    uint64_t seed;
    Tick first_tick;
} ServerSetup;

typedef struct {
    uint64_t ticks, late_ticks;
    int peak_players;
    int64_t frags;
    LinkTraffic traffic;
} ServerStats;

// Loads the first map and starts listening. NULL on failure.
Server *server_create(const ServerSetup *setup, Report *report);
void server_destroy(Server *server);

// Receives, and runs the next tick if it is due. Returns when the one after is due; or 0 if there
// is nobody to serve, and so nothing to do until a datagram arrives.
Nanoseconds server_update(Server *server, Nanoseconds now);
// Moves on to the next map of the rotation that loads, keeping everyone connected.
void server_next_map(Server *server);
// Tells every client that the server is stopping. Keep updating until the link is idle.
void server_begin_stop(Server *server);

const Link *server_link(const Server *server);
Match *server_match(Server *server);
ServerStats server_stats(const Server *server);
