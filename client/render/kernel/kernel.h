// kernel.h: the loops that touch every pixel. kernel.c is compiled once for each instruction set,
// and one of the results is chosen at run time. They all give identical pixels.
#pragma once
#include "client/render/strip.h"

// A Glow as the viewer has it.
typedef struct {
    float side, depth, height, radius;
    uint32_t color;
    bool is_shadow;
    int columns[2], rows[2]; // the first that it can touch, and the end
} Gleam;

// How much of a colour goes on each pixel of some rows of a strip. Both pointers are to the strip's
// first column, and all its columns of the coverage may be read.
typedef struct {
    uint32_t *pixels;
    const uint8_t *coverage; // 255 is all of the strength
    ptrdiff_t pitch, coverage_pitch;
    int rows, first_column, end_column;
    uint32_t color;
    uint16_t strength; // out of 256
} Stencil;

typedef struct {
    const char *name;
    void (*paint_patches)(const View *view, const Strip *strip);
    // Paints some spans of a wall over the strip at `left`, leaving the wall's holes as they were.
    void (*paint_cutout)(const View *view, int left, const Patch *wall, const Spans *spans);
    void (*paint_gleam)(const View *view, int left, const Patch *patch, const Spans *spans,
                        const Gleam *gleam);
    void (*paint_stencil)(const Stencil *stencil);
} Kernel;

typedef enum { KERNEL_AUTO, KERNEL_PORTABLE, KERNEL_AVX2, KERNEL_AVX512 } KernelChoice;

// The names of those, ending with NULL.
extern const char *const kernel_names[];
extern const Kernel kernel_portable, kernel_avx2, kernel_avx512;

// NULL if this CPU cannot run it. KERNEL_AUTO is the fastest that it can.
const Kernel *kernel_choose(KernelChoice choice);
