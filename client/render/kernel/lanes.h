// lanes.h: a vector of pixels, as wide as the instruction set being compiled for allows.
// Plain arithmetic works on these types directly. This file holds the few operations that need a
// particular instruction; each has a plain twin, with the same result, for any other CPU.
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__AVX512BW__)
#include <immintrin.h>
#define LANES 16
#define X86(operation) _mm512_##operation
typedef __m512i Native;
#elif defined(__AVX2__)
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
    static const uint32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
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

#if LANES > 4
// Eight broadcasts and seven blends take half the time of the processor's own gather.
static inline __m256i fetch_eight(const uint32_t *table, const uint32_t *at)
{
#define FETCH(lane) _mm256_set1_epi32((int)table[at[lane]])
#define FETCH_PAIR(lane) _mm256_blend_epi32(FETCH(lane), FETCH((lane) + 1), 0xAA)
    __m256i low = _mm256_blend_epi32(FETCH_PAIR(0), FETCH_PAIR(2), 0xCC);
    __m256i high = _mm256_blend_epi32(FETCH_PAIR(4), FETCH_PAIR(6), 0xCC);
    return _mm256_blend_epi32(low, high, 0xF0);
}
#endif

// table[at[lane]] for each lane.
static inline Lanes lanes_fetch_at(const uint32_t *table, const uint32_t *at)
{
#if LANES == 16
    return (Lanes)_mm512_inserti64x4(_mm512_castsi256_si512(fetch_eight(table, at)), fetch_eight(table, at + 8), 1);
#elif LANES == 8
    return (Lanes)fetch_eight(table, at);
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
#if LANES == 16
    return (Lanes)_mm512_permutexvar_epi32((Native)indices, (Native)lanes_load(table));
#elif LANES == 8
    return (Lanes)_mm256_permutevar8x32_epi32((Native)lanes_load(table), (Native)indices);
#else
    return lanes_fetch(table, indices);
#endif
}

// The same for indices below twice LANES.
static inline Lanes lanes_fetch_wide(const uint32_t *table, Lanes indices)
{
#if LANES == 16
    return (Lanes)_mm512_permutex2var_epi32((Native)lanes_load(table), (Native)indices, (Native)lanes_load(table + LANES));
#elif LANES == 8
    return lanes_select((SignedLanes)indices < LANES, lanes_fetch_near(table, indices), lanes_fetch_near(table + LANES, indices));
#else
    return lanes_fetch(table, indices);
#endif
}

// Four values from `from`, then four from every fourth column after it.
static inline Lanes lanes_load_fours(const uint32_t *from, ptrdiff_t stride)
{
#define FOUR(column) ((const __m128i *)(from + (column)*stride))
#if LANES == 16
    return (Lanes)_mm512_inserti64x4(_mm512_castsi256_si512(_mm256_loadu2_m128i(FOUR(4), FOUR(0))),
                                     _mm256_loadu2_m128i(FOUR(12), FOUR(8)), 1);
#elif LANES == 8
    return (Lanes)_mm256_loadu2_m128i(FOUR(4), FOUR(0));
#else
    (void)stride;
    return lanes_load(from);
#endif
}

// Shuffles each group of four lanes alike; 4 to 7 stand for the second vector's.
#define IN_GROUP(lane, group) ((lane) % 4 + (lane) / 4 * LANES + 4 * (group))
#define GROUP(n, p, q, r, s) IN_GROUP(p, n), IN_GROUP(q, n), IN_GROUP(r, n), IN_GROUP(s, n)
#if LANES == 16
#define SHUFFLE_FOURS(a, b, ...) __builtin_shufflevector(a, b, GROUP(0, __VA_ARGS__), GROUP(1, __VA_ARGS__), GROUP(2, __VA_ARGS__), GROUP(3, __VA_ARGS__))
#elif LANES == 8
#define SHUFFLE_FOURS(a, b, ...) __builtin_shufflevector(a, b, GROUP(0, __VA_ARGS__), GROUP(1, __VA_ARGS__))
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
