#include "circuits/entangled.h"

#include "circuits/moments.h"
#include "circuits/overlap.h"
#include "circuits/subcircuit.h"
#include "circuits/terms.h"
#include "circuits/worlds.h"

enum {
    STEPS_TO_START = 1000,
    STEPS_A_GATE = 50,
    FEW_STEPS_A_GATE = 500 /* about the least that an expansion takes */
};

typedef struct {
    pt_subcircuit sub;
    pt_gate *last;
    pt_worlds worlds;
    bool may_split; /* false within a part, which bounds the recursion */
} problem;

static pt_expectation expect_part;

static bool by_expansion(fmpq_t out, const problem *p, pt_budget *budget, pt_error *err)
{
    const pt_circuit *c = &p->sub.circuit;
    pt_expanded terms = {0};
    const pt_algebra algebra = {.c = c, .form = PT_FORM_REDUCED, .last = p->last, .budget = budget};
    const bool ok = pt_expand_last_gate(&terms, algebra, err) &&
                    pt_expanded_expect(out, &terms, c, budget, err);
    pt_expanded_clear(&terms);
    return ok;
}

static bool split_or_expand(fmpq_t out, problem *p, pt_budget *budget, pt_error *err)
{
    pt_circuit *c = &p->sub.circuit;
    const size_t size = c->nodes.count;
    pt_power_of_sum power = {0};
    if (!p->may_split || !pt_power_of_sum_find(&power, c, p->worlds.work))
        return by_expansion(out, p, budget, err);
    const bool ok = pt_power_of_sum_expect(out, &power, c, expect_part, budget, err);
    c->nodes.count = size;
    pt_free(power.parts.at);
    return ok;
}

/* Only the cost of conditioning is known beforehand, so the other ways may spend a part of it
 * first. */
static bool solve(fmpq_t out, problem *p, pt_budget *budget, pt_error *err)
{
    const double size = (double)p->sub.circuit.nodes.count;
    if (!pt_budget_spend(budget, STEPS_TO_START + STEPS_A_GATE * size, err))
        return false;
    const double spare = budget->limit - budget->spent - p->worlds.work;
    if (!(spare >= 0))
        return split_or_expand(out, p, budget, err);
    pt_budget trial = *budget;
    trial.limit = trial.spent + PT_MIN(p->worlds.work, spare) / 2;
    const bool solved =
        p->worlds.work > FEW_STEPS_A_GATE * size && split_or_expand(out, p, &trial, err);
    budget->spent = trial.spent;
    return solved || pt_worlds_expect(out, &p->worlds, budget, err);
}

static bool expect_within(fmpq_t out, const pt_circuit *c, pt_gate root, bool may_split,
                          pt_budget *budget, pt_error *err)
{
    problem p = {.may_split = may_split};
    pt_subcircuit_init(&p.sub, c, &root, 1);
    p.last = pt_find_conflicts(&p.sub.circuit).last;
    pt_worlds_init(&p.worlds, &p.sub.circuit, p.last);
    const bool ok = solve(out, &p, budget, err);
    pt_worlds_clear(&p.worlds);
    pt_free(p.last);
    pt_subcircuit_clear(&p.sub);
    return ok;
}

static bool expect_part(fmpq_t out, const pt_circuit *c, pt_gate root, pt_budget *budget,
                        pt_error *err)
{
    return expect_within(out, c, root, false, budget, err);
}

bool pt_expect_entangled(fmpq_t out, const pt_circuit *c, pt_gate product, pt_budget *budget,
                         pt_error *err)
{
    return expect_within(out, c, product, true, budget, err);
}
