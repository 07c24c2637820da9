// command.h: what a player does in one tick. It is all that a client has a say in.
#pragma once
#include "shared/game/angle.h"

enum { COMMAND_FULL_MOVE = 127 };
enum { BUTTON_JUMP = 1 << 0, BUTTON_FIRE = 1 << 1, BUTTON_BITS = 2 };

typedef struct {
    int8_t forward, right; // up to COMMAND_FULL_MOVE either way
    uint8_t buttons;
    Angle yaw;
    int16_t pitch; // up to PITCH_LIMIT either way; positive looks up
} Command;
