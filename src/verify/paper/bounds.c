/* Inequalities about circuits, in exact numbers on random ones. */
#include "verify/paper/checks.h"

#include "verify/paper/cases.h"

static void test_degree(pt_trial *t, pt_circuit *c, pt_gate root)
{
    const pt_dimensions shape = t->engines->shape(c, &root, 1);
    pt_expanded terms = {0};
    size_t degree = 0;
    pt_set_signs(c, 1);
    pt_ran(t, t->engines->expand(&terms, NULL, c, root, PT_FORM_SMB, t->context, t->err));
    for (size_t i = 0; i < pt_expanded_count(&terms); i++)
        degree = PT_MAX(degree, pt_expanded_monomial(&terms, i).count);
    pt_require(t, degree == shape.polynomial_degree && degree <= shape.degree,
               "the expansion has degree %zu, the circuit says %lu, and deg(C) = %lu", degree,
               shape.polynomial_degree, shape.degree);
    pt_expanded_clear(&terms);
}

void pt_check_degree(pt_trial *t)
{
    pt_circuit c = {0};
    const pt_gate one = pt_circuit_integer(&c, 1), root = pt_circuit_times(&c, one, one);
    const pt_dimensions shape = t->engines->shape(&c, &root, 1);
    pt_detail(t, "1·1 has deg(C) = %lu, and its polynomial has degree %lu", shape.degree,
              shape.polynomial_degree);
    pt_require(t, shape.degree == 1 && shape.polynomial_degree == 0, "the paper has 1 and 0");
    pt_circuit_clear(&c);
    pt_test_circuits(t, pt_signed_circuits, test_degree);
}

/* p0^k, for the degree k of the polynomial. */
static void least_term(fmpq_t out, pt_trial *t, const pt_circuit *c, pt_gate root)
{
    pt_least_probability(out, c);
    fmpq_pow_si(out, out, (slong)t->engines->shape(c, &root, 1).polynomial_degree);
}

static void test_constant_factor(pt_trial *t, pt_circuit *c, pt_gate root)
{
    pt_expanded terms = {0};
    fmpq_t plain, reduced, low;
    fmpq_init(plain);
    fmpq_init(reduced);
    fmpq_init(low);
    if (pt_ran(t, t->engines->expand(&terms, NULL, c, root, PT_FORM_SMB, t->context, t->err) &&
                      t->engines->expect(reduced, c, root, t->context, t->err))) {
        pt_terms_value(plain, &terms, c, NULL);
        least_term(low, t, c, root);
        fmpq_mul(low, low, reduced);
        pt_require_at_most(t, "p0^k·Φ̃(p), and Φ(p)", low, plain);
        pt_require_at_most(t, "Φ(p), and Φ̃(p)", plain, reduced);
    }
    fmpq_clear(plain);
    fmpq_clear(reduced);
    fmpq_clear(low);
    pt_expanded_clear(&terms);
}

void pt_check_constant_factor(pt_trial *t)
{
    pt_circuit_recipe independent = pt_natural_circuits;
    independent.block_size = 1;
    pt_test_circuits(t, independent, test_constant_factor);
}

static void test_least_value(pt_trial *t, pt_circuit *c, pt_gate root)
{
    pt_expanded reduced = {0};
    fmpq_t gamma, kept, x, low;
    fmpq_init(gamma);
    fmpq_init(kept);
    fmpq_init(x);
    fmpq_init(low);
    if (pt_ran(t, pt_expand(&reduced, NULL, c, root, PT_FORM_REDUCED, t->context, t->err) &&
                      t->engines->gamma(gamma, c, root, t->context, t->err) &&
                      t->engines->mass(kept, c, root, t->context, t->err))) {
        fmpq_mul(x, gamma, kept);
        fmpq_sub(kept, kept, x);
        pt_terms_mass(x, &reduced);
        pt_require_equal(t, "Φ̃(1,…,1), and (1 - γ)·|C|(1,…,1)", x, kept);
        least_term(low, t, c, root);
        fmpq_mul(low, low, kept);
        if (pt_ran(t, t->engines->expect(x, c, root, t->context, t->err)))
            pt_require_at_most(t, "p0^k·(1 - γ)·|C|(1,…,1), and Φ̃(p)", low, x);
    }
    fmpq_clear(gamma);
    fmpq_clear(kept);
    fmpq_clear(x);
    fmpq_clear(low);
    pt_expanded_clear(&reduced);
}

void pt_check_least_value(pt_trial *t)
{
    pt_test_circuits(t, pt_natural_circuits, test_least_value);
}

static uint32_t largest_block(const pt_circuit *c)
{
    uint32_t *sizes = PT_NEW(uint32_t, pt_circuit_size(c)), largest = 1;
    for (pt_gate g = 0; g < pt_circuit_size(c); g++) {
        const pt_node node = c->nodes.at[g];
        if (node.kind == PT_VARIABLE && ++sizes[node.left] > largest)
            largest++;
    }
    pt_free(sizes);
    return largest;
}

