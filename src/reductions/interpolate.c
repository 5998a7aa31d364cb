#include "reductions/interpolate.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_vec.h>

uint32_t pt_interpolation_denominator(uint32_t k)
{
    uint32_t denominator = 2;
    while (denominator < 2 * k + 1)
        denominator *= 2;
    return denominator;
}

/* FLINT interpolates integers, so both axes are scaled there and back. */
static void polynomial_through(fmpq_poly_t out, const fmpq *values, slong count,
                               uint32_t denominator)
{
    fmpz *xs = _fmpz_vec_init(count), *ys = _fmpz_vec_init(count);
    fmpz_t common;
    fmpq_t stretch;
    fmpz_init(common);
    fmpq_init(stretch);
    for (slong i = 0; i < count; i++)
        fmpz_set_si(xs + i, i + 1);
    _fmpq_vec_get_fmpz_vec_fmpz(ys, common, values, count);
    fmpq_poly_interpolate_fmpz_vec(out, xs, ys, count);
    fmpq_poly_scalar_div_fmpz(out, out, common);
    fmpq_set_ui(stretch, denominator, 1);
    fmpq_poly_rescale(out, out, stretch);
    _fmpz_vec_clear(xs, count);
    _fmpz_vec_clear(ys, count);
    fmpz_clear(common);
    fmpq_clear(stretch);
}

bool pt_interpolate(fmpq_poly_t polynomial, fmpq_t matchings, const pt_graph *g, uint32_t k,
                    pt_oracle *oracle, const pt_context *context, pt_error *err)
{
    if (k > PT_INTERPOLATE_MAX_K)
        return pt_fail(err, PT_LIMIT, "k = %u passes the limit of %d for interpolation", k,
                       PT_INTERPOLATE_MAX_K);
    const uint32_t count = 2 * k + 1, denominator = pt_interpolation_denominator(k);
    fmpq *values = _fmpq_vec_init(count);
    fmpq_t p;
    fmpq_init(p);
    const pt_instance instance = {.graph = g, .k = k, .p = p};
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++) {
        fmpq_set_ui(p, i + 1, denominator);
        ok = oracle->ask(values + i, oracle, &instance, context, err);
    }
    if (ok) {
        polynomial_through(polynomial, values, count, denominator);
        fmpq_poly_get_coeff_fmpq(matchings, polynomial, 2 * (slong)k);
        fmpz_t orders;
        fmpz_init(orders);
        fmpz_fac_ui(orders, k);
        fmpq_div_fmpz(matchings, matchings, orders);
        fmpz_clear(orders);
    }
    _fmpq_vec_clear(values, count);
    fmpq_clear(p);
    return ok;
}

static bool all_calls_fit(const pt_graph *g, uint32_t k, const pt_context *context, pt_error *err)
{
    pt_phi *phi = pt_phi_new(k, false);
    const double work = pt_phi_work(phi, PT_PHI_AUTO, g);
    pt_phi_free(phi);
    return pt_work_fits((2.0 * k + 1) * work, "interpolating 2k + 1 values of Φ̃", context, err);
}

bool pt_matchings_by_interpolation(fmpz_t count, const pt_graph *g, uint32_t k,
                                   const pt_context *context, pt_error *err)
{
    if (k == 0) {
        fmpz_one(count);
        return true;
    }
    if (k <= PT_INTERPOLATE_MAX_K && !all_calls_fit(g, k, context, err))
        return false;
    pt_phi_oracle box = pt_phi_oracle_of(PT_PHI_AUTO);
    fmpq_poly_t polynomial;
    fmpq_t matchings;
    fmpq_poly_init(polynomial);
    fmpq_init(matchings);
    bool ok = pt_interpolate(polynomial, matchings, g, k, &box.oracle, context, err);
    if (ok && !fmpz_is_one(fmpq_denref(matchings)))
        ok = pt_fail(err, PT_FALSE, "interpolation gave a fraction for the %u-matchings", k);
    fmpz_set(count, fmpq_numref(matchings));
    fmpq_poly_clear(polynomial);
    fmpq_clear(matchings);
    pt_phi_oracle_clear(&box);
    return ok;
}
