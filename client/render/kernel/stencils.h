// stencils.h: blends one colour into a strip, as much at each pixel as a stencil says.
#pragma once
#include "client/render/kernel/kernel.h"
#include "client/render/kernel/lanes.h"

static inline Lanes lanes_load_bytes(const uint8_t *from)
{
#if LANES == 16
    return (Lanes)_mm512_cvtepu8_epi32(_mm_loadu_si128((const void *)from));
#elif LANES == 8
    return (Lanes)_mm256_cvtepu8_epi32(_mm_loadl_epi64((const void *)from));
#else
    return (Lanes){from[0], from[1], from[2], from[3]};
#endif
}

static void paint_stencil(const Stencil *stencil)
{
    const Halves over = (Halves)lanes_all(stencil->color & 0xFFFFFF);
    for (int x = stencil->first_column / LANES * LANES; x < stencil->end_column; x += LANES) {
        SignedLanes columns = {0};
        for (int lane = 0; lane < LANES; lane++)
            columns[lane] = x + lane;
        Halves is_inked =
            (Halves)((columns >= stencil->first_column) & (columns < stencil->end_column));
        const uint8_t *coverage = stencil->coverage + x;
        uint32_t *row = stencil->pixels + x;
        for (int rows = stencil->rows; rows > 0;
             rows--, row += stencil->pitch, coverage += stencil->coverage_pitch) {
            Lanes bytes = lanes_load_bytes(coverage);
            Halves shares = (Halves)(bytes | bytes << 16) & is_inked;
            Halves amounts = (shares * stencil->strength >> 8) + (shares >> 7);
            Halves kept = 256 - amounts;
            Halves under = (Halves)lanes_load(row);
            lanes_store(row, (Lanes)(((under & 0xFF) * kept + (over & 0xFF) * amounts) >> 8 |
                                     (((under >> 8) * kept + (over >> 8) * amounts) & 0xFF00)));
        }
    }
}
