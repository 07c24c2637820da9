// input.h: turns the keyboard's and mouse's events into Controls.
// Keys are bound by their place, not their label, so WASD is ZQSD on an AZERTY keyboard.
#pragma once
#include "client/config.h"
#include "client/session/controls.h"

// All zeros is the start, when the mouse belongs to the game.
typedef struct {
    bool is_mouse_free; // the player has taken it back for the desktop
    bool wants_quit;
    bool wants_fullscreen_toggled; // the caller clears it
} Input;

// Takes every waiting event.
void input_poll(Input *input, const InputConfig *config, Controls *controls);
