#include "shared/map/bsp.h"
#include "shared/map/map_file.h"
#include "shared/map/thing_types.h"
#include "tests/support/maps.h"
#include "tests/support/wads.h"

static Buffer two_maps(void)
{
    WadBuilder wad = {0};
    wad_add_two_rooms(&wad, "MAP01", 16);
    wad_add_two_rooms(&wad, "MAP15", 24);
    return wad_finish(&wad);
}

// The caller frees the report's text.
static char *try_loading(Bytes file, const char *name, bool *loaded)
{
    write_bytes("test.wad", file);
    Map map = {0};
    MapName parsed = map_name_parse(name);
    Report report = {0};
    *loaded = map_file_load(&map, &parsed, NULL, &report);
    map_free(&map);
    return report_text(&report);
}

TEST(a_map_is_found_by_its_marker_and_read_whole)
{
    Buffer file = two_maps();
    write_bytes("test.wad", buffer_bytes(file));
    free(file.data);
    Map first = map_named("test");
    Map map = map_named("test.wad:map15");
    assert_string_equal(first.title, "MAP01");
    assert_int_not_equal(first.hash, map.hash);
    assert_string_equal(map.sky, "SKY2");
    assert_int_equal(map.line_count, 7);
    assert_int_equal(bsp_sector_at(&map, (Vec2){100, 100}), 0);
    assert_int_equal(bsp_sector_at(&map, (Vec2){300, 100}), 1);
    assert_int_equal(bsp_sector_at(&map, (Vec2){600, 100}), NO_SECTOR);
    assert_int_equal(map.sectors[1].ceiling_texture, TEXTURE_SKY);
    assert_int_equal(map.sectors[1].light, 255);
    assert_int_equal(map.lines[6].sides[FRONT].lower, map.lines[6].sides[FRONT].upper);
    assert_near(map.lines[6].sides[FRONT].offset_y, 5, 0);
    assert_int_equal(map.thing_count, 2); // the third is not for deathmatch
    assert_int_equal(map.things[0].type, THING_SPAWN);
    assert_near(map.things[1].position.z, 24, 0);
    map_free(&first);
    map_free(&map);
}

TEST(a_missing_map_lists_those_that_there_are)
{
    Buffer file = two_maps();
    bool loaded = true;
    char *text = try_loading(buffer_bytes(file), "test.wad:MAP07", &loaded);
    assert_string_equal(text, "test.wad: has no map MAP07, expected one of: MAP01 MAP15\n");
    assert_false(loaded);
    free(text);
    free(file.data);
}

TEST(a_wad_cut_anywhere_is_called_truncated)
{
    Buffer file = two_maps();
    for (size_t size = 4; size < file.size; size += 7) {
        bool loaded = true;
        char *text = try_loading((Bytes){file.data, size}, "test.wad", &loaded);
        assert_false(loaded);
        assert_contains(text, "test.wad: is truncated");
        free(text);
    }
    free(file.data);
}

TEST(a_damaged_wad_is_loaded_or_refused_with_a_reason)
{
    Random random = {1};
    int loaded_count = 0;
    for (int i = 0; i < 1000; i++) {
        Buffer file = two_maps();
        for (int changes = 0; changes < 12; changes++)
            file.data[random_next(&random) % file.size] = (uint8_t)(i * changes);
        bool loaded = false;
        char *text = try_loading(buffer_bytes(file), "test.wad", &loaded);
        assert_true(loaded || text[0]);
        loaded_count += loaded;
        free(text);
        free(file.data);
    }
    assert_between(loaded_count, 50, 950);
}

TEST(points_beside_freedms_lines_are_in_the_sectors_that_the_lines_name)
{
    for (int number = 1; number <= FREEDM_MAPS; number++) {
        Map map = map_named(freedm_map(number).text);
        int wrong = 0;
        for (const Line *line = map.lines; line < map.lines + map.line_count; line++) {
            Vec2 along = vec2_sub(line->to, line->from);
            Vec2 beside = vec2_advance(vec2_advance(line->from, along, 0.47),
                                       vec2_right(vec2_unit(along)), 0.01);
            wrong += bsp_sector_at(&map, beside) != line->sides[FRONT].sector;
        }
        assert_int_equal(wrong, 0);
        map_free(&map);
    }
}

TEST_MAIN(cmocka_unit_test(a_map_is_found_by_its_marker_and_read_whole),
          cmocka_unit_test(a_missing_map_lists_those_that_there_are),
          cmocka_unit_test(a_wad_cut_anywhere_is_called_truncated),
          cmocka_unit_test(a_damaged_wad_is_loaded_or_refused_with_a_reason),
          cmocka_unit_test(points_beside_freedms_lines_are_in_the_sectors_that_the_lines_name))
