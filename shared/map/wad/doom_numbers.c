// doom_numbers.c: the line specials of Doom, and those that Boom added in the same style.
#include "shared/map/wad/deed.h"

enum { DOOR_WAIT = 150, LIFT_WAIT = 105, SCROLLS_LEFT = 48, SCROLLS_RIGHT = 85 };
enum { LEGACY_SOLID = 281, LEGACY_UNLIT_SOLID = 289, EXITS_FROM_BEHIND = 262 };

#define WORK(...)              \
    {                          \
        .machine = __VA_ARGS__ \
    }

// The numbers are in the order W1, WR, S1, SR, G1, GR, D1, DR. Keyed doors are plain ones here.
static const struct {
    int16_t numbers[CAUSES_COUNT];
    Work work;
} rows[] = {
    {{4, 90, 29, 63, [DR] = 1}, WORK(DOOR_RAISE, 2, DOOR_WAIT)},
    {{[DR] = 26}, WORK(DOOR_RAISE, 2, DOOR_WAIT)},
    {{[DR] = 27}, WORK(DOOR_RAISE, 2, DOOR_WAIT)},
    {{[DR] = 28}, WORK(DOOR_RAISE, 2, DOOR_WAIT)},
    {{108, 105, 111, 114, [DR] = 117}, WORK(DOOR_RAISE, 8, DOOR_WAIT)},
    {{2, 86, 103, 61, 0, 46, 31}, WORK(DOOR_OPEN, 2)},
    {{[D1] = 32}, WORK(DOOR_OPEN, 2)},
    {{[D1] = 33}, WORK(DOOR_OPEN, 2)},
    {{[D1] = 34}, WORK(DOOR_OPEN, 2)},
    {{109, 106, 112, 115, [D1] = 118}, WORK(DOOR_OPEN, 8)},
    {{[S1] = 133, 99}, WORK(DOOR_OPEN, 8)},
    {{[S1] = 135, 134}, WORK(DOOR_OPEN, 8)},
    {{[S1] = 137, 136}, WORK(DOOR_OPEN, 8)},
    {{3, 75, 50, 42}, WORK(DOOR_CLOSE, 2)},
    {{110, 107, 113, 116}, WORK(DOOR_CLOSE, 8)},
    {{16, 76, 175, 196}, WORK(DOOR_CLOSE_AND_OPEN, 2, 30 * TICS)},

    {{10, 88, 21, 62}, WORK(LIFT, 4, LIFT_WAIT)},
    {{121, 120, 122, 123}, WORK(LIFT, 8, LIFT_WAIT)},
    {{53, 87, 162, 181}, WORK(PLATFORM, 1, LIFT_WAIT)},
    {{54, 89, 163, 182}, WORK(PLATFORM_STOP)},

    {{38, 82, 23, 60}, WORK(FLOOR_TO_LOWEST, 1)},
    {{37, 84, 159, 177}, WORK(FLOOR_TO_LOWEST, 1, .change = CHANGE_FROM_BESIDE)},
    {{19, 83, 102, 45}, WORK(FLOOR_TO_HIGHEST, 1)},
    {{36, 98, 71, 70}, WORK(FLOOR_TO_HIGHEST, 4, .amount = 8)},
    {{219, 220, 221, 222}, WORK(FLOOR_TO_NEXT_DOWN, 1)},
    {{119, 128, 18, 69}, WORK(FLOOR_TO_NEXT_UP, 1)},
    {{130, 129, 131, 132}, WORK(FLOOR_TO_NEXT_UP, 4)},
    {{22, 95, 20, 68, 47}, WORK(FLOOR_TO_NEXT_UP, 0.5, .change = CHANGE_FROM_FRONT)},
    {{30, 96, 158, 176},
     WORK(FLOOR_TO_NEXT_UP, 1)}, // by a texture's height, which a server cannot know
    {{5, 91, 101, 64, 24}, WORK(FLOOR_TO_LOWEST_CEILING, 1)},
    {{56, 94, 55, 65}, WORK(FLOOR_CRUSH, 1, .amount = 8)},
    {{58, 92, 161, 180}, WORK(FLOOR_UP_BY, 1, .amount = 24)},
    {{59, 93, 160, 179}, WORK(FLOOR_UP_BY, 1, .amount = 24, CHANGE_FROM_FRONT)},
    {{143, 148, 15, 66}, WORK(FLOOR_UP_BY, 0.5, .amount = 24, CHANGE_FROM_FRONT)},
    {{144, 149, 14, 67}, WORK(FLOOR_UP_BY, 0.5, .amount = 32, CHANGE_FROM_FRONT)},
    {{142, 147, 140, 178}, WORK(FLOOR_UP_BY, 1, .amount = 512)},
    {{8, 256, 7, 258}, WORK(STAIRS, 0.25, .amount = 8)},
    {{100, 257, 127, 259}, WORK(STAIRS, 4, .amount = 16)},
    {{146, 155, 9, 191}, WORK(DONUT, 0.5)},

    {{40, 151, 166, 186}, WORK(CEILING_TO_HIGHEST, 1)},
    {{145, 152, 41, 43}, WORK(CEILING_TO_FLOOR, 1)},
    {{44, 72, 167, 187}, WORK(CEILING_TO_FLOOR, 1, .amount = 8)},
    {{199, 201, 203, 205}, WORK(CEILING_TO_LOWEST, 1)},
    {{200, 202, 204, 206}, WORK(CEILING_TO_HIGHEST_FLOOR, 1)},
    {{25, 73, 49, 184}, WORK(CRUSHER, 1, .amount = 8)},
    {{141, 150, 165, 185}, WORK(CRUSHER, 1, .amount = 8)},
    {{6, 77, 164, 183}, WORK(CRUSHER, 2, .amount = 8)},
    {{57, 74, 168, 188}, WORK(CRUSHER_STOP)},

    {{35, 79, 170, 139}, WORK(LIGHT_TO, .amount = 35)},
    {{13, 81, 171, 138}, WORK(LIGHT_TO, .amount = 255)},
    {{12, 80, 169, 192}, WORK(LIGHT_TO_BRIGHTEST)},
    {{104, 157, 173, 194}, WORK(LIGHT_TO_DIMMEST)},
    {{17, 156, 172, 193}, WORK(LIGHT_BLINK, .wait = 20)},

    {{39, 97, 174, 195}, WORK(TELEPORT)},
    {{207, 208, 209, 210}, WORK(TELEPORT)},
    {{243, 244}, WORK(TELEPORT_TO_LINE)},
    {{EXITS_FROM_BEHIND, 263}, WORK(TELEPORT_TO_LINE, .amount = 1)},
};

