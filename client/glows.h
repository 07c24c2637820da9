// glows.h: the light that shots and explosions throw, and the shadows under figures.
#pragma once
#include "client/staging.h"

// Replaces the contents of `glows`.
void glows_gather(Glows *glows, const Shoot *shoot);
