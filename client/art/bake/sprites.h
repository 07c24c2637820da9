// sprites.h: every sprite, as a function that builds its model. To add one, write its function and
// give it a name in main.c.
#pragma once
#include "client/art/bake/model.h"

enum { PLAYER_POSES = 7, BRAZIER_POSES = 4, BOLT_POSES = 2, BURST_POSES = 4 };

// Adds shapes to an empty model. Things that do not move ignore `pose`.
typedef void SpriteFunction(Model *model, int pose);

// sprite_player.c. Pose 0 stands, 1 to 4 run, 5 is in the air and 6 fires.
void sprite_player(Model *model, int pose);

// sprite_scenery.c
void sprite_brazier(Model *model, int pose);
void sprite_urn(Model *model, int pose);
void sprite_statue(Model *model, int pose);
void sprite_stump(Model *model, int pose);
void sprite_rubble(Model *model, int pose);
void sprite_barrel(Model *model, int pose);

// sprite_plants.c
void sprite_cypress(Model *model, int pose);
void sprite_shrub(Model *model, int pose);

// sprite_effects.c. These are centred on the origin.
void sprite_bolt(Model *model, int pose);
void sprite_burst(Model *model, int pose);

// sprite_weapons.c
void sprite_shotgun(Model *model, int pose);
void sprite_chaingun(Model *model, int pose);
void sprite_plasma_gun(Model *model, int pose);
void sprite_rocket_launcher(Model *model, int pose);
void sprite_railgun(Model *model, int pose);

// sprite_supplies.c
void sprite_bullets(Model *model, int pose);
void sprite_shells(Model *model, int pose);
void sprite_rockets(Model *model, int pose);
void sprite_cells(Model *model, int pose);
void sprite_health(Model *model, int pose);
void sprite_mega_health(Model *model, int pose);
void sprite_armor(Model *model, int pose);
