/* Arithmetic on multiplied-out polynomials. */
#ifndef PT_CIRCUITS_TERMS_H
#define PT_CIRCUITS_TERMS_H

#include "circuits/budget.h"
#include "circuits/expand.h"

/* How to multiply. With `last` (see pt_conflicts), a variable that no product after `gate` can
 * meet again is replaced by its probability. */
typedef struct {
    const pt_circuit *c;
    pt_form form;
    const pt_gate *last;
    pt_gate gate;
    pt_budget *budget;
} pt_algebra;

void pt_expanded_push(pt_expanded *terms, pt_monomial monomial, const fmpq_t coefficient);
double pt_expanded_bytes(const pt_expanded *terms);
bool pt_expanded_fit(double count, const pt_budget *budget, pt_error *err); /* in PT_MAX_TERMS */

/* Adds b's terms after those of `sum`, and merges none. */
bool pt_expanded_append(pt_expanded *sum, const pt_expanded *b, pt_budget *budget, pt_error *err);

/* Adds up like terms, and drops those that come to 0. */
bool pt_expanded_merge(pt_expanded *terms, pt_budget *budget, pt_error *err);

/* `out` starts as all zero. Like terms are merged, except in PT_FORM_LIST. */
bool pt_expanded_multiply(pt_expanded *out, const pt_expanded *a, const pt_expanded *b,
                          const pt_algebra *algebra, pt_error *err);
double pt_multiply_work(double terms_a, double terms_b, double variables_a_pair);
double pt_expanded_multiply_work(const pt_expanded *a, const pt_expanded *b);

/* The product of the probabilities, times the coefficient; not in lowest terms. */
bool pt_term_expect(fmpq_t out, const pt_expanded *terms, size_t i, const pt_circuit *c,
                    pt_budget *budget, pt_error *err);
bool pt_expanded_expect(fmpq_t out, const pt_expanded *terms, const pt_circuit *c,
                        pt_budget *budget, pt_error *err);

/* The polynomial of a circuit's last gate. With `last`, the same expectation in fewer terms. */
bool pt_expand_last_gate(pt_expanded *out, pt_algebra algebra, pt_error *err);

#endif
