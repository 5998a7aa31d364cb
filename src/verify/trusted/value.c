#include "verify/trusted/value.h"

#include <math.h>

pt_value *pt_values_new(size_t count)
{
    pt_value *values = PT_NEW_RAW(pt_value, count);
    for (size_t i = 0; i < count; i++)
        fmpz_poly_q_init(&values[i]);
    return values;
}

void pt_values_free(pt_value *values, size_t count)
{
    for (size_t i = 0; values && i < count; i++)
        fmpz_poly_q_clear(&values[i]);
    pt_free(values);
}

void pt_value_set_fmpz(pt_value *x, const fmpz_t z)
{
    fmpz_poly_set_fmpz(x->num, z);
    fmpz_poly_one(x->den);
}

void pt_value_set_fmpq(pt_value *x, const fmpq_t q)
{
    fmpz_poly_set_fmpz(x->num, fmpq_numref(q));
    fmpz_poly_set_fmpz(x->den, fmpq_denref(q));
}

void pt_value_get_fmpq(fmpq_t q, const pt_value *x)
{
    fmpz_poly_get_coeff_fmpz(fmpq_numref(q), x->num, 0);
    fmpz_poly_get_coeff_fmpz(fmpq_denref(q), x->den, 0);
}

int pt_value_sign(const pt_value *x)
{
    return x->num->length ? fmpz_sgn(x->num->coeffs) * fmpz_sgn(x->den->coeffs) : 0;
}

/* Degrees and heights both add up under multiplication. The height bounds the logarithm of the sum
 * of the coefficients' magnitudes. */
typedef struct {
    double degree, height;
} extent;

static extent extent_of(const pt_value *x)
{
    const slong degree = PT_MAX(x->num->length, x->den->length) - 1;
    const slong above = labs(fmpz_poly_max_bits(x->num)), below = labs(fmpz_poly_max_bits(x->den));
    return (extent){(double)degree,
                    (double)PT_MAX(above, below) + (double)FLINT_BIT_COUNT((ulong)degree)};
}

static double bits_of(extent size)
{
    return (size.degree + 1) * (size.height + 64);
}

double pt_value_bits(const pt_value *x)
{
    return bits_of(extent_of(x));
}

static bool fits(extent size, pt_error *err)
{
    return bits_of(size) <= PT_MAX_VALUE_BITS ||
           pt_fail(err, PT_LIMIT,
                   "this value could take %.3g bits, past the limit of %d; use smaller powers",
                   bits_of(size), PT_MAX_VALUE_BITS);
}

static bool product_fits(const pt_value *x, const pt_value *y, pt_error *err)
{
    const extent a = extent_of(x), b = extent_of(y);
    return fits((extent){a.degree + b.degree, a.height + b.height}, err);
}

/* Only a sum of fractions multiplies. */
static bool sum_fits(const pt_value *x, const pt_value *y, pt_error *err)
{
    if (!fmpz_poly_is_one(x->den) || !fmpz_poly_is_one(y->den))
        return product_fits(x, y, err);
    const extent a = extent_of(x), b = extent_of(y);
    return fits((extent){PT_MAX(a.degree, b.degree), PT_MAX(a.height, b.height)}, err);
}

bool pt_value_add(pt_value *x, const pt_value *y, pt_error *err)
{
    if (!sum_fits(x, y, err))
        return false;
    fmpz_poly_q_add(x, x, y);
    return true;
}

bool pt_value_subtract(pt_value *x, const pt_value *y, pt_error *err)
{
    if (!sum_fits(x, y, err))
        return false;
    fmpz_poly_q_sub(x, x, y);
    return true;
}

bool pt_value_multiply(pt_value *x, const pt_value *y, pt_error *err)
{
    if (!product_fits(x, y, err))
        return false;
    fmpz_poly_q_mul(x, x, y);
    return true;
}

bool pt_value_power(pt_value *x, uint64_t j, pt_error *err)
{
    const extent a = extent_of(x);
    if (!fits((extent){a.degree * (double)j, a.height * (double)j}, err))
        return false;
    fmpz_poly_q_pow(x, x, j);
    return true;
}

/* x (x − 1) … over the factors x − from up to x − to + 1, halved so that the work stays near that
 * of the last product. */
static void falling_product(pt_value *out, const pt_value *x, uint64_t from, uint64_t to)
{
    if (to - from <= 1) {
        fmpz_poly_q_set_si(out, from == to ? 1 : -(slong)from);
        if (from < to)
            fmpz_poly_q_add(out, out, x);
        return;
    }
    fmpz_poly_q_t upper;
    fmpz_poly_q_init(upper);
    falling_product(out, x, from, (from + to) / 2);
    falling_product(upper, x, (from + to) / 2, to);
    fmpz_poly_q_mul(out, out, upper);
    fmpz_poly_q_clear(upper);
}

bool pt_value_binomial(pt_value *x, uint64_t j, pt_error *err)
{
    const extent a = extent_of(x);
    if (!fits((extent){a.degree * (double)j, (a.height + log2((double)j + 1)) * (double)j}, err))
        return false;
    fmpz_poly_q_t falling;
    fmpz_t factorial;
    fmpz_poly_q_init(falling);
    fmpz_init(factorial);
    falling_product(falling, x, 0, j);
    fmpz_fac_ui(factorial, j);
    pt_value_set_fmpz(x, factorial);
    fmpz_poly_q_inv(x, x);
    fmpz_poly_q_mul(x, x, falling);
    fmpz_clear(factorial);
    fmpz_poly_q_clear(falling);
    return true;
}

bool pt_value_coefficient(pt_value *x, uint64_t j, pt_error *err)
{
    if (x->den->length > 1)
        return pt_fail(err, PT_BAD_INPUT, "the operand of coeff must be a polynomial in p");
    fmpq_t q;
    fmpq_init(q);
    fmpz_poly_get_coeff_fmpz(fmpq_numref(q), x->num, (slong)j);
    fmpz_set(fmpq_denref(q), x->den->coeffs);
    fmpq_canonicalise(q);
    pt_value_set_fmpq(x, q);
    fmpq_clear(q);
    return true;
}

bool pt_value_at(pt_value *x, const pt_value *q, pt_error *err)
{
    const extent a = extent_of(x);
    if (!fits((extent){0, a.height + a.degree * extent_of(q).height}, err))
        return false;
    fmpq_t point, above, below;
    fmpq_init(point);
    fmpq_init(above);
    fmpq_init(below);
    pt_value_get_fmpq(point, q);
    fmpz_poly_evaluate_fmpq(above, x->num, point);
    fmpz_poly_evaluate_fmpq(below, x->den, point);
    const bool pole = fmpq_is_zero(below);
    if (!pole) {
        fmpq_div(above, above, below);
        pt_value_set_fmpq(x, above);
    }
    fmpq_clear(point);
    fmpq_clear(above);
    fmpq_clear(below);
    return !pole ||
           pt_fail(err, PT_BAD_INPUT, "division by zero: the operand of at has a pole there");
}
