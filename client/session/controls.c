#include "client/session/controls.h"

#include "shared/base/numbers.h"

void controls_press(Controls *controls, Action action, bool is_down)
{
    controls->held[action] = int_max(controls->held[action] + (is_down ? 1 : -1), 0);
    controls->tapped[action] |= is_down;
}

void controls_release_all(Controls *controls)
{
    *controls = (Controls){.yaw = controls->yaw, .pitch = controls->pitch};
}

void controls_turn(Controls *controls, double degrees_left, double degrees_up)
{
    double limit = angle_to_degrees(PITCH_LIMIT);
    controls->yaw = remainder(controls->yaw + degrees_left, 360);
    controls->pitch = real_clamp(controls->pitch + degrees_up, -limit, limit);
}

Command controls_command(Controls *controls)
{
    bool active[ACTION_COUNT];
    for (int action = 0; action < ACTION_COUNT; action++) {
        active[action] = controls->held[action] > 0 || controls->tapped[action];
        controls->tapped[action] = false;
    }
    return (Command){
        .forward = (int8_t)((active[ACTION_FORWARD] - active[ACTION_BACK]) * COMMAND_FULL_MOVE),
        .right = (int8_t)((active[ACTION_RIGHT] - active[ACTION_LEFT]) * COMMAND_FULL_MOVE),
        .buttons = (uint8_t)(active[ACTION_JUMP] * BUTTON_JUMP | active[ACTION_FIRE] * BUTTON_FIRE),
        .yaw = angle_from_degrees(controls->yaw),
        .pitch = (int16_t)angle_from_degrees(controls->pitch),
    };
}
