#include "reductions/closed_forms.h"

const char *const pt_form_names[PT_CLOSED_FORMS] = {"#edge",
                                                    "#2-path",
                                                    "#2-matching",
                                                    "#3-star",
                                                    "#(2-path + edge) + 3 #3-matching",
                                                    "#3-path + 3 #triangle"};
const char *const pt_shape_names[PT_SHAPES] = {"edge",          "2-path", "2-matching", "3-star",
                                               "2-path + edge", "3-path", "3-matching", "triangle"};

/* Each sum stays below 2m · m², which is under 2^91. */
typedef unsigned __int128 wide;

void pt_closed_forms(fmpz *forms, const pt_graph *g)
{
    wide sum[PT_CLOSED_FORMS] = {[PT_CLOSED_EDGES] = g->m};
    for (uint32_t i = 0; i < g->n; i++) {
        const uint64_t di = pt_degree(g, i);
        sum[PT_CLOSED_2_PATHS] += di * (di - 1);
        sum[PT_CLOSED_3_STARS] += (wide)(di * (di - 1)) * (di - 2);
        PT_EACH_NEIGHBOUR (g, i, j) {
            if (j > i)
                break;
            const uint64_t dj = pt_degree(g, j), apart = g->m + 1 - di - dj;
            sum[PT_CLOSED_2_MATCHINGS] += apart;
            sum[PT_CLOSED_DISJOINT] += apart * (apart - 1);
            sum[PT_CLOSED_WALKS] += (di - 1) * (dj - 1);
        }
    }
    sum[PT_CLOSED_2_PATHS] /= 2;
    sum[PT_CLOSED_2_MATCHINGS] /= 2;
    sum[PT_CLOSED_3_STARS] /= 6;
    sum[PT_CLOSED_DISJOINT] /= 2;
    for (uint32_t form = 0; form < PT_CLOSED_FORMS; form++)
        fmpz_set_uiui(forms + form, (uint64_t)(sum[form] >> 64), (uint64_t)sum[form]);
}

void pt_forms_of_shapes(fmpz *forms, const fmpz *shapes)
{
    fmpz_set(forms + PT_CLOSED_EDGES, shapes + PT_EDGE);
    fmpz_set(forms + PT_CLOSED_2_PATHS, shapes + PT_2_PATH);
    fmpz_set(forms + PT_CLOSED_2_MATCHINGS, shapes + PT_2_MATCHING);
    fmpz_set(forms + PT_CLOSED_3_STARS, shapes + PT_3_STAR);
    fmpz_set(forms + PT_CLOSED_DISJOINT, shapes + PT_2_PATH_AND_EDGE);
    fmpz_addmul_ui(forms + PT_CLOSED_DISJOINT, shapes + PT_3_MATCHING, 3);
    fmpz_set(forms + PT_CLOSED_WALKS, shapes + PT_3_PATH);
    fmpz_addmul_ui(forms + PT_CLOSED_WALKS, shapes + PT_TRIANGLE, 3);
}

void pt_lemma_3_8(fmpz_poly_t phi, const fmpz *shapes)
{
    static const struct {
        uint32_t factor, power;
    } terms[PT_SHAPES] = {[PT_EDGE] = {1, 2},
                          [PT_2_PATH] = {6, 3},
                          [PT_2_MATCHING] = {6, 4},
                          [PT_TRIANGLE] = {6, 3},
                          [PT_3_STAR] = {6, 4},
                          [PT_3_PATH] = {6, 4},
                          [PT_2_PATH_AND_EDGE] = {6, 5},
                          [PT_3_MATCHING] = {6, 6}};
    fmpz_t sum;
    fmpz_init(sum);
    fmpz_poly_zero(phi);
    for (uint32_t shape = 0; shape < PT_SHAPES; shape++) {
        fmpz_poly_get_coeff_fmpz(sum, phi, terms[shape].power);
        fmpz_addmul_ui(sum, shapes + shape, terms[shape].factor);
        fmpz_poly_set_coeff_fmpz(phi, terms[shape].power, sum);
    }
    fmpz_clear(sum);
}

void pt_lemma_b_5(fmpz_t three_matchings, const fmpz *shapes)
{
    fmpz_mul_ui(three_matchings, shapes + PT_3_MATCHING, 8);
    fmpz_addmul_ui(three_matchings, shapes + PT_2_PATH_AND_EDGE, 6);
    fmpz_addmul_ui(three_matchings, shapes + PT_3_STAR, 4);
    fmpz_addmul_ui(three_matchings, shapes + PT_3_PATH, 4);
    fmpz_addmul_ui(three_matchings, shapes + PT_TRIANGLE, 2);
}
