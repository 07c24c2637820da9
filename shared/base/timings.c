#include "shared/base/timings.h"

#include "shared/base/numbers.h"

#include <math.h>

static const double shortest_ms = 0.001;
static const double bucket_ratio = 1.01;

void timings_add(Timings *timings, Nanoseconds duration)
{
    double ratio = real_max(to_milliseconds(duration) / shortest_ms, 1);
    timings->buckets[(int)real_min(ceil(log(ratio) / log(bucket_ratio)), TIMINGS_BUCKETS - 1)]++;
    timings->count++;
    timings->total += duration;
}

double timings_mean_ms(const Timings *timings)
{
    return timings->count > 0 ? to_milliseconds(timings->total) / (double)timings->count : 0;
}

double timings_percentile_ms(const Timings *timings, double percent)
{
    double seen = 0;
    for (int i = 0; i < TIMINGS_BUCKETS; i++) {
        seen += timings->buckets[i];
        if (seen > 0 && seen * 100 >= (double)timings->count * percent)
            return shortest_ms * pow(bucket_ratio, i);
    }
    return 0;
}
