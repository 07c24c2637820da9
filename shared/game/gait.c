#include "shared/game/gait.h"

#include "shared/game/entity.h"
#include "shared/game/entity_kinds.h"

enum { STRIDE = 125 };

EventType gait_advance(Gait *gait, Stance stance)
{
    const Stance last = gait->last;
    Vec3 moved = vec3_sub(stance.position, last.position);
    EventType noise = EVENT_TYPE_COUNT;
    gait->walked += stance.pose == POSE_RUN ? vec2_length(vec3_xy(moved)) : 0;
    if (last.kind != KIND_PLAYER || stance.kind == KIND_NONE)
        gait->walked = 0;
    else if (stance.kind == KIND_CORPSE)
        noise = EVENT_DEATH;
    else if (stance.pose == POSE_PAIN && last.pose != POSE_PAIN)
        noise = EVENT_PAIN;
    else if (stance.pose == POSE_AIRBORNE && last.pose != POSE_AIRBORNE && moved.z > 0)
        noise = EVENT_JUMP;
    else if (stance.pose <= POSE_RUN && last.pose == POSE_AIRBORNE)
        noise = EVENT_LAND;
    else if (gait->walked > STRIDE)
        noise = EVENT_STEP;
    *gait = (Gait){stance, noise == EVENT_TYPE_COUNT ? gait->walked : 0};
    return noise;
}
