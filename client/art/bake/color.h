// color.h: colours as amounts of light, so that adding and scaling them behaves as light does.
// Packed colours are gamma-encoded; a gamma of 2 is close enough to sRGB, and cheap.
#pragma once
#include "client/art/bake/scalar.h"
#include <stdint.h>

typedef struct {
    double r, g, b;
} Color;

// From 0xRRGGBB.
static inline Color color_hex(uint32_t rgb)
{
    return (Color){square((rgb >> 16 & 255) * (1.0 / 255)), square((rgb >> 8 & 255) * (1.0 / 255)),
                   square((rgb & 255) * (1.0 / 255))};
}

// To 0xRRGGBB. `rounding` is 0.5 for the nearest value, or random from 0 up to 1 to dither.
static inline uint32_t color_pack(Color color, double rounding)
{
    uint32_t r = (uint32_t)(sqrt(real_clamp(color.r, 0, 1)) * 255 + rounding);
    uint32_t g = (uint32_t)(sqrt(real_clamp(color.g, 0, 1)) * 255 + rounding);
    uint32_t b = (uint32_t)(sqrt(real_clamp(color.b, 0, 1)) * 255 + rounding);
    return r << 16 | g << 8 | b;
}

static inline Color color_scale(Color color, double factor)
{
    return (Color){color.r * factor, color.g * factor, color.b * factor};
}

static inline Color color_add(Color base, Color extra, double amount)
{
    return (Color){base.r + extra.r * amount, base.g + extra.g * amount, base.b + extra.b * amount};
}

static inline Color color_multiply(Color a, Color b)
{
    return (Color){a.r * b.r, a.g * b.g, a.b * b.b};
}

// `t` is held within 0 to 1.
static inline Color color_mix(Color a, Color b, double t)
{
    t = real_clamp(t, 0, 1);
    return (Color){mix(a.r, b.r, t), mix(a.g, b.g, t), mix(a.b, b.b, t)};
}

// Brushes 0xRRGGBB over `base`.
static inline Color color_paint(Color base, uint32_t rgb, double opacity)
{
    return color_mix(base, color_hex(rgb), opacity);
}

// A gradient through `count` (> 1) evenly spaced stops, as `t` goes from 0 to 1.
static inline Color color_ramp(const uint32_t *stops, int count, double t)
{
    double place = real_clamp(t, 0, 0.999999) * (count - 1);
    int stop = (int)place;
    return color_paint(color_hex(stops[stop]), stops[stop + 1], place - stop);
}
