/* What is decided on the graphs within the bounds, by definition, is held against the fast counters
 * on graphs far outside them. */
#include "tests/support/test.h"
#include "verify/check.h"
#include "verify/derive.h"
#include "verify/prove.h"
#include "verify/trusted/expand.h"
#include "verify/write.h"

typedef struct {
    pt_random random;
    bool with_p;
} generator;

enum {
    IN_SUM_V = 1,
    IN_SUM_E = 2
};

#define PICK(gen, list) ((list)[pt_random_below(&(gen)->random, PT_COUNT(list))])

static const char *leaf(generator *gen, uint32_t scope)
{
    static const char *const plain_leaves[] = {"n",
                                               "m",
                                               "2",
                                               "(-1/3)",
                                               "sub(2-path)",
                                               "sub(triangle)",
                                               "sub(2-matching)",
                                               "hom(2-path)",
                                               "sub(edge + vertex)",
                                               "ind(2-path)",
                                               "ind(vertex + vertex)",
                                               "ind(edge + vertex)",
                                               "hom(4-cycle)",
                                               "hom(edge + vertex)",
                                               "ind(4-cycle)",
                                               "at(phi(2), 1/3)",
                                               "coeff(phi_e(2), 5)"};
    static const char *const with_p[] = {"p", "phi(1)", "phi(2)", "phi_e(2)", "(1/(1 + p))"};
    const uint64_t roll = pt_random_below(&gen->random, 6);
    if (roll < 2 && scope & IN_SUM_V)
        return "d";
    if (roll < 4 && scope & IN_SUM_E)
        return roll % 2 ? "du" : "dv";
    return roll == 5 && gen->with_p ? PICK(gen, with_p) : PICK(gen, plain_leaves);
}

static const char *expression(generator *gen, uint32_t depth, uint32_t scope)
{
    static const char *const joins[] = {"+", "-", "*", "*"};
    static const char *const wraps[][2] = {
        {"(", ")^2"}, {"binom(", ", 2)"}, {"at(", ", 2)"}, {"coeff(at(", ", 1/2)*(1 + p)^2, 1)"}};
    const uint64_t roll = depth ? pt_random_below(&gen->random, 10) : 0;
    if (roll == 0)
        return leaf(gen, scope);
    if (roll <= 4) {
        const char *left = expression(gen, depth - 1, scope),
                   *right = expression(gen, depth - 1, scope);
        return format("(%s %s %s)", left, joins[roll - 1], right);
    }
    if (roll <= 7)
        return format("sum_%c(%s)", roll == 5 ? 'e' : 'v',
                      expression(gen, depth - 1, scope | (roll == 5 ? IN_SUM_E : IN_SUM_V)));
    if (roll == 8) {
        const uint32_t l = 1 + (uint32_t)pt_random_below(&gen->random, 3);
        return format("subdivided(%u, %s)", l, expression(gen, depth - 1, 0));
    }
    const char *const *wrap = PICK(gen, wraps);
    return format("%s%s%s", wrap[0], expression(gen, depth - 1, scope), wrap[1]);
}

/* One with small bounds, which `store` owns. */
static const pt_expr *small_expression(const char **text, generator *gen, pt_claims *store)
{
    for (;;) {
        *text = expression(gen, 1 + (uint32_t)pt_random_below(&gen->random, 4), 0);
        const pt_expr *e = pt_claims_read_expression(store, "x", pt_span_of(*text), &err);
        OK(e);
        const pt_bounds bounds = pt_bounds_tighten(e->bounds);
        if (bounds.vertices > 1 && (bounds.edges <= 5 || bounds.vertices <= 5) &&
            bounds.isolated <= 4)
            return e;
    }
}

static bool holds_on_large_graphs(const pt_claims *claims, pt_random *random)
{
    pt_checker *checker = pt_checker_new(claims, &plain);
    for (uint32_t i = 0; i < 4; i++) {
        pt_graph dense, g;
        random_graph(&dense, 8 + 4 * i, 0.9 - 0.25 * i, random);
        pt_edge *edges = pt_graph_edges(&dense);
        pt_graph_init(&g, dense.n + 3 * i, edges, dense.m, NULL);
        OK(pt_check_graph(checker, &g, &err));
        pt_free(edges);
        pt_graph_clear(&dense);
        pt_graph_clear(&g);
    }
    const bool holds = pt_checker_result(checker, 0)->verdict == PT_HOLDS;
    pt_checker_free(checker);
    return holds;
}

