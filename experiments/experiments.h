/* The experiments, as the `bench` command sees them. */
#ifndef PT_EXPERIMENTS_EXPERIMENTS_H
#define PT_EXPERIMENTS_EXPERIMENTS_H

#include "experiments/bench.h"
#include "graphs/source.h"

enum {
    PT_EXPERIMENTS = 8
};
extern const pt_experiment *const pt_experiments[PT_EXPERIMENTS];

bool pt_experiment_find(const pt_experiment **found, const char *name, pt_error *err);

/* Each takes an option's value as typed, which must outlive the bench. */
bool pt_bench_add_graph(pt_bench *bench, const char *operand, const pt_source_options *options,
                        pt_error *err);
bool pt_bench_add_baseline(pt_bench *bench, const char *name_and_command, pt_error *err);
bool pt_bench_add_ks(pt_bench *bench, const char *list, pt_error *err); /* 3, 3,5 or 3..6 */
void pt_bench_clear(pt_bench *bench);

#endif
