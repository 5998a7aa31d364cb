#include "circuits/terms.h"

enum {
    STEPS_TO_COPY = 15,
    STEPS_TO_COLLECT = 70,
    STEPS_A_VARIABLE = 6
};

void pt_expanded_clear(pt_expanded *terms)
{
    pt_fmpqs_clear(&terms->coefficients);
    pt_free(terms->variables.at);
    pt_free(terms->ends.at);
    *terms = (pt_expanded){0};
}

void pt_expanded_push(pt_expanded *terms, pt_monomial monomial, const fmpq_t coefficient)
{
    PT_RESERVE(terms->variables, terms->variables.count + monomial.count);
    for (size_t i = 0; i < monomial.count; i++)
        terms->variables.at[terms->variables.count++] = monomial.at[i];
    PT_PUSH(terms->ends, terms->variables.count);
    pt_fmpqs_push(&terms->coefficients, coefficient);
}

double pt_expanded_bytes(const pt_expanded *terms)
{
    return (double)(sizeof *terms + terms->coefficients.capacity * sizeof(fmpq) +
                    terms->ends.capacity * sizeof(uint64_t) +
                    terms->variables.capacity * sizeof(pt_gate));
}

bool pt_expanded_fit(double count, const pt_budget *budget, pt_error *err)
{
    return count <= PT_MAX_TERMS ||
           pt_fail(err, PT_LIMIT,
                   "%s passes the limit of %d terms; --method sample gives an estimate",
                   budget->what, PT_MAX_TERMS);
}

bool pt_expanded_append(pt_expanded *sum, const pt_expanded *b, pt_budget *budget, pt_error *err)
{
    const size_t count = pt_expanded_count(b);
    double steps = (double)(STEPS_TO_COPY * count + b->variables.count);
    for (size_t i = 0; i < count; i++)
        steps += 8 * pt_limbs(&b->coefficients.at[i]);
    if (!pt_expanded_fit((double)(pt_expanded_count(sum) + count), budget, err) ||
        !pt_budget_spend(budget, steps, err))
        return false;
    for (size_t i = 0; i < count; i++)
        pt_expanded_push(sum, pt_expanded_monomial(b, i), &b->coefficients.at[i]);
    return true;
}

/* A polynomial that merges like terms as they come. */
typedef struct {
    pt_expanded terms;
    pt_table index;
    double bytes; /* what the budget has been told of */
} collector;

static bool may_grow(collector *to, pt_budget *budget, pt_error *err)
{
    if (pt_expanded_count(&to->terms) % 256)
        return true;
    const double before = to->bytes;
    to->bytes = pt_expanded_bytes(&to->terms) + (double)pt_table_bytes(&to->index);
    return pt_budget_hold(budget, to->bytes - before, err) &&
           pt_expanded_fit((double)pt_expanded_count(&to->terms) + 1, budget, err);
}

static bool collect(collector *to, pt_monomial monomial, const fmpq_t coefficient, bool merge,
                    pt_budget *budget, pt_error *err)
{
    enum {
        CACHED_TERMS = 1 << 17,
        STEPS_TO_MISS = 150
    };
    const size_t count = pt_expanded_count(&to->terms);
    if (count > CACHED_TERMS && !pt_budget_spend(budget, STEPS_TO_MISS, err))
        return false;
    const size_t id =
        merge ? pt_table_intern(&to->index, PT_KEY(monomial.at, monomial.count)) : count;
    if (id < count) {
        fmpq *sum = &to->terms.coefficients.at[id];
        return pt_budget_apply(sum, PT_PLUS, sum, coefficient, budget, err);
    }
    pt_expanded_push(&to->terms, monomial, coefficient);
    return may_grow(to, budget, err);
}

static void drop_zeros(pt_expanded *terms)
{
    size_t kept = 0, start = 0;
    terms->variables.count = 0;
    for (size_t i = 0; i < pt_expanded_count(terms); i++) {
        const size_t end = terms->ends.at[i];
        if (!fmpq_is_zero(&terms->coefficients.at[i])) {
            for (size_t j = start; j < end; j++)
                terms->variables.at[terms->variables.count++] = terms->variables.at[j];
            fmpq_swap(&terms->coefficients.at[kept], &terms->coefficients.at[i]);
            terms->ends.at[kept++] = terms->variables.count;
        }
        start = end;
    }
    terms->coefficients.count = terms->ends.count = kept; /* a zero owns no memory */
}

static void finish(pt_expanded *out, collector *from, bool merge, pt_budget *budget)
{
    if (merge)
        drop_zeros(&from->terms);
    pt_expanded_clear(out);
    *out = from->terms;
    pt_table_clear(&from->index);
    budget->bytes -= from->bytes;
}

bool pt_expanded_merge(pt_expanded *terms, pt_budget *budget, pt_error *err)
{
    const size_t count = pt_expanded_count(terms);
    if (!pt_budget_spend(
            budget, pt_multiply_work((double)count, 1, 0) + (double)terms->variables.count, err))
        return false;
    collector merged = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = collect(&merged, pt_expanded_monomial(terms, i), &terms->coefficients.at[i], true,
                     budget, err);
    finish(terms, &merged, true, budget);
    return ok;
}

