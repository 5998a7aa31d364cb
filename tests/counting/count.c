#include "counting/count.h"

#include <flint/fmpz_vec.h>

#include "counting/direct.h"
#include "graphs/vocabulary.h"
#include "tests/support/test.h"

static pt_graph named(const char *name)
{
    pt_graph g;
    OK(pt_graph_named(&g, pt_span_of(name), &plain, &err));
    return g;
}

/* The stream is long enough for the census to change from backtracking to a plan on the way. */
TEST(the_choice_of_method_never_changes_a_count)
{
    static const char *const names[] = {"3-matching",      "paw",     "8-clique",
                                        "2-path + vertex", "5-cycle", "edge"};
    enum {
        COUNT = PT_COUNT(names)
    };
    pt_graph patterns[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        patterns[i] = named(names[i]);
    fmpz *counts = _fmpz_vec_init(COUNT + 1), *wanted = counts + COUNT;
    pt_random random = pt_random_stream(2, 0);
    for (pt_count_kind kind = PT_SUB; kind <= PT_HOM; kind++) {
        pt_census *census = pt_census_new(kind, patterns, COUNT, PT_COUNT_AUTO);
        for (uint32_t n = 0; n < cases(120); n++) {
            pt_graph g;
            random_graph(&g, n % 30, 0.35 * pt_random_unit(&random), &random);
            OK(pt_census_run(counts, census, &g, &plain, &err));
            for (size_t i = 0; i < COUNT; i++) {
                OK(pt_count_direct(wanted, kind, &patterns[i], &g, &plain, &err));
                REQUIRE(fmpz_equal(counts + i, wanted), "%s in graph %u", names[i], n);
            }
            pt_graph_clear(&g);
        }
        pt_census_free(census);
    }
    _fmpz_vec_clear(counts, COUNT + 1);
    for (size_t i = 0; i < COUNT; i++)
        pt_graph_clear(&patterns[i]);
}

static const char *chosen(const char *graph, const char *pattern)
{
    pt_graph g = named(graph), h = named(pattern);
    pt_census *census = pt_census_new(PT_SUB, &h, 1, PT_COUNT_AUTO);
    fmpz_t count;
    fmpz_init(count);
    OK(pt_census_run(count, census, &g, &plain, &err));
    const char *method = pt_count_method_name(pt_census_method(census, 0));
    fmpz_clear(count);
    pt_census_free(census);
    pt_graph_clear(&g);
    pt_graph_clear(&h);
    return method;
}

TEST(each_kind_of_request_gets_the_method_that_suits_it)
{
    ck_assert_str_eq(chosen("barabasi:3000,5", "5-matching"), "patterns");
    ck_assert_str_eq(chosen("grid:8,8", "20-matching"), "frontier");
    ck_assert_str_eq(chosen("tree:3000", "1200-matching"), "deletion");
    ck_assert_str_eq(chosen("dodecahedron", "20-cycle"), "backtrack");
    ck_assert_str_eq(chosen("petersen", "100-cycle"), "backtrack");
}
