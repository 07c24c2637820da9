// plan.h: a whole map from above, with its coordinates, heights, things and machinery labelled.
#pragma once
#include "client/ui/draw.h"
#include "shared/map/map.h"

// Fills the frame. North is up.
void plan_draw(const Map *map, const Kernel *kernel, Typeface *typeface, const Image *frame);
