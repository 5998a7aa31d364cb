#include <math.h>

#include "experiments/race.h"
#include "tests/support/test.h"

static bool scripted(double *seconds, void *job, pt_error *error)
{
    (void)error;
    const double **next = job;
    *seconds = *(*next)++;
    return true;
}

TEST(a_point_is_the_median_with_its_spread)
{
    double times[101];
    for (size_t i = 0; i < PT_COUNT(times); i++)
        times[i] = i == 0 ? 900 : i == 1 ? 1 : 5;
    const double *next = times;
    pt_timing timing;
    OK(pt_bench_time_clocked(&timing, &(pt_bench){.quick = true}, scripted, &next, &err));
    CHECK(timing.seconds == 5 && timing.low == 1 && timing.high == 900);
    CHECK(timing.runs == 3 && next == times + 3);
    next = times;
    OK(pt_bench_time_clocked(&timing, &(pt_bench){0}, scripted, &next, &err));
    CHECK(timing.runs < 4 || (timing.low == 5 && timing.high == 5));
}

static bool ends_with(void *job, pt_error *error)
{
    const pt_status *status = job;
    return *status == PT_OK || pt_fail(error, *status, "as asked");
}

static bool hangs(void *job, pt_error *error)
{
    while (pt_seconds() > 0)
        continue;
    return ends_with(job, error);
}

TEST(a_limit_or_a_timeout_is_an_outcome_and_a_fault_is_not)
{
    const pt_bench bench = {.quick = true};
    pt_attempt attempt;
    OK(pt_race(&attempt, &bench, 600, ends_with, &(pt_status){PT_OK}, &err));
    CHECK(attempt.outcome == PT_FINISHED);
    OK(pt_race(&attempt, &bench, 0.01, hangs, &(pt_status){PT_OK}, &err));
    CHECK(attempt.outcome == PT_TIMED_OUT && attempt.timing.runs == 0);
    OK(pt_race(&attempt, &bench, 600, ends_with, &(pt_status){PT_LIMIT}, &err));
    CHECK(attempt.outcome == PT_REFUSED && attempt.timing.runs == 0);
    FAILS(pt_race(&attempt, &bench, 600, ends_with, &(pt_status){PT_FALSE}, &err), PT_FALSE,
          "asked");
}

TEST(the_fit_finds_a_power)
{
    const pt_point points[] = {{4, 24}, {9, 81}, {100, 3000}};
    CHECK(fabs(pt_fitted_exponent(points, 3) - 1.5) < 1e-9);
}