static void read_lemma(pt_claims *claims, const char *left, const pt_terms *terms,
                       pt_expr_kind basis)
{
    pt_text text = {0};
    pt_text_add(&text, "%s == ", left);
    pt_sum_writer sum = {&text, false, " ", 0};
    for (size_t i = 0; i < terms->count; i++)
        pt_sum_add_term(&sum, &terms->at[i], basis);
    pt_sum_end(&sum);
    OK(pt_claims_read(claims, "lemma", pt_text_span(&text), &err));
    pt_free(text.at);
}

TEST(a_derived_lemma_holds_far_outside_its_bounds)
{
    generator gen = {pt_random_stream(3, 0), true};
    for (uint32_t i = 0; i < cases(200); i++) {
        const pt_expr_kind basis = i % 2 ? PT_EXPR_HOM : PT_EXPR_SUB;
        pt_claims claims = {0};
        pt_terms terms = {0};
        const char *text;
        OK(pt_derive(&terms, small_expression(&text, &gen, &claims), basis, &plain, &err));
        read_lemma(&claims, text, &terms, basis);
        REQUIRE(holds_on_large_graphs(&claims, &gen.random), "%.2000s", claims.at->text);
        pt_terms_clear(&terms);
        pt_claims_clear(&claims);
    }
}

static void require_no_term_outside(const pt_expr *e, const char *text)
{
    const pt_bounds own = pt_bounds_tighten(e->bounds);
    pt_basis wider;
    pt_terms terms = {0};
    OK(pt_basis_init(&wider, (pt_bounds){own.edges + 1, own.vertices + 2, own.isolated + 1}, &plain,
                     &err));
    OK(pt_terms_of(&terms, &wider, e, &plain, &err));
    for (size_t t = 0; t < terms.count; t++) {
        const pt_term *term = terms.at + t;
        uint32_t isolated = 0;
        for (uint32_t v = 0; v < term->pattern.n; v++)
            isolated += pt_degree(&term->pattern, v) == 0;
        REQUIRE(term->pattern.m <= own.edges && term->pattern.n <= own.vertices &&
                    isolated <= own.isolated,
                "%s", text);
    }
    pt_terms_clear(&terms);
    pt_basis_clear(&wider);
}

TEST(a_wider_basis_adds_no_term)
{
    generator gen = {pt_random_stream(4, 0), true};
    for (uint32_t i = 0; i < cases(100); i++) {
        pt_claims store = {0};
        const char *text;
        const pt_expr *e = small_expression(&text, &gen, &store);
        require_no_term_outside(e, text);
        pt_claims_clear(&store);
    }
}

static pt_verdict verdict_of(const pt_claims *claims, pt_graph *counterexample)
{
    pt_proof proof;
    OK(pt_prove(&proof, claims->at, &plain, &err));
    const pt_verdict verdict = proof.verdict;
    *counterexample =
        (pt_graph){.n = proof.counterexample.graph.n, .m = proof.counterexample.graph.m};
    pt_proof_clear(&proof);
    return verdict;
}

