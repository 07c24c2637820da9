// kernel.h: the loops that touch every pixel. kernel.c is compiled once for each instruction set,
// and one of the results is chosen at run time. They all give identical pixels.
#pragma once
#include "client/render/sampling.h"

// Part of one column of a billboard or see-through wall, which is known to be in view.
typedef struct {
    Walk walk;
    float depth;
    uint32_t tint;
    uint8_t light;
} Cutout;

typedef struct {
    const char *name;
    // Paints every run of the strip.
    void (*paint_runs)(const View *view, const Strip *strip);
    // Paints `count` rows of a column over what is there, leaving the holes.
    void (*paint_cutout)(const View *view, const ColumnRay *ray, const Cutout *cutout,
                         uint32_t *out, int count);
    // Copies the strip's columns into the frame's rows.
    void (*store)(const Strip *strip, const Image *frame);
} Kernel;

typedef enum { KERNEL_AUTO, KERNEL_PORTABLE, KERNEL_AVX2, KERNEL_AVX512 } KernelChoice;

// The names of those, ending with NULL.
extern const char *const kernel_names[];
extern const Kernel kernel_portable, kernel_avx2, kernel_avx512;

// NULL if this CPU cannot run it. KERNEL_AUTO is the fastest that it can.
const Kernel *kernel_choose(KernelChoice choice);
