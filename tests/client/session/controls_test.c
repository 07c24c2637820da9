#include "client/session/controls.h"
#include "tests/support/test.h"

static const PlayerState player = {.weapons = 1 << PISTOL | 1 << SHOTGUN | 1 << RAILGUN,
                                   .ammo = {[CELLS] = 50}};

TEST(a_tap_between_two_ticks_still_counts_once)
{
    Controls controls = {.has_life = true};
    controls_press(&controls, ACTION_JUMP, true);
    controls_press(&controls, ACTION_JUMP, false);
    assert_int_equal(controls_command(&controls, &player).buttons, BUTTON_JUMP);
    assert_int_equal(controls_command(&controls, &player).buttons, 0);
}

TEST(an_action_lasts_while_any_of_its_keys_is_down)
{
    Controls controls = {.has_life = true};
    controls_press(&controls, ACTION_LEFT, false); // pressed before the window had the keyboard
    controls_press(&controls, ACTION_LEFT, true);
    controls_press(&controls, ACTION_LEFT, true);
    controls_command(&controls, &player);
    controls_press(&controls, ACTION_LEFT, false);
    assert_int_equal(controls_command(&controls, &player).right, -COMMAND_FULL_MOVE);
}

TEST(the_wheel_skips_weapons_that_cannot_fire)
{
    Controls controls = {.has_life = true};
    controls_press(&controls, ACTION_NEXT_WEAPON, true);
    assert_int_equal(controls_command(&controls, &player).weapon, RAILGUN + 1);
    assert_int_equal(controls_command(&controls, &player).weapon, 0);
}

TEST(aim_wraps_round_and_stops_at_sixty_degrees)
{
    Controls controls = {.has_life = true};
    controls_turn(&controls, -450, -500);
    assert_int_equal(controls_command(&controls, &player).yaw, ANGLE_TURN * 3 / 4);
    assert_int_equal(controls_command(&controls, &player).pitch, -PITCH_LIMIT);
}

TEST_MAIN(cmocka_unit_test(a_tap_between_two_ticks_still_counts_once),
          cmocka_unit_test(an_action_lasts_while_any_of_its_keys_is_down),
          cmocka_unit_test(the_wheel_skips_weapons_that_cannot_fire),
          cmocka_unit_test(aim_wraps_round_and_stops_at_sixty_degrees))
