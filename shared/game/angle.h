// angle.h: angles as integers, and a sine of our own, because libm's differs between machines.
#pragma once
#include "shared/base/vector.h"

// A whole turn is 65536, so angles wrap by themselves. 0 is east, and they grow anticlockwise.
typedef uint16_t Angle;

enum { ANGLE_TURN = 65536, PITCH_LIMIT = ANGLE_TURN / 6 }; // 60 degrees

Angle angle_from_degrees(double degrees);
// Takes a pitch too, which is signed.
double angle_to_degrees(int32_t angle);
// A unit vector: (cosine, sine).
Vec2 angle_direction(Angle angle);
// The way that a vector points; 0 if it is zero.
Angle angle_of(Vec2 vector);
// Within PITCH_LIMIT.
int16_t pitch_of(Vec3 vector);
// A unit vector. Pitch is above the horizon.
Vec3 aim_direction(Angle yaw, int16_t pitch);
