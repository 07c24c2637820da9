// lanes.h: a vector of pixels, as wide as the instruction set being compiled for allows.
// Plain arithmetic works on these types directly. This file holds the few operations that need a
// particular instruction; each has a plain twin, with the same result, for any other CPU.
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX2__)
#include <immintrin.h>
#define LANES 8
#define X86(operation) _mm256_##operation
typedef __m256i Native;
#elif defined(__SSE2__)
#include <emmintrin.h>
#define LANES 4
#define X86(operation) _mm_##operation
typedef __m128i Native;
#else
#define LANES 4
#endif

typedef uint32_t Lanes __attribute__((vector_size(4 * LANES)));
typedef int32_t SignedLanes __attribute__((vector_size(4 * LANES)));
typedef uint16_t Halves __attribute__((vector_size(4 * LANES))); // two to a lane
typedef float Reals __attribute__((vector_size(4 * LANES)));

static inline Lanes lanes_load(const uint32_t *from)
{
    Lanes lanes;
    memcpy(&lanes, from, sizeof lanes);
    return lanes;
}

static inline Reals reals_load(const float *from)
{
    Reals reals;
    memcpy(&reals, from, sizeof reals);
    return reals;
}

static inline void lanes_store(uint32_t *to, Lanes lanes)
{
    memcpy(to, &lanes, sizeof lanes);
}

static inline Lanes lanes_all(uint32_t value)
{
    return value + (Lanes){0};
}

static inline Reals reals_all(float value)
{
    return value - (Reals){0};
}

// 0, 1, 2, ...
static inline Lanes lanes_counting(void)
{
    static const uint32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
    return lanes_load(numbers);
}

// `mask` is a comparison's result.
static inline Lanes lanes_select(SignedLanes mask, Lanes if_true, Lanes if_false)
{
    return (if_true & (Lanes)mask) | (if_false & ~(Lanes)mask);
}

// Drops the fractions.
static inline Lanes lanes_from_reals(Reals reals)
{
    return (Lanes) __builtin_convertvector(reals, SignedLanes);
}

static inline Reals reals_min(Reals a, Reals b)
{
#ifdef X86
    return X86(min_ps)(a, b);
#else
    return (Reals)lanes_select(a < b, (Lanes)a, (Lanes)b);
#endif
}

static inline Reals reals_max(Reals a, Reals b)
{
#ifdef X86
    return X86(max_ps)(a, b);
#else
    return (Reals)lanes_select(a > b, (Lanes)a, (Lanes)b);
#endif
}

// a * b / 65536.
static inline Halves halves_scale(Halves a, Halves b)
{
#ifdef X86
    return (Halves)X86(mulhi_epu16)((Native)a, (Native)b);
#else
    Lanes low = ((Lanes)a & 0xFFFF) * ((Lanes)b & 0xFFFF) >> 16;
    return (Halves)(low | (((Lanes)a >> 16) * ((Lanes)b >> 16) & 0xFFFF0000));
#endif
}

// Each lane's high half times `stride`, plus its low half. All three are below 32768.
static inline Lanes halves_to_index(Halves halves, uint32_t stride)
{
#ifdef X86
    return (Lanes)X86(madd_epi16)((Native)halves, (Native)lanes_all(stride << 16 | 1));
#else
    return ((Lanes)halves >> 16) * stride + ((Lanes)halves & 0xFFFF);
#endif
}

// table[at[lane]] for each lane.
static inline Lanes lanes_fetch_at(const uint32_t *table, const uint32_t *at)
{
#ifdef __AVX2__
    // Eight broadcasts and seven blends take half the time of AVX2's own gather.
#define FETCH(lane) ((Native)lanes_all(table[at[lane]]))
#define FETCH_PAIR(lane) _mm256_blend_epi32(FETCH(lane), FETCH((lane) + 1), 0xAA)
    Native low = _mm256_blend_epi32(FETCH_PAIR(0), FETCH_PAIR(2), 0xCC);
    Native high = _mm256_blend_epi32(FETCH_PAIR(4), FETCH_PAIR(6), 0xCC);
    return (Lanes)_mm256_blend_epi32(low, high, 0xF0);
#else
    return (Lanes){table[at[0]], table[at[1]], table[at[2]], table[at[3]]};
#endif
}

// table[index] for each lane.
static inline Lanes lanes_fetch(const uint32_t *table, Lanes indices)
{
    // Through memory on purpose: loads are plentiful, and taking a vector apart is not.
    uint32_t at[LANES];
    lanes_store(at, indices);
    __asm__("" : "+m"(at));
    return lanes_fetch_at(table, at);
}

// The same for indices below LANES, which one load covers.
static inline Lanes lanes_fetch_near(const uint32_t *table, Lanes indices)
{
#ifdef __AVX2__
    return (Lanes)_mm256_permutevar8x32_epi32((Native)lanes_load(table), (Native)indices);
#else
    return lanes_fetch(table, indices);
#endif
}

// Four values from `from`, then four from every fourth column after it.
static inline Lanes lanes_load_fours(const uint32_t *from, ptrdiff_t stride)
{
#ifdef __AVX2__
    return (Lanes)_mm256_loadu2_m128i((const __m128i *)(from + 4 * stride), (const __m128i *)from);
#else
    (void)stride;
    return lanes_load(from);
#endif
}

// Shuffles each group of four lanes alike; 4 to 7 stand for the second vector's.
#if LANES == 8
#define IN_GROUP(lane, group) ((lane) % 4 + (lane) / 4 * 8 + 4 * (group))
#define SHUFFLE_FOURS(a, b, p, q, r, s)                                                           \
    __builtin_shufflevector(a, b, IN_GROUP(p, 0), IN_GROUP(q, 0), IN_GROUP(r, 0), IN_GROUP(s, 0), \
                            IN_GROUP(p, 1), IN_GROUP(q, 1), IN_GROUP(r, 1), IN_GROUP(s, 1))
#else
#define SHUFFLE_FOURS __builtin_shufflevector
#endif

// Turns four rows of LANES columns, `stride` apart, into four vectors: one for each row.
static inline void lanes_load_rows(const uint32_t *from, ptrdiff_t stride, Lanes rows[4])
{
    Lanes a = lanes_load_fours(from, stride);
    Lanes b = lanes_load_fours(from + stride, stride);
    Lanes c = lanes_load_fours(from + 2 * stride, stride);
    Lanes d = lanes_load_fours(from + 3 * stride, stride);
    Lanes upper_left = SHUFFLE_FOURS(a, b, 0, 4, 1, 5);
    Lanes lower_left = SHUFFLE_FOURS(a, b, 2, 6, 3, 7);
    Lanes upper_right = SHUFFLE_FOURS(c, d, 0, 4, 1, 5);
    Lanes lower_right = SHUFFLE_FOURS(c, d, 2, 6, 3, 7);
    rows[0] = SHUFFLE_FOURS(upper_left, upper_right, 0, 1, 4, 5);
    rows[1] = SHUFFLE_FOURS(upper_left, upper_right, 2, 3, 6, 7);
    rows[2] = SHUFFLE_FOURS(lower_left, lower_right, 0, 1, 4, 5);
    rows[3] = SHUFFLE_FOURS(lower_left, lower_right, 2, 3, 6, 7);
}
