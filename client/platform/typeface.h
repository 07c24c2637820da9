// typeface.h: the shapes of characters at any size, from DejaVu Sans through SDL2_ttf.
#pragma once
#include "shared/base/error.h"

typedef struct Typeface Typeface;

typedef struct {
    int left, top; // from the pen, and from the top of the line
    int width, height, advance;
    const uint8_t *coverage; // by rows
} Glyph;

// NULL if the font is not installed.
Typeface *typeface_open(Error *error);
void typeface_close(Typeface *typeface);
// `size` is in pixels. A character that the font lacks gives the replacement mark. Good until the
// next call.
const Glyph *typeface_glyph(Typeface *typeface, int size, int32_t character);
