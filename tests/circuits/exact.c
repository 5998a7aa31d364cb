#include "circuits/exact.h"
#include "circuits/entangled.h"
#include "circuits/expand.h"
#include "circuits/moments.h"
#include "circuits/overlap.h"
#include "circuits/pairing.h"
#include "circuits/stats.h"
#include "circuits/subcircuit.h"
#include "tests/circuits/helpers.h"

typedef bool exact_method(fmpq_t, const pt_circuit *, pt_gate, const pt_context *, pt_error *);

static const char *by(exact_method *method, const pt_circuit *c, pt_gate root)
{
    fmpq_t value;
    fmpq_init(value);
    OK(method(value, c, root, &plain, &err));
    const char *text = fmpq_text(value);
    fmpq_clear(value);
    return text;
}

/* On circuits this small `auto` mostly conditions, so its other way is forced. */
static bool expect_by_elimination(fmpq_t out, const pt_circuit *whole, pt_gate root,
                                  const pt_context *context, pt_error *error)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, whole, &root, 1);
    pt_budget budget = pt_budget_of("the test", PT_EXACT_WORK, context);
    pt_gate *last = pt_find_conflicts(&sub.circuit).last;
    pt_expanded terms = {0};
    const bool ok =
        pt_expand_last_gate(&terms, (pt_algebra){&sub.circuit, PT_FORM_REDUCED, last, 0, &budget},
                            error) &&
        pt_expanded_expect(out, &terms, &sub.circuit, &budget, error);
    pt_expanded_clear(&terms);
    pt_free(last);
    pt_subcircuit_clear(&sub);
    return ok;
}

static void require_agreement(const pt_circuit *c, pt_gate root, uint32_t seed)
{
    exact_method *const methods[] = {pt_expect, pt_expect_by_expansion, expect_by_elimination};
    const char *truth = by(pt_expect_by_worlds, c, root);
    for (size_t i = 0; i < PT_COUNT(methods); i++) {
        const char *got = by(methods[i], c, root);
        REQUIRE(strcmp(got, truth) == 0, "seed %u, method %zu: %s for %s", seed, i, got, truth);
    }
}

TEST(all_exact_methods_agree_on_random_circuits)
{
    for (uint32_t seed = 0; seed < cases(1500); seed++) {
        pt_circuit c = {0};
        const pt_gate root = varied_circuit(&c, seed, true);
        if (seed % 13 == 0)
            pt_circuit_set_probability(&c, 0, chance(&c, 0, 1));
        require_agreement(&c, root, seed);
        require_agreement(&c, pt_circuit_power(&c, root, 2 + seed % 2), seed);
        pt_circuit_clear(&c);
    }
}

static bool by_independent_parts(fmpq_t out, const pt_circuit *whole, pt_gate root,
                                 const pt_context *context, pt_error *error)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, whole, &root, 1);
    pt_budget budget = pt_budget_of("the test", PT_EXACT_WORK, context);
    pt_power_of_sum power = {0};
    CHECK(pt_power_of_sum_find(&power, &sub.circuit, 1e18));
    const bool ok =
        pt_power_of_sum_expect(out, &power, &sub.circuit, pt_expect_entangled, &budget, error);
    pt_free(power.parts.at);
    pt_subcircuit_clear(&sub);
    return ok;
}

TEST(powers_of_sums_with_independent_parts_agree)
{
    for (uint32_t seed = 0; seed < cases(60); seed++) {
        pt_circuit c = {0};
        pt_random random = pt_random_stream(seed, 1);
        const pt_circuit_recipe part = {.blocks = 2,
                                        .block_size = 1 + seed % 2,
                                        .operations = seed % 5,
                                        .max_degree = 3,
                                        .max_constant = 3,
                                        .negative = true};
        pt_sum sum = {0};
        for (uint32_t i = 0; i < (seed % 5 ? 4 : 9); i++)
            pt_sum_add(&sum, &c, pt_random_circuit(&c, &part, &random));
        const pt_gate root = pt_circuit_power(&c, pt_sum_finish(&sum, &c), 3 + seed % 3);
        const char *truth = by(pt_expect_by_worlds, &c, root);
        ck_assert_str_eq(by(pt_expect, &c, root), truth);
        ck_assert_str_eq(by(by_independent_parts, &c, root), truth);
        pt_circuit_clear(&c);
    }
}

