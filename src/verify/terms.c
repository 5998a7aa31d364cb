#include "verify/terms.h"

#include "graphs/canon.h"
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

bool pt_terms_of(pt_terms *terms, const pt_basis *basis, const pt_expr *e,
                 const pt_context *context, pt_error *err)
{
    pt_value *a = pt_basis_expand(basis, e, context, err);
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
