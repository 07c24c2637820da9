// controls.h: gathers a player's input, whenever it comes, into one command a tick.
// Aim is kept here rather than in the game, so the view can turn on every frame.
#pragma once
#include "shared/game/command.h"

typedef enum {
    ACTION_FORWARD,
    ACTION_BACK,
    ACTION_LEFT,
    ACTION_RIGHT,
    ACTION_JUMP,
    ACTION_FIRE,
    ACTION_COUNT,
} Action;

// All zeros is at rest, looking east.
typedef struct {
    double yaw, pitch;         // degrees
    int held[ACTION_COUNT];    // by how many keys
    bool tapped[ACTION_COUNT]; // since the last command, so that no press is too short to count
} Controls;

void controls_press(Controls *controls, Action action, bool is_down);
void controls_release_all(Controls *controls);
void controls_turn(Controls *controls, double degrees_left, double degrees_up);
// Call once a tick.
Command controls_command(Controls *controls);
