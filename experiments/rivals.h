/* Everything that counts k-matchings, behind one call: our methods, and a user's programs. */
#ifndef PT_EXPERIMENTS_RIVALS_H
#define PT_EXPERIMENTS_RIVALS_H

#include "base/output.h"
#include "experiments/race.h"

typedef struct {
    const pt_bench *bench;
    size_t count;
    double own_timeout, baseline_timeout;
    const pt_bench_graph *on;
    pt_text edge_list, path; /* of that graph, for the baselines */
    pt_scratch scratch;
    bool *has_answered;
} pt_rivals;

/* Fails if two have the same name. Clear it whatever the result. */
bool pt_rivals_init(pt_rivals *rivals, const pt_bench *bench, pt_error *err);
void pt_rivals_clear(pt_rivals *rivals);

const char *pt_rival_name(const pt_rivals *rivals, size_t i);

/* The graph of the attempts that follow. */
bool pt_rivals_take(pt_rivals *rivals, const pt_bench_graph *on, pt_error *err);

/* A baseline that breaks is an error if it has never answered, and after that an outcome. */
bool pt_rival_attempt(pt_attempt *attempt, fmpz_t answer, pt_rivals *rivals, size_t i, uint32_t k,
                      pt_error *err);

/* The answer of a built-in method other than the i-th, without a clock. *witness is that method, or
 * i itself if each expects to take far longer than the timeout. */
bool pt_rival_witness(size_t *witness, fmpz_t answer, const pt_rivals *rivals, size_t i, uint32_t k,
                      pt_error *err);

#endif
