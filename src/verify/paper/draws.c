/* What SampleMonomial draws, against E(C). */
#include "verify/paper/checks.h"

#include <math.h>
#include <stdlib.h>

#include "verify/paper/cases.h"

enum {
    DRAWS = 20000,
    SAMPLED_CIRCUITS = 10
};

/* The outcomes (v, sign) of SampleMonomial, each with its chance by E(C) and its draws. */
typedef struct {
    double chance;
    uint32_t draws;
} outcome;

typedef struct {
    pt_table ids;
    PT_ARRAY(outcome) outcomes;
} distribution;

/* The circuits that are sampled have fewer than 63 variables, and those come first. */
static uint32_t find_outcome(distribution *d, const pt_gate *variables, size_t count, int sign)
{
    uint64_t key = sign < 0;
    for (size_t i = 0; i < count; i++)
        key |= UINT64_C(2) << variables[i];
    const uint32_t id = pt_table_intern(&d->ids, PT_KEY(&key, 1));
    if (id == d->outcomes.count)
        PT_PUSH(d->outcomes, (outcome){0});
    return id;
}

static void fill_chances(distribution *d, pt_trial *t, const pt_circuit *c, pt_gate root)
{
    pt_expanded list = {0};
    fmpq_t mass;
    fmpq_init(mass);
    pt_ran(t, t->engines->expand(&list, NULL, c, root, PT_FORM_LIST, t->context, t->err));
    pt_terms_mass(mass, &list);
    for (size_t i = 0; i < pt_expanded_count(&list); i++) {
        const pt_monomial v = pt_expanded_monomial(&list, i);
        const fmpq *coefficient = &list.coefficients.at[i];
        const uint32_t id = find_outcome(d, v.at, v.count, fmpq_sgn(coefficient));
        d->outcomes.at[id].chance += fabs(fmpq_get_d(coefficient)) / fmpq_get_d(mass);
    }
    fmpq_clear(mass);
    pt_expanded_clear(&list);
}

/* Every draw must be in E(C). Returns the largest gap between a frequency and its chance. */
static double largest_gap(size_t *outcomes, pt_trial *t, const pt_circuit *c, pt_gate root,
                          uint32_t draws)
{
    distribution d = {0};
    pt_draw draw = {0};
    pt_weighted *weighted = NULL;
    fill_chances(&d, t, c, root);
    *outcomes = d.outcomes.count;
    if (pt_going(t))
        pt_ran(t, pt_weighted_new(&weighted, c, root, t->err));
    for (uint32_t i = 0; i < draws && pt_going(t); i++) {
        t->engines->sample_monomial(&draw, weighted, &t->random);
        const uint32_t id = find_outcome(&d, draw.variables.at, draw.variables.count, draw.sign);
        d.outcomes.at[id].draws++;
        pt_require(t, id < *outcomes && abs(draw.sign) == 1,
                   "a monomial was drawn that E(C) does not have with that sign");
    }
    double gap = 0;
    for (size_t i = 0; i < d.outcomes.count; i++)
        gap = fmax(gap, fabs((double)d.outcomes.at[i].draws / draws - d.outcomes.at[i].chance));
    pt_weighted_free(weighted);
    pt_draw_clear(&draw);
    pt_table_clear(&d.ids);
    pt_free(d.outcomes.at);
    return gap;
}

/* Hoeffding's inequality, with a union bound over the outcomes and the circuits. */
static void test_distribution(pt_trial *t, const char *name, const pt_circuit *c, pt_gate root)
{
    const uint32_t draws = DRAWS * t->effort;
    size_t outcomes;
    const double gap = largest_gap(&outcomes, t, c, root, draws);
    const double allowed =
        sqrt(log(2.0 * SAMPLED_CIRCUITS * (double)outcomes / PT_FALSE_ALARM) / (2.0 * draws));
    if (pt_going(t))
        pt_detail(t, "%s: %zu outcomes, each within %.4f of its chance; %.4f is allowed", name,
                  outcomes, gap, allowed);
    pt_require(t, gap <= allowed, "that is too far");
}

void pt_check_distribution(pt_trial *t)
{
    pt_typed typed;
    pt_detail(t, "%u draws from each circuit; a false alarm has a chance below %g",
              DRAWS * t->effort, PT_FALSE_ALARM);
    if (pt_typed_init(&typed, t, (pt_example){.polynomial = "(X + 2*Y)*(2*X - Y)"}))
        test_distribution(t, "the paper's circuit", &typed.circuit, typed.root);
    pt_typed_clear(&typed);
    for (uint32_t i = 1; i < SAMPLED_CIRCUITS && pt_going(t); i++) {
        pt_circuit c = {0};
        const pt_gate root = pt_random_circuit(&c, &pt_signed_circuits, &t->random);
        test_distribution(t, "a random circuit", &c, root);
        pt_circuit_clear(&c);
    }
    pt_earn(t, PT_PAPER_SAMPLED);
    pt_evidence(t, "%u draws", SAMPLED_CIRCUITS * DRAWS * t->effort);
}

static void test_signs(pt_trial *t, pt_circuit *c, pt_gate root)
{
    size_t outcomes;
    largest_gap(&outcomes, t, c, root, 50);
}

/* With the printed sgn, Approximate's mean is the expectation with every constant made negative. */
void pt_check_sign(pt_trial *t)
{
    pt_typed typed;
    fmpq_t truth, printed;
    fmpq_init(truth);
    fmpq_init(printed);
    if (pt_typed_init(&typed, t, (pt_example){.polynomial = "2*X"}) &&
        pt_ran(t, t->engines->expect(truth, &typed.circuit, typed.root, t->context, t->err))) {
        pt_set_signs(&typed.circuit, -1);
        pt_ran(t, t->engines->expect(printed, &typed.circuit, typed.root, t->context, t->err));
        pt_refute(t, !fmpq_equal(truth, printed),
                  "on 2·X with p = 1/2 the estimate would be %s, and the expectation is %s",
                  pt_show_fmpq(printed).text, pt_show_fmpq(truth).text);
    }
    fmpq_clear(truth);
    fmpq_clear(printed);
    pt_typed_clear(&typed);
    pt_test_circuits(t, pt_signed_circuits, test_signs);
}
