#include "client/render/sky.h"

#include "client/render/shading.h"

enum { FADE_ROWS = 48 };

static uint32_t mean_color(const Image *image, int y)
{
    uint32_t mean = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t sum = 0;
        for (int x = 0; x < image->width; x++)
            sum += image_row(image, y)[x] >> shift & 0xFF;
        mean |= sum / (uint32_t)int_max(image->width, 1) << shift;
    }
    return pixel_solid(mean);
}

static double smoothly(double share)
{
    share = real_clamp(share, 0, 1);
    return share * share * (3 - 2 * share);
}

// Total at the horizon, where the world's own fog is, and gone some way above it.
static double haze_at(double slope, const Fog *fog)
{
    const double total_below = 0.02;
    const double gone_above = 0.36;
    if (!fog_is_present(fog))
        return 0;
    double haze = smoothly((gone_above - slope) / (gone_above - total_below));
    return haze * haze;
}

Sky sky_create(Arena *arena, const Image *image, SkyLayout layout, const Fog *fog)
{
    int added = int_min(int_min(FADE_ROWS, image->height), TEXTURE_MAX_SIDE - image->height);
    layout.horizon += (float)added;
    Sky sky = {.layout = layout,
               .zenith = mean_color(image, 0),
               .nadir = fog_is_present(fog) ? fog->color : mean_color(image, image->height - 1)};
    Image taller = image_create(image->width, image->height + added);
    for (int y = 0; y < taller.height; y++) {
        // The added rows mirror the picture's top, so that there is no seam.
        const uint32_t *source = image_row(image, y < added ? added - 1 - y : y - added);
        double fade = y < added ? smoothly(1 - (double)y / added) : 0;
        double haze = haze_at((layout.horizon - (float)y - 0.5) / layout.slope_rows, fog);
        for (int x = 0; x < taller.width; x++) {
            uint32_t pixel = fade > 0 ? pixel_mix(source[x], sky.zenith, fade) : source[x];
            image_row(&taller, y)[x] =
                pixel_solid(haze > 0 ? pixel_mix(pixel, fog->color, haze) : pixel);
        }
    }
    sky.texture = texture_create(arena, &taller, 1);
    free(taller.pixels);
    return sky;
}
