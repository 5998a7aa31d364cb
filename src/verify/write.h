/* Values and combinations as text that the claim language reads back, or as LaTeX. */
#ifndef PT_VERIFY_WRITE_H
#define PT_VERIFY_WRITE_H

#include "verify/terms.h"

/* Multiplied out: `3*p^2 - 1/2*p^3`, or `(1 + p)/(2 - p)`. */
void pt_text_add_value(pt_text *text, const pt_value *x);

/* Factored: `1/(6*p^3*(1 - p)^3)`. */
void pt_text_add_factored(pt_text *text, const pt_value *x, bool latex);

/* A sum in the making. Start from the first three fields. */
typedef struct {
    pt_text *text;
    bool latex;
    const char *gap; /* between terms, such as " " or "\n    " */
    size_t count;
} pt_sum_writer;

/* Appends ± coefficient · operand; an empty operand is 1. Zero is left out. */
void pt_sum_add(pt_sum_writer *sum, const pt_value *coefficient, const char *operand);
void pt_sum_add_term(pt_sum_writer *sum, const pt_term *term, pt_expr_kind kind); /* SUB or HOM */
void pt_sum_end(pt_sum_writer *sum); /* writes 0 if nothing else was */

/* Where g ≠ 0 vanishes, such as `p = 0 and p = 1`. Nothing if it is constant. */
void pt_text_add_roots(pt_text *text, const fmpz_poly_t g);

void pt_text_add_latex(pt_text *text, const pt_expr *e);

#endif
