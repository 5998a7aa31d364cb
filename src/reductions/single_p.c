#include "reductions/single_p.h"

#include "graphs/subdivide.h"
#include "reductions/closed_forms.h"

#include <flint/fmpz_vec.h>

static void each_number(pt_single_p *system, void (*apply)(fmpq_t))
{
    for (uint32_t i = 0; i < 2; i++) {
        apply(system->values[i]);
        apply(system->matrix[i][0]);
        apply(system->matrix[i][1]);
        apply(system->rhs[i]);
    }
    apply(system->determinant);
    apply(system->triangles);
    apply(system->three_matchings);
}

void pt_single_p_init(pt_single_p *system)
{
    each_number(system, fmpq_init);
}

void pt_single_p_clear(pt_single_p *system)
{
    each_number(system, fmpq_clear);
}

bool pt_single_p_accepts(const fmpq_t p, pt_error *err)
{
    return (fmpq_sgn(p) > 0 && fmpq_cmp_ui(p, 1) < 0) ||
           pt_fail(err, PT_BAD_INPUT,
                   "p must lie strictly between 0 and 1: the matrix M of Lemma 3.9 is singular at "
                   "0 and 1");
}

/* M = [1 − 3p, −q; 10q, 10q], where q = 3p² − p³. */
static void fill_matrix(fmpq_t matrix[2][2], const fmpq_t p)
{
    fmpq_mul_si(matrix[0][0], p, -3);
    fmpq_add_ui(matrix[0][0], matrix[0][0], 1);
    fmpq_sub_ui(matrix[0][1], p, 3);
    fmpq_mul(matrix[0][1], matrix[0][1], p);
    fmpq_mul(matrix[0][1], matrix[0][1], p);
    fmpq_mul_si(matrix[1][0], matrix[0][1], -10);
    fmpq_mul_si(matrix[1][1], matrix[0][1], -10);
}

/* b = (Φ̃³ − what the closed forms account for) / 6p³, which by Lemma 3.8 is
 * (1 − 3p) · #triangle − q · #3-matching. Each bracket of the paper's b1 is one closed form. On
 * G^(2) the paper prints a minus within the last one, where this has the plus that it needs. */
static void remove_closed_forms(fmpq_t b, const fmpq_t phi, const fmpz *forms, const fmpq_t p)
{
    fmpz_poly_t known;
    fmpq_t x;
    fmpz_t sum;
    fmpz_poly_init(known);
    fmpq_init(x);
    fmpz_init(sum);

    fmpz_add(sum, forms + PT_CLOSED_2_MATCHINGS, forms + PT_CLOSED_3_STARS);
    fmpz_add(sum, sum, forms + PT_CLOSED_WALKS);
    fmpz_poly_set_coeff_fmpz(known, 3, forms + PT_CLOSED_2_PATHS);
    fmpz_poly_set_coeff_fmpz(known, 4, sum);
    fmpz_poly_set_coeff_fmpz(known, 5, forms + PT_CLOSED_DISJOINT);
    fmpz_poly_scalar_mul_ui(known, known, 6);
    fmpz_poly_set_coeff_fmpz(known, 2, forms + PT_CLOSED_EDGES);

    fmpz_poly_evaluate_fmpq(x, known, p);
    fmpq_sub(b, phi, x);
    fmpq_pow_si(x, p, 3);
    fmpq_mul_ui(x, x, 6);
    fmpq_div(b, b, x);

    fmpz_poly_clear(known);
    fmpq_clear(x);
    fmpz_clear(sum);
}

/* On G^(2), Lemmas B.5 and B.6 turn that left side into −q times a sum of counts in G. Adding
 * q · (4 #3-star + 6 [#(2-path + edge) + 3 #3-matching] + 4 [#3-path + 3 #triangle]) leaves
 * 10q · (#triangle + #3-matching). */
static void return_to_g(fmpq_t b, const fmpz *forms, const fmpq_t minus_q)
{
    fmpq_t sum;
    fmpq_init(sum);
    fmpz_mul_ui(fmpq_numref(sum), forms + PT_CLOSED_3_STARS, 4);
    fmpz_addmul_ui(fmpq_numref(sum), forms + PT_CLOSED_DISJOINT, 6);
    fmpz_addmul_ui(fmpq_numref(sum), forms + PT_CLOSED_WALKS, 4);
    fmpq_submul(b, sum, minus_q);
    fmpq_clear(sum);
}

static void fill_rhs(pt_single_p *system, const pt_graph *g, const pt_graph *g2, const fmpq_t p)
{
    fmpz *forms = _fmpz_vec_init(PT_CLOSED_FORMS);
    pt_closed_forms(forms, g2);
    remove_closed_forms(system->rhs[1], system->values[1], forms, p);
    pt_closed_forms(forms, g);
    remove_closed_forms(system->rhs[0], system->values[0], forms, p);
    return_to_g(system->rhs[1], forms, system->matrix[0][1]);
    _fmpz_vec_clear(forms, PT_CLOSED_FORMS);
}

/* Cramer's rule. det M = 10p²(3 − p)(1 − p)³ is not zero. */
static void solve(pt_single_p *s)
{
    fmpq_mul(s->determinant, s->matrix[0][0], s->matrix[1][1]);
    fmpq_submul(s->determinant, s->matrix[0][1], s->matrix[1][0]);
    fmpq_mul(s->triangles, s->rhs[0], s->matrix[1][1]);
    fmpq_submul(s->triangles, s->matrix[0][1], s->rhs[1]);
    fmpq_div(s->triangles, s->triangles, s->determinant);
    fmpq_mul(s->three_matchings, s->matrix[0][0], s->rhs[1]);
    fmpq_submul(s->three_matchings, s->rhs[0], s->matrix[1][0]);
    fmpq_div(s->three_matchings, s->three_matchings, s->determinant);
}

bool pt_single_p_solve(pt_single_p *system, const pt_graph *g, const fmpq_t p, pt_oracle *oracle,
                       const pt_context *context, pt_error *err)
{
    pt_graph g2;
    if (!pt_single_p_accepts(p, err) || !pt_subdivide(&g2, g, 2, context, err))
        return false;
    const pt_instance first = {.graph = g, .k = 3, .p = p}, second = {.graph = &g2, .k = 3, .p = p};
    const bool ok = oracle->ask(system->values[0], oracle, &first, context, err) &&
                    oracle->ask(system->values[1], oracle, &second, context, err);
    if (ok) {
        fill_matrix(system->matrix, p);
        fill_rhs(system, g, &g2, p);
        solve(system);
    }
    pt_graph_clear(&g2);
    return ok;
}
