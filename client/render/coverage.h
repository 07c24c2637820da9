// coverage.h: what happens to a strip's uncovered rows when their rays meet a line.
// The floor and ceiling before the line, and the walls on it, take their rows as patches. What is
// left looks on into the gaps behind.
#pragma once
#include "client/render/face.h"

// Where the rays of some columns meet one face.
typedef struct {
    int16_t takes_part[STRIP_WIDTH]; // all ones or all zeros
    float scale[STRIP_WIDTH];        // rows to a map unit
    float depth[STRIP_WIDTH];
    float across[STRIP_WIDTH];
    float footprint;
} Meeting;

// Opens one window over the whole strip.
void coverage_begin(const View *view, Strip *strip);
void coverage_cross(const View *view, Strip *strip, const Meeting *meeting, const Face *face);
// For columns that meet total fog before the face, and so end there.
void coverage_end_in_fog(const View *view, Strip *strip, const Meeting *meeting, const Face *face);
// Fills whatever is still uncovered with sky.
void coverage_finish(const View *view, Strip *strip);
// Bit x is set if column x has uncovered rows.
uint32_t coverage_open_columns(const Strip *strip);
