#include "verify/trusted/evaluate.h"
#include "counting/direct.h"
#include "graphs/enumerate.h"
#include "graphs/vocabulary.h"
#include "reductions/phi.h"
#include "tests/support/test.h"
#include "verify/claims.h"
#include "verify/trusted/define.h"
#include "verify/write.h"

static const char *value_on(const char *expression, const char *graph)
{
    pt_claims store = {0};
    pt_graph g;
    pt_text text = {0};
    const pt_expr *e = pt_claims_read_expression(&store, "x", pt_span_of(expression), &err);
    OK(e);
    OK(pt_graph_named(&g, pt_span_of(graph), &plain, &err));
    pt_evaluator *ev = pt_evaluator_new(NULL, &plain);
    pt_evaluator_use(ev, &g, 1e9);
    const pt_value *value = pt_evaluate(ev, e, &err);
    OK(value);
    pt_text_add_value(&text, value);
    const char *shown = format("%s", text.at);
    pt_free(text.at);
    pt_evaluator_free(ev);
    pt_graph_clear(&g);
    pt_claims_clear(&store);
    return shown;
}

TEST(values_worked_by_hand)
{
    static const char *const rows[][3] = {
        {"sum_e(du)", "2-path", "3"},
        {"sum_e(du - dv)", "paw", "0"},
        {"sum_e(du^2*dv)", "3-star", "18"},
        {"sum_v(1)", "edge + vertex", "3"},
        {"sum_v(d*sum_v(d^2))", "2-path", "24"},
        {"sum_v(sum_e(d*du))", "2-path", "12"},
        {"sum_e(sum_v((d + du)^2))", "2-path", "51"},
        {"sum_v(sum_e(d + sum_v(d*du)))", "2-path", "44"},
        {"m + subdivided(2, m + subdivided(3, m)) + m", "triangle", "30"},
        {"sum_v(d*subdivided(2, sum_v(d^2)))", "edge + vertex", "12"},
        {"subdivided(2, ind(vertex + vertex))", "edge + vertex", "4"},
        {"phi(2)", "2-path", "2*p^2 + 2*p^3"},
        {"phi_e(2)", "2-path", "2*p^3 + 2*p^5"},
        {"coeff(phi(2)/(3*p), 1)", "2-path", "2/3"},
        {"at(phi(2)/(1 + p), -1)", "2-path", "2"},
        {"m/(1 - p)", "edge", "(-1)/(-1 + p)"},
        {"binom(m - 4, 3) + binom(m/2, 2) + (m - 1)^0", "edge", "-73/8"},
        {"hom(4-cycle)", "petersen", "150"},
        {"sub(5-matching)", "petersen", "6"},
        {"ind(6-cycle)", "petersen", "10"},
    };
    for (size_t i = 0; i < PT_COUNT(rows); i++)
        ck_assert_str_eq(value_on(rows[i][0], rows[i][1]), rows[i][2]);
}

static void compare_counts(const pt_graph *h, const pt_graph *g)
{
    fmpz_t ours, theirs;
    fmpz_init(ours);
    fmpz_init(theirs);
    pt_ordered_pattern shape;
    pt_ordered_pattern_init(&shape, h);
    for (pt_count_kind kind = PT_SUB; kind <= PT_HOM; kind++) {
        double steps = 1e10;
        if (kind == PT_HOM)
            pt_define_homomorphisms(ours, &shape, g, &steps);
        else
            pt_define_copies(ours, &shape, kind == PT_IND, g, &steps);
        OK(pt_count_direct(theirs, kind, h, g, &plain, &err));
        CHECK(steps > 0 && fmpz_equal(ours, theirs));
    }
    fmpz_clear(ours);
    fmpz_clear(theirs);
}

TEST(definitions_agree_with_the_counting_layer)
{
    pt_random random = pt_random_stream(1, 0);
    for (uint32_t i = 0; i < cases(400); i++) {
        pt_graph h, g;
        random_graph(&h, 1 + i % 6, pt_random_unit(&random), &random);
        random_graph(&g, i % 9, pt_random_unit(&random), &random);
        compare_counts(&h, &g);
        pt_graph_clear(&h);
        pt_graph_clear(&g);
    }
}

TEST(a_graph_holds_one_copy_of_itself)
{
    pt_graphs graphs = pt_enumerate(9, 18, &plain);
    for (size_t i = 0; i < graphs.count; i++) {
        pt_ordered_pattern shape;
        fmpz copies = 0;
        double steps = 1e8;
        pt_ordered_pattern_init(&shape, &graphs.at[i]);
        pt_define_copies(&copies, &shape, false, &graphs.at[i], &steps);
        CHECK(steps > 0 && copies == 1);
    }
    pt_graphs_clear(&graphs);
}

TEST(phi_agrees_with_the_sum_over_worlds)
{
    pt_random random = pt_random_stream(2, 0);
    fmpz_poly_t ours, theirs;
    fmpz_poly_init(ours);
    fmpz_poly_init(theirs);
    for (uint32_t i = 0; i < cases(120); i++) {
        pt_graph g;
        double steps = 1e10;
        random_graph(&g, i % 8, 0.5, &random);
        pt_define_phi(ours, 1 + i % 7, i % 3 == 0, &g, &steps);
        OK(pt_phi_polynomial(theirs, &g, 1 + i % 7, i % 3 == 0, PT_PHI_WORLDS, &plain, &err));
        CHECK(steps > 0 && fmpz_poly_equal(ours, theirs));
        pt_graph_clear(&g);
    }
    fmpz_poly_clear(ours);
    fmpz_poly_clear(theirs);
}
