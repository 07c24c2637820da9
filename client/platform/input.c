#include "client/platform/input.h"

#include <SDL.h>

static const struct {
    SDL_Scancode key;
    Action action;
} key_bindings[] = {
    {SDL_SCANCODE_W, ACTION_FORWARD},  {SDL_SCANCODE_UP, ACTION_FORWARD},
    {SDL_SCANCODE_S, ACTION_BACK},     {SDL_SCANCODE_DOWN, ACTION_BACK},
    {SDL_SCANCODE_A, ACTION_LEFT},     {SDL_SCANCODE_LEFT, ACTION_LEFT},
    {SDL_SCANCODE_D, ACTION_RIGHT},    {SDL_SCANCODE_RIGHT, ACTION_RIGHT},
    {SDL_SCANCODE_SPACE, ACTION_JUMP}, {SDL_SCANCODE_LCTRL, ACTION_FIRE},
};

static void take_key(Input *input, const SDL_KeyboardEvent *event, Controls *controls)
{
    bool is_down = event->state == SDL_PRESSED;
    SDL_Scancode key = event->keysym.scancode;
    if (event->repeat)
        return;
    for (size_t i = 0; i < COUNT_OF(key_bindings); i++) {
        if (key_bindings[i].key == key)
            controls_press(controls, key_bindings[i].action, is_down);
    }
    input->wants_fullscreen_toggled |= is_down && key == SDL_SCANCODE_F11;
    if (is_down && key == SDL_SCANCODE_ESCAPE) {
        input->wants_quit |= input->is_mouse_free;
        input->is_mouse_free = true;
    }
}

static void take_button(Input *input, const SDL_MouseButtonEvent *event, Controls *controls)
{
    bool is_down = event->state == SDL_PRESSED;
    if (is_down && input->is_mouse_free)
        input->is_mouse_free = false;
    else if (event->button == SDL_BUTTON_LEFT)
        controls_press(controls, ACTION_FIRE, is_down);
    else if (event->button == SDL_BUTTON_RIGHT)
        controls_press(controls, ACTION_JUMP, is_down);
}

void input_poll(Input *input, const InputConfig *config, Controls *controls)
{
    for (SDL_Event event; SDL_PollEvent(&event);) {
        if (event.type == SDL_QUIT)
            input->wants_quit = true;
        else if (event.type == SDL_KEYDOWN || event.type == SDL_KEYUP)
            take_key(input, &event.key, controls);
        else if (event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP)
            take_button(input, &event.button, controls);
        else if (event.type == SDL_MOUSEMOTION && !input->is_mouse_free)
            controls_turn(controls, -event.motion.xrel * config->sensitivity,
                          event.motion.yrel * config->sensitivity *
                              (config->invert_mouse ? 1 : -1));
        else if (event.type == SDL_WINDOWEVENT && event.window.event == SDL_WINDOWEVENT_FOCUS_LOST)
            controls_release_all(controls); // SDL releases keys itself, but not mouse buttons
    }
    if (SDL_GetRelativeMouseMode() == input->is_mouse_free)
        SDL_SetRelativeMouseMode(input->is_mouse_free ? SDL_FALSE : SDL_TRUE);
}
