// textures.h: every texture, as a SurfaceFunction for relief_paint. To add one, write its function
// and give it a name and size in main.c.
#pragma once
#include "client/art/bake/relief.h"

// texture_walls.c
Surface texture_sandstone(Spot spot);
Surface texture_brick(Spot spot);
Surface texture_plaster(Spot spot);
Surface texture_marble(Spot spot);
Surface texture_wood(Spot spot);
Surface texture_missing(Spot spot);

// texture_ornament.c
Surface texture_column(Spot spot);
Surface texture_frieze(Spot spot);
Surface texture_coffer(Spot spot);
Surface texture_bronze(Spot spot);
Surface texture_lattice(Spot spot);

// texture_ground.c
Surface texture_flagstone(Spot spot);
Surface texture_mosaic(Spot spot);
Surface texture_sand(Spot spot);
Surface texture_grass(Spot spot);
Surface texture_water(Spot spot);

// texture_fittings.c
Surface texture_door(Spot spot);
Surface texture_switch(Spot spot);
Surface texture_switch_on(Spot spot);
Surface texture_teleporter(Spot spot);
Surface texture_jump_pad(Spot spot);
Surface texture_red_banner(Spot spot);
Surface texture_blue_banner(Spot spot);

// texture_stone.c
Surface texture_limestone(Spot spot);
Surface texture_basalt(Spot spot);
Surface texture_moss_stone(Spot spot);
Surface texture_cobbles(Spot spot);
Surface texture_roof_tiles(Spot spot);
Surface texture_checker(Spot spot);

// texture_wild.c
Surface texture_rock(Spot spot);
Surface texture_lava(Spot spot);
Surface texture_snow(Spot spot);
