// random.h: seeded pseudo-random numbers (SplitMix64), alike on every machine. Not for secrets.
#pragma once
#include <stdint.h>

// Any state is a good seed.
typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random)
{
    random->state += 0x9E3779B97F4A7C15U;
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

// From `low` to `high`, both included.
static inline int32_t random_int(Random *random, int32_t low, int32_t high)
{
    uint64_t choices = (uint64_t)((int64_t)high - low) + 1;
    return (int32_t)(low + (int64_t)((random_next(random) >> 32) * choices >> 32));
}

// From `low` up to but not including `high`.
static inline double random_real(Random *random, double low, double high)
{
    return low + (high - low) * ((double)(random_next(random) >> 11) * 0x1p-53);
}
