/* The costs of circuits and samplers, in counted gates and steps. */
#include "verify/paper/checks.h"

#include "verify/paper/cases.h"
#include "verify/paper/query_cases.h"

/* Φ_G^k of a graph with `size` in its name, as in "%u-cycle". */
typedef struct {
    pt_circuit c;
    pt_gate root;
    uint32_t m;
} hard_circuit;

static bool hard_init(hard_circuit *hard, pt_trial *t, uint32_t size, const char *family,
                      uint32_t k, bool uncertain_edges)
{
    pt_graph g;
    *hard = (hard_circuit){0};
    if (!pt_draw_graph(&g, t, "%u-%s", size, family))
        return false;
    hard->m = g.m;
    const bool ok = pt_hard_circuit(&hard->c, &hard->root, t, &g, k, uncertain_edges);
    pt_graph_clear(&g);
    return ok;
}

/* Replaces the root by the sum of its SMB monomials, and returns their number. */
static size_t multiply_out(hard_circuit *hard, pt_trial *t)
{
    pt_expanded terms = {0};

    pt_ran(t,
           t->engines->expand(&terms, NULL, &hard->c, hard->root, PT_FORM_SMB, t->context, t->err));
    for (size_t i = 0; i < pt_expanded_count(&terms); i++) {
        const pt_monomial monomial = pt_expanded_monomial(&terms, i);
        pt_gate product = pt_circuit_constant(&hard->c, &terms.coefficients.at[i]);
        for (size_t j = 0; j < monomial.count; j++)
            product = pt_circuit_times(&hard->c, product, monomial.at[j]);
        hard->root = i ? pt_circuit_plus(&hard->c, hard->root, product) : product;
    }
    const size_t count = pt_expanded_count(&terms);
    pt_expanded_clear(&terms);
    return count;
}

void pt_check_instance_size(pt_trial *t)
{
    pt_growth growth = {.size_name = "  m", .cost_name = "gates"};
    for (uint32_t m = 64; m <= 16384 && pt_going(t); m *= 4) {
        hard_circuit hard;
        if (hard_init(&hard, t, m, "matching", 1, true)) {
            const pt_dimensions shape = t->engines->shape(&hard.c, &hard.root, 1);
            pt_detail(t, "%u-matching: %u tuples", m, shape.variables);
            pt_require(t, shape.variables <= 3 * m, "that is more than 3m");
            pt_growth_add(&growth, t, m, pt_circuit_size(&hard.c));
        }
        pt_circuit_clear(&hard.c);
    }
    pt_require_linear(t, &growth);
}

/* Reducing each monomial, and then one product for each variable that is left. */
static void measure_smb(pt_growth *growth, pt_trial *t, hard_circuit *hard)
{
    fmpq_t factorised, flat;
    pt_expanded reduced = {0};
    double steps = 0;
    fmpq_init(factorised);
    fmpq_init(flat);
    pt_ran(t, t->engines->expect(factorised, &hard->c, hard->root, t->context, t->err));
    multiply_out(hard, t);
    if (pt_going(t) && pt_ran(t, t->engines->expand(&reduced, &steps, &hard->c, hard->root,
                                                    PT_FORM_REDUCED, t->context, t->err))) {
        pt_terms_value(flat, &reduced, &hard->c, NULL);
        pt_require_equal(t, "the expectation in SMB, and factorised", flat, factorised);
        pt_growth_add(growth, t, t->engines->shape(&hard->c, &hard->root, 1).size,
                      steps + (double)reduced.variables.count);
    }
    pt_expanded_clear(&reduced);
    fmpq_clear(factorised);
    fmpq_clear(flat);
}

void pt_check_smb_cost(pt_trial *t)
{
    pt_growth growth = {.size_name = "gates", .cost_name = "steps"};
    for (uint32_t m = 16; m <= 128 && pt_going(t); m *= 2) {
        hard_circuit hard;
        if (hard_init(&hard, t, m, "cycle", 2, false))
            measure_smb(&growth, t, &hard);
        pt_circuit_clear(&hard.c);
    }
    pt_require_linear(t, &growth);
}

/* The gates that a sample visits, on average. */
static double steps_a_sample(pt_trial *t, const hard_circuit *hard, pt_sampler sampler)
{
    pt_accuracy accuracy;
    pt_estimate estimate;
    pt_accuracy_init(&accuracy);
    pt_estimate_init(&estimate);
    fmpq_set_si(accuracy.epsilon, 1, 4);
    pt_ran(t, t->engines->sample(&estimate, &hard->c, hard->root, sampler, &accuracy, t->context,
                                 t->err));
    const double steps = (double)estimate.steps / (double)PT_MAX(estimate.samples, 1);
    pt_estimate_clear(&estimate);
    pt_accuracy_clear(&accuracy);
    return steps;
}

