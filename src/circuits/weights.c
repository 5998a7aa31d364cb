#include "circuits/weights.h"

static uint32_t capped_sum(uint32_t a, uint32_t b)
{
    return PT_MIN(a + b, PT_MAX_GATES);
}

static uint32_t visits_within_sum(const pt_circuit *c, const pt_draw_bounds *of,
                                  const uint32_t *uses, pt_gate input)
{
    return of[input].visits + (c->nodes.at[input].kind != PT_PLUS || uses[input] > 1);
}

bool pt_bound_draws(pt_draw_bounds *out, const pt_circuit *c, pt_error *err)
{
    pt_draw_bounds *of = PT_NEW(pt_draw_bounds, c->nodes.count);
    uint32_t *uses = pt_circuit_uses(c);
    for (pt_gate g = 0; g < c->nodes.count; g++) {
        const pt_node node = c->nodes.at[g];
        if (pt_is_leaf(node)) {
            of[g] = (pt_draw_bounds){1, 1, 1};
            continue;
        }
        const pt_draw_bounds a = of[node.left], b = of[node.right];
        if (node.kind == PT_TIMES)
            of[g] =
                (pt_draw_bounds){capped_sum(a.leaves, b.leaves), capped_sum(a.gates + 1, b.gates),
                                 capped_sum(a.visits + 1, b.visits)};
        else
            of[g] = (pt_draw_bounds){PT_MAX(a.leaves, b.leaves),
                                     capped_sum(PT_MAX(a.gates, b.gates), 1),
                                     PT_MAX(visits_within_sum(c, of, uses, node.left),
                                            visits_within_sum(c, of, uses, node.right))};
    }
    *out = of[pt_last_gate(c)];
    pt_free(uses);
    pt_free(of);
    return (out->visits <= PT_MAX_DRAW && out->gates < PT_MAX_GATES) ||
           pt_fail(err, PT_LIMIT,
                   "one sample would pass the limit of %d gates; lower the powers, or use an exact "
                   "method",
                   PT_MAX_DRAW);
}

double pt_rounding_bias(pt_draw_bounds bounds, const pt_circuit *c, double largest_log)
{
    return 0x1p-47 * bounds.gates * (1 + largest_log) +
           (0x1p-50 + 0x1p-58 * bounds.leaves) * (double)c->nodes.count;
}

void pt_fill_masses(pt_wide *masses, const pt_circuit *c)
{
    for (pt_gate g = 0; g < c->nodes.count; g++) {
        const pt_node node = c->nodes.at[g];
        if (node.kind == PT_CONSTANT)
            masses[g] = pt_wide_magnitude(pt_leaf_number(c, node));
        else if (node.kind == PT_PLUS)
            masses[g] = pt_wide_add(masses[node.left], masses[node.right]);
        else if (node.kind == PT_TIMES)
            masses[g] = pt_wide_mul(masses[node.left], masses[node.right]);
    }
}

double *pt_rounded_numbers(const pt_circuit *c)
{
    double *numbers = PT_NEW(double, c->numbers.count);
    for (size_t i = 0; i < c->numbers.count; i++)
        numbers[i] = copysign(pt_magnitude(&c->numbers.at[i]), fmpq_sgn(&c->numbers.at[i]));
    return numbers;
}
