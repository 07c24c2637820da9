// figure.h: an entity at the moment being drawn, which lies between two ticks.
#pragma once
#include "shared/base/memory.h"
#include "shared/game/command.h"
#include "shared/game/entity.h"

typedef struct {
    int32_t number, kind, pose;
    Vec3 position; // in map units
    double yaw;    // degrees
    uint32_t color;
} Figure;

typedef ARRAY(Figure) Figures;

static inline Figure figure_of(const Entity *entity, int32_t number)
{
    return (Figure){number,
                    entity->kind,
                    entity->pose,
                    position_to_units(entity_position(entity)),
                    angle_to_degrees(entity->yaw << (16 - ENTITY_YAW_BITS)),
                    0xFFFFFF};
}
