// cutouts.h: billboards and see-through walls, drawn over the world from far to near.
// Each is tested against the runs of its column, which gives a depth for every pixel without a
// depth buffer.
#pragma once
#include "client/render/kernel/kernel.h"

// A billboard as it falls on the frame.
typedef struct {
    const Billboard *billboard;
    const Mip *mip;
    double left, top, width, height; // of its whole picture, in pixels
    int first_column, end_column;
    float depth;
} Sprite;

typedef ARRAY(Sprite) Sprites;

// Replaces the contents of `sprites` with the billboards that are in the frame, farthest first.
void cutouts_project(const View *view, Sprites *sprites);
// If `depths` is given, what is drawn is recorded there too, by rows of the frame's width.
void cutouts_draw(const View *view, const Kernel *kernel, const Sprites *sprites, Strip *strip,
                  float *depths);
