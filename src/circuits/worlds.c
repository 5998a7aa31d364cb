#include "circuits/worlds.h"

#include <flint/fmpq_vec.h>

#include "circuits/subcircuit.h"

enum {
    STEPS_A_GATE = 12,
    STEPS_A_CHOICE = 60
};

static uint32_t *assign_levels(pt_worlds *worlds, const pt_gate *last)
{
    const pt_circuit *c = worlds->c;
    uint32_t *level = PT_NEW(uint32_t, c->nodes.count);
    for (pt_gate g = 0; g < c->nodes.count; g++) {
        const pt_node node = c->nodes.at[g];
        if (!pt_is_leaf(node))
            level[g] = PT_MAX(level[node.left], level[node.right]);
        else if (node.kind == PT_VARIABLE && (!last || last[node.left]))
            level[g] = node.left == g ? ++worlds->blocks : level[node.left];
    }
    return level;
}

static double work_of(const pt_worlds *worlds)
{
    double visits = 1, work = 0;
    for (uint32_t level = 0; level <= worlds->blocks; level++) {
        const uint32_t from = worlds->starts[level], to = worlds->starts[level + 1];
        double choices = 1;
        for (uint32_t i = from; level && i < to; i++)
            choices += worlds->c->nodes.at[worlds->gates[i]].kind == PT_VARIABLE;
        visits *= choices;
        work += visits * (STEPS_A_CHOICE + STEPS_A_GATE * (double)(to - from));
    }
    return work;
}

void pt_worlds_init(pt_worlds *worlds, const pt_circuit *c, const pt_gate *last)
{
    *worlds = (pt_worlds){.c = c, .gates = PT_NEW(pt_gate, c->nodes.count)};
    uint32_t *level = assign_levels(worlds, last);
    worlds->starts = PT_NEW(uint32_t, worlds->blocks + 3);
    for (pt_gate g = 0; g < c->nodes.count; g++)
        worlds->starts[level[g] + 2]++;
    for (uint32_t j = 0; j <= worlds->blocks; j++)
        worlds->starts[j + 2] += worlds->starts[j + 1];
    for (pt_gate g = 0; g < c->nodes.count; g++)
        worlds->gates[worlds->starts[level[g] + 1]++] = g;
    pt_free(level);
    worlds->work = work_of(worlds);
}

void pt_worlds_clear(pt_worlds *worlds)
{
    pt_free(worlds->gates);
    pt_free(worlds->starts);
}

static bool evaluate_gate(fmpq *values, pt_gate g, pt_node node, pt_budget *budget, pt_error *err)
{
    const double limbs_before = pt_limbs(&values[g]);
    return pt_budget_apply(&values[g], node.kind, &values[node.left], &values[node.right], budget,
                           err) &&
           (pt_is_small(&values[g]) ||
            pt_budget_hold(budget, 8 * (pt_limbs(&values[g]) - limbs_before), err));
}

bool pt_evaluate_gates(fmpq *values, const pt_circuit *c, pt_budget *budget, pt_error *err)
{
    for (pt_gate g = 0; g < c->nodes.count; g++)
        if (!pt_is_leaf(c->nodes.at[g]) && !evaluate_gate(values, g, c->nodes.at[g], budget, err))
            return false;
    return true;
}

typedef struct {
    const pt_worlds *worlds;
    bool indicator;
    fmpq *values;
    fmpq *absent; /* by level: the probability that no variable of the block is present */
    pt_budget *budget;
    pt_error *err;
} walk;

static bool evaluate_level(const walk *w, uint32_t level)
{
    for (uint32_t i = w->worlds->starts[level]; i < w->worlds->starts[level + 1]; i++) {
        const pt_gate g = w->worlds->gates[i];
        const pt_node node = w->worlds->c->nodes.at[g];
        if (!pt_is_leaf(node) && !evaluate_gate(w->values, g, node, w->budget, w->err))
            return false;
    }
    return true;
}

static bool expect_from(fmpq_t out, const walk *w, uint32_t level);

static bool add_choice(fmpq_t sum, const fmpq_t chance, const walk *w, uint32_t level)
{
    if (fmpq_is_zero(chance))
        return true;
    fmpq_t part;
    fmpq_init(part);
    const bool ok = evaluate_level(w, level) && expect_from(part, w, level + 1) &&
                    pt_budget_afford(w->budget, part, chance, w->err);
    if (ok) {
        pt_lazy_mul(part, chance);
        pt_lazy_add(sum, part);
    }
    fmpq_clear(part);
    return ok;
}

