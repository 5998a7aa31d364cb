/* The small types of sample.h, and the paper's numbers of samples. */
#include "circuits/sample.h"

#include <inttypes.h>
#include <mpfr.h>

void pt_accuracy_init(pt_accuracy *accuracy)
{
    *accuracy =
        (pt_accuracy){.epsilon = {{1, 100}}, .delta = {{1, 20}}, .max_samples = PT_DEFAULT_SAMPLES};
}

void pt_accuracy_clear(pt_accuracy *accuracy)
{
    fmpq_clear(accuracy->epsilon);
    fmpq_clear(accuracy->delta);
}

void pt_estimate_init(pt_estimate *estimate)
{
    *estimate = (pt_estimate){0};
    fmpq_init(estimate->value);
    fmpq_init(estimate->low);
    fmpq_init(estimate->high);
}

void pt_estimate_clear(pt_estimate *estimate)
{
    fmpq_clear(estimate->value);
    fmpq_clear(estimate->low);
    fmpq_clear(estimate->high);
}

bool pt_estimate_covers(const pt_estimate *estimate, const fmpq_t x)
{
    return fmpq_cmp(estimate->low, x) <= 0 && fmpq_cmp(x, estimate->high) <= 0;
}

bool pt_estimate_reached(const pt_estimate *estimate, const pt_accuracy *accuracy, pt_error *err)
{
    if (estimate->reached)
        return true;
    if (estimate->samples == 1 && accuracy->max_samples > 1)
        return pt_fail(err, PT_LIMIT,
                       "the interval holds, but rounding or the limit on work keeps it wider than "
                       "ε asks; raise --epsilon or --max-work");
    const char *option = estimate->samples < accuracy->max_samples ? "--max-work" : "--max-samples";
    return pt_fail(err, PT_LIMIT,
                   "the limit of %s came after %" PRIu64 " samples, so the interval holds but is "
                   "wider than ε asks (the mean may be tiny, or 0); raise %s or --epsilon, or use "
                   "an exact method",
                   option, estimate->samples, option);
}

/* ⌈factor·ln(x)⌉, with every step rounded the same way. */
static void rounded_count(fmpz_t out, const fmpq_t factor, const fmpq_t x, mpfr_prec_t bits,
                          mpfr_rnd_t way)
{
    mpfr_t count, multiplier;
    mpz_t whole;
    mpfr_init2(count, bits);
    mpfr_init2(multiplier, bits);
    mpz_init(whole);
    fmpq_get_mpfr(count, x, way);
    fmpq_get_mpfr(multiplier, factor, way);
    mpfr_log(count, count, way);
    mpfr_mul(count, count, multiplier, way);
    mpfr_get_z(whole, count, MPFR_RNDU);
    fmpz_set_mpz(out, whole);
    mpz_clear(whole);
    mpfr_clear(count);
    mpfr_clear(multiplier);
}

/* The logarithm of a rational above 1 is irrational, so the two bounds meet at some precision. */
void pt_paper_samples(fmpz_t out, const fmpq_t epsilon, const fmpq_t delta)
{
    fmpq_t factor, x;
    fmpz_t below;
    fmpq_init(factor);
    fmpq_init(x);
    fmpz_init(below);
    fmpq_pow_si(factor, epsilon, -2);
    fmpq_mul_2exp(factor, factor, 1);
    fmpq_inv(x, delta);
    fmpq_mul_2exp(x, x, 1);
    mpfr_prec_t bits = 64;
    do {
        rounded_count(below, factor, x, bits, MPFR_RNDD);
        rounded_count(out, factor, x, bits, MPFR_RNDU);
        bits *= 2;
    } while (!fmpz_equal(below, out));
    fmpq_clear(factor);
    fmpq_clear(x);
    fmpz_clear(below);
}

void pt_theorem_c5_samples(fmpz_t out, const fmpq_t value, const fmpq_t mass,
                           const pt_accuracy *accuracy)
{
    fmpq_t epsilon;
    fmpq_init(epsilon);
    fmpq_mul(epsilon, accuracy->epsilon, value);
    fmpq_div(epsilon, epsilon, mass);
    pt_paper_samples(out, epsilon, accuracy->delta);
    fmpq_clear(epsilon);
}
