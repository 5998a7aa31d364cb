#include <pthread.h>

#include "tests/support/test.h"

static pt_graph *named(const char *name)
{
    pt_graph *g;
    OK(pt_graph_from_name(&g, name, NULL, &err));
    return g;
}

TEST(graphs_come_from_edges_names_and_files)
{
    pt_graph *g, *longer;
    uint32_t ends[4];
    OK(pt_graph_from_edges(&g, 4, (const uint32_t[]){2, 1, 0, 1, 1, 2, 3, 3}, 4, NULL, &err));
    CHECK(pt_graph_vertex_count(g) == 4 && pt_graph_edge_count(g) == 2);
    pt_graph_get_edges(ends, g);
    CHECK(ends[0] == 0 && ends[1] == 1 && ends[2] == 1 && ends[3] == 2);
    OK(pt_graph_subdivided(&longer, g, 3, NULL, &err));
    CHECK(pt_graph_vertex_count(longer) == 8 && pt_graph_edge_count(longer) == 6);
    pt_graph_free(longer);
    FAILS(pt_graph_subdivided(&longer, g, 0, NULL, &err), PT_BAD_INPUT, "");
    CHECK(!longer);
    pt_graph_free(g);

    OK(pt_graph_from_file(&g, scratch_file("path.txt", "a b\nb c\nc d\n"), NULL, &err));
    CHECK(pt_graph_edge_count(g) == 3);
    pt_graph_free(g);
    OK(pt_graph_from_edges(&g, 0, NULL, 0, NULL, &err));
    pt_graph_free(g);
    FAILS(pt_graph_from_edges(&g, 2, ends, 2, NULL, &err), PT_BAD_INPUT, "edge 1 has the end 2");
    FAILS(pt_graph_from_edges(&g, UINT32_MAX, NULL, 0, NULL, &err), PT_LIMIT, "vertices");
    FAILS(pt_graph_from_file(&g, "petersen", NULL, &err), PT_BAD_INPUT, "No such file");
    FAILS(pt_graph_from_file(&g, "-", NULL, &err), PT_BAD_INPUT, "No such file");
    FAILS(pt_graph_from_name(&g, "Makefile", NULL, &err), PT_BAD_INPUT, "Makefile");
    CHECK(!g);
}

TEST(counts_follow_the_options_and_survive_a_failure)
{
    pt_graph *g = named("zachary"), *path = named("2-path");
    mpz_t count;
    mpz_init(count);
    CHECK(pt_count_copies(count, g, path, NULL, &err) && mpz_cmp_ui(count, 528) == 0);
    CHECK(pt_count_induced(count, g, path, NULL, &err) && mpz_cmp_ui(count, 393) == 0);
    pt_options *options = pt_options_new();
    pt_options_set_threads(options, 2);
    CHECK(pt_count_homomorphisms(count, g, path, options, &err) && mpz_cmp_ui(count, 1212) == 0);
    pt_options_set_max_work(options, 1);
    FAILS(pt_count_copies(count, g, path, options, &err), PT_LIMIT, "steps");
    CHECK(mpz_cmp_ui(count, 1212) == 0);
    pt_graph_free(g);
    pt_options_set_max_memory(options, 1 << 20);
    FAILS(pt_graph_from_name(&g, "grid:1000,1000", options, &err), PT_LIMIT, "memory");
    pt_options_free(options);
    mpz_clear(count);
    pt_graph_free(path);
}

TEST(phi_has_all_its_coefficients_and_takes_only_probabilities)
{
    pt_graph *g = named("triangle");
    static const unsigned wanted[] = {0, 0, 3, 6, 0};
    mpz_t coefficients[5];
    for (size_t j = 0; j < 5; j++)
        mpz_init_set_ui(coefficients[j], 7);
    FAILS(pt_phi_coefficients(coefficients, g, 0, NULL, &err), PT_BAD_INPUT, "k");
    OK(pt_phi_coefficients(coefficients, g, 2, NULL, &err));
    for (size_t j = 0; j < 5; j++) {
        CHECK(mpz_cmp_ui(coefficients[j], wanted[j]) == 0);
        mpz_clear(coefficients[j]);
    }
    mpq_t p;
    mpq_init(p);
    mpq_set_ui(p, 2, 4);
    CHECK(pt_phi_at(p, g, 2, p, NULL, &err) && mpq_cmp_ui(p, 3, 2) == 0);
    FAILS(pt_phi_at(p, g, 2, p, NULL, &err), PT_BAD_INPUT, "between 0 and 1");
    mpz_set_ui(mpq_denref(p), 0);
    FAILS(pt_phi_at(p, g, 2, p, NULL, &err), PT_BAD_INPUT, "denominator");
    mpq_clear(p);
    pt_graph_free(g);
}

