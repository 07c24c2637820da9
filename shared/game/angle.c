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

Vec3 aim_direction(Angle yaw, int16_t pitch)
{
    Vec2 tilt = angle_direction((Angle)pitch);
    Vec2 level = vec2_scale(angle_direction(yaw), tilt.x);
    return (Vec3){level.x, level.y, tilt.y};
}
