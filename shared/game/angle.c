#include "shared/game/angle.h"

#include "shared/base/numbers.h"

enum { QUARTER = ANGLE_TURN / 4 };

Angle angle_from_degrees(double degrees)
{
    return (Angle)real_round(fmod(degrees, 360) * (ANGLE_TURN / 360.0));
}

double angle_to_degrees(int32_t angle)
{
    return angle * (360.0 / ANGLE_TURN);
}

// The Taylor series, from its last term inwards. Within a quarter turn it is good to 1e-9.
static double quarter_sine(int32_t angle)
{
    if (angle == QUARTER)
        return 1;
    double x = angle * (2 * PI / ANGLE_TURN);
    double sum = 1;
    for (int power = 13; power > 1; power -= 2)
        sum = 1 - sum * x * x / (power * (power - 1));
    return x * sum;
}

Vec2 angle_direction(Angle angle)
{
    Vec2 direction = {quarter_sine(QUARTER - angle % QUARTER), quarter_sine(angle % QUARTER)};
    for (int quarter = 0; quarter < angle / QUARTER; quarter++)
        direction = (Vec2){-direction.y, direction.x};
    return direction;
}

// A rough guess, then two rounds of turning by the sine of what is left.
Angle angle_of(Vec2 vector)
{
    if (vector.x == 0 && vector.y == 0)
        return 0;
    Vec2 unit = vec2_unit(vector);
    double quarters = 1 - unit.x / (fabs(unit.x) + fabs(unit.y));
    Angle angle = (Angle)real_round(copysign(quarters, unit.y) * QUARTER);
    for (int round = 0; round < 2; round++)
        angle = (Angle)(angle + real_round(vec2_cross(angle_direction(angle), unit) *
                                           (ANGLE_TURN / (2 * PI))));
    return angle;
}

int16_t pitch_of(Vec3 vector)
{
    return (int16_t)int_clamp((int16_t)angle_of((Vec2){vec2_length(vec3_xy(vector)), vector.z}),
                              -PITCH_LIMIT, PITCH_LIMIT);
}

Vec3 aim_direction(Angle yaw, int16_t pitch)
{
    Vec2 tilt = angle_direction((Angle)pitch);
    Vec2 level = vec2_scale(angle_direction(yaw), tilt.x);
    return (Vec3){level.x, level.y, tilt.y};
}
