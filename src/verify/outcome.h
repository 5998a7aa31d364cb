/* What proving or checking a claim comes to. */
#ifndef PT_VERIFY_OUTCOME_H
#define PT_VERIFY_OUTCOME_H

#include "verify/claims.h"
#include "verify/trusted/evaluate.h"

typedef enum {
    PT_UNDECIDED,
    PT_PROVED,
    PT_HOLDS, /* on the graphs that were checked */
    PT_REFUTED,
    PT_SKIPPED /* `check` leaves `refute` claims out */
} pt_verdict;

const char *pt_verdict_name(pt_verdict verdict);

/* PT_OK if the verdict is what the claim expects, PT_LIMIT if undecided, and else PT_FALSE. */
pt_status pt_verdict_status(pt_verdict verdict, const pt_claim *claim);

/* All zero is none. */
typedef struct {
    pt_graph graph;
    char *left, *right; /* the two sides' values, as expressions in p */
} pt_counterexample;

/* Replaces *example by g, which the evaluator is using. */
bool pt_counterexample_set(pt_counterexample *example, const pt_claim *claim, const pt_graph *g,
                           pt_evaluator *evaluator, pt_error *err);
void pt_counterexample_clear(pt_counterexample *example);

/* Does this value of the claim's slack refute it? */
static inline bool pt_refutes(const pt_value *slack, const pt_claim *claim)
{
    return claim->relation == PT_EQUAL ? !fmpz_poly_q_is_zero(slack) : pt_value_sign(slack) < 0;
}

#endif
