// nav.h: the places where a player can stand, and the ways between them, as a graph.
// It is derived from the map by trying the moves themselves, outwards from the spawns: no map needs
// waypoints. There is about one node to each square of a grid, on every level.
#pragma once
#include "server/world/world.h"

enum { NAV_CELL = 32, NO_NODE = -1 };

typedef enum {
    LINK_WALK,   // or drop
    LINK_CLIMB,  // a jump up onto a ledge
    LINK_LEAP,   // a running jump across a gap
    LINK_RIDE,   // on a lift, standing still
    LINK_TRAVEL, // into a teleporter or onto a jump pad
} LinkKind;

typedef struct {
    int32_t to;
    float aim_x, aim_y; // where to head for
    int32_t cost;       // in map units. It rises when a bot fails here
    int16_t mover;      // that must first be open, or at the right level
    bool needs_raised;
    uint8_t kind;
} NavLink;

typedef struct {
    IVec3 feet;
    int32_t first_link, link_count;
    int32_t next_in_cell;
    int32_t trigger; // that can be worked from here,
    Vec2 handle;     // by using, shooting at or walking to this point
    int16_t mover;   // the door or lift that a player here is touching
    int16_t penalty; // for a brink or a harmful floor
    bool is_open;    // far from everything
} NavNode;

typedef struct {
    int32_t low, high;
    int32_t trouble; // added to the cost of its links; it rises when a bot cannot work it
    bool is_automatic;
} NavMover;

typedef struct {
    ARRAY(NavNode) nodes;
    ARRAY(NavLink) links;
    NavMover *movers;
    Vec2 origin;
    int32_t columns, rows;
    int32_t *cells; // the first node of each
} Nav;

void nav_build(Nav *nav, const World *world);
void nav_free(Nav *nav);
// NO_NODE if there is none close by.
int32_t nav_nearest(const Nav *nav, Vec3 feet);
// -1 outside the grid.
int32_t nav_cell_at(const Nav *nav, Vec2 point);

static inline Vec3 nav_place(const Nav *nav, int32_t node)
{
    return position_to_units(nav->nodes.items[node].feet);
}
