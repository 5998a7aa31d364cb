/* When a time counts, and how it is taken. */
#include <stdlib.h>

#include "experiments/results.h"

enum {
    FEWEST_RUNS = 3,
    MOST_RUNS = 101
};

bool pt_bench_agree(const char *input, const char *method, const fmpz_t answer, const char *other,
                    const fmpz_t others_answer, pt_error *err)
{
    if (fmpz_equal(answer, others_answer))
        return true;
    pt_text message = {0};
    pt_text_add(&message, "the methods disagree on %s: %s gives ", input, other);
    pt_text_add_fmpz(&message, others_answer);
    pt_text_add(&message, ", but %s gives ", method);
    pt_text_add_fmpz(&message, answer);
    pt_error_set(err, PT_FALSE, "%s", message.at);
    pt_free(message.at);
    return false;
}

static int by_size(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static bool is_enough(const pt_bench *bench, uint32_t runs, double spent)
{
    if (runs < FEWEST_RUNS)
        return spent > (bench->quick ? 0.05 : 8);
    return runs == MOST_RUNS || bench->quick || spent > 0.03;
}

bool pt_bench_time_clocked(pt_timing *timing, const pt_bench *bench, pt_clocked_trial *trial,
                           void *job, pt_error *err)
{
    *timing = (pt_timing){0};
    double times[MOST_RUNS];
    uint32_t runs = 0;
    const double start = pt_seconds();
    do {
        if (!trial(&times[runs++], job, err))
            return false;
    } while (!is_enough(bench, runs, pt_seconds() - start));
    qsort(times, runs, sizeof *times, by_size);
    *timing = (pt_timing){(times[(runs - 1) / 2] + times[runs / 2]) / 2, times[runs / 4],
                          times[runs - 1 - runs / 4], runs};
    return true;
}

typedef struct {
    pt_trial *trial;
    void *job;
} whole_trial;

static bool clock_whole(double *seconds, void *job, pt_error *err)
{
    const whole_trial *whole = job;
    const double start = pt_seconds();
    const bool ok = whole->trial(whole->job, err);
    *seconds = pt_seconds() - start;
    return ok;
}

bool pt_bench_time(pt_timing *timing, const pt_bench *bench, pt_trial *trial, void *job,
                   pt_error *err)
{
    return pt_bench_time_clocked(timing, bench, clock_whole, &(whole_trial){trial, job}, err);
}

pt_shown pt_timing_cells(const pt_timing *timing)
{
    pt_shown cells = {PT_NEXT_CELL PT_NEXT_CELL PT_NEXT_CELL};
    if (timing->runs)
        snprintf(cells.text, sizeof cells.text,
                 "%.3g" PT_NEXT_CELL "%.3g" PT_NEXT_CELL "%.3g" PT_NEXT_CELL "%u", timing->seconds,
                 timing->low, timing->high, timing->runs);
    return cells;
}
