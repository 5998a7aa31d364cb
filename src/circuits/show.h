/* Circuits and polynomials as text. */
#ifndef PT_CIRCUITS_SHOW_H
#define PT_CIRCUITS_SHOW_H

#include "circuits/expand.h"

/* The most bytes of a factorised polynomial, which repeats shared gates. Past it: PT_LIMIT. */
#define PT_MAX_FORMULA (1 << 28)

/* As built, with few brackets: (X + 2*Y)*(2*X - Y). */
bool pt_text_add_formula(pt_text *text, const pt_circuit *c, pt_gate root, const pt_namer *namer,
                         pt_error *err);

/* 2*X^2 + 3*X*Y - 2*Y^2, and as the paper writes E(C): [(X, 2), (X*Y, -1)]. */
void pt_text_add_polynomial(pt_text *text, const pt_expanded *terms, const pt_namer *namer);
void pt_text_add_term_list(pt_text *text, const pt_expanded *terms, const pt_namer *namer);

/* Graphviz, with OnePass's partials on the gates and its weights on the inputs of sums.
 * `labels` is NULL, or has a caption for each root. */
bool pt_text_add_dot(pt_text *text, const pt_circuit *c, const pt_gate *roots,
                     const char *const *labels, size_t count, const pt_namer *namer,
                     const pt_context *context, pt_error *err);

#endif
