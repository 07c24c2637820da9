// crosshair.h: marks the line of fire, at the centre of the frame.
#pragma once
#include "client/render/image.h"

void crosshair_draw(const Image *frame);
