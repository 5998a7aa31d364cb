#include "circuits/entangled.h"

#include "circuits/moments.h"
#include "circuits/overlap.h"
#include "circuits/subcircuit.h"
#include "circuits/terms.h"
#include "circuits/worlds.h"

static bool by_expansion(fmpq_t out, const pt_circuit *c, const pt_gate *last, pt_budget *budget,
                         pt_error *err)
{
    pt_expanded terms = {0};
    const pt_algebra algebra = {.c = c, .form = PT_FORM_REDUCED, .last = last, .budget = budget};
    const bool ok = pt_expand_last_gate(&terms, algebra, err) &&
                    pt_expanded_expect(out, &terms, c, budget, err);
    pt_expanded_clear(&terms);
    return ok;
}

/* The cost of conditioning is known beforehand and that of expanding is not, so expanding may spend
 * a part of it first. */
static bool expand_or_condition(fmpq_t out, const pt_worlds *worlds, const pt_gate *last,
                                pt_budget *budget, pt_error *err)
{
    const double spare = budget->limit - budget->spent - worlds->work;
    if (!(spare >= 0))
        return by_expansion(out, worlds->c, last, budget, err);
    pt_budget trial = *budget;
    trial.limit = trial.spent + PT_MIN(worlds->work / 2, spare / 2);
    const bool expanded = by_expansion(out, worlds->c, last, &trial, err);
    budget->spent = trial.spent;
    return expanded || pt_worlds_expect(out, worlds, budget, err);
}

static bool expect_within(fmpq_t out, const pt_circuit *whole, pt_gate root, bool may_split,
                          pt_budget *budget, pt_error *err);

static bool expect_part(fmpq_t out, const pt_circuit *c, pt_gate root, pt_budget *budget,
                        pt_error *err)
{
    return expect_within(out, c, root, false, budget, err);
}

static bool expect_within(fmpq_t out, const pt_circuit *whole, pt_gate root, bool may_split,
                          pt_budget *budget, pt_error *err)
{
    enum {
        STEPS_TO_START = 1000,
        STEPS_A_GATE = 50,
        FEW_STEPS_A_GATE = 500 /* about the least that an expansion takes */
    };
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, whole, &root, 1);
    const pt_circuit *c = &sub.circuit;
    const double size = (double)c->nodes.count;
    pt_gate *last = pt_find_conflicts(c).last;
    pt_worlds worlds;
    pt_worlds_init(&worlds, c, last);
    pt_power_of_sum power = {0};

    bool ok = pt_budget_spend(budget, STEPS_TO_START + STEPS_A_GATE * size, err);
    if (ok && worlds.work <= FEW_STEPS_A_GATE * size)
        ok = pt_worlds_expect(out, &worlds, budget, err);
    else if (ok && may_split && pt_power_of_sum_find(&power, &sub.circuit, worlds.work))
        ok = pt_power_of_sum_expect(out, &power, &sub.circuit, expect_part, budget, err);
    else if (ok)
        ok = expand_or_condition(out, &worlds, last, budget, err);

    pt_free(power.parts.at);
    pt_worlds_clear(&worlds);
    pt_free(last);
    pt_subcircuit_clear(&sub);
    return ok;
}

bool pt_expect_entangled(fmpq_t out, const pt_circuit *c, pt_gate product, pt_budget *budget,
                         pt_error *err)
{
    return expect_within(out, c, product, true, budget, err);
}
