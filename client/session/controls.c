#include "client/session/controls.h"

#include "shared/base/numbers.h"

void controls_press(Controls *controls, PlayerAction action, bool is_down)
{
    controls->held[action] = int_max(controls->held[action] + (is_down ? 1 : -1), 0);
    controls->tapped[action] |= is_down;
}

void controls_release_all(Controls *controls)
{
    *controls = (Controls){.yaw = controls->yaw,
                           .pitch = controls->pitch,
                           .life = controls->life,
                           .has_life = controls->has_life};
}

void controls_turn(Controls *controls, double degrees_left, double degrees_up)
{
    double limit = angle_to_degrees(PITCH_LIMIT);
    controls->yaw = remainder(controls->yaw + degrees_left, 360);
    controls->pitch = real_clamp(controls->pitch + degrees_up, -limit, limit);
}

// A teleport that was predicted, taken back and then confirmed must turn the view only once.
void controls_follow(Controls *controls, const PlayerState *player)
{
    int32_t ahead = (player->life - controls->life + COUNTER_VALUES) % COUNTER_VALUES;
    if (controls->has_life && (ahead == 0 || ahead == COUNTER_VALUES - 1))
        return;
    controls->has_life = true;
    controls->life = player->life;
    controls->yaw = angle_to_degrees(player->spawn_yaw);
    controls->pitch = 0;
}

// Counted from 1, as in a command.
static uint8_t weapon_chosen(const Controls *controls, const PlayerState *player)
{
    for (int weapon = 0; weapon < WEAPON_COUNT; weapon++) {
        if (controls->tapped[ACTION_WEAPON + weapon])
            return (uint8_t)(weapon + 1);
    }
    int way = controls->tapped[ACTION_NEXT_WEAPON] - controls->tapped[ACTION_PREVIOUS_WEAPON];
    for (int steps = 1; way != 0 && steps < WEAPON_COUNT; steps++) {
        int weapon = (player->weapon + way * steps + WEAPON_COUNT) % WEAPON_COUNT;
        if (player_can_fire(player, weapon))
            return (uint8_t)(weapon + 1);
    }
    return 0;
}

static int8_t axis(int keys, double stick)
{
    return (int8_t)real_round(real_clamp(keys + stick, -1, 1) * COMMAND_FULL_MOVE);
}

Command controls_command(Controls *controls, const PlayerState *player)
{
    controls_follow(controls, player);
    uint8_t weapon = weapon_chosen(controls, player);
    bool active[ACTION_COUNT];
    for (int action = 0; action < ACTION_COUNT; action++) {
        active[action] = controls->held[action] > 0 || controls->tapped[action];
        controls->tapped[action] = false;
    }
    return (Command){
        .forward = axis(active[ACTION_FORWARD] - active[ACTION_BACK], controls->stick.y),
        .right = axis(active[ACTION_RIGHT] - active[ACTION_LEFT], controls->stick.x),
        .buttons = (uint8_t)(active[ACTION_JUMP] * BUTTON_JUMP | active[ACTION_FIRE] * BUTTON_FIRE |
                             active[ACTION_USE] * BUTTON_USE),
        .yaw = angle_from_degrees(controls->yaw),
        .pitch = (int16_t)int_clamp((int16_t)angle_from_degrees(controls->pitch), -PITCH_LIMIT,
                                    PITCH_LIMIT),
        .weapon = weapon,
    };
}
