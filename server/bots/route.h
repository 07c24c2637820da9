// route.h: finds the way to whichever place is most worth its distance, by Dijkstra's search.
#pragma once
#include "server/bots/nav.h"

typedef struct {
    int32_t node;
    Vec3 place;
    double worth;
    int32_t item; // an index into the world's items, or NOBODY
} Goal;

typedef ARRAY(Goal) Goals;

typedef struct {
    ARRAY(int32_t) links; // the last to be taken comes first
    Goal goal;
} Route;

typedef struct RouteFinder RouteFinder;

RouteFinder *route_finder_create(const Nav *nav);
void route_finder_destroy(RouteFinder *finder);
// False if no goal can be reached. Links that need mover `shunned` are not taken, unless it is 0.
bool route_find(RouteFinder *finder, int32_t start, const Goals *goals, int32_t shunned,
                Route *out);
