// main.c: `colonnade-bake OUT.c` paints every built-in picture and writes them out as C source.
// The tables here name the pictures; textures.h, sky.h and sprites.h say how each kind is made.
#include "client/art/bake/sky.h"
#include "client/art/bake/source.h"
#include "client/art/bake/sprites.h"
#include "client/art/bake/studio.h"
#include "client/art/bake/textures.h"
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct {
    const char *name;
    SurfaceFunction *describe;
    int width, height;
} TextureEntry;

typedef struct {
    const char *name;
    Sky sky;
} SkyEntry;

typedef struct {
    const char *name;
    SpriteFunction *build;
    int poses, views;
    bool grounded; // stands on the floor, so nothing of it shows below its origin
} SpriteEntry;

static const TextureEntry textures[] = {
    {"sandstone", texture_sandstone, 256, 256}, {"brick", texture_brick, 256, 128},
    {"plaster", texture_plaster, 256, 128},     {"marble", texture_marble, 256, 256},
    {"column", texture_column, 128, 128},       {"frieze", texture_frieze, 128, 32},
    {"bronze", texture_bronze, 128, 128},       {"flagstone", texture_flagstone, 256, 256},
    {"mosaic", texture_mosaic, 128, 128},       {"sand", texture_sand, 256, 256},
    {"grass", texture_grass, 256, 256},         {"wood", texture_wood, 128, 128},
    {"water", texture_water, 128, 128},         {"coffer", texture_coffer, 128, 128},
    {"lattice", texture_lattice, 64, 64},       {"missing", texture_missing, 64, 64},
};

static const SkyEntry skies[] = {
    {"day",
     {.air = {0xD4DEE2, 0xC0D4E2, 0x88B4E0, 0x6498D8, 0x4E82CA, 0x4474BE},
      .cloud = {0x94A4C0, 0xD4D8E2, 0xFFFAEE},
      .glow = 0xFFF4D8,
      .hills = 0x64809C,
      .sun_turns = 0.205,
      .sun_slope = 0.85,
      .cloud_cover = 0.39,
      .cloud_thickness = 0.38,
      .seed = 1}},
    {"dusk",
     {.air = {0xF0AC70, 0xDC8C6C, 0x9C6C84, 0x5C5484, 0x3A406E, 0x2C345E},
      .cloud = {0x4C4264, 0xB0687A, 0xFAA878},
      .glow = 0xFFCC80,
      .hills = 0x40385C,
      .sun_turns = 0.6,
      .sun_slope = 0.16,
      .cloud_cover = 0.42,
      .cloud_thickness = 0.19,
      .seed = 8}},
};

static const SpriteEntry sprites[] = {
    {"player", sprite_player, PLAYER_POSES, 8, true},
    {"brazier", sprite_brazier, BRAZIER_POSES, 1, true},
    {"urn", sprite_urn, 1, 1, true},
    {"statue", sprite_statue, 1, 1, true},
    {"cypress", sprite_cypress, 1, 1, true},
    {"stump", sprite_stump, 1, 1, true},
    {"shrub", sprite_shrub, 1, 1, true},
    {"rubble", sprite_rubble, 1, 1, true},
    {"barrel", sprite_barrel, 1, 1, true},
    {"bolt", sprite_bolt, BOLT_POSES, 1, false},
    {"burst", sprite_burst, BURST_POSES, 1, false},
    {"shotgun", sprite_shotgun, 1, 1, true},
    {"chaingun", sprite_chaingun, 1, 1, true},
    {"plasma_gun", sprite_plasma_gun, 1, 1, true},
    {"rocket_launcher", sprite_rocket_launcher, 1, 1, true},
    {"railgun", sprite_railgun, 1, 1, true},
    {"bullets", sprite_bullets, 1, 1, true},
    {"shells", sprite_shells, 1, 1, true},
    {"rockets", sprite_rockets, 1, 1, true},
    {"cells", sprite_cells, 1, 1, true},
    {"health", sprite_health, 1, 1, true},
    {"mega_health", sprite_mega_health, 1, 1, true},
    {"armor", sprite_armor, 1, 1, true},
};

// Each bake_ function returns false if it runs out of memory.
static bool bake_texture(FILE *out, const TextureEntry *entry)
{
    Picture picture;
    if (!relief_paint(&picture, entry->width, entry->height, entry->describe))
        return false;
    source_add(out, entry->name, BUILTIN_TEXTURE, 0, 0, &picture);
    picture_destroy(&picture);
    return true;
}

static bool bake_sky(FILE *out, const SkyEntry *entry)
{
    Picture picture;
    if (!sky_paint(&picture, &entry->sky))
        return false;
    source_add(out, entry->name, BUILTIN_SKY, 0, 0, &picture);
    picture_destroy(&picture);
    return true;
}

static bool bake_pose(FILE *out, const SpriteEntry *entry, int pose)
{
    Model *model = model_create();
    if (!model)
        return false;
    entry->build(model, pose);
    int view = 0;
    Picture picture;
    while (view < entry->views && studio_photograph(&picture, model, view, entry->grounded)) {
        source_add(out, entry->name, BUILTIN_SPRITE, pose, view++, &picture);
        picture_destroy(&picture);
    }
    model_destroy(model);
    return view == entry->views;
}

static bool bake_all(FILE *out)
{
    source_begin(out);
    for (size_t i = 0; i < COUNT(textures); i++)
        if (!bake_texture(out, &textures[i]))
            return false;
    for (size_t i = 0; i < COUNT(skies); i++)
        if (!bake_sky(out, &skies[i]))
            return false;
    for (size_t i = 0; i < COUNT(sprites); i++)
        for (int pose = 0; pose < sprites[i].poses; pose++)
            if (!bake_pose(out, &sprites[i], pose))
                return false;
    source_end(out);
    return true;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: colonnade-bake OUT.c\n", stderr);
        return EXIT_FAILURE;
    }
    FILE *out = fopen(argv[1], "w");
    if (!out) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    bool baked = bake_all(out);
    bool written = !ferror(out);
    if (fclose(out) != 0 || !written) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }
    if (!baked) {
        fputs("colonnade-bake: out of memory\n", stderr);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
