#include "client/render/strip.h"

void strip_reserve(Strip *strip, int height)
{
    if (strip->height == height)
        return;
    strip_free(strip);
    strip->height = height;
    // An odd number of cache lines, so that a row's pixels do not compete for one cache set.
    strip->stride = ((height + SPAN_OVERRUN + 15) / 16 | 1) * 16;
    strip->pixels = memory_alloc_aligned((size_t)strip->stride * STRIP_WIDTH, sizeof(uint32_t));
    // No run or window is empty, so a column cannot have more of either than it has rows.
    size_t rows = (size_t)strip->stride + 2;
    strip->spare_windows = arena_alloc(&strip->memory, rows, sizeof(Window));
    for (Column *column = strip->columns; column < strip->columns + STRIP_WIDTH; column++) {
        column->runs = arena_alloc(&strip->memory, rows, sizeof *column->runs);
        column->run_at = arena_alloc(&strip->memory, rows, sizeof *column->run_at);
        column->windows = arena_alloc(&strip->memory, rows, sizeof *column->windows);
    }
}

void strip_free(Strip *strip)
{
    free(strip->pixels);
    arena_free(&strip->memory);
}
