#include "tests/support/pit.h"

Pit *pit_open(Map map, MatchRules rules)
{
    Pit *pit = memory_alloc(1, sizeof *pit);
    pit->map = map;
    rules.warmup = rules.time_limit = 0;
    rules.frag_limit = rules.capture_limit = 0;
    match_begin(&pit->match, &pit->map, &rules, 1, 1000);
    pit->world = pit->match.world;
    pit->bots = bots_create(&pit->match);
    bots_begin_map(pit->bots);
    return pit;
}

void pit_close(Pit *pit)
{
    bots_destroy(pit->bots);
    match_free(&pit->match);
    map_free(&pit->map);
    free(pit);
}

void player_move_to(World *world, int32_t player, Vec3 feet)
{
    PlayerState *state = &world->fighters[player].state;
    state->movement = (MovementState){.position = position_from_units(feet), .on_ground = true};
    state->protection_ticks = state->reload_ticks = 0;
    world_show_player(world, player);
}

void player_arm(PlayerState *player, int32_t weapon)
{
    player->weapons |= 1 << weapon;
    player->weapon = weapon;
    player->ammo[weapon_of(weapon)->ammo] = ammo_limit(weapon_of(weapon)->ammo);
}

PlayerState *pit_add(Pit *pit, Vec3 feet)
{
    int32_t player = match_join(&pit->match, &(Identity){0}, false);
    match_set_ready(&pit->match, player);
    player_move_to(pit->world, player, feet);
    return &pit->world->fighters[player].state;
}

void pit_run(Pit *pit, int ticks)
{
    for (; ticks > 0; ticks--) {
        world_begin_tick(pit->world);
        for (int32_t player = 0; player < pit->world->player_end; player++) {
            pit->commands[player].tick = pit->world->tick;
            if (pit->match.seats[player].is_taken && !pit->match.seats[player].is_bot)
                world_run_command(pit->world, player, pit->commands[player]);
        }
        bots_play(pit->bots);
        match_finish_tick(&pit->match);
    }
}

void pit_fire(Pit *pit, int32_t player, int32_t weapon, Vec3 target)
{
    PlayerState *state = &pit->world->fighters[player].state;
    player_arm(state, weapon);
    state->reload_ticks = 0;
    Command *command = &pit->commands[player];
    Vec3 aim = vec3_sub(target, player_eye(state));
    command->yaw = angle_of(vec3_xy(aim));
    command->pitch = pitch_of(aim);
    command->buttons |= BUTTON_FIRE;
    pit_run(pit, 1);
    command->buttons = 0;
}
