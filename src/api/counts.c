#include "api/arguments.h"
#include "counting/count.h"
#include "reductions/phi.h"

static bool count_as(pt_count_kind kind, mpz_t out, const pt_graph *g, const pt_graph *pattern,
                     const pt_options *options, pt_error *err)
{
    fmpz_t count;
    fmpz_init(count);
    const bool ok = pt_count_pattern(count, kind, pattern, g, pt_context_of(options), err);
    if (ok)
        fmpz_get_mpz(out, count);
    fmpz_clear(count);
    return ok;
}

bool pt_count_copies(mpz_t count, const pt_graph *g, const pt_graph *pattern,
                     const pt_options *options, pt_error *err)
{
    return count_as(PT_SUB, count, g, pattern, options, err);
}

bool pt_count_induced(mpz_t count, const pt_graph *g, const pt_graph *pattern,
                      const pt_options *options, pt_error *err)
{
    return count_as(PT_IND, count, g, pattern, options, err);
}

bool pt_count_homomorphisms(mpz_t count, const pt_graph *g, const pt_graph *pattern,
                            const pt_options *options, pt_error *err)
{
    return count_as(PT_HOM, count, g, pattern, options, err);
}

bool pt_phi_coefficients(mpz_t *coefficients, const pt_graph *g, uint32_t k,
                         const pt_options *options, pt_error *err)
{
    fmpz_poly_t phi;
    fmpz_poly_init(phi);
    const bool ok = pt_phi_polynomial(phi, g, k, false, PT_PHI_AUTO, pt_context_of(options), err);
    for (uint32_t j = 0; ok && j <= 2 * k; j++)
        if (j < fmpz_poly_length(phi))
            fmpz_get_mpz(coefficients[j], phi->coeffs + j);
        else
            mpz_set_ui(coefficients[j], 0);
    fmpz_poly_clear(phi);
    return ok;
}

bool pt_phi_at(mpq_t value, const pt_graph *g, uint32_t k, const mpq_t p, const pt_options *options,
               pt_error *err)
{
    fmpz_poly_t phi;
    fmpz_poly_init(phi);
    fmpq_t x, y;
    fmpq_init(x);
    fmpq_init(y);
    const bool ok = pt_probability_of(x, p, err) &&
                    pt_phi_polynomial(phi, g, k, false, PT_PHI_AUTO, pt_context_of(options), err) &&
                    pt_phi_value(y, phi, x, err);
    if (ok)
        fmpq_get_mpq(value, y);
    fmpq_clear(x);
    fmpq_clear(y);
    fmpz_poly_clear(phi);
    return ok;
}
