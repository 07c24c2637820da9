#include "shared/game/player.h"

#include "shared/base/memory.h"
#include "shared/game/entity_kinds.h"

#include <string.h>

enum { RELOAD_TICKS = 15, FIRING_POSE_TICKS = 6, BOLT_SPEED = 18, MUZZLE_DROP = 6 };

bool player_step(PlayerState *player, Command command, const Surroundings *around,
                 const MovementRules *rules)
{
    player->movement = movement_step(player->movement, command, around, rules);
    player->reload_ticks -= player->reload_ticks > 0;
    bool fires = (command.buttons & BUTTON_FIRE) && player->reload_ticks == 0;
    if (fires)
        player->reload_ticks = RELOAD_TICKS;
    return fires;
}

bool player_equal(const PlayerState *a, const PlayerState *b)
{
    return memcmp(&a->movement.position, &b->movement.position, sizeof(IVec3)) == 0 &&
           memcmp(&a->movement.velocity, &b->movement.velocity, sizeof(IVec3)) == 0 &&
           a->movement.on_ground == b->movement.on_ground && a->reload_ticks == b->reload_ticks &&
           a->life == b->life;
}

Vec3 player_eye(const PlayerState *player)
{
    IVec3 eye = player->movement.position;
    eye.z += PLAYER_EYE_HEIGHT;
    return position_to_units(eye);
}

Projectile player_shot(const PlayerState *player, Command command)
{
    return (Projectile){vec3_sub(player_eye(player), (Vec3){0, 0, MUZZLE_DROP}),
                        vec3_scale(aim_direction(command.yaw, command.pitch), BOLT_SPEED)};
}

static Pose pose_of(const PlayerState *player)
{
    IVec3 velocity = player->movement.velocity;
    if (player->reload_ticks > RELOAD_TICKS - FIRING_POSE_TICKS)
        return POSE_FIRE;
    if (!player->movement.on_ground)
        return POSE_AIRBORNE;
    return vec2_length((Vec2){velocity.x, velocity.y}) > UNIT ? POSE_RUN : POSE_STAND;
}

Entity player_entity(const PlayerState *player, Command command)
{
    Entity entity = {.kind = KIND_PLAYER,
                     .yaw = command.yaw >> (16 - ENTITY_YAW_BITS),
                     .pose = (int32_t)pose_of(player),
                     .life = player->life};
    entity_place(&entity, player->movement.position);
    return entity;
}

uint32_t player_color(int32_t number)
{
    static const uint32_t colors[] = {
        0xF04030, 0x3C82FF, 0x40D050, 0xFFD830, 0xC858F0, 0x30E0E0,
        0xFF8C20, 0xF8F8F8, 0xFF78B4, 0xB0F030, 0x7868FF, 0x20A088,
    };
    return colors[(size_t)number % COUNT_OF(colors)];
}
