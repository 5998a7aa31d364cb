/* Appendix B's six formulas, which need only the degrees, and the lemmas on counts of patterns with
 * at most three edges. */
#ifndef PT_REDUCTIONS_CLOSED_FORMS_H
#define PT_REDUCTIONS_CLOSED_FORMS_H

#include "base/number.h"
#include "graphs/graph.h"

#include <flint/fmpz_poly.h>

typedef enum {
    PT_CLOSED_EDGES,
    PT_CLOSED_2_PATHS,
    PT_CLOSED_2_MATCHINGS,
    PT_CLOSED_3_STARS,
    PT_CLOSED_DISJOINT, /* #(2-path + edge) + 3 · #3-matching */
    PT_CLOSED_WALKS,    /* #3-path + 3 · #triangle */
    PT_CLOSED_FORMS
} pt_closed_form;

/* Sets PT_CLOSED_FORMS initialised numbers. O(n + m). */
void pt_closed_forms(fmpz *forms, const pt_graph *g);

/* The patterns of Lemma 3.8. */
typedef enum {
    PT_EDGE,
    PT_2_PATH,
    PT_2_MATCHING,
    PT_3_STAR,
    PT_2_PATH_AND_EDGE,
    PT_3_PATH,
    PT_3_MATCHING,
    PT_TRIANGLE,
    PT_SHAPES
} pt_small_shape;

extern const char *const pt_form_names[PT_CLOSED_FORMS];
extern const char *const pt_shape_names[PT_SHAPES]; /* in the vocabulary */

/* From the PT_SHAPES counts of G: what the formulas should give, Lemma 3.8's Φ̃_G^3, and Lemma B.5's
 * number of 3-matchings in G^(2). */
void pt_forms_of_shapes(fmpz *forms, const fmpz *shapes);
void pt_lemma_3_8(fmpz_poly_t phi, const fmpz *shapes);
void pt_lemma_b_5(fmpz_t three_matchings, const fmpz *shapes);

#endif
