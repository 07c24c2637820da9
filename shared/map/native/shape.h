// shape.h: the areas that a text map draws: polygons, fences and tile grids.
// A shape fills the plane with styles, which to this module are just numbers.
#pragma once
#include "shared/base/memory.h"
#include "shared/base/vector.h"

enum { FILL_NOTHING = -1, FILL_ROCK = -2 }; // any other fill is a style

typedef enum { SHAPE_POLYGON, SHAPE_FENCE, SHAPE_GRID } ShapeKind;

typedef struct {
    ShapeKind kind;
    int32_t style;      // of a polygon or fence
    ARRAY(Vec2) points; // of a polygon, in either winding, or a fence, which is not closed
    Vec2 origin;        // of a grid: its south-west corner
    double tile_size;
    int32_t columns, rows;
    ARRAY(int32_t) tiles; // fills, by rows from the north
} Shape;

// A straight stretch of a shape's outline, with what the shape puts on either side.
typedef struct {
    Vec2 from, to;
    int32_t shape;
    int32_t fills[2]; // on the right, and on the left
} Edge;

typedef ARRAY(Edge) Edges;

// Points closer than this are the same point.
#define SHAPE_TOLERANCE (1.0 / 64)

void shape_free(Shape *shape);
Box shape_bounds(const Shape *shape);
// For a point that is not on the shape's outline.
int32_t shape_fill_at(const Shape *shape, Vec2 point);
void shape_add_edges(const Shape *shape, int32_t number, Edges *edges);
// True if a polygon crosses or touches itself, and then says where.
bool shape_crosses_itself(const Shape *shape, Vec2 *where);
// True if two edges cross, other than at their ends, and then says where.
bool edges_cross(const Edge *a, const Edge *b, Vec2 *where);
bool edge_touches(const Edge *edge, Vec2 point);
