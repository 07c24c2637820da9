#include "client/render/camera.h"

#include "shared/base/numbers.h"

double focal_length(double fov, double pixels)
{
    return pixels / 2 / tan(radians(fov) / 2);
}

double focal_length_for_game(double fov, int height)
{
    return focal_length(fov, height * 4.0 / 3);
}

Projection projection_of(const Camera *camera, int width, int height)
{
    Vec2 forward = {cos(radians(camera->yaw)), sin(radians(camera->yaw))};
    double pitch = real_clamp(camera->pitch, -CAMERA_MAX_PITCH, CAMERA_MAX_PITCH);
    return (Projection){
        .eye = camera->eye,
        .forward = forward,
        .right = vec2_right(forward),
        .focal = camera->focal,
        .centre = width / 2.0,
        .horizon = height / 2.0 + camera->focal * tan(radians(pitch)),
    };
}

Vec3 projection_apply(const Projection *projection, Vec3 point)
{
    Vec2 relative = projection_relative(projection, vec3_xy(point));
    double scale = projection->focal / relative.y;
    return (Vec3){projection->centre + relative.x * scale,
                  projection->horizon - (point.z - projection->eye.z) * scale, relative.y};
}
