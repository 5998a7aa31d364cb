/* The values of expressions: rational functions of p, always in lowest terms. */
#ifndef PT_VERIFY_TRUSTED_VALUE_H
#define PT_VERIFY_TRUSTED_VALUE_H

#include "base/number.h"

#include <flint/fmpz_poly_q.h>

/* The most bits of a value, all its coefficients together. Past it: PT_LIMIT. */
#define PT_MAX_VALUE_BITS (1 << 22)

typedef fmpz_poly_q_struct pt_value;

pt_value *pt_values_new(size_t count); /* all zero */
void pt_values_free(pt_value *values, size_t count);

static inline bool pt_value_is_rational(const pt_value *x)
{
    return x->num->length <= 1 && x->den->length == 1;
}

void pt_value_set_fmpz(pt_value *x, const fmpz_t z);
void pt_value_set_fmpq(pt_value *x, const fmpq_t q);
/* These two need a rational x. */
void pt_value_get_fmpq(fmpq_t q, const pt_value *x);
int pt_value_sign(const pt_value *x);

/* An upper bound on the bits that x takes. */
double pt_value_bits(const pt_value *x);

/* These replace x, and fail with PT_LIMIT, before they start, if it could grow too large. */
bool pt_value_add(pt_value *x, const pt_value *y, pt_error *err);
bool pt_value_subtract(pt_value *x, const pt_value *y, pt_error *err);
bool pt_value_multiply(pt_value *x, const pt_value *y, pt_error *err);
bool pt_value_power(pt_value *x, uint64_t j, pt_error *err);
bool pt_value_binomial(pt_value *x, uint64_t j, pt_error *err);
/* Bad input unless x is a polynomial. */
bool pt_value_coefficient(pt_value *x, uint64_t j, pt_error *err);
/* Bad input if x has a pole at the rational q. */
bool pt_value_at(pt_value *x, const pt_value *q, pt_error *err);

#endif
