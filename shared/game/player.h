// player.h: the part of a player that their own client predicts, and is told exactly.
#pragma once
#include "shared/game/entity.h"
#include "shared/game/movement.h"
#include "shared/game/projectile.h"

typedef struct {
    MovementState movement;
    int32_t reload_ticks; // until the next shot
    int32_t life;         // changes with every spawn, as an entity's does
    Angle spawn_yaw;      // where the view should point when `life` changes
} PlayerState;

// Advances one tick. True if the player fired.
bool player_step(PlayerState *player, Command command, const Surroundings *around,
                 const MovementRules *rules);
bool player_equal(const PlayerState *a, const PlayerState *b);
// In map units.
Vec3 player_eye(const PlayerState *player);
Projectile player_shot(const PlayerState *player, Command command);
// How others see the player.
Entity player_entity(const PlayerState *player, Command command);
// For a player who has not chosen one. Neighbouring numbers get colours far apart.
uint32_t player_color(int32_t number);
