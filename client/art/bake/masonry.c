#include "client/art/bake/masonry.h"

static int block_id(Spot spot, Bond bond, int column, int row)
{
    return (column & (spot.width / bond.length - 1)) + 64 * (row & (spot.height / bond.height - 1));
}

// Where the joint at the left of a block lies.
static double joint_x(Spot spot, Bond bond, int column, int row)
{
    double stray = bond.jitter * noise_signed(block_id(spot, bond, column, row), bond.seed);
    return bond.length * (column + (row & 1) * bond.stagger + stray);
}

Block masonry_block(Spot spot, Bond bond)
{
    const double corner = 2;
    int row = floor_int(spot.y / bond.height);
    int column = floor_int(spot.x / bond.length) + 1;
    while (joint_x(spot, bond, column, row) > spot.x)
        column--;
    double left = joint_x(spot, bond, column, row);
    Block block = {.id = block_id(spot, bond, column, row) + 4096 * bond.seed,
                   .half_x = (joint_x(spot, bond, column + 1, row) - left) / 2,
                   .half_y = bond.height / 2.0};
    block.dx = spot.x - left - block.half_x;
    block.dy = wrap(spot.y, bond.height) - block.half_y;
    double x = fabs(block.dx) - block.half_x + corner;
    double y = fabs(block.dy) - block.half_y + corner;
    block.edge = corner - length2(real_max(x, 0), real_max(y, 0)) - real_min(real_max(x, y), 0);
    return block;
}

Spot masonry_quarry(Spot spot, Block block)
{
    spot.x += floor_int(spot.width * noise_random(block.id, 1));
    spot.y += floor_int(spot.height * noise_random(block.id, 2));
    return spot;
}

Surface masonry_marble(Spot spot)
{
    // Veins are the contour lines of a diagonal slope that noise has crumpled.
    double crumple = noise_fractal(spot, 32, 5, 3);
    double bold = fold(spot.x + spot.y + 22 * crumple, 64);
    double fine = fold(spot.x + 2 * spot.y - 34 * crumple, 64);
    double cloud = noise_fractal(spot, 32, 2, 4);
    Color color = color_paint(color_hex(0xDED8CA), 0xBCB9B4, ease(22, 0, bold) * (0.55 + cloud));
    color = color_paint(color, 0x7C7E82, ease(2.2, 0, bold) * (0.5 + 0.9 * cloud));
    color = color_paint(color, 0xB09468, ease(2.4, 0, fine) * (0.35 - cloud));
    return (Surface){.color = color, .gloss = 0.1};
}

void masonry_weather(Surface *surface, Spot spot, double strength)
{
    double mottle = noise_fractal(spot, 16, 3, 5);
    double fine = noise_smooth(spot, 2, 2, 6);
    double pit = ease(0.62, 0.95, fine - 0.55 * mottle);
    double shade = 0.17 * mottle + 0.075 * noise_grain(spot, 7) - 0.2 * pit;
    surface->color = color_scale(surface->color, 1 + strength * shade);
    surface->height += strength * (0.7 * mottle + 0.1 * fine - 0.7 * pit);
}

void masonry_crack(Surface *surface, Spot spot, double extent, int seed)
{
    double open = ease(0, 0.3, noise_smooth(spot, 32, 32, seed) + 1.4 * extent - 0.7);
    if (open <= 0)
        return;
    double crack = open * ease(0.9, 0.1, noise_cell(noise_warp(spot, 8, 2.5, seed), 32, seed).edge);
    surface->color = color_scale(surface->color, 1 - 0.4 * crack);
    surface->height -= 1.1 * crack;
}

void masonry_joint(Surface *surface, Spot spot, Block block, double wear, uint32_t mortar)
{
    double chip = ease(0, 1, noise_fractal(masonry_quarry(spot, block), 8, 2, 8));
    double edge = block.edge - 0.6 - wear * chip;
    surface->color = color_scale(surface->color, 1 - 0.035 * wear * ease(7, 0, edge));
    surface->height -= (0.7 + 0.25 * wear) * square(ease(1.5 + 0.5 * wear, -0.5, edge));
    if (block.edge - 0.5 * wear * chip < 0.7) {
        surface->color = color_scale(color_hex(mortar), 1 + 0.2 * noise_grain(spot, 9));
        surface->height = -1 - 0.25 * wear;
        surface->gloss = 0;
    }
}
