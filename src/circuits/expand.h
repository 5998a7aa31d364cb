/* A circuit's polynomial, multiplied out. */
#ifndef PT_CIRCUITS_EXPAND_H
#define PT_CIRCUITS_EXPAND_H

#include "circuits/circuit.h"

#include <flint/fmpq_poly.h>

/* The most terms of any one polynomial. Past it: PT_LIMIT. */
#define PT_MAX_TERMS (1 << 24)

typedef enum {
    PT_FORM_LIST,   /* E(C) of Definition 4.1: sets of variables, in order, with nothing merged */
    PT_FORM_SMB,    /* Definition 2.1: X² holds its variable twice; no coefficient is 0 */
    PT_FORM_REDUCED /* Φ̃ of Definition 2.4: no powers, and no two variables of a block */
} pt_form;

/* All zero is the polynomial 0. */
typedef struct {
    pt_fmpqs coefficients; /* its count is the number of terms */
    pt_u32s variables;
    pt_u64s ends;
} pt_expanded;

/* Ordered by block, and by gate within a block. */
typedef struct {
    const pt_gate *at;
    size_t count;
} pt_monomial;

static inline size_t pt_expanded_count(const pt_expanded *terms)
{
    return terms->coefficients.count;
}

static inline pt_monomial pt_expanded_monomial(const pt_expanded *terms, size_t i)
{
    const size_t start = i ? terms->ends.at[i - 1] : 0;
    return (pt_monomial){terms->variables.at + start, terms->ends.at[i] - start};
}

void pt_expanded_clear(pt_expanded *terms);

/* `out` starts as all zero, and stays so on failure. The default limit is PT_EXACT_WORK, and the
 * work done, in the limit's steps, is added to *work unless that is NULL. */
bool pt_expand(pt_expanded *out, double *work, const pt_circuit *c, pt_gate root, pt_form form,
               const pt_context *context, pt_error *err);

/* Φ̃(p, ..., p): the coefficient of p^j sums those of the reduced monomials with j variables. */
bool pt_expand_in_p(fmpq_poly_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                    pt_error *err);

/* An estimate from above of the steps that the reduced form takes, in one pass; it may be infinite.
 * A product costs the product of its inputs' terms, so on few variables F·F·…·F from the left is
 * cheaper than pt_circuit_power. */
double pt_expand_work(const pt_circuit *c, pt_gate root);

#endif
