// materials.h: what the surfaces of models are made of.
#pragma once
#include <stdbool.h>
#include <stdint.h>

// Colours are 0xRRGGBB.
typedef struct {
    uint32_t color;
    uint32_t stain;    // blotched over the colour
    double staining;   // how much: from 0 to 1
    double stain_size; // of the blotches, in map units
    double grain;      // how many times their size the blotches are drawn out along x
    double gloss;      // 0 is matt, 1 is polished
    bool metal;        // mirrors sky and ground in its own colour
    bool tinted;       // takes the player's colour
    // Above 0, the material shines instead of being lit: `color` at its thin edges, `stain` further
    // in, and nearly white where it is this many units deep.
    double glow_depth;
} Material;

extern const Material material_bronze, material_old_bronze, material_gold;
extern const Material material_steel, material_iron;
extern const Material material_marble, material_sandstone, material_terracotta, material_soot;
extern const Material material_wood, material_leather, material_undersuit;
extern const Material material_team_armor, material_team_cloth;
extern const Material material_white, material_red, material_green, material_blue, material_olive;
extern const Material material_dark_leaf, material_leaf, material_blossom;
extern const Material material_fire, material_flash, material_ember, material_plasma,
    material_spark;
extern const Material material_rail_light;
extern const Material material_bark, material_olive_leaf;
// With finer markings, for what is seen close up.
extern const Material material_brass, material_gunmetal, material_walnut, material_glove;
extern const Material material_red_enamel, material_blue_enamel, material_green_enamel;
extern const Material material_ivory, material_team_plate;
