// outline.h: reads the shapes of a text map: `points` lists and [grid] sections.
#pragma once
#include "shared/map/native/shape.h"
#include "shared/map/native/style.h"

typedef struct {
    ARRAY(Shape) list;
    size_t point_count; // in all of them
} Shapes;

// These add nothing after an error, or for a section that is only a template.
void outline_read_points(Shapes *shapes, Styles *styles, int32_t style, Draft *draft);
void outline_read_grid(Shapes *shapes, Styles *styles, const IniSection *section, Draft *draft);
