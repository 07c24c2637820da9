#include "shared/game/entity_kinds.h"
#include "tests/support/pit.h"

static Pit *open_hall(const char *extra)
{
    char text[1024];
    text_format(text, sizeof text, HALL "[things]\nspawn = -1800,-1800\n%s", extra);
    return pit_open(map_from_text(text), default_match_rules());
}

static int damage_at(int32_t weapon, double distance)
{
    Pit *pit = open_hall("");
    pit_add(pit, (Vec3){0});
    PlayerState *target = pit_add(pit, (Vec3){distance, 0, 0});
    target->health = MOST_HEALTH;
    pit_fire(pit, 0, weapon, (Vec3){distance, 0, 30});
    pit_run(pit, 150);
    int damage = MOST_HEALTH - target->health;
    pit_close(pit);
    return damage;
}

TEST(each_weapon_does_its_damage_and_the_shotgun_fades_with_range)
{
    const int expected[WEAPON_COUNT] = {16, 96, 9, 18, 100, 90};
    for (int32_t weapon = 0; weapon < WEAPON_COUNT; weapon++)
        assert_int_equal(damage_at(weapon, 150), expected[weapon]);
    assert_between(damage_at(SHOTGUN, 700), 8, 24);
    assert_int_equal(damage_at(RAILGUN, 2000), 90);
}

TEST(the_edge_of_a_player_who_straddles_two_sectors_is_hit)
{
    Pit *pit =
        open_hall("[sector]\nlike = hall\nfloor = 8\npoints = 0,300 900,300 900,900 0,900\n");
    pit_add(pit, (Vec3){0, 289, 0});
    PlayerState *target = pit_add(pit, (Vec3){500, 304, 8});
    pit_fire(pit, 0, PISTOL, (Vec3){500, 287.5, 41});
    assert_int_equal(target->health, 100);
    pit_fire(pit, 0, PISTOL, (Vec3){500, 289, 41});
    assert_int_equal(target->health, 84);
    pit_close(pit);
}

TEST(no_missile_passes_a_thin_wall)
{
    Pit *pit = open_hall("[solid]\npoints = 400,-900 400.1,-900 400.1,900 400,900\n");
    pit_add(pit, (Vec3){0});
    PlayerState *sheltered = pit_add(pit, (Vec3){417, 0, 0});
    for (int offset = 0; offset < 1000; offset++) {
        player_move_to(pit->world, 0, (Vec3){offset * 0.113, 0, 0});
        pit_fire(pit, 0, offset % 50 ? PLASMA_GUN : ROCKET_LAUNCHER, (Vec3){417, 0, 41});
    }
    pit_run(pit, 60);
    assert_int_equal(pit->world->missiles.count, 0);
    assert_int_equal(sheltered->health, 100);
    pit_close(pit);
}

TEST(a_rail_goes_through_players_and_a_bullet_does_not)
{
    Pit *pit = open_hall("");
    pit_add(pit, (Vec3){0});
    PlayerState *near = pit_add(pit, (Vec3){200, 0, 0});
    PlayerState *far = pit_add(pit, (Vec3){400, 0, 0});
    pit_fire(pit, 0, PISTOL, (Vec3){400, 0, 41});
    assert_int_equal(far->health, 100);
    pit_fire(pit, 0, RAILGUN, (Vec3){400, 0, 41});
    assert_int_equal(near->phase, PLAYER_DEAD);
    assert_int_equal(far->health, 10);
    assert_int_equal(far->hurt_yaw, 128);
    assert_int_equal(pit->match.seats[0].frags, 1);
    pit_close(pit);
}

