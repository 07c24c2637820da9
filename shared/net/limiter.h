// limiter.h: how often something may be done: by one party, or by each address in fixed memory.
#pragma once
#include "shared/base/clock.h"

#include <stdbool.h>

// `burst` at once, and then one each `interval`.
typedef struct {
    Nanoseconds interval;
    int burst;
} Pace;

// An account is the time until which it is busy: each use moves that on by the interval.
bool pace_allows(Pace pace, Nanoseconds account, Nanoseconds now);
// Counts a use, if it is allowed.
bool pace_spend(Pace pace, Nanoseconds *account, Nanoseconds now);

enum { LIMITER_SETS = 512, LIMITER_WAYS = 8 };

// All zeros is empty. When it is crowded, it forgets those who are nearest to being free.
typedef struct {
    struct {
        uint32_t host;
        Nanoseconds account;
    } sets[LIMITER_SETS][LIMITER_WAYS];
} Limiter;

// Good until the next call.
Nanoseconds *limiter_account(Limiter *limiter, uint32_t host);
