#include "shared/game/entity.h"

#include "shared/game/entity_kinds.h"
#include "shared/game/movement.h"
#include "shared/map/bsp.h"

#include <stdlib.h>

bool entity_body(const Entity *entity, Body *out)
{
    const EntityKind *kind = entity_kind(entity->kind);
    *out = (Body){entity_position(entity), kind->radius * UNIT, kind->height * UNIT};
    return kind->flags & KIND_SOLID;
}

void nearby_bodies_add(NearbyBodies *nearby, const Entity *entity, IVec3 feet)
{
    const int32_t reach = PLAYER_RADIUS + MOVEMENT_TOP_SPEED + ENTITY_WIDEST_RADIUS * UNIT;
    IVec3 position = entity_position(entity);
    if (abs(position.x - feet.x) > reach || abs(position.y - feet.y) > reach ||
        nearby->count == MOST_NEARBY_BODIES)
        return;
    if (entity_body(entity, &nearby->items[nearby->count]))
        nearby->count++;
}

bool entity_from_thing(Entity *out, const Thing *thing, const Map *map)
{
    *out = (Entity){.kind = entity_kind_of_thing(thing->type),
                    .yaw = angle_from_degrees(thing->facing) >> (16 - ENTITY_YAW_BITS)};
    const EntityKind *kind = entity_kind(out->kind);
    IVec3 position = position_from_units(thing->position);
    if (kind->flags & KIND_HANGING) {
        const Sector *sector = &map->sectors[bsp_sector_at(map, vec3_xy(thing->position))];
        Gap gap = sector_gap(map, sector, sector_gap_near(map, sector, position.z));
        position.z = gap.ceiling - kind->height * UNIT;
    }
    entity_place(out, position);
    return out->kind != KIND_NONE;
}
