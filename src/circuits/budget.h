/* The account that an exact method keeps of its work and memory, and arithmetic that pays into it.
 */
#ifndef PT_CIRCUITS_BUDGET_H
#define PT_CIRCUITS_BUDGET_H

#include "circuits/exact.h"

/* The default limit on the arithmetic of a linear pass, which only huge numbers reach. */
#define PT_LINEAR_WORK 1e11

typedef struct {
    const char *what;
    double spent, limit; /* in steps of about a nanosecond */
    double bytes, bytes_allowed;
    const pt_context *context;
} pt_budget;

static inline pt_budget pt_budget_of(const char *what, double by_default, const pt_context *context)
{
    return (pt_budget){
        .what = what, .limit = pt_work_limit(context, by_default), .context = context};
}

/* Call it before the work: what would pass the limit is refused, and not charged. */
bool pt_budget_spend(pt_budget *budget, double steps, pt_error *err);

/* Adds to the bytes held; a negative number gives them back. */
bool pt_budget_hold(pt_budget *budget, double bytes, pt_error *err);

/* True while neither part has left its machine word. */
static inline bool pt_is_small(const fmpq_t x)
{
    return !COEFF_IS_MPZ(*fmpq_numref(x)) && !COEFF_IS_MPZ(*fmpq_denref(x));
}

static inline double pt_limbs(const fmpq_t x)
{
    return pt_is_small(x) ? 0 : (double)(fmpz_size(fmpq_numref(x)) + fmpz_size(fmpq_denref(x)));
}

bool pt_budget_large(pt_budget *budget, const fmpq *a, const fmpq *b, pt_error *err);

/* Pays for one operation on a and b, and keeps its result within PT_MAX_BITS. Small is free. */
static inline bool pt_budget_afford(pt_budget *budget, const fmpq_t a, const fmpq_t b,
                                    pt_error *err)
{
    return (pt_is_small(a) && pt_is_small(b)) || pt_budget_large(budget, a, b, err);
}

/* out = a + b or a·b, in lowest terms. */
bool pt_budget_apply(fmpq_t out, pt_gate_kind kind, const fmpq_t a, const fmpq_t b,
                     pt_budget *budget, pt_error *err);

/* Fractions that are not kept in lowest terms. A sum's denominator soon is a multiple of all that
 * come, and from then on adding takes no gcd. */
void pt_lazy_add(fmpq_t sum, const fmpq_t x);

static inline void pt_lazy_mul(fmpq_t product, const fmpq_t x)
{
    fmpz_mul(fmpq_numref(product), fmpq_numref(product), fmpq_numref(x));
    fmpz_mul(fmpq_denref(product), fmpq_denref(product), fmpq_denref(x));
}

#endif
