#include "verify/terms.h"

#include "graphs/canon.h"
#include "verify/counts.h"
#include "verify/trusted/expand.h"

void pt_terms_add(pt_terms *terms, const pt_graph *pattern, const pt_value *coefficient)
{
    if (fmpz_poly_q_is_zero(coefficient))
        return;
    pt_term term;
    pt_graph_init_copy(&term.pattern, pattern);
    fmpz_poly_q_init(&term.coefficient);
    fmpz_poly_q_set(&term.coefficient, coefficient);
    PT_PUSH(*terms, term);
}

void pt_terms_clear(pt_terms *terms)
{
    for (size_t i = 0; i < terms->count; i++) {
        pt_graph_clear(&terms->at[i].pattern);
        fmpz_poly_q_clear(&terms->at[i].coefficient);
    }
    pt_free(terms->at);
    *terms = (pt_terms){0};
}

/* Counting by definition visits every copy, and a longer subdivision than this has too many. */
enum {
    SHORT_SUBDIVISION = 3
};

static bool evaluate_by_plans(pt_value *values, const pt_basis *basis, const pt_member *members,
                              size_t count, const pt_expr *e, const pt_context *context,
                              pt_error *err)
{
    pt_count_plans *plans = pt_count_plans_new();
    pt_count_plans_add(plans, e);
    pt_context share = *context;
    share.max_work = pt_basis_steps(basis, context);
    pt_counts *counts = pt_counts_new(plans, &share);
    pt_evaluator *ev = pt_evaluator_new(pt_counts_oracle(counts), &share);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        pt_graph g;
        pt_basis_graph(&g, basis, members[i]);
        pt_counts_forget(counts);
        pt_evaluator_use(ev, &g, share.max_work);
        const pt_value *value = pt_evaluate(ev, e, err);
        if (value)
            fmpz_poly_q_set(&values[i], value);
        ok = value || pt_fail_on_graph(err, &g);
        pt_graph_clear(&g);
        pt_progress(context, "evaluating", (double)i / (double)count);
    }
    pt_evaluator_free(ev);
    pt_counts_free(counts);
    pt_count_plans_free(plans);
    return ok;
}

bool pt_terms_of(pt_terms *terms, const pt_basis *basis, const pt_expr *e,
                 const pt_context *context, pt_error *err)
{
    pt_evaluation *evaluate =
        e->longest > SHORT_SUBDIVISION ? evaluate_by_plans : pt_basis_evaluate;
    pt_value *a = pt_basis_expand(basis, e, evaluate, context, err);
    if (!a)
        return false;
    for (size_t i = 0; i < basis->members.count; i++) {
        pt_graph h;
        pt_basis_graph(&h, basis, basis->members.at[i]);
        pt_terms_add(terms, &h, &a[i]);
        pt_graph_clear(&h);
    }
    pt_values_free(a, basis->members.count);
    return true;
}

bool pt_is_forest(const pt_graph *h)
{
    uint32_t *component = PT_NEW_RAW(uint32_t, h->n);
    const uint32_t components = pt_component_numbers(component, h);
    pt_free(component);
    return h->m + components == h->n;
}
