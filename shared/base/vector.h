// vector.h: points and directions. x is east, y north and z up.
// Everything here uses only + - * / and sqrt, so it gives the same bits on every machine.
#pragma once
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    double x, y;
} Vec2;

typedef struct {
    double x, y, z;
} Vec3;

typedef struct {
    int32_t x, y, z;
} IVec3;

typedef struct {
    Vec2 min, max;
} Box;

static inline Vec2 vec2_add(Vec2 a, Vec2 b)
{
    return (Vec2){a.x + b.x, a.y + b.y};
}

static inline Vec2 vec2_sub(Vec2 a, Vec2 b)
{
    return (Vec2){a.x - b.x, a.y - b.y};
}

static inline Vec2 vec2_scale(Vec2 a, double factor)
{
    return (Vec2){a.x * factor, a.y * factor};
}

// `from` moved by `amount` times `step`.
static inline Vec2 vec2_advance(Vec2 from, Vec2 step, double amount)
{
    return vec2_add(from, vec2_scale(step, amount));
}

static inline double vec2_dot(Vec2 a, Vec2 b)
{
    return a.x * b.x + a.y * b.y;
}

// Positive when `b` points to the left of `a`.
static inline double vec2_cross(Vec2 a, Vec2 b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double vec2_length(Vec2 a)
{
    return sqrt(vec2_dot(a, a));
}

// `a` must not be zero.
static inline Vec2 vec2_unit(Vec2 a)
{
    double length = vec2_length(a);
    return (Vec2){a.x / length, a.y / length};
}

// `a` turned a quarter clockwise.
static inline Vec2 vec2_right(Vec2 a)
{
    return (Vec2){a.y, -a.x};
}

static inline bool vec2_equal(Vec2 a, Vec2 b)
{
    return a.x == b.x && a.y == b.y;
}

// The point of the segment from `a` to `b` that is nearest to `point`.
static inline Vec2 segment_nearest(Vec2 a, Vec2 b, Vec2 point)
{
    Vec2 along = vec2_sub(b, a);
    double reach = vec2_dot(vec2_sub(point, a), along);
    double whole = vec2_dot(along, along);
    if (reach <= 0)
        return a;
    return reach >= whole ? b : vec2_advance(a, along, reach / whole);
}

static inline double segment_distance(Vec2 a, Vec2 b, Vec2 point)
{
    return vec2_length(vec2_sub(point, segment_nearest(a, b, point)));
}

static inline Vec2 vec3_xy(Vec3 a)
{
    return (Vec2){a.x, a.y};
}

static inline Vec3 vec3_add(Vec3 a, Vec3 b)
{
    return (Vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline Vec3 vec3_sub(Vec3 a, Vec3 b)
{
    return (Vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline Vec3 vec3_scale(Vec3 a, double factor)
{
    return (Vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline double vec3_length(Vec3 a)
{
    return sqrt(a.x * a.x + a.y * a.y + a.z * a.z);
}

// `a` at 0, `b` at 1.
static inline Vec3 vec3_mix(Vec3 a, Vec3 b, double amount)
{
    return vec3_add(a, vec3_scale(vec3_sub(b, a), amount));
}

static inline Box box_of_point(Vec2 point)
{
    return (Box){point, point};
}

static inline Box box_include(Box box, Vec2 point)
{
    return (Box){
        {point.x < box.min.x ? point.x : box.min.x, point.y < box.min.y ? point.y : box.min.y},
        {point.x > box.max.x ? point.x : box.max.x, point.y > box.max.y ? point.y : box.max.y},
    };
}

static inline Box box_of_segment(Vec2 a, Vec2 b)
{
    return box_include(box_of_point(a), b);
}

static inline Box box_grow(Box box, double margin)
{
    return (Box){{box.min.x - margin, box.min.y - margin},
                 {box.max.x + margin, box.max.y + margin}};
}

static inline bool box_overlaps(Box a, Box b)
{
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}
