#include "reductions/estimate.h"
#include "graphs/vocabulary.h"
#include "reductions/phi.h"
#include "tests/support/test.h"

/* Requires the interval to hold the exact value, and gives the number of samples. */
static uint64_t samples_to_cover(const pt_instance *instance)
{
    pt_accuracy accuracy;
    pt_estimate estimate;
    fmpz_poly_t polynomial;
    fmpq_t exact;
    pt_accuracy_init(&accuracy);
    pt_estimate_init(&estimate);
    fmpz_poly_init(polynomial);
    fmpq_init(exact);
    fmpq_set_ui(accuracy.delta, 1, 1000000);
    OK(pt_phi_polynomial(polynomial, instance->graph, instance->k, instance->uncertain_edges,
                         PT_PHI_AUTO, &plain, &err));
    OK(pt_phi_value(exact, polynomial, instance->p, &err));
    OK(pt_phi_sample(&estimate, instance, &accuracy, &plain, &err));
    REQUIRE(estimate.reached && pt_estimate_covers(&estimate, exact), "m = %u, k = %u, p = %s: %s",
            instance->graph->m, instance->k, fmpq_text(instance->p), fmpq_text(exact));
    const uint64_t samples = estimate.samples;
    pt_accuracy_clear(&accuracy);
    pt_estimate_clear(&estimate);
    fmpz_poly_clear(polynomial);
    fmpq_clear(exact);
    return samples;
}

TEST(the_interval_holds_the_exact_value)
{
    pt_random random = pt_random_stream(8, 0);
    fmpq_t p;
    fmpq_init(p);
    for (uint32_t i = 0; i < cases(120); i++) {
        pt_graph g;
        random_graph(&g, 2 + i % 9, 0.3 + 0.7 * pt_random_unit(&random), &random);
        fmpq_set_ui(p, pt_random_below(&random, 6), 5);
        samples_to_cover(&(pt_instance){&g, 1 + i % 7, p, i % 2});
        pt_graph_clear(&g);
    }
    fmpq_clear(p);
}

TEST(hubs_large_k_and_tiny_p_need_few_samples)
{
    static const struct {
        const char *graph, *p;
        uint32_t k;
    } rows[] = {{"barabasi:2000,3", "1/2", 6},
                {"300-star + vertex", "1/10", 5},
                {"petersen", "0.9", 100},
                {"grid:40,40", "1e-400", 2}};
    fmpq_t p;
    fmpq_init(p);
    for (size_t i = 0; i < PT_COUNT(rows); i++) {
        pt_graph g;
        OK(pt_graph_named(&g, pt_span_of(rows[i].graph), &plain, &err));
        OK(pt_parse_rational(p, pt_span_of(rows[i].p), &err));
        CHECK(samples_to_cover(&(pt_instance){&g, rows[i].k, p, false}) < 100000);
        pt_graph_clear(&g);
    }
    fmpq_clear(p);
}