TEST(pairing_gives_the_expectation_of_the_product)
{
    fmpq_t value;
    fmpq_init(value);
    for (uint32_t seed = 0; seed < cases(400); seed++) {
        pt_circuit c = {0};
        pt_expanded a = {0}, b = {0};
        pt_budget budget = pt_budget_of("the test", PT_EXACT_WORK, &plain);
        const pt_gate root = varied_circuit(&c, seed, true), other = root - seed % 3 % (root + 1);
        OK(pt_expand(&a, NULL, &c, root, PT_FORM_REDUCED, &plain, &err));
        OK(pt_expand(&b, NULL, &c, other, PT_FORM_REDUCED, &plain, &err));
        OK(pt_pair(value, &a, &b, &c, &budget, &err));
        const char *truth = by(pt_expect_by_worlds, &c, pt_circuit_times(&c, root, other));
        EQUALS(value, truth);
        pt_expanded_clear(&a);
        pt_expanded_clear(&b);
        pt_circuit_clear(&c);
    }
    fmpq_clear(value);
}

TEST(one_evaluator_serves_every_gate_of_a_large_circuit)
{
    pt_circuit c = {0};
    for (uint32_t seed = 0; seed < cases(200); seed++)
        varied_circuit(&c, seed, true);
    fmpq_t value;
    fmpq_init(value);
    pt_expectations *evaluator = pt_expectations_new(&c, &plain);
    for (pt_gate g = pt_circuit_size(&c); g-- > 0;) {
        OK(pt_expectations_get(value, evaluator, g, &err));
        const char *truth = by(pt_expect_by_worlds, &c, g);
        EQUALS(value, truth);
    }
    pt_expectations_free(evaluator);
    fmpq_clear(value);
    pt_circuit_clear(&c);
}

TEST(overlap_is_found_exactly)
{
    for (uint32_t seed = 0; seed < cases(200); seed++) {
        pt_circuit c = {0};
        pt_random random = pt_random_stream(seed, 0);
        const pt_circuit_recipe recipe = {
            .blocks = 30, .block_size = 2, .operations = 60, .max_degree = 20};
        pt_random_circuit(&c, &recipe, &random);
        uint64_t *blocks = PT_NEW(uint64_t, c.nodes.count);
        pt_gate last[64] = {0};
        pt_overlaps *overlaps = pt_overlaps_new(&c);
        for (pt_gate g = 0; g < c.nodes.count; g++) {
            const pt_node node = c.nodes.at[g];
            blocks[g] = pt_is_leaf(node) ? UINT64_C(1) << node.left
                                         : blocks[node.left] | blocks[node.right];
            const uint64_t shared =
                node.kind == PT_TIMES ? blocks[node.left] & blocks[node.right] : 0;
            CHECK(node.kind != PT_TIMES || pt_factors_overlap(overlaps, g) == (shared != 0));
            for (uint32_t block = 0; block < 64; block++)
                last[block] = shared >> block & 1 ? g : last[block];
        }
        pt_gate *found = pt_find_conflicts(&c).last;
        CHECK(memcmp(found, last, sizeof last) == 0);
        pt_free(found);
        pt_overlaps_free(overlaps);
        pt_free(blocks);
        pt_circuit_clear(&c);
    }
}

TEST(mass_and_gamma_follow_from_the_list_of_terms)
{
    fmpq_t mass, cancelled, magnitude;
    fmpq_init(mass);
    fmpq_init(cancelled);
    fmpq_init(magnitude);
    for (uint32_t seed = 0; seed < cases(400); seed++) {
        pt_circuit c = {0};
        pt_expanded list = {0};
        const pt_gate root = varied_circuit(&c, seed, true);
        OK(pt_expand(&list, NULL, &c, root, PT_FORM_LIST, &plain, &err));
        fmpq_zero(mass);
        fmpq_zero(cancelled);
        for (size_t i = 0; i < pt_expanded_count(&list); i++) {
            const pt_monomial m = pt_expanded_monomial(&list, i);
            bool clash = false;
            for (size_t j = 1; j < m.count; j++)
                clash |= c.nodes.at[m.at[j]].left == c.nodes.at[m.at[j - 1]].left;
            fmpq_abs(magnitude, &list.coefficients.at[i]);
            fmpq_add(mass, mass, magnitude);
            if (clash)
                fmpq_add(cancelled, cancelled, magnitude);
        }
        fmpq_div(cancelled, cancelled, mass);
        ck_assert_str_eq(by(pt_circuit_mass, &c, root), fmpq_text(mass));
        ck_assert_str_eq(by(pt_circuit_gamma, &c, root), fmpq_text(cancelled));
        pt_expanded_clear(&list);
        pt_circuit_clear(&c);
    }
    fmpq_clear(mass);
    fmpq_clear(cancelled);
    fmpq_clear(magnitude);
}

