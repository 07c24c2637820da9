// shade.h: the formulas of shading.h, on vectors.
// Colours are worked in 16 bits a channel: red and blue in one vector, green in another.
#pragma once
#include "client/render/kernel/lanes.h"
#include "client/render/shading.h"

// A map's fog, made ready for use.
typedef struct {
    bool is_present;
    float density, end, per_span;
    uint32_t color;
} Mist;

typedef struct {
    Halves red_blue, green;         // what a texel is multiplied by
    Halves fog_red_blue, fog_green; // what is then added
} Shade;

static inline Mist mist_of(const Fog *fog)
{
    const float never = 1e30F;
    bool is_linear = fog->end > 0;
    return (Mist){fog_is_present(fog), (float)fog->density, is_linear ? (float)fog->end : never,
                  is_linear ? 1 / (float)(fog->end - fog->start) : 1, fog->color};
}

// From 1 in clear air to 0 in total fog.
ALWAYS_INLINE Reals clearness_at(const Mist *mist, Reals distance)
{
    Reals linear = (mist->end - distance) * mist->per_span;
    linear = reals_clamp(linear, 0, 1);
    // exp(-x) is exp(-x/16) to the sixteenth, and three terms do for that: the error is under
    // 0.002.
    Reals x = reals_min(distance * (mist->density / 16), reals_all(1));
    Reals exponential = 1 - x * (1 - x * 0.5F);
    exponential *= exponential;
    exponential *= exponential;
    exponential *= exponential;
    return linear * exponential * exponential;
}

// A share from 0 to 1, in both halves of each lane.
ALWAYS_INLINE Halves halves_from_share(Reals share)
{
    Lanes whole = lanes_from_reals(share * 65535.0F);
    return (Halves)(whole | whole << 16);
}

ALWAYS_INLINE Shade shade_clear(Reals brightness)
{
    Halves factor = halves_from_share(brightness);
    return (Shade){.red_blue = factor, .green = factor};
}

ALWAYS_INLINE Shade shade_fogged(const Mist *mist, Reals brightness, Reals distance)
{
    Reals clearness = clearness_at(mist, distance);
    Shade shade = shade_clear(brightness * clearness);
    Halves amount = ~halves_from_share(clearness);
    shade.fog_red_blue = halves_scale((Halves)lanes_all(mist->color) << 8, amount);
    shade.fog_green = halves_scale((Halves)lanes_all(mist->color & 0xFF00), amount);
    return shade;
}

ALWAYS_INLINE Shade shade_at_depth(const Mist *mist, int light, Reals depth, Reals secant)
{
    Brightness range = brightness_of(light);
    Reals brightness = reals_min(range.far + LIGHT_GLOW / depth, reals_all(range.near));
    return mist->is_present ? shade_fogged(mist, brightness, depth * secant)
                            : shade_clear(brightness);
}

ALWAYS_INLINE Shade shade_tinted(Shade shade, uint32_t tint)
{
    shade.red_blue = halves_scale(shade.red_blue, (Halves)lanes_all((tint & 0xFF00FF) * 0x101));
    shade.green = halves_scale(shade.green, (Halves)lanes_all((tint >> 8 & 0xFF) * 0x101));
    return shade;
}

// Green is multiplied with blue still beneath it, which adds less than one step.
ALWAYS_INLINE Lanes shade_apply(const Shade *shade, Lanes texels)
{
    Halves red_blue = halves_scale((Halves)texels << 8, shade->red_blue) + shade->fog_red_blue;
    Halves green = halves_scale((Halves)texels, shade->green) + shade->fog_green;
    return (Lanes)(red_blue >> 8) | ((Lanes)green & 0xFF00);
}
