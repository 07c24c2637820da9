#include "client/art/bake/relief.h"
#include <stdlib.h>

enum { OVERSAMPLE = 2, SHADOW_STEPS = 10 };

typedef struct {
    int width, height; // in samples
    Surface *samples;
} Relief;

static const Vec to_sun = {-0.36, -0.62, 0.70};
static const Vec highlight_normal = {-0.195, -0.336, 0.921}; // halfway from the sun to the viewer
static const Color sunlight = {0.76, 0.68, 0.56};
static const Color skylight = {0.24, 0.32, 0.44};

static const Surface *sample_at(const Relief *relief, int x, int y)
{
    return &relief->samples[(y & (relief->height - 1)) * relief->width + (x & (relief->width - 1))];
}

// In samples, so that it compares directly with distances across the surface.
static double height_at(const Relief *relief, int x, int y)
{
    return sample_at(relief, x, y)->height * OVERSAMPLE;
}

// How much of the sun clears the ground between it and this sample.
static double sun_share(const Relief *relief, int x, int y)
{
    double height = height_at(relief, x, y);
    double steepest = 0;
    for (int step = 1; step <= SHADOW_STEPS; step++)
        steepest = real_max(steepest, (height_at(relief, x - step / 2, y - step) - height) / step);
    return ease(1.3, 0.4, steepest);
}

// Below 1 in hollows, where dirt gathers and little light reaches; above 1 on worn edges.
static double openness(const Relief *relief, int x, int y)
{
    static const int around[8][2] = {{3, 1}, {-1, 3}, {-3, -1}, {1, -3},
                                     {4, 6}, {-6, 4}, {-4, -6}, {6, -4}};
    double mean = 0;
    for (int i = 0; i < 8; i++)
        mean += height_at(relief, x + around[i][0], y + around[i][1]) / 8;
    return real_clamp(1 + 0.11 * (height_at(relief, x, y) - mean), 0.5, 1.15);
}

static Color light_sample(const Relief *relief, int x, int y)
{
    const Surface *surface = sample_at(relief, x, y);
    Vec normal = vec_unit(vec(height_at(relief, x - 1, y) - height_at(relief, x + 1, y),
                              height_at(relief, x, y - 1) - height_at(relief, x, y + 1), 2));
    double sun = sun_share(relief, x, y);
    double diffuse = real_max(0, vec_dot(normal, to_sun)) / to_sun.z;
    double glint = surface->gloss * square(ease(0.88, 1, vec_dot(normal, highlight_normal)));
    Color light = color_add(skylight, sunlight, sun * (diffuse + 1.5 * glint));
    Color lit = color_scale(color_multiply(surface->color, light), openness(relief, x, y));
    return color_add(lit, sunlight, 0.12 * sun * glint);
}

static uint32_t light_texel(const Relief *relief, int x, int y)
{
    Color sum = {0};
    int solid = 0;
    for (int i = 0; i < OVERSAMPLE * OVERSAMPLE; i++) {
        int sample_x = x * OVERSAMPLE + i % OVERSAMPLE;
        int sample_y = y * OVERSAMPLE + i / OVERSAMPLE;
        if (sample_at(relief, sample_x, sample_y)->hole)
            continue;
        sum = color_add(sum, light_sample(relief, sample_x, sample_y), 1);
        solid++;
    }
    if (2 * solid < OVERSAMPLE * OVERSAMPLE)
        return PICTURE_HOLE;
    return PICTURE_PLAIN | color_pack(color_scale(sum, 1.0 / solid), 0.5);
}

bool relief_paint(Picture *out, int width, int height, SurfaceFunction *describe)
{
    Relief relief = {.width = width * OVERSAMPLE, .height = height * OVERSAMPLE};
    relief.samples = calloc((size_t)relief.width * (size_t)relief.height, sizeof(Surface));
    if (!relief.samples || !picture_create(out, width, height)) {
        free(relief.samples);
        return false;
    }
    for (int y = 0; y < relief.height; y++)
        for (int x = 0; x < relief.width; x++)
            relief.samples[y * relief.width + x] =
                describe((Spot){(x + 0.5) / OVERSAMPLE, (y + 0.5) / OVERSAMPLE, width, height});
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            out->pixels[y * width + x] = light_texel(&relief, x, y);
    free(relief.samples);
    return true;
}
