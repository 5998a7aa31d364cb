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

void pt_terms_push(pt_terms *terms, pt_monomial monomial, const fmpq_t coefficient);
double pt_terms_bytes(const pt_terms *terms);
bool pt_terms_fit(double count, const pt_budget *budget, pt_error *err); /* in PT_MAX_TERMS */

/* Adds b's terms after those of `sum`, and merges none. */
bool pt_terms_append(pt_terms *sum, const pt_terms *b, pt_budget *budget, pt_error *err);

/* Adds up like terms, and drops those that come to 0. */
bool pt_terms_merge(pt_terms *terms, pt_budget *budget, pt_error *err);

/* `out` starts as all zero. Like terms are merged, except in PT_FORM_LIST. */
bool pt_terms_multiply(pt_terms *out, const pt_terms *a, const pt_terms *b,
                       const pt_algebra *algebra, pt_error *err);
double pt_multiply_work(double terms_a, double terms_b, double variables_a_pair);
double pt_terms_multiply_work(const pt_terms *a, const pt_terms *b);

/* The product of the probabilities, times the coefficient; not in lowest terms. */
bool pt_term_expect(fmpq_t out, const pt_terms *terms, size_t i, const pt_circuit *c,
                    pt_budget *budget, pt_error *err);
bool pt_terms_expect(fmpq_t out, const pt_terms *terms, const pt_circuit *c, pt_budget *budget,
                     pt_error *err);

/* The polynomial of a circuit's last gate. With `last`, the same expectation in fewer terms. */
bool pt_expand_last_gate(pt_terms *out, pt_algebra algebra, pt_error *err);

#endif
