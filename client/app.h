// app.h: the desktop program: a window, and the main loop that feeds a game and shows it.
#pragma once
#include "client/game.h"
#include "shared/base/process.h"

typedef struct {
    GameSetup game;
    const Child *local_server;                // or NULL
    double seconds;                           // to play for; negative for no limit
    const char *screenshot_path, *stats_path; // or NULL
} AppSetup;

// Plays until the player leaves or the connection ends. Returns the exit status.
int app_run(const AppSetup *setup, Report *report);
