#include "client/ui/crosshair.h"

#include "shared/base/numbers.h"

static void fill(const Image *frame, int left, int top, int width, int height, uint32_t color)
{
    for (int y = int_max(top, 0); y < int_min(top + height, frame->height); y++) {
        for (int x = int_max(left, 0); x < int_min(left + width, frame->width); x++)
            image_row(frame, y)[x] = color;
    }
}

// White on a dark outline shows against anything.
void crosshair_draw(const Image *frame)
{
    int thickness = int_max(frame->height / 360, 1);
    int length = 3 * thickness;
    int gap = 2 * thickness;
    int x = (frame->width - thickness) / 2;
    int y = (frame->height - thickness) / 2;
    for (int rim = 1; rim >= 0; rim--) {
        uint32_t color = rim ? 0x181818 : 0xFFFFFF;
        for (int arm = -gap - length; arm <= thickness + gap; arm += 2 * gap + length + thickness) {
            fill(frame, x + arm - rim, y - rim, length + 2 * rim, thickness + 2 * rim, color);
            fill(frame, x - rim, y + arm - rim, thickness + 2 * rim, length + 2 * rim, color);
        }
    }
}
