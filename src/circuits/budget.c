#include "circuits/budget.h"

#include <math.h>

bool pt_budget_spend(pt_budget *budget, double steps, pt_error *err)
{
    if (!(budget->spent + steps <= budget->limit))
        return pt_fail(err, PT_LIMIT,
                       "%s would pass the limit of %.2g steps of work; --max-work lifts it, and "
                       "--method sample gives an estimate",
                       budget->what, budget->limit);
    budget->spent += steps;
    return true;
}

bool pt_budget_hold(pt_budget *budget, double bytes, pt_error *err)
{
    budget->bytes += bytes;
    if (budget->bytes <= budget->bytes_allowed)
        return true;
    /* Asking reads files, so ask for more than is needed now. */
    const double wanted = budget->bytes * 1.25;
    if (!pt_memory_fits(wanted, budget->what, budget->context, err))
        return false;
    budget->bytes_allowed = wanted;
    return true;
}

static double bits_of(const fmpq_t x)
{
    return (double)PT_MAX(fmpz_bits(fmpq_numref(x)), fmpz_bits(fmpq_denref(x)));
}

bool pt_budget_large(pt_budget *budget, const fmpq *a, const fmpq *b, pt_error *err)
{
    const double limbs_a = pt_limbs(a), limbs_b = pt_limbs(b);
    const double longer = PT_MAX(limbs_a, limbs_b), shorter = PT_MIN(limbs_a, limbs_b);
    if (128 * (longer + 1) > PT_MAX_BITS && bits_of(a) + bits_of(b) > PT_MAX_BITS)
        return pt_fail(err, PT_LIMIT, "%s meets a number past the limit of %d bits", budget->what,
                       PT_MAX_BITS);
    const bool whole = fmpz_is_one(fmpq_denref(a)) && fmpz_is_one(fmpq_denref(b));
    /* A product takes some sqrt(n) steps a limb until the FFT sets in, and a gcd many times that.
     */
    const double a_limb =
        whole ? 1 + fmin(2 * sqrt(shorter), 200) : 2 + fmin(20 * sqrt(shorter), 4000);
    return pt_budget_spend(budget, (whole ? 20 : 100) + longer * a_limb, err);
}

bool pt_budget_apply(fmpq_t out, pt_gate_kind kind, const fmpq_t a, const fmpq_t b,
                     pt_budget *budget, pt_error *err)
{
    if (!pt_budget_afford(budget, a, b, err))
        return false;
    if (fmpz_is_one(fmpq_denref(a)) && fmpz_is_one(fmpq_denref(b))) {
        (kind == PT_PLUS ? fmpz_add : fmpz_mul)(fmpq_numref(out), fmpq_numref(a), fmpq_numref(b));
        fmpz_one(fmpq_denref(out));
    } else {
        (kind == PT_PLUS ? fmpq_add : fmpq_mul)(out, a, b);
    }
    return true;
}

static void add_over_lcm(fmpq_t sum, const fmpq_t x)
{
    fmpz_t scale, rest;
    fmpz_init(scale);
    fmpz_init(rest);
    fmpz_tdiv_qr(scale, rest, fmpq_denref(sum), fmpq_denref(x));
    if (!fmpz_is_zero(rest)) {
        fmpz_gcd(rest, rest, fmpq_denref(x));
        fmpz_divexact(scale, fmpq_denref(sum), rest);
        fmpz_divexact(rest, fmpq_denref(x), rest);
        fmpz_mul(fmpq_numref(sum), fmpq_numref(sum), rest);
        fmpz_mul(fmpq_denref(sum), fmpq_denref(sum), rest);
    }
    fmpz_addmul(fmpq_numref(sum), fmpq_numref(x), scale);
    fmpz_clear(scale);
    fmpz_clear(rest);
}

void pt_lazy_add(fmpq_t sum, const fmpq_t x)
{
    const fmpz common = *fmpq_denref(sum), own = *fmpq_denref(x);
    if (fmpq_is_zero(sum))
        fmpq_set(sum, x);
    else if (!COEFF_IS_MPZ(common) && !COEFF_IS_MPZ(own) && common % own == 0)
        fmpz_addmul_ui(fmpq_numref(sum), fmpq_numref(x), (ulong)(common / own));
    else
        add_over_lcm(sum, x);
}
