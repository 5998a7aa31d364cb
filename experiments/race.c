#include "experiments/race.h"

#include <math.h>

#include "experiments/results.h"

pt_context pt_race_context(const pt_bench *bench, double timeout)
{
    pt_context context = pt_bench_context(bench, 1);
    context.max_work = 2e9 * timeout;
    context.note = NULL;
    return context;
}

typedef struct {
    pt_trial *trial;
    void *job;
    double timeout, late; /* `late` is the time of a first run that was */
    bool started;
} runner;

static bool run_once(double *seconds, void *job, pt_error *err)
{
    runner *self = job;
    const double start = pt_seconds();
    if (!self->trial(self->job, err))
        return false;
    *seconds = pt_seconds() - start;
    if (!self->started && *seconds > self->timeout)
        self->late = *seconds;
    self->started = true;
    return self->late == 0;
}

bool pt_race(pt_attempt *attempt, const pt_bench *bench, double timeout, pt_trial *trial, void *job,
             pt_error *err)
{
    runner self = {.trial = trial, .job = job, .timeout = timeout};
    attempt->outcome = PT_FINISHED;
    if (pt_bench_time_clocked(&attempt->timing, bench, run_once, &self, err))
        return true;
    if (self.late > 0)
        *attempt = (pt_attempt){PT_TIMED_OUT, {self.late, self.late, self.late, 1}};
    else
        attempt->outcome = PT_REFUSED;
    return self.late > 0 || err->status == PT_LIMIT;
}

pt_shown pt_attempt_cells(const pt_attempt *attempt)
{
    static const char *const names[] = {"ok", "timeout", "refused", "failed"};
    pt_shown cells;
    snprintf(cells.text, sizeof cells.text, "%s" PT_NEXT_CELL "%.80s", names[attempt->outcome],
             pt_timing_cells(&attempt->timing).text);
    return cells;
}

double pt_fitted_exponent(const pt_point *points, size_t count)
{
    double mean = 0, covariance = 0, variance = 0;
    for (size_t i = 0; i < count; i++)
        mean += log(points[i].x) / (double)count;
    for (size_t i = 0; i < count; i++) {
        const double offset = log(points[i].x) - mean;
        covariance += offset * log(points[i].y);
        variance += offset * offset;
    }
    return covariance / variance;
}
