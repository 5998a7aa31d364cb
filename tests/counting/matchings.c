#include "counting/matchings/matchings.h"

#include <math.h>

#include "graphs/vocabulary.h"
#include "tests/support/test.h"

static pt_graph named(const char *name)
{
    pt_graph g;
    OK(pt_graph_named(&g, pt_span_of(name), &plain, &err));
    return g;
}

/* The coefficients from x^0 up, joined by commas. */
static const char *matchings(pt_matching_method method, const char *name, uint32_t k)
{
    pt_graph g = named(name);
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    OK(pt_matching_polynomial(polynomial, method, &g, k, &plain, &err));
    const char *text = "1";
    CHECK(fmpz_is_one(polynomial->coeffs));
    for (slong j = 1; j < fmpz_poly_length(polynomial); j++)
        text = format("%s,%s", text, fmpz_text(polynomial->coeffs + j));
    fmpz_poly_clear(polynomial);
    pt_graph_clear(&g);
    return text;
}

TEST(every_method_gives_the_known_polynomials)
{
    static const char *const known[][2] = {{"petersen", "1,15,75,145,90,6"},
                                           {"6-clique", "1,15,45,15"},
                                           {"bipartite:3,4", "1,12,36,24"},
                                           {"9-cycle", "1,9,27,30,9"},
                                           {"heawood", "1,21,168,644,1218,1050,336,24"},
                                           {"vertex", "1"},
                                           {"edge + vertex + triangle", "1,4,3"}};
    for (pt_matching_method method = 0; method < PT_MATCHING_METHODS; method++)
        for (size_t i = 0; i < PT_COUNT(known); i++)
            ck_assert_str_eq(matchings(method, known[i][0], PT_ALL_MATCHINGS), known[i][1]);
}

TEST(the_methods_agree_on_random_graphs_at_every_truncation)
{
    pt_random random = pt_random_stream(1, 0);
    fmpz_poly_t wanted, got;
    fmpz_poly_init(wanted);
    fmpz_poly_init(got);
    for (uint32_t i = 0; i < cases(600); i++) {
        pt_graph g;
        random_graph(&g, i % 13, pt_random_unit(&random), &random);
        const uint32_t k = (uint32_t)pt_random_below(&random, 8);
        OK(pt_matching_polynomial(wanted, PT_MATCHINGS_BACKTRACK, &g, k, &plain, &err));
        for (pt_matching_method method = 0; method < PT_MATCHING_METHODS; method++) {
            if (method == PT_MATCHINGS_SUBSETS && g.m > 24)
                continue;
            OK(pt_matching_polynomial(got, method, &g, k, &plain, &err));
            REQUIRE(fmpz_poly_equal(got, wanted), "case %u, %s", i,
                    pt_matching_method_name(method));
        }
        pt_graph_clear(&g);
    }
    fmpz_poly_clear(wanted);
    fmpz_poly_clear(got);
}

TEST(sets_of_several_words_and_wide_frontiers_agree_with_backtracking)
{
    static const char *const graphs[] = {"gnm:150,260", "gnm:66,900", "bipartite:63,66",
                                         "grid:9,9"};
    for (size_t i = 0; i < PT_COUNT(graphs); i++) {
        const uint32_t k = i == 2 ? 2 : 3;
        const char *wanted = matchings(PT_MATCHINGS_BACKTRACK, graphs[i], k);
        ck_assert_str_eq(matchings(PT_MATCHINGS_DELETION, graphs[i], k), wanted);
        ck_assert_str_eq(matchings(PT_MATCHINGS_FRONTIER, graphs[i], k), wanted);
    }
}

TEST(narrow_and_dense_graphs_have_their_whole_polynomial)
{
    for (pt_matching_method method = PT_MATCHINGS_DELETION; method <= PT_MATCHINGS_FRONTIER;
         method++) {
        ck_assert_str_eq(matchings(method, "zachary", PT_ALL_MATCHINGS),
                         "1,78,2475,41937,420854,2627227,10428911,26421631,42241552,41504627,"
                         "23888497,7390146,1040754,44900");
        /* The domino tilings of a chessboard, 35!! and 25!. */
        ck_assert_str_eq(strrchr(matchings(method, "grid:8,8", 32), ','), ",12988816");
        ck_assert_str_eq(strrchr(matchings(method, "36-clique", 18), ','),
                         ",221643095476699771875");
        ck_assert_str_eq(strrchr(matchings(method, "bipartite:25,25", 25), ','),
                         ",15511210043330985984000000");
    }
    ck_assert_str_eq(matchings(PT_MATCHINGS_FRONTIER, "20000-star", PT_ALL_MATCHINGS), "1,20000");
    ck_assert_str_eq(matchings(PT_MATCHINGS_FRONTIER, "tree:3000", 20),
                     matchings(PT_MATCHINGS_DELETION, "tree:3000", 20));
}

/* A path of m edges has binom(m + 1 - k, k) k-matchings. */
TEST(counts_of_many_limbs_are_exact)
{
    pt_graph path = named("400-path");
    fmpz_t got, wanted;
    fmpz_init(got);
    fmpz_init(wanted);
    for (uint32_t k = 0; k <= 210; k += 35) {
        fmpz_bin_uiui(wanted, 401 - k, k);
        OK(pt_count_matchings(got, PT_MATCHINGS_FRONTIER, &path, k, &plain, &err));
        CHECK(fmpz_equal(got, wanted));
    }
    fmpz_bin_uiui(wanted, 381, 20);
    OK(pt_count_matchings(got, PT_MATCHINGS_DELETION, &path, 20, &plain, &err));
    CHECK(fmpz_equal(got, wanted));
    fmpz_clear(got);
    fmpz_clear(wanted);
    pt_graph_clear(&path);
}

TEST(each_method_refuses_what_is_too_much)
{
    pt_graph wide = named("gnm:600,6000"), grid = named("grid:20,20"), path = named("5000-path");
    const pt_context brief = {.max_work = 1e6}, small = {.max_memory = 1 << 21};
    fmpz_t x;
    fmpz_init(x);
    FAILS(pt_count_matchings(x, PT_MATCHINGS_SUBSETS, &wide, 12, &plain, &err), PT_LIMIT,
          "estimated");
    FAILS(pt_count_matchings(x, PT_MATCHINGS_BACKTRACK, &grid, 12, &plain, &err), PT_LIMIT,
          "--max-work");
    FAILS(pt_count_matchings(x, PT_MATCHINGS_FRONTIER, &wide, 12, &plain, &err), PT_LIMIT,
          "limit of 64");
    FAILS(pt_count_matchings(x, PT_MATCHINGS_FRONTIER, &grid, 12, &small, &err), PT_LIMIT,
          "--max-memory");
    FAILS(pt_count_matchings(x, PT_MATCHINGS_DELETION, &wide, 12, &brief, &err), PT_LIMIT,
          "used up");
    FAILS(pt_count_matchings(x, PT_MATCHINGS_DELETION, &grid, 12, &small, &err), PT_LIMIT,
          "--max-memory");
    FAILS(pt_count_matchings(x, PT_MATCHINGS_DELETION, &path, 2, &plain, &err), PT_LIMIT, "4096");
    CHECK(isinf(pt_matchings_cost(PT_MATCHINGS_FRONTIER, &wide, 3).work));
    fmpz_clear(x);
    pt_graph_clear(&wide);
    pt_graph_clear(&grid);
    pt_graph_clear(&path);
}
