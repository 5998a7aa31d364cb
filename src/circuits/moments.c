#include "circuits/moments.h"

#include <flint/fmpq_poly.h>

#include "circuits/subcircuit.h"

enum {
    HIGHEST_EXPONENT = 1000,
    STEPS_A_MOMENT = 2000
};

/* The k for which the last gate is base^k, or 0. All gates after `base` must be powers of it. */
static uint32_t exponent_over(const pt_circuit *c, pt_gate base)
{
    uint32_t *exponent = PT_NEW(uint32_t, c->nodes.count - base), k = exponent[0] = 1;
    for (pt_gate g = base + 1; k && g < c->nodes.count; g++) {
        const pt_node node = c->nodes.at[g];
        const bool is_power = node.kind == PT_TIMES && node.left >= base && node.right >= base;
        k = is_power ? exponent[node.left - base] + exponent[node.right - base] : 0;
        exponent[g - base] = k = k <= HIGHEST_EXPONENT ? k : 0;
    }
    pt_free(exponent);
    return k;
}

/* The terms of the sum at `base`. `inner` marks the sums between them and it. */
static void list_terms(pt_u32s *terms, bool *inner, const pt_circuit *c, pt_gate base)
{
    uint32_t *uses = pt_circuit_uses(c);
    inner[base] = true;
    for (pt_gate g = base + 1; g-- > 0;) {
        const pt_gate inputs[] = {c->nodes.at[g].left, c->nodes.at[g].right};
        for (size_t i = 0; inner[g] && i < 2; i++) {
            if (c->nodes.at[inputs[i]].kind == PT_PLUS && uses[inputs[i]] == 1)
                inner[inputs[i]] = true;
            else
                PT_PUSH(*terms, inputs[i]);
        }
    }
    pt_free(uses);
}

static pt_gate leader_of(pt_gate *parent, pt_gate g)
{
    while (parent[g] != g)
        g = parent[g] = parent[parent[g]];
    return g;
}

/* Union-find, in which gates that depend on a common block end up together. */
static pt_gate *join_dependent(const pt_circuit *c, const bool *inner, pt_gate base)
{
    pt_gate *parent = PT_NEW(pt_gate, base);
    bool *varies = PT_NEW(bool, base);
    for (pt_gate g = 0; g < base; g++) {
        const pt_node node = c->nodes.at[g];
        const pt_gate inputs[] = {node.left, node.right};
        varies[g] = node.kind == PT_VARIABLE;
        parent[g] = varies[g] ? inputs[0] : g;
        for (size_t i = 0; !pt_is_leaf(node) && !inner[g] && i < 2; i++) {
            if (varies[inputs[i]]) {
                varies[g] = true;
                parent[leader_of(parent, g)] = leader_of(parent, inputs[i]);
            }
        }
    }
    pt_free(varies);
    return parent;
}

static void sum_up_parts(pt_u32s *parts, pt_circuit *c, const pt_u32s *terms, pt_gate *parent,
                         const uint32_t *part_of)
{
    for (size_t i = 0; i < terms->count; i++) {
        const pt_gate term = terms->at[i];
        const uint32_t part = part_of[leader_of(parent, term)] - 1;
        if (part == parts->count)
            PT_PUSH(*parts, term);
        else
            parts->at[part] = pt_circuit_plus(c, parts->at[part], term);
    }
}

bool pt_power_of_sum_find(pt_power_of_sum *out, pt_circuit *c, double work_otherwise)
{
    pt_gate base = pt_last_gate(c);
    while (c->nodes.at[base].kind == PT_TIMES)
        base = c->nodes.at[base].left;
    if (c->nodes.at[base].kind != PT_PLUS || (out->exponent = exponent_over(c, base)) < 3)
        return false;

    pt_u32s terms = {0};
    bool *inner = PT_NEW(bool, base + 1);
    list_terms(&terms, inner, c, base);
    pt_gate *parent = join_dependent(c, inner, base);
    uint32_t *part_of = PT_NEW(uint32_t, base), parts = 0; /* by leader, and from 1 */
    for (size_t i = 0; i < terms.count; i++)
        if (!part_of[leader_of(parent, terms.at[i])])
            part_of[leader_of(parent, terms.at[i])] = ++parts;
    const double k = out->exponent;
    const bool found = parts > 1 && parts * k * (STEPS_A_MOMENT + k * k) < work_otherwise;
    if (found) {
        PT_RESERVE(out->parts, parts);
        sum_up_parts(&out->parts, c, &terms, parent, part_of);
    }
    pt_free(part_of);
    pt_free(parent);
    pt_free(inner);
    pt_free(terms.at);
    return found;
}

/* Σ_j E[part^j]·t^j / j!, up to t^k. */
static bool moment_series(fmpq_poly_t out, pt_circuit *c, pt_gate part, uint32_t k,
                          pt_expectation *expect, pt_budget *budget, pt_error *err)
{
    const size_t size = c->nodes.count;
    const bool idempotent = c->nodes.at[part].kind == PT_VARIABLE;
    fmpq_t moment, coefficient;
    fmpz_t factorial;
    fmpq_init(moment);
    fmpq_init(coefficient);
    fmpz_init_set_ui(factorial, 1);
    fmpq_poly_one(out);
    bool ok = true;
    for (uint32_t j = 1; ok && j <= k; j++) {
        if (idempotent)
            fmpq_set(moment, pt_leaf_number(c, c->nodes.at[part]));
        else
            ok = expect(moment, c, pt_circuit_power(c, part, j), budget, err);
        c->nodes.count = size;
        fmpz_mul_ui(factorial, factorial, j);
        fmpq_div_fmpz(coefficient, moment, factorial);
        fmpq_poly_set_coeff_fmpq(out, j, coefficient);
    }
    fmpq_clear(moment);
    fmpq_clear(coefficient);
    fmpz_clear(factorial);
    return ok;
}

/* The series of a sum of independent parts is the product of theirs. */
bool pt_power_of_sum_expect(fmpq_t out, const pt_power_of_sum *power, pt_circuit *c,
                            pt_expectation *expect, pt_budget *budget, pt_error *err)
{
    const uint32_t k = power->exponent;
    fmpq_poly_t total, series;
    fmpq_poly_init(total);
    fmpq_poly_init(series);
    fmpq_poly_one(total);
    bool ok = true;
    for (size_t i = 0; ok && i < power->parts.count; i++) {
        const double limbs = (double)fmpz_size(fmpq_poly_denref(total));
        ok = pt_budget_spend(budget, k * (200 + (100 + 10.0 * k) * limbs), err) &&
             moment_series(series, c, power->parts.at[i], k, expect, budget, err);
        if (ok)
            fmpq_poly_mullow(total, total, series, k + 1);
    }
    fmpq_poly_get_coeff_fmpq(out, total, k);
    for (uint32_t j = 2; j <= k; j++)
        fmpq_mul_ui(out, out, j);
    fmpq_poly_clear(total);
    fmpq_poly_clear(series);
    return ok;
}
