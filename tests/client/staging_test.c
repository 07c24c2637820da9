// What staging adds to a scene: the weapon in hand, shadows and lights.
#include "client/hands.h"
#include "shared/game/entity_kinds.h"
#include "tests/support/easel.h"

static const char room[] = "[sector]\npoints = -400,-400 400,-400 400,400 -400,400\n"
                           "light = 160\nfloor_texture = #808080\n" SPAWN;

static void draw(Easel *easel, const Figures *figures, const Held *held)
{
    Terrain terrain;
    terrain_open(&terrain, &easel->map);
    Camera camera = {{0, 0, 48}, 0, 0, easel->frame.height * 2 / 3.0};
    Staging staging = {0};
    Scene scene = staging_scene(
        &staging, &(Shoot){&terrain, camera, easel->frame.height, figures, held, 0, &easel->art});
    renderer_draw(easel->renderer, &scene, &easel->frame, easel->depths);
    staging_free(&staging);
    terrain_close(&terrain);
}

static int held_pixels_in_row(const Easel *easel, int y)
{
    int count = 0;
    for (int x = 0; x < easel->frame.width; x++)
        count += easel_depth(easel, x, y) < 20;
    return count;
}

TEST(there_is_never_a_gap_under_the_weapon)
{
    static const int sizes[][2] = {{321, 203}, {160, 97}, {701, 301}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        Easel easel = easel_open(map_from_text(room), "", sizes[i][0], sizes[i][1]);
        Hands hands = {0};
        for (int frame = 0; frame < 40 * WEAPON_COUNT; frame++) {
            Held held = hands_move(&hands, frame / 40, frame % 40 == 30, 1, 1 + frame * 0.031);
            draw(&easel, &(Figures){0}, &held);
            int last = held_pixels_in_row(&easel, sizes[i][1] - 1);
            int above = held_pixels_in_row(&easel, sizes[i][1] - 2);
            assert_true(last >= above * 3 / 4 - 2);
            assert_true(frame % 40 < 12 || last > 0); // once it has been raised
        }
        easel_close(&easel);
    }
}

// How bright the floor is 200 units ahead and 18 to the side of a figure.
static int floor_beside(int32_t kind, double height)
{
    Easel easel = easel_open(map_from_text(room), "", 640, 300);
    Figure figure = figure_at_place(kind, (Vec3){200, 0, height}, 0xFFFFFF);
    Figures figures = {.items = &figure, .count = kind != KIND_NONE};
    draw(&easel, &figures, NULL);
    assert_near(easel_depth(&easel, 338, 198), 200, 5);
    int red = (int)(easel_pixel(&easel, 338, 198) >> 16);
    easel_close(&easel);
    return red;
}

TEST(a_figure_shades_the_floor_and_an_explosion_lights_it)
{
    int bare = floor_beside(KIND_NONE, 0);
    assert_between(floor_beside(KIND_PLAYER, 20), 1, bare - 5);
    assert_between(floor_beside(KIND_EXPLOSION, 90), bare + 20, 255);
}

TEST(glows_look_the_same_from_every_kernel)
{
    Easel easel = easel_open(map_named("courtyard"), "", 333, 200);
    Scene scene = easel_scene(&easel, (Camera){{-520, 330, 88}, 320, -10, 150});
    const Glow glows[] = {{{-440, 260, 40}, 200, 0xFF9038, false},
                          {{-400, 230, 0}, 40, 0xB4ACA0, true}};
    scene.glows = glows;
    scene.glow_count = COUNT_OF(glows);
    renderer_draw(easel.renderer, &scene, &easel.frame, NULL);
    Image other = image_create(333, 200);
    for (KernelChoice choice = KERNEL_PORTABLE; choice <= KERNEL_AVX512; choice++) {
        if (!kernel_choose(choice))
            continue;
        Renderer *renderer = renderer_create(kernel_choose(choice), 2);
        renderer_draw(renderer, &scene, &other, NULL);
        for (int y = 0; y < other.height; y++)
            assert_memory_equal(image_row(&other, y), image_row(&easel.frame, y),
                                333 * sizeof(uint32_t));
        renderer_destroy(renderer);
    }
    free(other.pixels);
    easel_close(&easel);
}

TEST_MAIN(cmocka_unit_test(there_is_never_a_gap_under_the_weapon),
          cmocka_unit_test(a_figure_shades_the_floor_and_an_explosion_lights_it),
          cmocka_unit_test(glows_look_the_same_from_every_kernel))
