// sprite_plants.c: trees and bushes, as many small tufts round a dark core. They are seen only from
// the front, so only that half has any.
#include "client/art/bake/noise.h"
#include "client/art/bake/sprites.h"

// Steps of this fraction never line up, so they spread tufts evenly.
static const double golden_ratio = 0.618033988749895;

static double front_turns(int index)
{
    return 0.56 * (wrap(index * golden_ratio, 1) - 0.5);
}

void sprite_cypress(Model *model, int pose)
{
    (void)pose;
    enum { TUFTS = 420 };
    Shape trunk = shape_rod(vec(0, 0, 0), vec(0, 0.5, 22), 3.4, 2.2);
    model_add(model, &material_wood, shape_rough(shape_fluted(trunk, 9, 0.6), 0.5, 3));
    model_add(model, &material_dark_leaf, shape_limb(vec(0, 0, 36), vec(0, 0, 116), 9, 1));
    model_add(model, &material_dark_leaf, shape_limb(vec(0, 0, 20), vec(0, 0, 36), 5, 9));
    for (int i = 0; i < TUFTS; i++) {
        double rise = (double)i / (TUFTS - 1);
        rise *= 0.7 + 0.3 * rise; // the narrow top needs fewer
        double turns = front_turns(i);
        double radius = 23 * sqrt(rise + 0.01) * (1 - pow(rise, 1.5));
        radius *= 1 + 0.28 * noise_solid(vec(turns * 9, rise * 11, 0), 5);
        Vec root = vec_around(turns, radius * 0.85, 13 + 108 * rise);
        Vec tip = vec_around(turns + 0.02 * noise_signed(i, 1),
                             radius + 2.2 * noise_random(i, 2) * (1.2 - rise), root.z + 6.5);
        model_add(model, &material_dark_leaf,
                  shape_rough(shape_limb(root, tip, 2.6 - rise, 0.5), 0.55, 1.2));
    }
}

void sprite_shrub(Model *model, int pose)
{
    (void)pose;
    enum { BOUGHS = 5, LEAVES = 90 };
    static const Vec boughs[BOUGHS] = {
        {-2, 1, 16}, {0, -8, 10.5}, {0, 9, 10}, {5, -2, 8}, {3, 5, 7}};
    for (int i = 0; i < BOUGHS; i++) {
        model_add(model, &material_wood, shape_limb(vec(0, 0, 0), boughs[i], 1.1, 0.6));
        model_add(model, &material_dark_leaf, shape_ball(boughs[i], 4.4));
    }
    for (int i = 0; i < BOUGHS * LEAVES; i++) {
        double up = 1.7 * i / (BOUGHS * LEAVES) - 0.7;
        Vec out = vec_around(front_turns(i), dome(1, up), up);
        Vec centre = vec_step(boughs[i % BOUGHS], out, 4.8 + 2.2 * noise_random(i, 1));
        Shape leaf =
            shape_turned(shape_egg(centre, vec(0.5, 1.8, 0.85)), 50 * noise_signed(i, 2),
                         -50 * noise_random(i, 3), 70 * out.y * out.z + 50 * noise_signed(i, 4));
        if (noise_random(i, 5) < 0.06)
            model_add(model, &material_blossom, shape_ball(vec_step(centre, out, 0.7), 0.9));
        else
            model_add(model, &material_leaf, leaf);
    }
}
