#include <flint/fmpz_vec.h>

#include "counting/counter.h"
#include "counting/direct.h"
#include "counting/general/elimination.h"
#include "counting/kernels/kernels.h"
#include "graphs/vocabulary.h"
#include "tests/support/test.h"

static const pt_context two_threads = {.threads = 2};

static pt_graph named(const char *name)
{
    pt_graph g;
    OK(pt_graph_named(&g, pt_span_of(name), &plain, &err));
    return g;
}

/* Result `index` of the plan, which it frees. */
static const char *result_of(pt_plan *plan, size_t index, const char *graph)
{
    pt_graph g = named(graph);
    pt_counter *counter = pt_counter_new(plan);
    fmpz *results = _fmpz_vec_init((slong)pt_plan_results(plan));
    OK(pt_counter_run(results, counter, &g, &two_threads, &err));
    const char *text = fmpz_text(results + index);
    _fmpz_vec_clear(results, (slong)pt_plan_results(plan));
    pt_counter_free(counter);
    pt_plan_free(plan);
    pt_graph_clear(&g);
    return text;
}

static const char *count(pt_count_kind kind, const char *pattern, const char *graph)
{
    pt_graph h = named(pattern);
    pt_plan *plan = pt_plan_new();
    OK(pt_plan_add(plan, kind, &h, &err));
    pt_graph_clear(&h);
    return result_of(plan, 0, graph);
}

static pt_plan *tuples(uint32_t k)
{
    pt_plan *plan = pt_plan_new();
    OK(pt_plan_add_tuples(plan, k, false, &err));
    return plan;
}

TEST(known_counts)
{
    ck_assert_str_eq(count(PT_SUB, "triangle", "zachary"), "45");
    ck_assert_str_eq(count(PT_SUB, "3-matching", "zachary"), "41937");
    ck_assert_str_eq(count(PT_SUB, "8-matching", "zachary"), "42241552");
    ck_assert_str_eq(count(PT_SUB, "7-matching", "36-clique"), "513012622122000");
    ck_assert_str_eq(count(PT_SUB, "9-cycle", "petersen"), "20");
    ck_assert_str_eq(count(PT_IND, "6-cycle", "petersen"), "10");
    ck_assert_str_eq(result_of(tuples(8), 10, "petersen"), "293227200");
}

TEST(only_connected_patterns_are_counted)
{
    static const size_t connected[] = {5, 10, 22, 52, 131, 358}; /* sums of OEIS A002905 */
    for (uint32_t k = 3; k <= 8; k++) {
        pt_plan *plan = tuples(k);
        ck_assert_uint_eq(plan->atoms.count, connected[k - 3]);
        pt_plan_free(plan);
    }
}

/* Graphs with a few hubs, some twins and some isolated vertices. */
static void skewed_graph(pt_graph *g, uint32_t n, pt_random *random)
{
    pt_edges edges = {0};
    for (uint64_t left = pt_random_below(random, 8 * n); left > 0; left--)
        PT_PUSH(edges, (pt_edge){pt_random_below(random, n),
                                 pt_random_below(random, 1 + pt_random_below(random, n))});
    for (uint32_t v = 0; v < n; v++)
        if (pt_random_below(random, 3))
            PT_PUSH(edges, (pt_edge){v, pt_random_below(random, 2)});
    pt_graph_init(g, n, edges.at, edges.count, NULL);
    pt_free(edges.at);
}

/* Each pattern alone, since that decides which passes run, on the portable path; then all together,
 * with vectors where the processor has them. */
static void hold_kernels_against_the_general_method(const pt_plan *plan, const pt_graph *g)
{
    const size_t count = plan->atoms.count;
    fmpz *general = _fmpz_vec_init((slong)count), *tuned = _fmpz_vec_init((slong)count);
    pt_kernels *all = pt_kernels_new();
    for (uint32_t i = 0; i < count; i++) {
        const pt_shape *shape = &plan->atoms.at[i].shape;
        const pt_elimination tree = pt_elimination_of(shape);
        pt_elimination_count(general + i, &tree, 1, g, &two_threads);
        pt_kernels *one = pt_kernels_new();
        CHECK(pt_kernels_add(one, shape, pt_table_key(&plan->canonical, i)));
        CHECK(pt_kernels_add(all, shape, pt_table_key(&plan->canonical, i)));
        pt_kernels_count(tuned, one, g, &(pt_context){.portable = true});
        REQUIRE(fmpz_equal(tuned, general + i), "pattern %u, n = %u, m = %u: %s, not %s", i, g->n,
                g->m, fmpz_text(tuned), fmpz_text(general + i));
        pt_kernels_free(one);
    }
    pt_kernels_count(tuned, all, g, &two_threads);
    CHECK(_fmpz_vec_equal(tuned, general, (slong)count));
    pt_kernels_free(all);
    _fmpz_vec_clear(general, (slong)count);
    _fmpz_vec_clear(tuned, (slong)count);
}

TEST(kernels_agree_with_the_general_method)
{
    pt_random random = pt_random_stream(1, 0);
    pt_plan *plan = tuples(6);
    for (uint32_t i = 0; i < cases(32); i++) {
        pt_graph g;
        if (i == 0)
            random_graph(&g, 100, 0.7, &random); /* more hubs, and wider rows, than one word */
        else if (i % 2)
            skewed_graph(&g, 2 + pt_random_below(&random, i % 8 == 1 ? 500 : 120), &random);
        else
            random_graph(&g, pt_random_below(&random, 40), pt_random_unit(&random), &random);
        hold_kernels_against_the_general_method(plan, &g);
        pt_graph_clear(&g);
    }
    pt_plan_free(plan);
}

