#include "shared/base/timings.h"
#include "tests/support/test.h"

TEST(percentiles_are_at_most_one_percent_high)
{
    Timings timings = {0};
    for (int ms = 1; ms <= 1000; ms++)
        timings_add(&timings, ms * MILLISECOND);
    assert_near(timings_mean_ms(&timings), 500.5, 1e-9);
    assert_between(timings_percentile_ms(&timings, 50), 500, 505);
    assert_between(timings_percentile_ms(&timings, 99), 990, 999.9);
}

TEST_MAIN(cmocka_unit_test(percentiles_are_at_most_one_percent_high))
