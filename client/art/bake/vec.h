// vec.h: vectors, and the frames of reference that place shapes in a model.
#pragma once
#include "client/art/bake/scalar.h"

typedef struct {
    double x, y, z;
} Vec;

typedef struct {
    Vec origin;
    Vec x, y, z; // perpendicular and of unit length
} Frame;

static inline Vec vec(double x, double y, double z)
{
    return (Vec){x, y, z};
}

static inline Vec vec_add(Vec a, Vec b)
{
    return vec(a.x + b.x, a.y + b.y, a.z + b.z);
}

static inline Vec vec_sub(Vec a, Vec b)
{
    return vec(a.x - b.x, a.y - b.y, a.z - b.z);
}

static inline Vec vec_scale(Vec a, double factor)
{
    return vec(a.x * factor, a.y * factor, a.z * factor);
}

static inline Vec vec_step(Vec from, Vec direction, double distance)
{
    return vec_add(from, vec_scale(direction, distance));
}

static inline Vec vec_mix(Vec a, Vec b, double t)
{
    return vec_step(a, vec_sub(b, a), t);
}

static inline double vec_dot(Vec a, Vec b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vec vec_cross(Vec a, Vec b)
{
    return vec(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double vec_length(Vec a)
{
    return sqrt(vec_dot(a, a));
}

// The zero vector stays zero.
static inline Vec vec_unit(Vec a)
{
    return vec_scale(a, 1 / real_max(vec_length(a), 1e-12));
}

// A point on a level circle round the z axis, `turns` anticlockwise from +x.
static inline Vec vec_around(double turns, double radius, double z)
{
    return vec(radius * cos(turns * TAU), radius * sin(turns * TAU), z);
}

static inline Frame frame_at(Vec origin)
{
    return (Frame){origin, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
}

// Turns a direction given in the frame into one in the space around it.
static inline Vec frame_direction(const Frame *frame, Vec local)
{
    return vec_step(vec_step(vec_scale(frame->x, local.x), frame->y, local.y), frame->z, local.z);
}

// Turns a point given in the frame into one in the space around it.
static inline Vec frame_point(const Frame *frame, Vec local)
{
    return vec_add(frame->origin, frame_direction(frame, local));
}

// The inverse of frame_point.
static inline Vec frame_local(const Frame *frame, Vec point)
{
    Vec d = vec_sub(point, frame->origin);
    return vec(vec_dot(d, frame->x), vec_dot(d, frame->y), vec_dot(d, frame->z));
}

// Where `child`, given in `parent`, lies in the space around `parent`.
static inline Frame frame_nest(Frame parent, Frame child)
{
    return (Frame){frame_point(&parent, child.origin), frame_direction(&parent, child.x),
                   frame_direction(&parent, child.y), frame_direction(&parent, child.z)};
}

// Moves a frame along its own axes.
static inline Frame frame_move(Frame frame, Vec offset)
{
    return frame_nest(frame, frame_at(offset));
}

// Turns a frame about its own z axis: positive is to the left.
static inline Frame frame_yaw(Frame frame, double degrees)
{
    Vec x = vec_around(degrees / 360, 1, 0);
    return frame_nest(frame, (Frame){{0, 0, 0}, x, {-x.y, x.x, 0}, {0, 0, 1}});
}

// Turns a frame about its own y axis: positive bows forward.
static inline Frame frame_pitch(Frame frame, double degrees)
{
    Vec t = vec_around(degrees / 360, 1, 0);
    return frame_nest(frame, (Frame){{0, 0, 0}, {t.x, 0, -t.y}, {0, 1, 0}, {t.y, 0, t.x}});
}

// Turns a frame about its own x axis: positive raises its left side.
static inline Frame frame_roll(Frame frame, double degrees)
{
    Vec t = vec_around(degrees / 360, 1, 0);
    return frame_nest(frame, (Frame){{0, 0, 0}, {1, 0, 0}, {0, t.x, t.y}, {0, -t.y, t.x}});
}
