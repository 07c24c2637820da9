// hexen_numbers.c: the line specials of Hexen and ZDoom, which take their details as arguments.
#include "shared/map/wad/deed.h"

// Where a detail comes from. Arguments count from 1 here, so that zeros mean none.
typedef struct {
    int argument;
    int32_t times, plus;
} Detail;

#define ARG(number)  \
    {                \
        number, 1, 0 \
    }
#define EIGHTS(number) \
    {                  \
        number, 8, 0   \
    }
#define FIXED(value) \
    {                \
        0, 0, value  \
    }

typedef struct {
    int32_t number;
    Machine machine;
    Detail amount, wait;
    Change change;
    Machine with; // for the ceiling, at the same time
} Row;

#define ROW(...)              \
    {                         \
        .number = __VA_ARGS__ \
    }

// The first argument is the tag, and the second the speed in eighths, unless `adjust` says
// otherwise.
static const Row rows[] = {
    ROW(10, DOOR_CLOSE),
    ROW(11, DOOR_OPEN),
    ROW(12, DOOR_RAISE, .wait = ARG(3)),
    ROW(13, DOOR_RAISE, .wait = ARG(3)),
    ROW(14, DOOR_RAISE, .wait = ARG(3)),
    ROW(202, DOOR_RAISE, .wait = {4, 4, 0}),
    ROW(249, DOOR_CLOSE_AND_OPEN, .wait = {3, 4, 0}),

    ROW(62, LIFT, FIXED(8), ARG(3)),
    ROW(206, LIFT, ARG(4), ARG(3)),
    ROW(203, LIFT, .wait = {3, 4, 0}),
    ROW(63, LIFT_DOWN_BY, EIGHTS(4), ARG(3)),
    ROW(64, LIFT_UP, .wait = ARG(3)),
    ROW(172, LIFT_TO_NEXT_UP, .wait = ARG(3)),
    ROW(65, LIFT_UP_BY, EIGHTS(4), ARG(3)),
    ROW(60, PLATFORM, FIXED(8), ARG(3)),
    ROW(207, PLATFORM, ARG(4), ARG(3)),
    ROW(61, PLATFORM_STOP),

    ROW(20, FLOOR_DOWN_BY, ARG(3)),
    ROW(36, FLOOR_DOWN_BY, EIGHTS(3)),
    ROW(66, FLOOR_DOWN_BY, EIGHTS(3)),
    ROW(23, FLOOR_UP_BY, ARG(3)),
    ROW(35, FLOOR_UP_BY, EIGHTS(3)),
    ROW(67, FLOOR_UP_BY, EIGHTS(3)),
    ROW(239, FLOOR_UP_BY, ARG(3), .change = CHANGE_FROM_FRONT),
    ROW(230, FLOOR_UP_BY, EIGHTS(3), .change = CHANGE_FROM_FRONT),
    ROW(21, FLOOR_TO_LOWEST),
    ROW(241, FLOOR_TO_LOWEST, .change = CHANGE_FROM_BESIDE),
    ROW(22, FLOOR_TO_NEXT_DOWN),
    ROW(24, FLOOR_TO_HIGHEST),
    ROW(242, FLOOR_TO_HIGHEST, {3, 1, -128}),
    ROW(25, FLOOR_TO_NEXT_UP),
    ROW(240, FLOOR_TO_NEXT_UP),
    ROW(228, FLOOR_TO_NEXT_UP, .change = CHANGE_FROM_FRONT),
    ROW(238, FLOOR_TO_LOWEST_CEILING),
    ROW(28, FLOOR_CRUSH, FIXED(8)),
    ROW(99, FLOOR_CRUSH, FIXED(8)),
    ROW(37, FLOOR_TO_HEIGHT, ARG(3)),
    ROW(68, FLOOR_TO_HEIGHT, EIGHTS(3)),
    ROW(26, STAIRS_BY_SPECIAL, {3, -1, 0}),
    ROW(31, STAIRS_BY_SPECIAL, {3, -1, 0}),
    ROW(27, STAIRS_BY_SPECIAL, ARG(3)),
    ROW(32, STAIRS_BY_SPECIAL, ARG(3)),
    ROW(217, STAIRS, ARG(3)),
    ROW(204, STAIRS, ARG(3)),
    ROW(250, DONUT),
    ROW(29, FLOOR_TO_MIDDLE, .with = CEILING_TO_MIDDLE),
    ROW(94, FLOOR_TO_MIDDLE, .with = CEILING_TO_MIDDLE),
    ROW(30, FLOOR_TO_LOWEST, .with = CEILING_TO_HIGHEST),
    ROW(251, FLOOR_TO_LOWEST, .with = CEILING_TO_HIGHEST),
    ROW(95, FLOOR_DOWN_BY, ARG(3), .with = CEILING_DOWN_BY),
    ROW(96, FLOOR_UP_BY, ARG(3), .with = CEILING_UP_BY),

    ROW(40, CEILING_DOWN_BY, ARG(3)),
    ROW(199, CEILING_DOWN_BY, EIGHTS(3)),
    ROW(193, CEILING_DOWN_BY, EIGHTS(3)),
    ROW(41, CEILING_UP_BY, ARG(3)),
    ROW(198, CEILING_UP_BY, EIGHTS(3)),
    ROW(194, CEILING_UP_BY, EIGHTS(3)),
    ROW(47, CEILING_TO_HEIGHT, ARG(3)),
    ROW(69, CEILING_TO_HEIGHT, EIGHTS(3)),
    ROW(192, CEILING_TO_HIGHEST_FLOOR),
    ROW(252, CEILING_TO_NEXT_UP),
    ROW(253, CEILING_TO_LOWEST),
    ROW(254, CEILING_TO_FLOOR),
    ROW(262, CEILING_TO_HIGHEST),
    ROW(43, CEILING_CRUSH, FIXED(8)),
    ROW(97, CEILING_CRUSH, ARG(4)),
    ROW(42, CRUSHER, FIXED(8)),
    ROW(196, CRUSHER, FIXED(8)),
    ROW(197, CRUSHER, FIXED(8)),
    ROW(205, CRUSHER, FIXED(8)),
    ROW(104, CRUSHER, ARG(2)),
    ROW(168, CRUSHER, ARG(2)),
    ROW(45, CRUSHER_ONCE, FIXED(8)),
    ROW(195, CRUSHER_ONCE, FIXED(8)),
    ROW(255, CRUSHER_ONCE, FIXED(8)),
    ROW(44, CRUSHER_STOP),

    ROW(110, LIGHT_UP_BY, ARG(2)),
    ROW(111, LIGHT_DOWN_BY, ARG(2)),
    ROW(112, LIGHT_TO, ARG(2)),
    ROW(113, LIGHT_TO, ARG(2)),
    ROW(114, LIGHT_BETWEEN, ARG(2)),
    ROW(115, LIGHT_BETWEEN, ARG(2), FIXED(8)),
    ROW(116, LIGHT_BETWEEN, ARG(2), ARG(4)),
    ROW(117, LIGHT_STOP),
    ROW(232, LIGHT_BLINK, .wait = ARG(3)),
    ROW(233, LIGHT_TO_DIMMEST),
    ROW(234, LIGHT_TO_BRIGHTEST),

    ROW(70, TELEPORT),
    ROW(71, TELEPORT),
    ROW(154, TELEPORT),
    ROW(215, TELEPORT_TO_LINE, ARG(3)),
    ROW(100, SCROLL),
    ROW(101, SCROLL),
    ROW(102, SCROLL),
    ROW(103, SCROLL),
    ROW(160, SOLID),
};

