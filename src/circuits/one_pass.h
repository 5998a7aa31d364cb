/* The paper's OnePass and SampleMonomial, as printed (Lemmas C.6 and C.7). */
#ifndef PT_CIRCUITS_ONE_PASS_H
#define PT_CIRCUITS_ONE_PASS_H

#include "base/random.h"
#include "circuits/circuit.h"

/* The most gates that one sampled monomial may visit. Past it: PT_LIMIT. */
#define PT_MAX_DRAW (1 << 24)

/* OnePass in exact numbers, over the whole circuit: partials->at[g] = |g|(1, ..., 1).
 * `partials` starts as all zero; release it with pt_fmpqs_clear whatever the result. */
bool pt_one_pass(pt_fmpqs *partials, const pt_circuit *c, const pt_context *context, pt_error *err);

/* Lweight of a sum gate; Rweight is 1 - Lweight. A sum of mass 0, never visited, gets 1/2. */
void pt_one_pass_lweight(fmpq_t out, const pt_fmpqs *partials, const pt_circuit *c, pt_gate sum);

/* One root's circuit after OnePass, with the weights rounded to doubles. Threads may share it. */
typedef struct pt_weighted pt_weighted;
bool pt_weighted_new(pt_weighted **out, const pt_circuit *c, pt_gate root, pt_error *err);
void pt_weighted_free(pt_weighted *weighted);

/* All zero to start with; one draw after another may reuse it. */
typedef struct {
    pt_u32s variables; /* a set, with the variables of a block together */
    int sign;          /* of the coefficient; 0 only if the circuit's mass is 0 */
    bool independent;  /* at most one variable of each block */
    double chance;     /* the product of the variables' probabilities */
    uint64_t steps;    /* the gates visited, summed over all draws */
    pt_u32s stack;
    pt_u64s met;
} pt_draw;

/* SampleMonomial: each (v, c) of E(C) with probability |c| / |C|(1, ..., 1). */
void pt_sample_monomial(pt_draw *draw, const pt_weighted *weighted, pt_random *random);
void pt_draw_clear(pt_draw *draw);

#endif
