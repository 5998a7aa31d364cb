/* An expression's coefficients, from its values, by inclusion and exclusion. */
#ifndef PT_VERIFY_TRUSTED_EXPAND_H
#define PT_VERIFY_TRUSTED_EXPAND_H

#include "verify/trusted/basis.h"

/* The a_H of e = Σ a_H sub(H), one for each member, or NULL on failure. The basis must hold e's
 * bounds. The caller frees them with pt_values_free. */
pt_value *pt_basis_expand(const pt_basis *basis, const pt_expr *e, pt_evaluation *evaluate,
                          const pt_context *context, pt_error *err);

/* Whether the b_H of e = Σ b_H ind(H) are all at least zero. e must be free of p. Its bound on
 * vertices must be within PT_BASIS_MAX_VERTICES. */
bool pt_induced_signs(bool *all_non_negative, size_t *graphs, const pt_expr *e,
                      const pt_context *context, pt_error *err);

#endif
