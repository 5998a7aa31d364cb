/* Doubles with a 64-bit exponent, for masses past 10^308 or below 10^-308. */
#ifndef PT_CIRCUITS_WIDE_H
#define PT_CIRCUITS_WIDE_H

#include <math.h>

#include "base/number.h"

/* mantissa·2^exponent, with the mantissa in [1/2, 1) or 0. An operation rounds as a double does. */
typedef struct {
    double mantissa;
    int64_t exponent;
} pt_wide;

static inline pt_wide pt_wide_of(double x, int64_t exponent)
{
    int shift;
    const double mantissa = frexp(x, &shift);
    return (pt_wide){mantissa, x == 0 ? 0 : exponent + shift};
}

/* x·2^exponent, or 0 or infinity if a double can't hold that. */
static inline double pt_scaled(double x, int64_t exponent)
{
    return ldexp(x, (int)PT_MAX(-4000, PT_MIN(exponent, 4000)));
}

static inline pt_wide pt_wide_magnitude(const fmpq_t x)
{
    slong above, below;
    const double top = fmpz_get_d_2exp(&above, fmpq_numref(x));
    const double bottom = fmpz_get_d_2exp(&below, fmpq_denref(x));
    return pt_wide_of(fabs(top) / bottom, above - below);
}

static inline pt_wide pt_wide_add(pt_wide a, pt_wide b)
{
    if (a.mantissa == 0 || b.mantissa == 0)
        return a.mantissa == 0 ? b : a;
    const int64_t top = PT_MAX(a.exponent, b.exponent);
    return pt_wide_of(
        pt_scaled(a.mantissa, a.exponent - top) + pt_scaled(b.mantissa, b.exponent - top), top);
}

static inline pt_wide pt_wide_mul(pt_wide a, pt_wide b)
{
    return pt_wide_of(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

static inline double pt_wide_ratio(pt_wide a, pt_wide b)
{
    return pt_scaled(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

static inline double pt_wide_double(pt_wide x)
{
    return pt_scaled(x.mantissa, x.exponent);
}

static inline double pt_wide_log2(pt_wide x)
{
    return (double)x.exponent + log2(x.mantissa);
}

static inline pt_wide pt_wide_exp2(double x)
{
    return pt_wide_of(exp2(x - floor(x)), (int64_t)floor(x));
}

static inline double pt_magnitude(const fmpq_t x)
{
    return pt_wide_double(pt_wide_magnitude(x));
}

#endif
