// sprite_effects.c: the plasma bolt and its impact.
#include "client/art/bake/noise.h"
#include "client/art/bake/sprites.h"

// A point on a circle that faces the viewer.
static Vec facing_circle(double turns, double radius)
{
    Vec point = vec_around(turns, radius, 0);
    return vec(0, point.x, point.y);
}

// A ball of plasma that throws out `rays` spikes, long and short by turns.
static void add_star(Model *model, double radius, double reach, int rays, int seed)
{
    model_add(model, &material_plasma,
              shape_rough(shape_ball(vec(0, 0, 0), radius), radius / 9, 2));
    for (int i = 0; i < rays; i++) {
        double turns = (i + 0.5 * seed + 0.25 * noise_signed(i, seed)) / rays;
        Vec tip = facing_circle(turns, i % 2 ? mix(radius, reach, 0.55) : reach);
        model_blend(model, &material_plasma, 1, shape_limb(vec(0, 0, 0), tip, radius * 0.55, 0.3));
    }
}

// The shell of a burst, breaking into streaks as it spreads.
static void add_sparks(Model *model, double radius, double size, int count)
{
    for (int i = 0; i < count; i++) {
        double turns = (i + 0.4 * noise_signed(i, 1)) / count;
        double reach = radius * (1 - 0.3 * noise_random(i, 2));
        model_add(
            model, &material_spark,
            shape_limb(facing_circle(turns, reach - 2.5), facing_circle(turns, reach), 0.3, size));
    }
}

void sprite_bolt(Model *model, int pose)
{
    add_star(model, 4.7, 7, 10, pose);
}

void sprite_burst(Model *model, int pose)
{
    const Vec centre = {0, 0, 0};
    const Vec axis = {1, 0, 0};
    switch (pose) {
    case 0:
        add_star(model, 5.5, 11.5, 10, 2);
        break;
    case 1:
        add_star(model, 8.5, 15.5, 14, 3);
        add_sparks(model, 15, 0.7, 9);
        break;
    case 2:
        model_add(model, &material_plasma, shape_rough(shape_ring(centre, axis, 9.5, 2.5), 2.2, 3));
        model_add(model, &material_plasma, shape_rough(shape_ball(centre, 2.6), 1.5, 2));
        add_sparks(model, 16, 0.9, 14);
        break;
    default:
        model_add(model, &material_plasma,
                  shape_rough(shape_ring(centre, axis, 12.5, 0.4), 2, 2.4));
        add_sparks(model, 17, 0.6, 11);
        break;
    }
}
