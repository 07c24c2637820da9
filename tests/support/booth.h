// booth.h: the whole game as a player has it, HUD and all, drawn into memory on a rig's clock.
#pragma once
#include "client/game.h"
#include "tests/support/rig.h"

typedef struct {
    Rig *rig;
    ClientConfig config;
    Game *game;
    Display display;
    Image frame;
    Typeface *typeface;
} Booth;

typedef struct {
    RigSetup rig;
    int width, height;
    int threads; // 0 is one for each core
    bool is_automatic;
} BoothSetup;

// Returns once the game has been joined.
Booth *booth_open(BoothSetup setup);
void booth_close(Booth *booth);
// Plays on at 60 frames a second, drawing nothing.
void booth_run(Booth *booth, double seconds);
void booth_draw(Booth *booth);
int32_t booth_player(const Booth *booth);
