// overlay.h: lays shapes over one another and cuts their outlines wherever they meet.
// Each resulting border knows what every shape puts on either side of it. That one rule covers
// nesting, overlap, shared walls and T-junctions.
#pragma once
#include "shared/map/native/shape.h"

typedef struct {
    int32_t shape;
    int32_t fills[2]; // on the right, and on the left; a fence along the border fills neither
} Cover;

typedef struct {
    Vec2 from, to;
    const Cover *covers; // in the order of the shapes
    size_t cover_count;
} Border;

typedef void (*BorderVisitor)(void *context, const Border *border);

// Visits every border once. False if the shapes meet in unreasonably many places.
bool overlay_shapes(const Shape *shapes, size_t count, BorderVisitor visit, void *context);
