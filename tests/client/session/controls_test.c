#include "client/session/controls.h"
#include "tests/support/test.h"

TEST(a_tap_between_two_ticks_still_counts_once)
{
    Controls controls = {0};
    controls_press(&controls, ACTION_JUMP, true);
    controls_press(&controls, ACTION_JUMP, false);
    assert_int_equal(controls_command(&controls).buttons, BUTTON_JUMP);
    assert_int_equal(controls_command(&controls).buttons, 0);
}

TEST(an_action_lasts_while_any_of_its_keys_is_down)
{
    Controls controls = {0};
    controls_press(&controls, ACTION_LEFT, false); // pressed before the window had the keyboard
    controls_press(&controls, ACTION_LEFT, true);
    controls_press(&controls, ACTION_LEFT, true);
    controls_command(&controls);
    controls_press(&controls, ACTION_LEFT, false);
    assert_int_equal(controls_command(&controls).right, -COMMAND_FULL_MOVE);
}

TEST(aim_wraps_round_and_stops_at_sixty_degrees)
{
    Controls controls = {0};
    controls_turn(&controls, -450, -500);
    assert_int_equal(controls_command(&controls).yaw, ANGLE_TURN * 3 / 4);
    assert_int_equal(controls_command(&controls).pitch, -PITCH_LIMIT);
}

TEST_MAIN(cmocka_unit_test(a_tap_between_two_ticks_still_counts_once),
          cmocka_unit_test(an_action_lasts_while_any_of_its_keys_is_down),
          cmocka_unit_test(aim_wraps_round_and_stops_at_sixty_degrees))