void pt_check_smb_size(pt_trial *t)
{
    enum {
        K = 3,
        MOST_EDGES = 16
    };
    for (uint32_t m = 2; m <= MOST_EDGES && pt_going(t); m *= 2) {
        hard_circuit hard;
        if (hard_init(&hard, t, m, "matching", K, false)) {
            const uint32_t gates = t->engines->shape(&hard.c, &hard.root, 1).size;
            const size_t monomials = multiply_out(&hard, t);
            const double steps = steps_a_sample(t, &hard, PT_SAMPLER_KARP_LUBY);
            pt_detail(t,
                      "%u-matching, k = %d: %u gates, %zu monomials; Karp–Luby %.0f steps a sample",
                      m, K, gates, monomials, steps);
            pt_require(t, gates <= 4 * m + K, "that is more than 4m + k gates");
            pt_require(t, monomials == m * (m + 1) * (m + 2) / 6, "that is not binom(m + 2, 3)");
            pt_require(t, steps >= (double)monomials, "that is fewer steps than monomials");
        }
        pt_circuit_clear(&hard.c);
    }
    pt_earn(t, PT_PAPER_MEASURED);
    pt_evidence(t, "m up to %d", MOST_EDGES);
}

/* The proof of Lemma C.7: 2(k + 1)·depth + 1, where a leaf is one level. */
static uint64_t visit_bound(uint64_t k, pt_dimensions shape)
{
    return 2 * (k + 1) * (shape.depth + 1) + 1;
}

static uint64_t most_visits(pt_trial *t, const pt_circuit *c, pt_gate root, uint32_t draws)
{
    pt_weighted *weighted;
    pt_draw draw = {0};
    uint64_t most = 0;
    if (!pt_ran(t, pt_weighted_new(&weighted, c, root, t->err)))
        return 0;
    for (uint32_t i = 0; i < draws; i++) {
        draw.steps = 0;
        t->engines->sample_monomial(&draw, weighted, &t->random);
        most = PT_MAX(most, draw.steps);
    }
    pt_draw_clear(&draw);
    pt_weighted_free(weighted);
    return most;
}

static void test_visits(pt_trial *t, pt_circuit *c, pt_gate root)
{
    const pt_dimensions shape = t->engines->shape(c, &root, 1);
    const uint64_t visits = most_visits(t, c, root, 20), bound = visit_bound(shape.degree, shape);
    pt_require(t, visits <= bound, "a draw visits %lu gates, and the bound is %lu", visits, bound);
}

void pt_check_sample_cost(pt_trial *t)
{
    pt_circuit_recipe recipe = pt_signed_circuits;
    recipe.operations = 40;
    recipe.max_degree = 12;
    pt_test_circuits(t, recipe, test_visits);
    for (uint32_t m = 16; m <= 65536 && pt_going(t); m *= 16) {
        hard_circuit hard;
        if (hard_init(&hard, t, m, "cycle", 3, false)) {
            const pt_dimensions shape = t->engines->shape(&hard.c, &hard.root, 1);
            const double steps = steps_a_sample(t, &hard, PT_SAMPLER_PAPER);
            const uint64_t bound = visit_bound(shape.degree, shape);
            pt_detail(t, "Φ³ of the %u-cycle: %u gates, %.0f steps a sample, and the bound is %lu",
                      m, shape.size, steps, bound);
            pt_require(t, steps <= (double)bound, "that is too many");
        }
        pt_circuit_clear(&hard.c);
    }
    pt_earn(t, PT_PAPER_MEASURED);
}

void pt_check_cost_degree(pt_trial *t)
{
    enum {
        MOST_SQUARINGS = 16
    };
    for (uint32_t squarings = 8; squarings <= MOST_SQUARINGS && pt_going(t); squarings += 4) {
        pt_typed typed;
        if (pt_typed_init(&typed, t, (pt_example){.polynomial = "X*Y"})) {
            pt_circuit *c = &typed.circuit;
            pt_gate one = pt_circuit_integer(c, 1);
            for (uint32_t i = 0; i < squarings; i++)
                one = pt_circuit_times(c, one, one);
            const pt_gate root = pt_circuit_times(c, typed.root, one);
            const pt_dimensions shape = t->engines->shape(c, &root, 1);
            const uint64_t visits = most_visits(t, c, root, 1);
            pt_refute(t, visits > visit_bound(shape.polynomial_degree, shape),
                      "X·Y·1, with the 1 squared %u times, has k = %lu and depth %u, and a sample "
                      "visits %lu gates",
                      squarings, shape.polynomial_degree, shape.depth, visits);
            pt_detail(t, "corrected: deg(C) = %lu, which allows %lu", shape.degree,
                      visit_bound(shape.degree, shape));
            test_visits(t, c, root);
        }
        pt_typed_clear(&typed);
    }
    pt_earn(t, PT_PAPER_MEASURED);
    pt_evidence(t, "up to %d squarings", MOST_SQUARINGS);
}