TEST(armour_takes_half_and_protection_takes_all_until_its_owner_fires)
{
    Pit *pit = open_hall("");
    pit_add(pit, (Vec3){0});
    PlayerState *target = pit_add(pit, (Vec3){200, 0, 0});
    target->armor = 5;
    target->protection_ticks = 100;
    pit_fire(pit, 0, PISTOL, (Vec3){200, 0, 41});
    assert_int_equal(target->health, 100);
    pit_fire(pit, 1, PISTOL, (Vec3){900, 0, 41});
    pit_fire(pit, 0, PISTOL, (Vec3){200, 0, 41});
    assert_int_equal(target->armor, 0);
    assert_int_equal(target->health, 89);
    pit_close(pit);
}

TEST(a_rocket_jump_goes_far_higher_than_a_jump_and_hurts)
{
    Pit *pit = open_hall("[sector]\nceiling = 900\npoints = -900,-900 900,-900 0,900\n");
    PlayerState *jumper = pit_add(pit, (Vec3){0});
    pit->commands[0].buttons = BUTTON_JUMP;
    pit_fire(pit, 0, ROCKET_LAUNCHER, (Vec3){1, 0, 0});
    double highest = 0;
    for (int tick = 0; tick < 90; tick++) {
        pit_run(pit, 1);
        highest = real_max(highest, world_feet(pit->world, 0).z);
    }
    assert_between(highest, 160, 300);
    assert_between(jumper->health, 50, 75);
    pit_close(pit);
}

TEST(team_mates_are_hurt_only_with_friendly_fire_and_instagib_kills_at_once)
{
    for (int is_on = 0; is_on < 2; is_on++) {
        MatchRules rules = default_match_rules();
        rules.mode = MODE_TEAM_DEATHMATCH;
        rules.world.friendly_fire = is_on;
        rules.world.instagib = true;
        Pit *pit = pit_open(map_from_text(HALL SPAWN "shotgun = 500,500\n"), rules);
        PlayerState *shooter = pit_add(pit, (Vec3){0});
        pit_add(pit, (Vec3){0, 900, 0});
        PlayerState *mate = pit_add(pit, (Vec3){200, 0, 0});
        assert_int_equal(shooter->weapons, 1 << RAILGUN);
        assert_int_equal(pit->world->items.count, 0);
        pit_fire(pit, 0, RAILGUN, (Vec3){200, 0, 41});
        assert_int_equal(mate->health, is_on ? 0 : 100);
        assert_int_equal(pit->match.team_scores[TEAM_RED], -is_on);
        pit_close(pit);
    }
}

TEST(barrels_go_off_in_turn_for_the_shooters_credit_and_come_back)
{
    Pit *pit = open_hall("barrel = 400,0\nbarrel = 400,70\n");
    pit_add(pit, (Vec3){0});
    pit_add(pit, (Vec3){400, 110, 0})->health = 80;
    pit_fire(pit, 0, RAILGUN, (Vec3){400, 0, 20});
    pit_run(pit, 30);
    assert_int_equal(pit->match.seats[0].frags, 1);
    const Entity *barrel = &pit->world->entities[pit->world->items.items[1].number];
    assert_int_equal(barrel->kind, KIND_NONE);
    pit_run(pit, 30 * TICK_RATE);
    assert_int_equal(barrel->kind, KIND_BARREL);
    pit_close(pit);
}

TEST(a_pickup_is_taken_only_if_useful_and_comes_back)
{
    Pit *pit = open_hall("health = 0,0\n");
    PlayerState *player = pit_add(pit, (Vec3){0});
    pit_run(pit, 5);
    assert_int_equal(player->pickups, 0);
    player->health = 20;
    pit_run(pit, 19 * TICK_RATE);
    assert_int_equal(player->health, 50);
    pit_run(pit, 2 * TICK_RATE);
    assert_int_equal(player->health, 80);
    pit_close(pit);
}