/* The changed term's pattern is then the smallest counterexample. */
TEST(changing_any_coefficient_gets_a_lemma_refuted)
{
    generator gen = {pt_random_stream(5, 0), true};
    fmpz_poly_q_t factor;
    fmpz_poly_q_init(factor);
    fmpz_poly_q_set_si(factor, 2);
    for (uint32_t i = 0; i < cases(40); i++) {
        pt_claims store = {0};
        pt_terms terms = {0};
        const char *text;
        OK(pt_derive(&terms, small_expression(&text, &gen, &store), PT_EXPR_SUB, &plain, &err));
        for (size_t t = 0; t <= terms.count && terms.count < 40; t++) {
            pt_claims claims = {0};
            pt_graph size;
            pt_term *changed = t < terms.count ? &terms.at[t] : NULL;
            if (changed)
                fmpz_poly_q_mul(&changed->coefficient, &changed->coefficient, factor);
            read_lemma(&claims, text, &terms, PT_EXPR_SUB);
            REQUIRE(verdict_of(&claims, &size) == (changed ? PT_REFUTED : PT_PROVED), "%s", text);
            CHECK(!changed || (size.n == changed->pattern.n && size.m == changed->pattern.m));
            if (changed)
                fmpz_poly_q_div(&changed->coefficient, &changed->coefficient, factor);
            pt_claims_clear(&claims);
        }
        pt_terms_clear(&terms);
        pt_claims_clear(&store);
    }
    fmpz_poly_q_clear(factor);
}

/* What the signs show, without the search that follows when they don't. */
static bool signs_prove(const pt_claim *claim, bool *by_ind)
{
    pt_terms terms = {0};
    size_t graphs;
    bool by_sub = true;
    OK(pt_derive(&terms, claim->slack, PT_EXPR_SUB, &plain, &err));
    for (size_t i = 0; i < terms.count; i++)
        by_sub &= pt_value_sign(&terms.at[i].coefficient) >= 0;
    pt_terms_clear(&terms);
    *by_ind = false;
    if (!by_sub && pt_bounds_tighten(claim->slack->bounds).vertices <= 5)
        OK(pt_induced_signs(by_ind, &graphs, claim->slack, &plain, &err));
    return by_sub || *by_ind;
}

TEST(a_proved_inequality_holds_far_outside_its_bounds)
{
    generator gen = {pt_random_stream(6, 0), false};
    uint32_t proved = 0, by_induced = 0;
    for (uint32_t i = 0; i < cases(400); i++) {
        pt_claims claims = {0};
        const char *left, *right;
        pt_graph size;
        bool by_ind;
        small_expression(&left, &gen, &claims);
        small_expression(&right, &gen, &claims);
        OK(pt_claims_read(&claims, "x", pt_span_of(format("%s <= 3*%s", left, right)), &err));
        if (pt_bounds_tighten(claims.at->slack->bounds).edges <= 6 &&
            signs_prove(claims.at, &by_ind)) {
            CHECK(verdict_of(&claims, &size) == PT_PROVED);
            REQUIRE(holds_on_large_graphs(&claims, &gen.random), "%s", claims.at->text);
            proved++;
            by_induced += by_ind;
        }
        pt_claims_clear(&claims);
    }
    CHECK(proved > by_induced && by_induced > 0);
}

/* The sweep's machine integers against the evaluator, on claims that are mostly false. */
TEST(a_sweep_finds_what_checking_one_by_one_finds)
{
    generator gen = {pt_random_stream(7, 0), false};
    pt_claims claims = {0};
    for (uint32_t i = 0; i < cases(60); i++) {
        const char *left = expression(&gen, 3, 0), *right = expression(&gen, 2, 0);
        const char *text = format("%s <= 50 + %s\nsub(4-clique)*%s == 0", left, right, left);
        OK(pt_claims_read(&claims, "x", pt_span_of(text), &err));
    }
    const char *path = scratch_file("graphs.g6", run_ok("nauty-geng -q 6"));
    const pt_context threaded = {.threads = 3};
    pt_checker *swept = pt_checker_new(&claims, &threaded),
               *single = pt_checker_new(&claims, &plain);
    OK(pt_check_on(swept, path, NULL, &err));
    pt_graph_source *source;
    const pt_graph *g;
    OK(pt_source_open(&source, path, NULL, &plain, &err));
    while (pt_source_next(source, &g, &err) && g)
        OK(pt_check_graph(single, g, &err));
    for (size_t i = 0; i < claims.count; i++) {
        const pt_check_result *a = pt_checker_result(swept, i), *b = pt_checker_result(single, i);
        REQUIRE(a->verdict == b->verdict && a->graphs == b->graphs, "%s", claims.at[i].text);
    }
    pt_source_close(source);
    pt_checker_free(swept);
    pt_checker_free(single);
    pt_claims_clear(&claims);
}
