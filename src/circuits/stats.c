#include "circuits/stats.h"

#include "circuits/exact.h"
#include "circuits/subcircuit.h"

/* The largest value, over all gates, of a measure that is a sum at products and a maximum at sums.
 */
static uint64_t largest_degree(const pt_circuit *c, uint64_t a_product)
{
    uint64_t *degree = PT_NEW_RAW(uint64_t, c->nodes.count), largest = 0;
    for (size_t g = 0; g < c->nodes.count; g++) {
        const pt_node node = c->nodes.at[g];
        if (pt_is_leaf(node))
            degree[g] = node.kind == PT_VARIABLE;
        else if (node.kind == PT_PLUS)
            degree[g] = PT_MAX(degree[node.left], degree[node.right]);
        else
            degree[g] = PT_MIN(degree[node.left] + degree[node.right] + a_product, PT_MAX_DEGREE);
        largest = PT_MAX(largest, degree[g]);
    }
    pt_free(degree);
    return largest;
}

pt_dimensions pt_circuit_shape(const pt_circuit *c, const pt_gate *roots, size_t count)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, roots, count);
    pt_dimensions shape = {.size = pt_circuit_size(&sub.circuit),
                           .degree = largest_degree(&sub.circuit, 1),
                           .polynomial_degree = largest_degree(&sub.circuit, 0)};
    uint32_t *depth = PT_NEW(uint32_t, shape.size);
    for (pt_gate g = 0; g < shape.size; g++) {
        const pt_node node = sub.circuit.nodes.at[g];
        if (!pt_is_leaf(node))
            depth[g] = 1 + PT_MAX(depth[node.left], depth[node.right]);
        shape.depth = PT_MAX(shape.depth, depth[g]);
        shape.variables += node.kind == PT_VARIABLE;
    }
    pt_free(depth);
    pt_subcircuit_clear(&sub);
    return shape;
}

/* Makes |C| with every probability 1. The "expectation" of that counts the consistent terms: the
 * evaluators use only that it is linear, and never that a block's probabilities sum to at most 1.
 * A variable becomes the constant 1 unless `keep_blocks` and it has a sibling. */
static void count_terms(pt_circuit *c, bool keep_blocks)
{
    const fmpq unit = {1, 1};
    const pt_number one = pt_circuit_number(c, &unit);
    bool *crowded = PT_NEW(bool, c->nodes.count);
    fmpq_t magnitude;
    fmpq_init(magnitude);
    for (pt_gate g = pt_circuit_size(c); g-- > 0;) {
        pt_node *node = &c->nodes.at[g];
        if (node->kind == PT_VARIABLE) {
            crowded[node->left] |= keep_blocks && node->left != g;
            node->kind = crowded[node->left] ? PT_VARIABLE : PT_CONSTANT;
            node->right = one & INT32_MAX;
        } else if (node->kind == PT_CONSTANT && fmpq_sgn(pt_leaf_number(c, *node)) < 0) {
            fmpq_neg(magnitude, pt_leaf_number(c, *node));
            node->right = pt_circuit_number(c, magnitude) & INT32_MAX;
        }
    }
    fmpq_clear(magnitude);
    pt_free(crowded);
}

static bool mass_of(fmpq_t out, const pt_circuit *c, pt_gate root, bool consistent,
                    const pt_context *context, pt_error *err)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    count_terms(&sub.circuit, consistent);
    pt_expectations *evaluator = pt_expectations_new(&sub.circuit, context);
    const bool ok = pt_expectations_get(out, evaluator, pt_last_gate(&sub.circuit), err);
    pt_expectations_free(evaluator);
    pt_subcircuit_clear(&sub);
    return ok;
}

bool pt_circuit_mass(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                     pt_error *err)
{
    return mass_of(out, c, root, false, context, err);
}

bool pt_circuit_consistent_mass(fmpq_t out, const pt_circuit *c, pt_gate root,
                                const pt_context *context, pt_error *err)
{
    return mass_of(out, c, root, true, context, err);
}

bool pt_circuit_gamma(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                      pt_error *err)
{
    fmpq_t mass;
    fmpq_init(mass);
    const bool ok = pt_circuit_mass(mass, c, root, context, err) &&
                    pt_circuit_consistent_mass(out, c, root, context, err);
    if (ok && !fmpq_is_zero(mass)) {
        fmpq_sub(out, mass, out);
        fmpq_div(out, out, mass);
    }
    fmpq_clear(mass);
    return ok;
}