TEST(only_a_proof_is_a_success)
{
    pt_graph *example;
    OK(pt_prove_claims(&example, "sum_v(d) == 2*m\r\nrefute m == n\r\n", NULL, &err));
    CHECK(!example);
    FAILS(pt_prove_claims(&example, "m == m\nsub(triangle) == 0", NULL, &err), PT_FALSE, "is 1");
    CHECK(pt_graph_vertex_count(example) == 3 && pt_graph_edge_count(example) == 3);
    pt_graph_free(example);
    FAILS(pt_prove_claims(&example, "refute m == m", NULL, &err), PT_FALSE, "marked refute");
    CHECK(!example);
    FAILS(pt_prove_claims(NULL, "m == n", NULL, &err), PT_FALSE, "is false");
    FAILS(pt_prove_claims(NULL, "sub(30-cycle) == 0 * sub(40-clique)", NULL, &err), PT_LIMIT,
          "undecided");
    FAILS(pt_prove_claims(NULL, "# nothing", NULL, &err), PT_BAD_INPUT, "no claim");
    FAILS(pt_prove_claims(NULL, "m ==", NULL, &err), PT_BAD_INPUT, "claim:1:");
}

TEST(claims_are_checked_on_one_graph)
{
    pt_graph *g = named("petersen");
    OK(pt_check_claims("sub(triangle) == 0\nrefute m == 15", g, NULL, &err));
    FAILS(pt_check_claims("n == 10\nm == 14", g, NULL, &err), PT_FALSE, "left side is 15");
    FAILS(pt_check_claims("refute m == 14", g, NULL, &err), PT_BAD_INPUT, "none was checked");
    pt_graph_free(g);
}

TEST(expectations_know_blocks_and_multiplicities)
{
    mpq_t value;
    mpq_init(value);
    const char *const probabilities[] = {"X=1/2", "Y=1/4", "U=1/2,1/4", NULL}, *const blocks[] = {
                                                                                   "X,Y", NULL};
    OK(pt_expected_value(value, "(X + Y)^2 + U^2", probabilities, blocks, NULL, NULL, &err));
    CHECK(mpq_cmp_ui(value, 9, 4) == 0);
    FAILS(pt_expected_value(value, "X*Z", probabilities, NULL, NULL, NULL, &err), PT_BAD_INPUT,
          "Z");
    FAILS(pt_expected_value(value, "Z", NULL, NULL, value, NULL, &err), PT_BAD_INPUT, "between");
    mpq_clear(value);
}

static void *use_the_library(void *shared)
{
    pt_error own;
    bool ok = true;
    for (uint32_t i = 0; ok && i < 10; i++) {
        pt_graph *g = NULL;
        ok = pt_check_claims("sub(5-matching) == 2627227", shared, NULL, &own) &&
             pt_prove_claims(NULL, "coeff(phi(3), 6) == 6*sub(3-matching)", NULL, &own) &&
             pt_graph_from_name(&g, "heawood", NULL, &own) &&
             pt_check_claims("sub(6-cycle) == 28", g, NULL, &own);
        pt_graph_free(g);
    }
    return ok ? shared : NULL;
}

TEST(threads_may_share_a_graph)
{
    pt_graph *g = named("zachary");
    pthread_t threads[4];
    for (size_t i = 0; i < PT_COUNT(threads); i++)
        CHECK(pthread_create(&threads[i], NULL, use_the_library, g) == 0);
    for (size_t i = 0; i < PT_COUNT(threads); i++) {
        void *result;
        CHECK(pthread_join(threads[i], &result) == 0 && result == g);
    }
    pt_graph_free(g);
}

TEST(a_call_may_stand_inside_the_callers_critical_section)
{
    static const char *const patterns[] = {"5-cycle", "7-cycle", "5-clique"};
    pt_graph *g = named("paley:13");
    mpz_t outside, inside;
    mpz_inits(outside, inside, NULL);
    for (size_t i = 0; i < PT_COUNT(patterns); i++) {
        pt_graph *pattern = named(patterns[i]);
        OK(pt_count_copies(outside, g, pattern, NULL, &err));
#pragma omp critical
        pt_count_copies(inside, g, pattern, NULL, &err);
        CHECK(mpz_cmp(outside, inside) == 0);
        pt_graph_free(pattern);
    }
    mpz_clears(outside, inside, NULL);
    pt_graph_free(g);
}
