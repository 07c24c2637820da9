// gleams.h: lights and shadows, laid over the world's patches before anything is drawn in front.
#pragma once
#include "client/render/kernel/kernel.h"

typedef ARRAY(Gleam) Gleams;

// Replaces the contents of `gleams` with the scene's glows that could touch the frame.
void gleams_project(const View *view, Gleams *gleams);
void gleams_draw(const View *view, const Kernel *kernel, const Gleams *gleams, const Strip *strip);
