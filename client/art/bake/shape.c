#include "client/art/bake/shape.h"
#include "client/art/bake/noise.h"

static Frame frame_along(Vec origin, Vec axis)
{
    Frame frame = frame_at(origin);
    frame.z = vec_unit(axis);
    frame.y = vec_unit(vec_cross(frame.z, fabs(frame.z.x) < 0.9 ? vec(1, 0, 0) : vec(0, 0, 1)));
    frame.x = vec_cross(frame.y, frame.z);
    return frame;
}

Shape shape_ball(Vec centre, double radius)
{
    return shape_egg(centre, vec(radius, radius, radius));
}

Shape shape_egg(Vec centre, Vec radii)
{
    return (Shape){.kind = SHAPE_EGG,
                   .frame = frame_at(centre),
                   .size = radii,
                   .reach = real_max(radii.x, real_max(radii.y, radii.z))};
}

Shape shape_box(Vec centre, Vec half_size, double bevel)
{
    return (Shape){.kind = SHAPE_BOX,
                   .frame = frame_at(centre),
                   .size = half_size,
                   .bevel = bevel,
                   .reach = vec_length(half_size)};
}

Shape shape_limb(Vec from, Vec to, double from_radius, double to_radius)
{
    double half = vec_length(vec_sub(to, from)) / 2;
    return (Shape){.kind = SHAPE_LIMB,
                   .frame = frame_along(vec_mix(from, to, 0.5), vec_sub(to, from)),
                   .size = {from_radius, to_radius, half},
                   .reach = half + real_max(from_radius, to_radius)};
}

Shape shape_rod(Vec from, Vec to, double from_radius, double to_radius)
{
    Shape rod = shape_limb(from, to, from_radius, to_radius);
    rod.kind = SHAPE_ROD;
    rod.reach = length2(rod.size.z, real_max(from_radius, to_radius));
    return rod;
}

Shape shape_ring(Vec centre, Vec axis, double radius, double thickness)
{
    return (Shape){.kind = SHAPE_RING,
                   .frame = frame_along(centre, axis),
                   .size = {radius, thickness, 0},
                   .reach = radius + thickness};
}

Shape shape_turned(Shape shape, double yaw, double pitch, double roll)
{
    shape.frame = frame_roll(frame_pitch(frame_yaw(shape.frame, yaw), pitch), roll);
    return shape;
}

Shape shape_fluted(Shape shape, int count, double depth)
{
    shape.flutes = count;
    shape.flute_depth = depth;
    return shape;
}

Shape shape_rough(Shape shape, double depth, double size)
{
    shape.roughness = depth;
    shape.lump_size = size;
    shape.reach += depth;
    return shape;
}

// The distance in a space where the egg is a ball, divided by how fast that distance grows.
static double egg_distance(Vec p, Vec radii)
{
    Vec unit = {p.x / radii.x, p.y / radii.y, p.z / radii.z};
    double reach = vec_length(unit);
    double growth = vec_length(vec(unit.x / radii.x, unit.y / radii.y, unit.z / radii.z));
    return growth > 0 ? reach * (reach - 1) / growth
                      : -real_min(radii.x, real_min(radii.y, radii.z));
}

// The distance to a corner, from how far the point lies beyond each face that meets there.
static double corner_distance(double x, double y, double z)
{
    return vec_length(vec(real_max(x, 0), real_max(y, 0), real_max(z, 0))) +
           real_min(real_max(x, real_max(y, z)), 0);
}

static double rod_distance(Vec p, Vec size)
{
    const double bevel = 0.25;
    double taper = (size.y - size.x) / (2 * size.z);
    double radius = size.x + taper * (p.z + size.z);
    double side = (length2(p.x, p.y) - radius) / length2(1, taper);
    return corner_distance(side + bevel, fabs(p.z) - size.z + bevel, -INFINITY) - bevel;
}

static double plain_distance(const Shape *shape, Vec p)
{
    Vec size = shape->size;
    switch (shape->kind) {
    case SHAPE_EGG:
        return egg_distance(p, size);
    case SHAPE_BOX:
        return corner_distance(fabs(p.x) - size.x + shape->bevel, fabs(p.y) - size.y + shape->bevel,
                               fabs(p.z) - size.z + shape->bevel) -
               shape->bevel;
    case SHAPE_LIMB: {
        double z = real_clamp(p.z, -size.z, size.z);
        return vec_length(vec(p.x, p.y, p.z - z)) - mix(size.x, size.y, 0.5 + z / (2 * size.z));
    }
    case SHAPE_ROD:
        return rod_distance(p, size);
    case SHAPE_RING:
        return length2(length2(p.x, p.y) - size.x, p.z) - size.y;
    }
    return INFINITY;
}

double shape_distance(const Shape *shape, Vec point)
{
    Vec p = frame_local(&shape->frame, point);
    double distance = plain_distance(shape, p);
    // Fine detail is costly, and does not matter from afar.
    if (distance > shape->roughness + 1)
        return distance - shape->roughness;
    if (shape->flutes > 0)
        distance += shape->flute_depth * fabs(sin(atan2(p.y, p.x) * shape->flutes / 2));
    if (shape->roughness > 0) {
        Vec lump = vec_scale(point, 1 / shape->lump_size);
        distance += shape->roughness *
                    (0.7 * noise_solid(lump, 1) + 0.3 * noise_solid(vec_scale(lump, 2.3), 2));
    }
    return distance;
}
