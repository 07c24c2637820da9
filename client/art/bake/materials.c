#include "client/art/bake/materials.h"

const Material material_bronze = {.color = 0xBE8640,
                                  .stain = 0x70481E,
                                  .staining = 0.6,
                                  .stain_size = 2.5,
                                  .gloss = 0.8,
                                  .metal = true};
const Material material_old_bronze = {.color = 0xA87A3C,
                                      .stain = 0x4E8470,
                                      .staining = 0.8,
                                      .stain_size = 2.5,
                                      .gloss = 0.5,
                                      .metal = true};
const Material material_gold = {.color = 0xF0BC4C, .gloss = 1, .metal = true};
const Material material_steel = {.color = 0xA6AEB8,
                                 .stain = 0x7A8088,
                                 .staining = 0.4,
                                 .stain_size = 2,
                                 .gloss = 0.8,
                                 .metal = true};
const Material material_iron = {.color = 0x565B66,
                                .stain = 0x3E4048,
                                .staining = 0.5,
                                .stain_size = 2,
                                .gloss = 0.6,
                                .metal = true};

const Material material_marble = {
    .color = 0xE2DCCE, .stain = 0xA39B8A, .staining = 0.6, .stain_size = 3.5, .gloss = 0.15};
const Material material_sandstone = {
    .color = 0xCBAA7A, .stain = 0x957248, .staining = 0.7, .stain_size = 2.5};
const Material material_terracotta = {
    .color = 0xC46C3C, .stain = 0xB08A66, .staining = 0.45, .stain_size = 3, .gloss = 0.2};
const Material material_soot = {
    .color = 0x252226, .stain = 0x4A382E, .staining = 0.3, .stain_size = 2, .gloss = 0.2};

const Material material_wood = {
    .color = 0x96653A, .stain = 0x5A3A20, .staining = 0.7, .stain_size = 1.2, .gloss = 0.1};
const Material material_leather = {
    .color = 0x5C3A24, .stain = 0x3C2618, .staining = 0.5, .stain_size = 1.5, .gloss = 0.15};
const Material material_undersuit = {
    .color = 0x4A4850, .stain = 0x302E36, .staining = 0.6, .stain_size = 0.8, .gloss = 0.25};

const Material material_team_armor = {.color = 0xE0E0E0,
                                      .stain = 0xB8B8B8,
                                      .staining = 0.35,
                                      .stain_size = 2,
                                      .gloss = 0.6,
                                      .tinted = true};
const Material material_team_cloth = {
    .color = 0xE6E6E6, .stain = 0xB0B0B0, .staining = 0.4, .stain_size = 1, .tinted = true};

const Material material_white = {
    .color = 0xEEEAE0, .stain = 0xC4BBA8, .staining = 0.3, .stain_size = 2, .gloss = 0.3};
const Material material_red = {
    .color = 0xC82C22, .stain = 0x8E241C, .staining = 0.3, .stain_size = 2, .gloss = 0.5};
const Material material_green = {
    .color = 0x2EA84E, .stain = 0x1E7A3C, .staining = 0.3, .stain_size = 2, .gloss = 0.6};
const Material material_blue = {
    .color = 0x2E5CB8, .stain = 0x22407E, .staining = 0.3, .stain_size = 2, .gloss = 0.6};
const Material material_olive = {
    .color = 0x687440, .stain = 0x464C2C, .staining = 0.5, .stain_size = 2, .gloss = 0.2};

const Material material_dark_leaf = {
    .color = 0x3E6436, .stain = 0x7A9040, .staining = 0.8, .stain_size = 5};
const Material material_leaf = {
    .color = 0x55803A, .stain = 0x98A648, .staining = 0.8, .stain_size = 3, .gloss = 0.15};
const Material material_blossom = {.color = 0xE884A0};

const Material material_bark = {
    .color = 0x86745A, .stain = 0x40342A, .staining = 0.9, .stain_size = 1.5};
const Material material_olive_leaf = {
    .color = 0x647C48, .stain = 0xB0BC8C, .staining = 0.8, .stain_size = 4};

const Material material_brass = {.color = 0xC08C44,
                                 .stain = 0x6C4C24,
                                 .staining = 0.6,
                                 .stain_size = 0.7,
                                 .grain = 2,
                                 .gloss = 0.9,
                                 .metal = true};
const Material material_gunmetal = {.color = 0x4C525E,
                                    .stain = 0x707680,
                                    .staining = 0.45,
                                    .stain_size = 0.4,
                                    .grain = 5,
                                    .gloss = 0.9,
                                    .metal = true};
const Material material_walnut = {.color = 0x7C4826,
                                  .stain = 0x40220F,
                                  .staining = 0.9,
                                  .stain_size = 0.3,
                                  .grain = 12,
                                  .gloss = 0.4};
const Material material_glove = {
    .color = 0x60402A, .stain = 0x38241A, .staining = 0.6, .stain_size = 0.35, .gloss = 0.25};
const Material material_red_enamel = {.color = 0x9C281C,
                                      .stain = 0x4C1E18,
                                      .staining = 0.7,
                                      .stain_size = 0.6,
                                      .grain = 2,
                                      .gloss = 0.8};
const Material material_blue_enamel = {.color = 0x2C4C90,
                                       .stain = 0x202C4C,
                                       .staining = 0.7,
                                       .stain_size = 0.6,
                                       .grain = 2,
                                       .gloss = 0.8};
const Material material_green_enamel = {.color = 0x287C48,
                                        .stain = 0x1C402C,
                                        .staining = 0.7,
                                        .stain_size = 0.6,
                                        .grain = 2,
                                        .gloss = 0.8};
const Material material_ivory = {.color = 0xCCC4B0,
                                 .stain = 0x8C8068,
                                 .staining = 0.7,
                                 .stain_size = 0.6,
                                 .grain = 2,
                                 .gloss = 0.8};
const Material material_team_plate = {.color = 0xD8D8D8,
                                      .stain = 0x909090,
                                      .staining = 0.7,
                                      .stain_size = 0.6,
                                      .grain = 2,
                                      .gloss = 0.8,
                                      .metal = true,
                                      .tinted = true};

const Material material_fire = {.color = 0xD8400C, .stain = 0xFFB428, .glow_depth = 3.2};
const Material material_flash = {.color = 0xFF8C20, .stain = 0xFFE468, .glow_depth = 2};
const Material material_ember = {.color = 0xC0300A, .stain = 0xFF9A20, .glow_depth = 1.3};
const Material material_plasma = {.color = 0x2050E8, .stain = 0x48D0FF, .glow_depth = 4};
const Material material_spark = {.color = 0x2C80F0, .stain = 0x60E0FF, .glow_depth = 1.3};
const Material material_rail_light = {.color = 0x20B040, .stain = 0x80FF70, .glow_depth = 1.5};
