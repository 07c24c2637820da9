// strip.h: a few neighbouring columns of the frame, which one thread draws from start to finish.
// Visibility divides each column into runs; those are painted into a small buffer, column by
// column; cutouts go over them; and the buffer is turned on its side into the frame.
#pragma once
#include "client/render/view.h"

enum { STRIP_WIDTH = 16, MOST_SCREENS = 16 };

typedef enum { RUN_WALL, RUN_PLANE, RUN_SKY, RUN_FOG } RunKind;

// Rows of a column that show one surface.
typedef struct {
    const Texture *texture;
    float height; // above the eye: of a plane, or of the top of a wall's texture
    float depth;  // of a wall; otherwise that of the line where the run was found, its farthest
    float across; // of a wall: how far along its texture, in map units
    float slant;  // of a wall: map units along it from this column to the next
    int16_t top, bottom;
    uint8_t kind, light;
} Run;

// Rows of a column that nothing covers yet, and the gap through which they look.
typedef struct {
    int16_t top, bottom;
    int16_t gap;
} Window;

typedef struct {
    Run *runs; // together they cover every row once
    int run_count;
    uint16_t *run_at; // for the top row of each run, its index
    Window *windows;
    int window_count;
    float farthest; // nothing deeper than this can show
    int screen_count;
    Run screens[MOST_SCREENS]; // see-through walls, nearest first
} Column;

// All zeros is ready for strip_reserve.
typedef struct {
    int left, width; // in the frame
    int height;
    int stride;       // from one column of `pixels` to the next
    uint32_t *pixels; // by columns
    Window *spare_windows;
    Arena memory;
    Column columns[STRIP_WIDTH];
} Strip;

void strip_reserve(Strip *strip, int height);
void strip_free(Strip *strip);

// The run that starts at row `top`. Going on from each one's bottom visits them in order.
static inline const Run *column_run(const Column *column, int top)
{
    return &column->runs[column->run_at[top]];
}

static inline uint32_t *strip_column_pixels(const Strip *strip, int column)
{
    return strip->pixels + column * strip->stride;
}
