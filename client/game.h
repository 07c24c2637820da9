// game.h: the main loop of a game in a window: input, session, scene, renderer, window.
#pragma once
#include "client/config.h"
#include "shared/base/process.h"
#include "shared/map/search.h"

typedef struct {
    const ClientConfig *config;
    const Search *search;
    ARRAY(const char *) wads; // the player's own, which win over the server's
    Address server;
    const Child *local_server; // or NULL
    bool is_automatic;
    double seconds;                           // to play for; negative for no limit
    const char *screenshot_path, *stats_path; // or NULL
} GameSetup;

// Plays until the player leaves or the connection ends. Returns the exit status.
int game_run(const GameSetup *setup, Report *report);