/* Π (X_i + X_i+1) has exponentially many terms and worlds, but each variable is soon done with. */
TEST(a_chain_of_shared_variables_is_eliminated_along_the_way)
{
    pt_circuit c = {0};
    const pt_number half = chance(&c, 1, 2);
    pt_gate before = pt_circuit_variable(&c, half), product = pt_circuit_integer(&c, 1);
    /* The transfer matrix [[0, 1], [1, 2]], on the counts of worlds that end in 0 and in 1. */
    fmpq_t ends[2];
    fmpq_init(ends[0]);
    fmpq_init(ends[1]);
    fmpq_one(ends[0]);
    fmpq_one(ends[1]);
    for (uint32_t i = 0; i < 300; i++) {
        const pt_gate next = pt_circuit_variable(&c, half);
        product = pt_circuit_times(&c, product, pt_circuit_plus(&c, before, next));
        before = next;
        fmpq_add(ends[0], ends[0], ends[1]);
        fmpq_add(ends[0], ends[0], ends[1]);
        fmpq_swap(ends[0], ends[1]);
    }
    fmpq_add(ends[0], ends[0], ends[1]);
    fmpq_div_2exp(ends[0], ends[0], 301);
    ck_assert_str_eq(by(pt_expect, &c, product), fmpq_text(ends[0]));
    fmpq_clear(ends[0]);
    fmpq_clear(ends[1]);
    pt_circuit_clear(&c);
}

TEST(a_million_levels_do_not_overflow_the_stack)
{
    pt_circuit c = {0};
    const pt_number half = chance(&c, 1, 2), sure = chance(&c, 1, 1);
    pt_gate root = pt_circuit_variable(&c, half);
    for (uint32_t i = 0; i < 500000; i++) {
        root = pt_circuit_times(&c, root, pt_circuit_variable(&c, sure));
        root = pt_circuit_plus(&c, root, pt_circuit_variable(&c, half));
    }
    ck_assert_str_eq(by(pt_expect, &c, root), "500001/2");
    CHECK(pt_circuit_shape(&c, &root, 1).depth == 1000000);
    pt_circuit_clear(&c);
}

TEST(numbers_of_any_size_are_interned_by_value)
{
    static const char *const distinct[] = {"1",
                                           "-1",
                                           "1/3",
                                           "4611686018427387904",
                                           "-4611686018427387904",
                                           "1/4611686018427387904",
                                           "1e40",
                                           "-1e40",
                                           "1e40/3",
                                           "3/1e40"};
    pt_circuit c = {0};
    fmpq_t x;
    fmpq_init(x);
    for (size_t i = 0; i < 2 * PT_COUNT(distinct); i++) {
        OK(pt_parse_rational(x, pt_span_of(distinct[i % PT_COUNT(distinct)]), &err));
        CHECK(pt_circuit_number(&c, x) == i % PT_COUNT(distinct));
    }
    fmpq_clear(x);
    pt_circuit_clear(&c);
}

TEST(a_sum_of_n_terms_has_logarithmic_depth)
{
    for (uint32_t n = 1; n <= 70; n++) {
        pt_circuit c = {0};
        pt_sum sum = {0};
        for (uint32_t i = 0; i < n; i++)
            pt_sum_add(&sum, &c, pt_circuit_variable(&c, chance(&c, 1, 1)));
        const pt_gate root = pt_sum_finish(&sum, &c);
        const pt_dimensions shape = pt_circuit_shape(&c, &root, 1);
        CHECK(shape.size == 2 * n - 1 && 1U << shape.depth >= n && 1U << shape.depth < 2 * n);
        ck_assert_str_eq(by(pt_expect, &c, root), format("%u", n));
        pt_circuit_clear(&c);
    }
}

TEST(the_expansion_in_p_counts_monomials_by_length)
{
    pt_circuit c = {0};
    pt_sum triangle = {0};
    for (uint32_t v = 0; v < 3; v++)
        pt_circuit_variable(&c, chance(&c, 1, 2));
    for (uint32_t v = 0; v < 3; v++)
        pt_sum_add(&triangle, &c, pt_circuit_times(&c, v, (v + 1) % 3));
    const pt_gate root = pt_circuit_power(&c, pt_sum_finish(&triangle, &c), 3);
    fmpq_poly_t phi, wanted;
    fmpq_poly_init(phi);
    fmpq_poly_init(wanted);
    fmpq_poly_set_str(wanted, "4  0 0 3 24");
    OK(pt_expand_in_p(phi, &c, root, &plain, &err));
    CHECK(fmpq_poly_equal(phi, wanted));

    double work = 0;
    pt_expanded terms = {0};
    OK(pt_expand(&terms, &work, &c, root, PT_FORM_REDUCED, &plain, &err));
    CHECK(work > 0 && work <= pt_expand_work(&c, root));
    pt_expanded_clear(&terms);
    FAILS(pt_expand_in_p(phi, &c, root, &(pt_context){.max_work = work / 2}, &err), PT_LIMIT,
          "--max-work");
    fmpq_poly_clear(phi);
    fmpq_poly_clear(wanted);
    pt_circuit_clear(&c);
}
