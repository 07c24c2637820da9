#include "client/art/png_file.h"

#include "shared/base/file.h"

#include <png.h>

static uint8_t *packed_rgb(const Image *frame)
{
    uint8_t *rgb = memory_alloc((size_t)frame->width * (size_t)frame->height, 3);
    uint8_t *out = rgb;
    for (int y = 0; y < frame->height; y++) {
        for (int x = 0; x < frame->width; x++) {
            for (int shift = 16; shift >= 0; shift -= 8)
                *out++ = (uint8_t)(image_row(frame, y)[x] >> shift);
        }
    }
    return rgb;
}

bool png_file_save(const char *path, const Image *frame, Error *error)
{
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)frame->width,
                     .height = (png_uint_32)frame->height,
                     .format = PNG_FORMAT_RGB};
    uint8_t *rgb = packed_rgb(frame);
    size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    uint8_t *encoded = memory_alloc(size, 1);
    bool saved = png_image_write_to_memory(&png, encoded, &size, 0, rgb, 0, NULL)
                     ? file_write(path, (Bytes){encoded, size}, error)
                     : error_set(error, path, 0, "cannot be encoded: %s", png.message);
    free(encoded);
    free(rgb);
    return saved;
}
