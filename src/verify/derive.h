/* Writing an expression in a basis, and finding linear-time reductions between expressions. */
#ifndef PT_VERIFY_DERIVE_H
#define PT_VERIFY_DERIVE_H

#include "verify/terms.h"

/* Sets `terms`, which must be empty, to e in the basis PT_EXPR_SUB or PT_EXPR_HOM. Clear them
 * whatever the result. */
bool pt_derive(pt_terms *terms, const pt_expr *e, pt_expr_kind basis, const pt_context *context,
               pt_error *err);

/* X = Σ weights[i] · Y_i + rest, with `rest` in the hom basis. */
typedef struct {
    bool found; /* the rest is made of forests alone; if not, no weights make it so */
    size_t count;
    pt_value *weights;
    pt_terms rest;
    pt_terms *expansions; /* of X, and then of each Y, in the hom basis; NULL without any Y */
} pt_combination;

/* Clear the combination whatever the result. */
bool pt_derive_from(pt_combination *out, const pt_expr *x, const pt_expr *const *ys, size_t count,
                    const pt_context *context, pt_error *err);
void pt_combination_clear(pt_combination *combination);

/* Appends the values of p, if any, at which a weight, a Y that is used or the rest is undefined. */
void pt_text_add_breakdown(pt_text *text, const pt_combination *combination);

#endif
