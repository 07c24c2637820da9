// cutouts.h: billboards and see-through walls, drawn over the world from far to near.
// Billboards are tested against the strip's patches, which give a depth for every pixel without a
// depth buffer.
#pragma once
#include "client/render/kernel/kernel.h"

// A billboard as it falls on the frame.
typedef struct {
    const Billboard *billboard;
    float left; // the column of its picture's left edge
    float top;  // of its picture, above the eye, in its texture's units
    float depth;
    int first_column, end_column, first_row, end_row;
} Sprite;

typedef ARRAY(Sprite) Sprites;

// Replaces the contents of `sprites` with the billboards that are in the frame, farthest first.
void cutouts_project(const View *view, Sprites *sprites);
void cutouts_draw(const View *view, const Kernel *kernel, const Sprites *sprites, Strip *strip);
