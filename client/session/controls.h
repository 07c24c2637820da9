// controls.h: gathers a player's input, whenever it comes, into one command a tick.
// Aim is kept here rather than in the game, so the view can turn on every frame.
#pragma once
#include "shared/game/player.h"

typedef enum {
    ACTION_FORWARD,
    ACTION_BACK,
    ACTION_LEFT,
    ACTION_RIGHT,
    ACTION_JUMP,
    ACTION_FIRE,
    ACTION_USE,
    ACTION_NEXT_WEAPON,
    ACTION_PREVIOUS_WEAPON,
    ACTION_WEAPON, // and one more for each weapon after the first
    // These are for the screen, not for the game.
    ACTION_SCORES = ACTION_WEAPON + WEAPON_COUNT,
    ACTION_CHAT,
    ACTION_TEAM_CHAT,
    ACTION_CONSOLE,
    ACTION_VOTE_YES,
    ACTION_VOTE_NO,
    ACTION_FLY,
    ACTION_MAP,
    ACTION_GRAPH,
    ACTION_SCREENSHOT,
    ACTION_FULLSCREEN,
    ACTION_COUNT,
} PlayerAction;

// All zeros is at rest, looking east.
typedef struct {
    double yaw, pitch; // degrees
    Vec2 stick;        // to the right and forward, each up to 1
    int32_t life;      // of the player, when the view was last set
    bool has_life;
    int held[ACTION_COUNT];    // by how many keys
    bool tapped[ACTION_COUNT]; // since the last command, so that no press is too short to count
} Controls;

void controls_press(Controls *controls, PlayerAction action, bool is_down);
void controls_release_all(Controls *controls);
void controls_turn(Controls *controls, double degrees_left, double degrees_up);
// Points the view where a spawn or teleport faces, if there has been one.
void controls_follow(Controls *controls, const PlayerState *player);
// Call once a tick.
Command controls_command(Controls *controls, const PlayerState *player);
