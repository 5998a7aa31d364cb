/* The value of an expression on a graph. */
#ifndef PT_VERIFY_TRUSTED_EVALUATE_H
#define PT_VERIFY_TRUSTED_EVALUATE_H

#include "verify/trusted/expr.h"

/* Another way to count than by definition; `check` has one, and proofs never do. It gets an
 * expression of a kind from SUB to PHI_E, and `g`, which is G^(l). */
typedef struct pt_oracle_of_counts pt_oracle_of_counts;
struct pt_oracle_of_counts {
    bool (*count)(pt_oracle_of_counts *self, fmpz_poly_t out, const pt_expr *e, uint64_t l,
                  const pt_graph *g, pt_error *err);
};

/* One for each thread. It remembers the values of shared parts while the graph stays the same. */
typedef struct pt_evaluator pt_evaluator;

/* `counts` may be NULL. It and the context must outlive the evaluator. */
pt_evaluator *pt_evaluator_new(pt_oracle_of_counts *counts, const pt_context *context);
void pt_evaluator_free(pt_evaluator *evaluator);

/* Turns to g, which must stay as it is while it is used. Past `steps` of work on it: PT_LIMIT. */
void pt_evaluator_use(pt_evaluator *evaluator, const pt_graph *g, double steps);

/* Valid until the next call. NULL on failure. `e` must need no vertex or edge, and all that one
 * evaluator sees must come from one pt_exprs. */
const pt_value *pt_evaluate(pt_evaluator *evaluator, const pt_expr *e, pt_error *err);

/* Passes a failure on, with the small graph that it happened on. */
bool pt_fail_on_graph(pt_error *err, const pt_graph *g);

#endif