static void test_gamma_bound(pt_trial *t, pt_circuit *c, pt_gate root)
{
    const slong k = (slong)t->engines->shape(c, &root, 1).polynomial_degree;
    fmpq_t gamma, bound;
    fmpq_init(gamma);
    fmpq_init(bound);
    fmpq_set_si(bound, 1, largest_block(c));
    fmpq_pow_si(bound, bound, k - 1);
    fmpq_sub_ui(bound, bound, 1);
    fmpq_neg(bound, bound);
    if (pt_ran(t, t->engines->gamma(gamma, c, root, t->context, t->err)))
        pt_require_at_most(t, "γ, and 1 - c^-(k-1)", gamma, bound);
    fmpq_clear(gamma);
    fmpq_clear(bound);
}

void pt_check_gamma_bound(pt_trial *t)
{
    const pt_circuit_recipe tuples = {
        .blocks = 2, .block_size = 4, .multiplicities = true, .operations = 6, .max_degree = 4};
    pt_test_circuits(t, tuples, test_gamma_bound);
}

/* A leaf that is used twice counts twice. */
static uint64_t tree_size(const pt_circuit *c, pt_gate g)
{
    const pt_node node = c->nodes.at[g];
    return pt_is_leaf(node) ? 1 : 1 + tree_size(c, node.left) + tree_size(c, node.right);
}

/* Lemma C.13: size^(deg + 1). */
static void tree_bound(fmpq_t out, uint64_t size, pt_dimensions shape)
{
    fmpq_set_ui(out, size, 1);
    fmpq_pow_si(out, out, (slong)shape.degree + 1);
}

/* Lemma C.14: 2^(2^deg·depth). */
static void general_bound(fmpq_t out, uint32_t depth, pt_dimensions shape)
{
    fmpq_one(out);
    fmpq_mul_2exp(out, out, (UINT64_C(1) << shape.degree) * depth);
}

/* A term has at most deg + 1 leaves, so constants up to M cost a factor of M^(deg + 1). */
static void require_mass_within(pt_trial *t, const pt_circuit *c, pt_gate root, bool tree)
{
    const pt_dimensions shape = t->engines->shape(c, &root, 1);
    fmpq_t largest, bound, x;
    fmpq_init(largest);
    fmpq_init(bound);
    fmpq_init(x);
    fmpq_one(largest);
    for (pt_gate g = 0; g < pt_circuit_size(c); g++) {
        if (c->nodes.at[g].kind != PT_CONSTANT)
            continue;
        fmpq_abs(x, pt_leaf_number(c, c->nodes.at[g]));
        if (fmpq_cmp(x, largest) > 0)
            fmpq_set(largest, x);
    }
    if (tree)
        tree_bound(bound, tree_size(c, root), shape);
    else
        general_bound(bound, shape.depth, shape);
    fmpq_pow_si(largest, largest, (slong)shape.degree + 1);
    fmpq_mul(bound, bound, largest);
    if (pt_ran(t, t->engines->mass(x, c, root, t->context, t->err)))
        pt_require_at_most(t, "|C|(1,…,1), and its bound", x, bound);
    fmpq_clear(largest);
    fmpq_clear(bound);
    fmpq_clear(x);
}

static void test_tree_mass(pt_trial *t, pt_circuit *c, pt_gate root)
{
    require_mass_within(t, c, root, true);
}

static void test_general_mass(pt_trial *t, pt_circuit *c, pt_gate root)
{
    require_mass_within(t, c, root, false);
}

/* The depth is taken in levels here, which is the reading that favours the printed bound. */
static void refute_mass_bounds(pt_trial *t)
{
    pt_typed typed;
    fmpq_t mass, bound;
    fmpq_init(mass);
    fmpq_init(bound);
    if (pt_typed_init(&typed, t, (pt_example){.polynomial = "1000*X"}) &&
        pt_ran(t, t->engines->mass(mass, &typed.circuit, typed.root, t->context, t->err))) {
        const pt_dimensions shape = t->engines->shape(&typed.circuit, &typed.root, 1);
        tree_bound(bound, shape.size, shape);
        pt_refute(t, fmpq_cmp(mass, bound) > 0,
                  "1000·X has size %u, deg %lu and |C|(1,…,1) = %s, above the trees' bound of %s",
                  shape.size, shape.degree, pt_show_fmpq(mass).text, pt_show_fmpq(bound).text);
        general_bound(bound, shape.depth + 1, shape);
        pt_refute(t, fmpq_cmp(mass, bound) > 0, "with its %u levels, the general bound is %s",
                  shape.depth + 1, pt_show_fmpq(bound).text);
    }
    fmpq_clear(mass);
    fmpq_clear(bound);
    pt_typed_clear(&typed);
}

void pt_check_mass_bounds(pt_trial *t)
{
    static const uint32_t largest_constants[] = {1, 1000};
    refute_mass_bounds(t);
    pt_circuit_recipe recipe = pt_signed_circuits;
    for (size_t i = 0; i < PT_COUNT(largest_constants) && pt_going(t); i++) {
        recipe.max_constant = largest_constants[i];
        pt_detail(t, "with constants of magnitude up to %u:", recipe.max_constant);
        recipe.tree = true;
        pt_test_circuits(t, recipe, test_tree_mass);
        recipe.tree = false;
        pt_test_circuits(t, recipe, test_general_mass);
    }
    pt_evidence(t, "%zu circuits",
                2 * PT_COUNT(largest_constants) * PT_RANDOM_CIRCUITS * t->effort);
}
