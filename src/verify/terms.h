/* Linear combinations of patterns' counts. */
#ifndef PT_VERIFY_TERMS_H
#define PT_VERIFY_TERMS_H

#include "verify/trusted/basis.h"

typedef struct {
    pt_graph pattern; /* without a vertex for the constant term */
    pt_value coefficient;
} pt_term;

/* No coefficient is zero, and no two patterns are isomorphic. All zero is empty. */
typedef PT_ARRAY(pt_term) pt_terms;

void pt_terms_add(pt_terms *terms, const pt_graph *pattern,
                  const pt_value *coefficient); /* copies */
void pt_terms_clear(pt_terms *terms);

/* Appends e as Σ a_H sub(H), by edges and then by vertices. The basis must hold e's bounds. */
bool pt_terms_of(pt_terms *terms, const pt_basis *basis, const pt_expr *e,
                 const pt_context *context, pt_error *err);

/* The default limit on the work of pt_terms_to_hom. */
#define PT_HOM_BASIS_WORK 1e11

/* Rewrites Σ a_H sub(H) as Σ c_H hom(H), in the same order. On failure no term is left. */
bool pt_terms_to_hom(pt_terms *terms, const pt_context *context, pt_error *err);

/* The homomorphisms from a forest are counted in linear time. */
bool pt_is_forest(const pt_graph *h);

#endif
