#include "client/staging.h"
#include "shared/game/entity_kinds.h"
#include "tests/support/easel.h"

static const Camera east = {{0, 0, 41}, 0, 0, 160};

static int count_like(const Easel *easel, uint32_t color)
{
    int count = 0;
    for (int i = 0; i < easel->frame.width * easel->frame.height; i++)
        count += color_distance(easel_pixel(easel, i % easel->frame.width, i / easel->frame.width),
                                color) <= 2;
    return count;
}

TEST(a_billboard_shows_exactly_where_it_is_nearer_than_the_world)
{
    enum { WIDTH = 176, HEIGHT = 120 };
    static float world[WIDTH * HEIGHT];
    Random random = {1};
    int shown = 0;
    int hidden = 0;
    int wrong = 0;
    Easel easel = easel_open(map_named("courtyard"), "", WIDTH, HEIGHT);
    for (int i = 0; i < 60; i++) {
        Camera camera = {{-500, random_real(&random, -300, 300), 41 + 2 * i}, 0, 30 - i, 110};
        easel.billboards.count = 0;
        easel_draw(&easel, camera);
        memcpy(world, easel.depths, sizeof world);
        double depth = random_real(&random, 50, 1100);
        Vec3 feet = {depth - 500, camera.eye.y, -100};
        easel_add_card(&easel, feet, 300, 350, 0xFF00FF00);
        easel_draw(&easel, camera);
        Projection projection = projection_of(&camera, WIDTH, HEIGHT);
        Vec3 low = projection_apply(&projection, vec3_add(feet, (Vec3){0, -150, 0}));
        Vec3 high = projection_apply(&projection, vec3_add(feet, (Vec3){0, 150, 350}));
        for (int at = 0; at < WIDTH * HEIGHT; at++) {
            div_t pixel = div(at, WIDTH);
            bool is_within = pixel.rem + 0.5 > high.x && pixel.rem + 0.5 < low.x &&
                             pixel.quot + 0.5 > high.y && pixel.quot + 0.5 < low.y;
            bool should_show = is_within && depth < world[at];
            shown += should_show;
            hidden += is_within && !should_show;
            wrong += should_show != (easel.depths[at] == (float)depth);
        }
    }
    assert_true(shown > 50000 && hidden > 50000);
    assert_between(wrong, 0, 20); // pixels whose centre is on an edge
    easel_close(&easel);
}

TEST(nearer_billboards_cover_farther_ones_in_any_order)
{
    Easel easel = easel_open(map_from_text(HALL SPAWN), "", 320, 200);
    easel_add_card(&easel, (Vec3){160, 0, 0}, 32, 56, 0xFFFF0000);
    easel_add_card(&easel, (Vec3){320, 0, 1}, 128, 56, 0xFF0000FF);
    easel_draw(&easel, east);
    assert_int_equal(count_like(&easel, 0xFF0000), 32 * 56);
    assert_int_equal(count_like(&easel, 0x0000FF), 32 * 28);
    easel_close(&easel);
}

TEST(a_close_billboard_with_its_centre_off_screen_is_drawn)
{
    Easel easel = easel_open(map_from_text(HALL SPAWN), "", 320, 200);
    easel_add_card(&easel, (Vec3){8, 12, 0}, 32, 56, 0xFFFF0000);
    easel_draw(&easel, east);
    assert_int_equal(count_like(&easel, 0xFF0000), 240 * 200);
    easel_close(&easel);
}

TEST(tinted_texels_take_the_players_colour)
{
    Easel easel = easel_open(map_from_text(HALL SPAWN), "", 320, 200);
    easel_add_card(&easel, (Vec3){160, 50, 0}, 32, 56, 0x80FFFFFF);
    easel_add_card(&easel, (Vec3){160, -50, 0}, 32, 56, 0xFFFFFFFF);
    easel.billboards.items[0].tint = easel.billboards.items[1].tint = 0x20C0F0;
    easel_draw(&easel, east);
    assert_int_equal(count_like(&easel, 0x20C0F0), 32 * 56);
    assert_int_equal(count_like(&easel, 0xFFFFFF), 32 * 56);
    easel_close(&easel);
}

TEST(a_fence_partly_hides_what_is_behind_it_and_not_what_is_before)
{
    Easel easel =
        easel_open(map_from_text(HALL "[fence]\npoints = 150,-500 150,500\n" SPAWN), "", 320, 200);
    easel_add_card(&easel, (Vec3){160, 50, 0}, 32, 56, 0xFFFF0000);
    easel_add_card(&easel, (Vec3){80, -25, 20}, 16, 28, 0xFF0000FF);
    easel_draw(&easel, east);
    assert_between(count_like(&easel, 0xFF0000), 0.2 * 32 * 56, 0.9 * 32 * 56);
    assert_int_equal(count_like(&easel, 0x0000FF), 32 * 56);
    easel_close(&easel);
}