TEST(the_dead_drop_their_weapon_and_respawn_away_from_enemies)
{
    Pit *pit = open_hall("spawn = 0,100\n");
    PlayerState *killer = pit_add(pit, (Vec3){0});
    PlayerState *victim = pit_add(pit, (Vec3){100, 0, 0});
    player_arm(victim, ROCKET_LAUNCHER);
    victim->health = 1;
    pit_fire(pit, 0, PISTOL, (Vec3){100, 0, 41});
    pit->commands[0].forward = COMMAND_FULL_MOVE;
    pit->commands[1].buttons = BUTTON_FIRE;
    pit_run(pit, 40);
    assert_int_equal(killer->weapon, ROCKET_LAUNCHER);
    assert_int_equal(victim->phase, PLAYER_DEAD);
    pit_run(pit, 25);
    assert_int_equal(victim->health, 100);
    assert_int_equal(victim->weapons, 1 << PISTOL);
    assert_true(victim->protection_ticks > 0);
    assert_near(world_feet(pit->world, 1).x, -1800, 0);
    pit_close(pit);
}

TEST(an_empty_weapon_gives_way_to_the_pistol_which_never_runs_dry)
{
    Pit *pit = open_hall("");
    PlayerState *player = pit_add(pit, (Vec3){0});
    player_arm(player, SHOTGUN);
    player->ammo[SHELLS] = 2;
    pit->commands[0].buttons = BUTTON_FIRE;
    pit_run(pit, 2 * 52 + 9 + 19 * 20);
    assert_int_equal(player->weapon, PISTOL);
    assert_int_equal(player->shots, 22);
    pit_close(pit);
}

TEST(a_full_server_spawns_with_nobody_inside_anybody)
{
    Pit *pit = pit_open(map_named("courtyard"), default_match_rules());
    for (int32_t player = 0; player < MAX_PLAYERS; player++) {
        match_set_ready(&pit->match, match_join(&pit->match, &(Identity){0}, false));
        Vec3 feet = world_feet(pit->world, player);
        assert_true(
            collision_room(&(Surroundings){.map = &pit->map}, position_from_units(feet), 0).fits);
        for (int32_t other = 0; other < player; other++) {
            Vec3 apart = vec3_sub(feet, world_feet(pit->world, other));
            assert_true(vec2_length(vec3_xy(apart)) > 31.8 || fabs(apart.z) >= 56);
        }
    }
    pit_close(pit);
}

TEST(a_solid_thing_blocks_and_a_shrub_does_not)
{
    Pit *pit = open_hall("shrub = 100,0\nstatue = 200,0\n");
    pit_add(pit, (Vec3){0});
    pit->commands[0].forward = COMMAND_FULL_MOVE;
    pit_run(pit, TICK_RATE);
    assert_near(world_feet(pit->world, 0).x, 168, 0.05);
    pit_close(pit);
}

TEST_MAIN(cmocka_unit_test(each_weapon_does_its_damage_and_the_shotgun_fades_with_range),
          cmocka_unit_test(the_edge_of_a_player_who_straddles_two_sectors_is_hit),
          cmocka_unit_test(no_missile_passes_a_thin_wall),
          cmocka_unit_test(a_rail_goes_through_players_and_a_bullet_does_not),
          cmocka_unit_test(armour_takes_half_and_protection_takes_all_until_its_owner_fires),
          cmocka_unit_test(a_rocket_jump_goes_far_higher_than_a_jump_and_hurts),
          cmocka_unit_test(team_mates_are_hurt_only_with_friendly_fire_and_instagib_kills_at_once),
          cmocka_unit_test(barrels_go_off_in_turn_for_the_shooters_credit_and_come_back),
          cmocka_unit_test(a_pickup_is_taken_only_if_useful_and_comes_back),
          cmocka_unit_test(the_dead_drop_their_weapon_and_respawn_away_from_enemies),
          cmocka_unit_test(an_empty_weapon_gives_way_to_the_pistol_which_never_runs_dry),
          cmocka_unit_test(a_full_server_spawns_with_nobody_inside_anybody),
          cmocka_unit_test(a_solid_thing_blocks_and_a_shrub_does_not))
