// studio.h: lights a model and photographs it as a sprite. The camera is level and orthographic,
// and the lights travel with it, so every view is lit from the top left like the textures.
#pragma once
#include "client/art/bake/model.h"
#include "client/art/bake/picture.h"

// `view` is as in builtin.h. With `grounded`, whatever lies below z = 0 is left out.
// False if out of memory; otherwise the caller destroys `out`.
bool studio_photograph(Picture *out, const Model *model, int view, bool grounded);