TEST(plans_agree_with_backtracking)
{
    pt_random random = pt_random_stream(2, 0);
    fmpz_t planned, direct;
    fmpz_init(planned);
    fmpz_init(direct);
    for (uint32_t i = 0; i < cases(600); i++) {
        const pt_count_kind kind = i % 3;
        pt_graph g, h;
        random_graph(&h, pt_random_below(&random, kind == PT_IND ? 6 : 8), pt_random_unit(&random),
                     &random);
        random_graph(&g, pt_random_below(&random, 11), pt_random_unit(&random), &random);
        pt_plan *plan = pt_plan_new();
        OK(pt_plan_add(plan, kind, &h, &err));
        pt_counter *counter = pt_counter_new(plan);
        OK(pt_counter_run(planned, counter, &g, &plain, &err));
        OK(pt_count_direct(direct, kind, &h, &g, &two_threads, &err));
        REQUIRE(fmpz_equal(planned, direct), "case %u: %s, not %s", i, fmpz_text(planned),
                fmpz_text(direct));
        pt_counter_free(counter);
        pt_plan_free(plan);
        pt_graph_clear(&g);
        pt_graph_clear(&h);
    }
    fmpz_clear(planned);
    fmpz_clear(direct);
}

TEST(a_counter_forgets_each_graph)
{
    pt_random random = pt_random_stream(3, 0);
    pt_plan *plan = tuples(7);
    pt_counter *kept = pt_counter_new(plan);
    fmpz *again = _fmpz_vec_init(15), *afresh = _fmpz_vec_init(15);
    for (uint32_t i = 0; i < cases(12); i++) {
        pt_graph g;
        skewed_graph(&g, 2 + pt_random_below(&random, 60), &random);
        pt_counter *fresh = pt_counter_new(plan);
        OK(pt_counter_run(again, kept, &g, &two_threads, &err));
        OK(pt_counter_run(afresh, fresh, &g, &plain, &err));
        CHECK(_fmpz_vec_equal(again, afresh, 15));
        pt_counter_free(fresh);
        pt_graph_clear(&g);
    }
    _fmpz_vec_clear(again, 15);
    _fmpz_vec_clear(afresh, 15);
    pt_counter_free(kept);
    pt_plan_free(plan);
}

static const char *falling(uint64_t x, uint32_t j, uint64_t times, uint64_t over)
{
    fmpz_t value;
    fmpz_init_set_ui(value, times);
    for (uint32_t i = 0; i < j; i++)
        fmpz_mul_ui(value, value, x - i);
    fmpz_divexact_ui(value, value, over);
    const char *text = fmpz_text(value);
    fmpz_clear(value);
    return text;
}

TEST(hubs_take_the_sums_past_128_bits)
{
    const uint64_t n = 1000000;
    ck_assert_str_eq(count(PT_SUB, "8-star", "1000000-star"), falling(n, 8, 1, 40320));
    /* A tuple covers k + 1 vertices of a star when its edges differ. */
    ck_assert_str_eq(result_of(tuples(7), 8, "1000000-star"), falling(n, 7, 1, 1));
    ck_assert_str_eq(count(PT_SUB, "6-star", "bipartite:4,1000000"), falling(n, 6, 4, 720));
    ck_assert_str_eq(count(PT_HOM, "6-star", "bipartite:4,3000000"),
                     "2916000000000000000000000000012288000000");
    ck_assert_str_eq(count(PT_SUB, "6-matching", "bipartite:6,300000"), falling(300000, 6, 1, 1));
    ck_assert_str_eq(count(PT_SUB, "6-matching", "300-clique"), falling(300, 12, 1, 720 * 64));
    ck_assert_str_eq(count(PT_SUB, "5-clique", "150-clique"), falling(150, 5, 1, 120));
}

TEST(limits_are_met_before_the_work)
{
    pt_graph g = named("barabasi:100000,10"), h = named("12-matching"), small = named("triangle");
    pt_plan *plan = pt_plan_new();
    FAILS(pt_plan_add(plan, PT_SUB, &h, &err), PT_LIMIT, "too many quotients");
    FAILS(pt_plan_add(plan, PT_HOM, &g, &err), PT_LIMIT, "limit of 64");
    FAILS(pt_plan_add_tuples(plan, 9, false, &err), PT_LIMIT, "up to k = 8");
    OK(pt_plan_add(plan, PT_SUB, &small, &err));
    ck_assert_str_eq(result_of(plan, 0, "zachary"), "45");

    plan = tuples(8);
    pt_counter *counter = pt_counter_new(plan);
    fmpz results[17] = {0};
    FAILS(pt_counter_run(results, counter, &g, &plain, &err), PT_LIMIT, "--max-work");
    FAILS(pt_counter_run(results, counter, &g, &(pt_context){.max_memory = 1 << 20}, &err),
          PT_LIMIT, "--max-memory");
    FAILS(pt_count_direct(results, PT_SUB, &h, &g, &plain, &err), PT_LIMIT, "--max-work");
    pt_counter_free(counter);
    pt_plan_free(plan);
    pt_graph_clear(&g);
    pt_graph_clear(&h);
    pt_graph_clear(&small);
}

TEST(the_estimate_of_backtracking_sees_a_lone_hub)
{
    pt_graph g = named("100000-star"), h = named("3-path");
    CHECK(pt_count_direct_work(PT_SUB, &h, &g) > 1e10); /* it tries every pair of leaves */
    pt_graph_clear(&g);
    pt_graph_clear(&h);
}
