#include "server/world.h"
#include "shared/game/entity_kinds.h"
#include "tests/support/maps.h"
#include "tests/support/rules.h"

TEST(a_full_server_spawns_with_nobody_inside_anybody)
{
    Map map = map_named("courtyard");
    MovementRules rules = default_rules();
    World *world = world_create(&map, &rules, 1);
    for (int32_t player = 0; player < MAX_PLAYERS; player++) {
        world_add_player(world, player);
        IVec3 feet = world->players[player].movement.position;
        assert_true(collision_room(&(Surroundings){.map = &map}, feet, 0).fits);
        for (int32_t other = 0; other < player; other++) {
            Vec3 apart = vec3_sub(position_to_units(feet),
                                  position_to_units(world->players[other].movement.position));
            assert_true(vec2_length(vec3_xy(apart)) > 31.8 || fabs(apart.z) >= 56);
        }
    }
    world_destroy(world);
    map_free(&map);
}

TEST(a_solid_thing_blocks_and_a_shrub_does_not)
{
    Map map = map_from_text(HALL SPAWN "shrub = 100,0\nstatue = 200,0\n");
    MovementRules rules = default_rules();
    World *world = world_create(&map, &rules, 1);
    world_add_player(world, 0);
    for (int tick = 0; tick < TICK_RATE; tick++)
        world_run_command(world, 0, (Command){.forward = COMMAND_FULL_MOVE});
    assert_near(to_units(world->players[0].movement.position.x), 168, 0.05);
    world_destroy(world);
    map_free(&map);
}

TEST_MAIN(cmocka_unit_test(a_full_server_spawns_with_nobody_inside_anybody),
          cmocka_unit_test(a_solid_thing_blocks_and_a_shrub_does_not))
