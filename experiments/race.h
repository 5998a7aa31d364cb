/* Timing a method that may not finish. */
#ifndef PT_EXPERIMENTS_RACE_H
#define PT_EXPERIMENTS_RACE_H

#include "experiments/bench.h"

typedef enum {
    PT_FINISHED,
    PT_TIMED_OUT, /* it was stopped at the timeout */
    PT_REFUSED,   /* it met a limit of its own: memory, k, or work far past the timeout */
    PT_FAILED,    /* another program ended badly */
    PT_UNCHECKED  /* it answered, but no other method could */
} pt_outcome;

typedef struct {
    pt_outcome outcome;
    pt_timing timing; /* no runs unless it finished */
} pt_attempt;

/* One thread. Estimates of work are rough, so it has a method refuse only what is far past the
 * timeout. */
pt_context pt_race_context(const pt_bench *bench, double timeout);

/* As pt_bench_time, but a timeout and PT_LIMIT are outcomes. The trial must use one thread. */
bool pt_race(pt_attempt *attempt, const pt_bench *bench, double timeout, pt_trial *trial, void *job,
             pt_error *err);

#define PT_ATTEMPT_COLUMNS "status," PT_TIMING_COLUMNS
pt_shown pt_attempt_cells(const pt_attempt *attempt);

/* The least-squares slope of log y against log x, over at least two distinct x. */
typedef struct {
    double x, y;
} pt_point;
double pt_fitted_exponent(const pt_point *points, size_t count);

#endif
