// typeface.h: the shapes of characters at any size, from DejaVu Sans through SDL2_ttf.
#pragma once
#include "shared/base/error.h"

typedef struct Typeface Typeface;

enum { GLYPH_MARGIN = 16 };

typedef struct {
    int left, top; // from the pen, and from the top of the line
    int width, height, advance;
    const uint8_t *coverage; // by rows; GLYPH_MARGIN bytes before and after it may be read
} Glyph;

// NULL if the font is not installed.
Typeface *typeface_open(Error *error);
void typeface_close(Typeface *typeface);
// Its companion whose letters are all one width, which it owns.
Typeface *typeface_fixed(Typeface *typeface);
// `size` is in pixels. A character that the font lacks gives the replacement mark. Good until
// typeface_tidy.
const Glyph *typeface_glyph(Typeface *typeface, int size, int32_t character);
// Forgets every glyph if there are very many, as after much resizing.
void typeface_tidy(Typeface *typeface);
