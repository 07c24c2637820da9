// outline.h: reads the shapes of a text map: `points` lists and [grid] sections.
#pragma once
#include "shared/map/native/shape.h"
#include "shared/map/native/style.h"

// Both return false if there is no shape, whether for an error or because it is only a template.
bool outline_read_points(Shape *out, const Styles *styles, int32_t style, Draft *draft);
bool outline_read_grid(Shape *out, const Styles *styles, const IniSection *section, Draft *draft);