static uint64_t rank_of(const pt_circuit *c, pt_gate variable)
{
    return (uint64_t)c->nodes.at[variable].left << 32 | variable;
}

/* Writes the product of two monomials. False if the reduced form cancels it. */
static bool multiply_monomials(pt_u32s *out, pt_monomial a, pt_monomial b,
                               const pt_algebra *algebra)
{
    PT_RESERVE(*out, a.count + b.count);
    out->count = 0;
    size_t i = 0, j = 0;
    while (i < a.count && j < b.count) {
        const uint64_t x = rank_of(algebra->c, a.at[i]), y = rank_of(algebra->c, b.at[j]);
        if (algebra->form == PT_FORM_REDUCED && x != y && x >> 32 == y >> 32)
            return false;
        out->at[out->count++] = x <= y ? a.at[i++] : b.at[j++];
        j += x == y && algebra->form != PT_FORM_SMB;
    }
    while (i < a.count)
        out->at[out->count++] = a.at[i++];
    while (j < b.count)
        out->at[out->count++] = b.at[j++];
    return true;
}

static bool integrate_out(pt_u32s *variables, fmpq_t coefficient, const pt_algebra *algebra,
                          pt_error *err)
{
    enum {
        STEPS_TO_SCALE = 40
    };
    size_t kept = 0;
    for (size_t i = 0; i < variables->count; i++) {
        const pt_node node = algebra->c->nodes.at[variables->at[i]];
        if (algebra->last[node.left] > algebra->gate)
            variables->at[kept++] = variables->at[i];
        else if (!pt_budget_spend(algebra->budget, STEPS_TO_SCALE, err) ||
                 !pt_budget_apply(coefficient, PT_TIMES, coefficient,
                                  pt_leaf_number(algebra->c, node), algebra->budget, err))
            return false;
    }
    variables->count = kept;
    return true;
}

double pt_multiply_work(double terms_a, double terms_b, double variables_a_pair)
{
    return terms_a * terms_b * (STEPS_TO_COLLECT + STEPS_A_VARIABLE * variables_a_pair);
}

static double mean_length(const pt_expanded *terms)
{
    return (double)terms->variables.count / (double)PT_MAX(1, pt_expanded_count(terms));
}

double pt_expanded_multiply_work(const pt_expanded *a, const pt_expanded *b)
{
    return pt_multiply_work((double)pt_expanded_count(a), (double)pt_expanded_count(b),
                            mean_length(a) + mean_length(b));
}

bool pt_expanded_multiply(pt_expanded *out, const pt_expanded *a, const pt_expanded *b,
                          const pt_algebra *algebra, pt_error *err)
{
    pt_budget *budget = algebra->budget;
    const bool merge = algebra->form != PT_FORM_LIST;
    bool ok = (merge || pt_expanded_fit((double)pt_expanded_count(a) * (double)pt_expanded_count(b),
                                        budget, err)) &&
              pt_budget_spend(budget, pt_expanded_multiply_work(a, b), err);
    collector product = {0};
    pt_u32s variables = {0};
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (size_t i = 0; ok && i < pt_expanded_count(a); i++) {
        for (size_t j = 0; ok && j < pt_expanded_count(b); j++) {
            if (!multiply_monomials(&variables, pt_expanded_monomial(a, i),
                                    pt_expanded_monomial(b, j), algebra))
                continue;
            ok = pt_budget_apply(coefficient, PT_TIMES, &a->coefficients.at[i],
                                 &b->coefficients.at[j], budget, err) &&
                 (!algebra->last || integrate_out(&variables, coefficient, algebra, err)) &&
                 collect(&product, (pt_monomial){variables.at, variables.count}, coefficient, merge,
                         budget, err);
        }
    }
    finish(out, &product, merge, budget);
    fmpq_clear(coefficient);
    pt_free(variables.at);
    return ok;
}

bool pt_term_expect(fmpq_t out, const pt_expanded *terms, size_t i, const pt_circuit *c,
                    pt_budget *budget, pt_error *err)
{
    const pt_monomial monomial = pt_expanded_monomial(terms, i);
    fmpq_set(out, &terms->coefficients.at[i]);
    for (size_t j = 0; j < monomial.count; j++) {
        const fmpq *p = pt_leaf_number(c, c->nodes.at[monomial.at[j]]);
        if (!pt_budget_afford(budget, out, p, err))
            return false;
        pt_lazy_mul(out, p);
    }
    return true;
}

bool pt_expanded_expect(fmpq_t out, const pt_expanded *terms, const pt_circuit *c,
                        pt_budget *budget, pt_error *err)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(out);
    bool ok = true;
    for (size_t i = 0; ok && i < pt_expanded_count(terms); i++)
        if ((ok = pt_term_expect(term, terms, i, c, budget, err) &&
                  pt_budget_afford(budget, out, term, err)))
            pt_lazy_add(out, term);
    fmpq_canonicalise(out);
    fmpq_clear(term);
    return ok;
}
