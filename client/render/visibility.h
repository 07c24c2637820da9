// visibility.h: finds what every pixel of a strip shows, without drawing any.
//
// It walks the map's partition from near to far. Each column keeps the windows of rows that are
// still uncovered. At each line that the column's ray crosses, the floor and ceiling before the
// line, and the walls on it, take their rows; what is left looks on into the gaps behind.
#pragma once
#include "client/render/strip.h"

// Fills in the runs and screens of the strip's columns.
void visibility_trace(const View *view, Strip *strip);
