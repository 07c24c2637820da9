#include "shared/map/wad/omissions.h"

static const char *const texts[OMISSION_COUNT] = {
    [OMIT_SLOPES] = "slopes are left flat",
    [OMIT_SCRIPTS] = "calls of scripts are left out",
    [OMIT_POLYOBJECTS] = "parts of polyobjects are left where they were drawn",
    [OMIT_MIRRORS] = "mirrors and portals are left as walls",
    [OMIT_MONSTERS] = "monsters are left out",
    [OMIT_LIQUID_FLOORS] = "3D floors that are not solid are left out",
    [OMIT_MOVING_SOLIDS] = "3D floors that would move are left still",
    [OMIT_STACKED_SOLIDS] = "3D floors beyond the limit of 7 above one another are left out",
    [OMIT_EFFECTS] =
        "effects such as deep water, coloured light, translucency and currents are left out",
    [OMIT_SPECIALS] = "other specials are left out",
    [OMIT_DEAD_TAGS] = "lines whose tag leads nowhere do nothing",
    [OMIT_MOVERS] = "lines beyond the limit on doors, lifts and switches do nothing",
    [OMIT_BROKEN_LINES] = "lines with no length, vertex or sector are left out",
    [OMIT_LOST_THINGS] = "things outside the map are left out",
    [OMIT_SELF_REFERENCE] = "sides of self-referencing sectors are shown as ordinary ones",
};

void omissions_report(const Omissions *omissions, Draft *draft)
{
    for (int kind = OMIT_NOTHING + 1; kind < OMISSION_COUNT; kind++) {
        if (omissions->counts[kind] > 0)
            report_warning(draft->report, draft->path, 0, "%s: %s: %zu", draft->map.title,
                           texts[kind], omissions->counts[kind]);
    }
}