static const Unsupported others[] = {
    {11, 11, OMIT_NOTHING},   {51, 52, OMIT_NOTHING},   {124, 126, OMIT_NOTHING},
    {197, 198, OMIT_NOTHING}, {264, 269, OMIT_NOTHING}, {213, 218, OMIT_EFFECTS},
    {223, 226, OMIT_EFFECTS}, {242, 242, OMIT_EFFECTS}, {245, 255, OMIT_EFFECTS},
    {260, 261, OMIT_EFFECTS}, {271, 272, OMIT_EFFECTS}, {300, 306, OMIT_LIQUID_FLOORS},
    {340, 347, OMIT_SLOPES},  {386, 396, OMIT_SLOPES},  {0},
};

Omission omission_among(const Unsupported *list, int32_t number)
{
    while (list->last != 0 && (number < list->first || number > list->last))
        list++;
    return list->last != 0 ? list->omission : OMIT_SPECIALS;
}

Deed deed_set_off_by(int cause, const Special *special, Work work)
{
    static const uint32_t ways[] = {ON_CROSS, ON_USE | TRIGGER_FRONT_ONLY, ON_SHOT,
                                    ON_USE | TRIGGER_FRONT_ONLY};
    return (Deed){.works = {work},
                  .sets_off = ways[cause / 2] | (cause % 2 ? 0U : TRIGGER_ONCE) |
                              (cause == DR ? TRIGGER_TOGGLES : 0U),
                  .is_by_hand = cause >= D1,
                  .tag = special->arguments[0],
                  .target = work.machine == TELEPORT_TO_LINE ? special->arguments[0] : 0};
}

Deed deed_of_doom(const Special *special)
{
    int32_t number = special->number;
    if (number >= FIRST_GENERALIZED && number < 0x8000)
        return deed_of_generalized(special);
    if (number == SCROLLS_LEFT || number == SCROLLS_RIGHT)
        return (Deed){.works[0].machine = SCROLL, .scroll.x = number == SCROLLS_LEFT ? 1 : -1};
    if (number == LEGACY_SOLID || number == LEGACY_UNLIT_SOLID)
        return (Deed){.works[0] = {SOLID, .amount = number == LEGACY_SOLID},
                      .tag = special->arguments[0]};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        for (int cause = W1; cause < CAUSES_COUNT; cause++) {
            if (rows[i].numbers[cause] == number)
                return deed_set_off_by(cause, special, rows[i].work);
        }
    }
    return (Deed){.omission = omission_among(others, number)};
}
