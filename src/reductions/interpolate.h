/* Lemma B.2: the k-matchings from the values of Φ̃_G^k at 2k + 1 probabilities. */
#ifndef PT_REDUCTIONS_INTERPOLATE_H
#define PT_REDUCTIONS_INTERPOLATE_H

#include "reductions/oracle.h"

#include <flint/fmpq_poly.h>

/* The largest k. Past it: PT_LIMIT. */
#define PT_INTERPOLATE_MAX_K 200

/* The least power of two above 2k + 1. Its fractions are exact in binary and in decimal. */
uint32_t pt_interpolation_denominator(uint32_t k);

/* Asks the oracle at p = 1/D, 2/D, …, (2k+1)/D, and sets the polynomial through its answers.
 * `matchings` is the coefficient of p^2k over k!, which a wrong oracle may make a fraction. */
bool pt_interpolate(fmpq_poly_t polynomial, fmpq_t matchings, const pt_graph *g, uint32_t k,
                    pt_oracle *oracle, const pt_context *context, pt_error *err);

/* The whole reduction with our own black box, which is called 2k + 1 times. k may be 0. */
bool pt_matchings_by_interpolation(fmpz_t count, const pt_graph *g, uint32_t k,
                                   const pt_context *context, pt_error *err);

#endif
