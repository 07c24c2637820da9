// studio.h: lights a model and photographs it. The camera is level, and the lights travel with it,
// so every view is lit from the top left like the textures.
#pragma once
#include "client/art/bake/held.h"
#include "client/art/bake/model.h"
#include "client/art/bake/picture.h"

// Orthographic, for a sprite. `view` is as in builtin.h.
// With `grounded`, whatever lies below z = 0 is left out.
// False if out of memory; otherwise the caller destroys `out`.
bool studio_photograph(Picture *out, const Model *model, int view, bool grounded);
// In perspective, for a held weapon. `flash` is NULL unless it fires. Fails in the same way.
bool studio_photograph_held(Picture *out, const Model *model, const MuzzleFlash *flash);