TEST(a_player_shows_the_view_that_fits_the_way_they_face)
{
    Easel easel = easel_open(map_from_text(HALL SPAWN), "", 16, 16);
    Staging staging = {0};
    Terrain terrain;
    terrain_open(&terrain, &easel.map);
    for (int view = 0; view < SPRITE_VIEWS; view++) {
        for (int off = -22; off <= 22; off += 22) {
            Figure player = {
                .kind = KIND_PLAYER, .position = {100, 0, 0}, .yaw = 180 - 45 * view + off};
            Scene scene = staging_scene(&staging, &(Shoot){.terrain = &terrain,
                                                           .camera = east,
                                                           .art = &easel.art,
                                                           .figures = &(Figures){&player, 1, 1}});
            const SpriteView *views = easel.art.sprites[KIND_PLAYER].views[0];
            assert_ptr_equal(scene.billboards[0].texture, views[view].texture);
            assert_ptr_not_equal(views[view].texture, views[(view + 1) % SPRITE_VIEWS].texture);
        }
    }
    staging_free(&staging);
    terrain_close(&terrain);
    easel_close(&easel);
}

TEST(skipping_a_large_billboards_holes_loses_none_of_it)
{
    enum { SIDE = 30, MAGNIFIED = 4 };
    Easel easel = easel_open(map_from_text(HALL SPAWN), "", 320, 240);
    Image wedge = image_create(SIDE, SIDE);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x <= y; x++)
            image_row(&wedge, y)[x] = pixel_solid(0xFF00FF);
    }
    Texture *texture = texture_create(&easel.art.memory, &wedge, 1);
    ARRAY_PUSH(easel.billboards,
               (Billboard){{east.focal / MAGNIFIED, 0, 56}, texture, 0xFFFFFF, 255, false, 1});
    for (int is_mirrored = 0; is_mirrored < 2; is_mirrored++) {
        easel.billboards.items[0].is_mirrored = is_mirrored;
        easel_draw(&easel, east);
        assert_int_equal(count_like(&easel, 0xFF00FF),
                         SIDE * (SIDE + 1) / 2 * MAGNIFIED * MAGNIFIED);
    }
    free(wedge.pixels);
    easel_close(&easel);
}

// What is skipped as hidden behind nearer figures must really be so.
TEST(a_crowd_shows_just_what_its_figures_would_one_by_one)
{
    enum { WIDTH = 496, HEIGHT = 300, COUNT = 30 };
    static float nearest[WIDTH * HEIGHT];
    Easel easel =
        easel_open(map_from_text(HALL "[solid]\npoints = 90,-40 99,-40 99,0\ntop = 30\n" SPAWN), "",
                   WIDTH, HEIGHT);
    const Camera camera = {{0, 0, 41}, 0, -5, 500};
    Random random = {1};
    Billboard crowd[COUNT];
    for (int i = 0; i < COUNT; i++) {
        crowd[i] =
            (Billboard){{random_real(&random, 60, 400), random_real(&random, -60, 60),
                         random_real(&random, 0, 20)},
                        easel.art.sprites[KIND_PLAYER].views[i % 4][i % SPRITE_VIEWS].texture,
                        0xFFFFFF,
                        255,
                        i % 3 == 0,
                        1};
        easel.billboards.count = 0;
        ARRAY_PUSH(easel.billboards, crowd[i]);
        easel_draw(&easel, camera);
        for (int at = 0; at < WIDTH * HEIGHT; at++)
            nearest[at] = i == 0 ? easel.depths[at] : fminf(nearest[at], easel.depths[at]);
    }
    for (int i = 0; i < COUNT - 1; i++)
        ARRAY_PUSH(easel.billboards, crowd[i]);
    easel_draw(&easel, camera);
    int wrong = 0;
    for (int at = 0; at < WIDTH * HEIGHT; at++)
        wrong += easel.depths[at] != nearest[at];
    assert_between(wrong, 0, 5); // pixels whose centre is on the edge of a texel
    easel_close(&easel);
}

TEST_MAIN(cmocka_unit_test(a_billboard_shows_exactly_where_it_is_nearer_than_the_world),
          cmocka_unit_test(nearer_billboards_cover_farther_ones_in_any_order),
          cmocka_unit_test(a_close_billboard_with_its_centre_off_screen_is_drawn),
          cmocka_unit_test(tinted_texels_take_the_players_colour),
          cmocka_unit_test(a_fence_partly_hides_what_is_behind_it_and_not_what_is_before),
          cmocka_unit_test(a_player_shows_the_view_that_fits_the_way_they_face),
          cmocka_unit_test(skipping_a_large_billboards_holes_loses_none_of_it),
          cmocka_unit_test(a_crowd_shows_just_what_its_figures_would_one_by_one))