static const Unsupported others[] = {
    {1, 8, OMIT_POLYOBJECTS}, {59, 59, OMIT_POLYOBJECTS}, {86, 93, OMIT_POLYOBJECTS},
    {80, 85, OMIT_SCRIPTS},   {158, 158, OMIT_SCRIPTS},   {226, 226, OMIT_SCRIPTS},
    {118, 118, OMIT_SLOPES},  {181, 181, OMIT_SLOPES},    {57, 57, OMIT_MIRRORS},
    {156, 156, OMIT_MIRRORS}, {182, 182, OMIT_MIRRORS},   {74, 75, OMIT_NOTHING},
    {121, 121, OMIT_NOTHING}, {243, 244, OMIT_NOTHING},   {9, 9, OMIT_EFFECTS},
    {16, 16, OMIT_EFFECTS},   {50, 50, OMIT_EFFECTS},     {190, 190, OMIT_EFFECTS},
    {208, 214, OMIT_EFFECTS}, {216, 227, OMIT_EFFECTS},   {0},
};

static int32_t value_of(Detail detail, const int32_t *arguments)
{
    int32_t argument =
        detail.argument ? int_clamp(arguments[detail.argument - 1], -2 * MAP_EXTENT, 2 * MAP_EXTENT)
                        : 0;
    return argument * detail.times + detail.plus;
}