/* The expectation given the choices of all earlier levels, added to an `out` of 0. */
static bool expect_from(fmpq_t out, const walk *w, uint32_t level)
{
    const pt_worlds *worlds = w->worlds;
    if (level > worlds->blocks) {
        const fmpq *value = &w->values[pt_last_gate(worlds->c)];
        if (w->indicator)
            fmpq_set_si(out, fmpz_cmp(fmpq_numref(value), fmpq_denref(value)) >= 0, 1);
        else
            fmpq_set(out, value);
        return true;
    }
    bool ok = add_choice(out, &w->absent[level], w, level);
    for (uint32_t i = worlds->starts[level]; ok && i < worlds->starts[level + 1]; i++) {
        const pt_gate g = worlds->gates[i];
        const pt_node node = worlds->c->nodes.at[g];
        if (node.kind != PT_VARIABLE)
            continue;
        fmpq_one(&w->values[g]);
        ok = add_choice(out, pt_leaf_number(worlds->c, node), w, level);
        fmpq_zero(&w->values[g]);
    }
    return ok;
}

static void set_leaves(const walk *w, uint32_t level)
{
    fmpq_one(&w->absent[level]);
    for (uint32_t i = w->worlds->starts[level]; i < w->worlds->starts[level + 1]; i++) {
        const pt_gate g = w->worlds->gates[i];
        const pt_node node = w->worlds->c->nodes.at[g];
        if (pt_is_leaf(node) && level == 0)
            fmpq_set(&w->values[g], pt_leaf_number(w->worlds->c, node));
        else if (pt_is_leaf(node))
            fmpq_sub(&w->absent[level], &w->absent[level], pt_leaf_number(w->worlds->c, node));
    }
}

static bool go_through(fmpq_t out, const pt_worlds *worlds, bool indicator, pt_budget *budget,
                       pt_error *err)
{
    if (!pt_budget_spend(budget, worlds->work, err))
        return false;
    const slong size = (slong)worlds->c->nodes.count, levels = worlds->blocks + 1;
    const double bytes_before = budget->bytes;
    const walk w = {worlds, indicator, _fmpq_vec_init(size), _fmpq_vec_init(levels), budget, err};
    for (uint32_t level = 0; level <= worlds->blocks; level++)
        set_leaves(&w, level);
    fmpq_zero(out);
    const bool ok = evaluate_level(&w, 0) && expect_from(out, &w, 1);
    fmpq_canonicalise(out);
    _fmpq_vec_clear(w.values, size);
    _fmpq_vec_clear(w.absent, levels);
    budget->bytes = bytes_before;
    return ok;
}

bool pt_worlds_expect(fmpq_t out, const pt_worlds *worlds, pt_budget *budget, pt_error *err)
{
    return go_through(out, worlds, false, budget, err);
}

bool pt_worlds_probability(fmpq_t out, const pt_worlds *worlds, pt_budget *budget, pt_error *err)
{
    return go_through(out, worlds, true, budget, err);
}

bool pt_expect_by_worlds(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                         pt_error *err)
{
    pt_budget budget = pt_budget_of("going through all worlds", PT_EXACT_WORK, context);
    pt_subcircuit sub;
    pt_worlds worlds;
    pt_subcircuit_init(&sub, c, &root, 1);
    pt_worlds_init(&worlds, &sub.circuit, NULL);
    const bool ok = pt_worlds_expect(out, &worlds, &budget, err);
    pt_worlds_clear(&worlds);
    pt_subcircuit_clear(&sub);
    return ok;
}

bool pt_value_in_world(fmpq_t out, const pt_circuit *c, pt_gate root, const bool *present,
                       const pt_context *context, pt_error *err)
{
    pt_budget budget = pt_budget_of("evaluating the circuit", PT_LINEAR_WORK, context);
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    const pt_gate size = pt_circuit_size(&sub.circuit);
    fmpq *values = _fmpq_vec_init(size);
    for (pt_gate g = 0; g < size; g++) {
        const pt_node node = sub.circuit.nodes.at[g];
        if (node.kind == PT_CONSTANT)
            fmpq_set(&values[g], pt_leaf_number(&sub.circuit, node));
        else if (node.kind == PT_VARIABLE)
            fmpq_set_si(&values[g], present[sub.origin.at[g]], 1);
    }
    const bool ok = pt_evaluate_gates(values, &sub.circuit, &budget, err);
    fmpq_set(out, &values[size - 1]);
    _fmpq_vec_clear(values, size);
    pt_subcircuit_clear(&sub);
    return ok;
}
