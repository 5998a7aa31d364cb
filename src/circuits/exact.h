/* The exact expectation of a circuit: Φ̃ at the variables' probabilities (Lemma 2.5). */
#ifndef PT_CIRCUITS_EXACT_H
#define PT_CIRCUITS_EXACT_H

#include "circuits/circuit.h"

/* The default limit of the exact methods on work beyond the linear pass: a few seconds.
 * context->max_work overrides it. Past it: PT_LIMIT. */
#define PT_EXACT_WORK 5e9

/* Linear wherever the factors of each product share no block. Only a product whose factors do
 * share one is expanded, or conditioned on the shared blocks. */
bool pt_expect(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
               pt_error *err);

/* By the definition: the weighted sum over all possible worlds. */
bool pt_expect_by_worlds(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                         pt_error *err);

/* By Lemma 2.5: expand, reduce, and put in the probabilities. */
bool pt_expect_by_expansion(fmpq_t out, const pt_circuit *c, pt_gate root,
                            const pt_context *context, pt_error *err);

/* pt_expect for many roots of one circuit, which must not change while the evaluator lives.
 * Making one is a pass over the circuit and 4 bytes a gate. Then a gate that is the input of
 * several others is evaluated once. All roots draw on one limit of work, to which each adds a
 * little; a root that fails leaves the evaluator usable. */
typedef struct pt_expectations pt_expectations;
pt_expectations *pt_expectations_new(const pt_circuit *c, const pt_context *context);
bool pt_expectations_get(fmpq_t out, pt_expectations *evaluator, pt_gate root, pt_error *err);
void pt_expectations_free(pt_expectations *evaluator);

/* The polynomial's value in one world. `present` is indexed by gate, and read at variables only. */
bool pt_value_in_world(fmpq_t out, const pt_circuit *c, pt_gate root, const bool *present,
                       const pt_context *context, pt_error *err);

#endif