// `usual` is what the second argument would give.
static double speed_of(int32_t number, Machine machine, const int32_t *arguments, double usual)
{
    enum { FULL_RANGE = 128 }; // of a light that takes some tics to change
    if (number == 113 || number == 114)
        return FULL_RANGE / real_max(arguments[number - 111], 1);
    if (number == 66 || number == 67 || number == 193 || number == 194 ||
        (machine >= LIGHT_TO && machine <= LIGHT_STOP))
        return 0; // at once
    return number == 104 || number == 168 ? arguments[2] / 8.0 : usual;
}

// The specials whose arguments break the pattern.
static void adjust(Deed *deed, int32_t number, const int32_t *arguments)
{
    static const Machine generic_doors[] = {DOOR_RAISE, DOOR_OPEN, DOOR_CLOSE_AND_OPEN, DOOR_CLOSE};
    static const Vec2 scrolls[] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    Work *work = &deed->works[0];
    Machine machine = work->machine;
    work->speed = speed_of(number, machine, arguments, work->speed);
    if (number == 202)
        work->machine = generic_doors[arguments[2] & 3];
    if (number == 13 && work->wait == 0)
        work->machine = DOOR_OPEN;
    if (((machine == FLOOR_TO_HEIGHT || machine == CEILING_TO_HEIGHT) && arguments[3]) ||
        (number == 204 && !(arguments[3] & 1)))
        work->amount = -work->amount;
    if (machine == LIGHT_BETWEEN || machine == TELEPORT_TO_LINE)
        deed->target = arguments[machine == LIGHT_BETWEEN ? 2 : 1];
    if (machine == TELEPORT) {
        deed->target = arguments[0];
        deed->tag = arguments[number == 71 ? 2 : 1];
    }
    if (machine == SCROLL)
        deed->scroll =
            vec2_scale(scrolls[number - 100], int_clamp(arguments[0], -4096, 4096) / 64.0);
    if (machine == SOLID) { // its type is 1, or 0 for one that is upside down; its first flag keeps
                            // the light as it is
        work->amount = !(arguments[2] & 1);
        work->machine = (arguments[1] & 3) <= 1 ? SOLID : NO_MACHINE;
        deed->omission = work->machine == SOLID ? OMIT_NOTHING : OMIT_LIQUID_FLOORS;
    }
}

Deed deed_of_hexen(const Special *special)
{
    const int32_t *arguments = special->arguments;
    const Row *row = rows;
    while (row < rows + COUNT_OF(rows) && row->number != special->number)
        row++;
    if (row == rows + COUNT_OF(rows))
        return (Deed){.omission = omission_among(others, special->number)};
    Work work = {row->machine, arguments[1] / 8.0, value_of(row->wait, arguments),
                 value_of(row->amount, arguments), row->change};
    Deed deed = {
        {work, work}, special->sets_off, .is_by_hand = arguments[0] == 0, .tag = arguments[0]};
    deed.works[1].machine = row->with;
    adjust(&deed, special->number, arguments);
    if (deed.works[0].machine == DOOR_RAISE && deed.is_by_hand && special->sets_off & ON_USE)
        deed.sets_off |= TRIGGER_TOGGLES;
    return deed;
}
