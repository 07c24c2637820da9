#include "shared/net/limiter.h"

#include "shared/base/random.h"

bool pace_allows(Pace pace, Nanoseconds account, Nanoseconds now)
{
    return account <= now + pace.interval * (pace.burst - 1);
}

bool pace_spend(Pace pace, Nanoseconds *account, Nanoseconds now)
{
    if (!pace_allows(pace, *account, now))
        return false;
    *account = (*account > now ? *account : now) + pace.interval;
    return true;
}

Nanoseconds *limiter_account(Limiter *limiter, uint32_t host)
{
    __typeof__(**limiter->sets) *set = limiter->sets[random_next(&(Random){host}) % LIMITER_SETS];
    int freest = 0;
    for (int i = 0; i < LIMITER_WAYS; i++) {
        if (set[i].host == host)
            return &set[i].account;
        freest = set[i].account < set[freest].account ? i : freest;
    }
    set[freest].host = host;
    set[freest].account = 0;
    return &set[freest].account;
}
