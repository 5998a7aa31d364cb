/* Exact statements about circuits, each computed in two ways on random ones. */
#include "verify/paper/checks.h"

#include <flint/fmpq_vec.h>

#include "verify/paper/cases.h"

/* Equation (tilde-Q-bi), and the numerator of γ. */
static void sum_list(fmpq_t value, fmpq_t cancelled, const pt_expanded *list, const pt_circuit *c)
{
    fmpq_t term;
    fmpq_init(term);
    for (size_t i = 0; i < pt_expanded_count(list); i++) {
        const pt_monomial monomial = pt_expanded_monomial(list, i);
        fmpq_set(term, &list->coefficients.at[i]);
        if (pt_is_independent(monomial, c)) {
            for (size_t j = 0; j < monomial.count; j++)
                fmpq_mul(term, term, pt_leaf_number(c, c->nodes.at[monomial.at[j]]));
            fmpq_add(value, value, term);
        } else {
            fmpq_abs(term, term);
            fmpq_add(cancelled, cancelled, term);
        }
    }
    fmpq_clear(term);
}

static void test_expansion(pt_trial *t, pt_circuit *c, pt_gate root)
{
    enum {
        VALUE,
        MASS,
        GAMMA,
        QUANTITIES
    };
    fmpq *listed = _fmpq_vec_init(QUANTITIES), *found = _fmpq_vec_init(QUANTITIES);
    pt_expanded list = {0};
    if (pt_ran(t, t->engines->expand(&list, NULL, c, root, PT_FORM_LIST, t->context, t->err) &&
                      pt_expect_by_worlds(found + VALUE, c, root, t->context, t->err) &&
                      t->engines->mass(found + MASS, c, root, t->context, t->err) &&
                      t->engines->gamma(found + GAMMA, c, root, t->context, t->err))) {
        sum_list(listed + VALUE, listed + GAMMA, &list, c);
        pt_terms_mass(listed + MASS, &list);
        fmpq_mul(found + GAMMA, found + GAMMA, listed + MASS);
        pt_require_equal(t, "the sum over E(C), and over worlds", listed + VALUE, found + VALUE);
        pt_require_equal(t, "Σ|c|, and |C|(1,…,1)", listed + MASS, found + MASS);
        pt_require_equal(t, "the cancelled mass, and γ·Σ|c|", listed + GAMMA, found + GAMMA);
    }
    pt_expanded_clear(&list);
    _fmpq_vec_clear(listed, QUANTITIES);
    _fmpq_vec_clear(found, QUANTITIES);
}

void pt_check_expansion(pt_trial *t)
{
    pt_test_circuits(t, pt_signed_circuits, test_expansion);
}

static void test_one_pass(pt_trial *t, pt_circuit *c, pt_gate root)
{
    const slong size = root + 1;
    pt_fmpqs partials = {0};
    fmpq *masses = _fmpq_vec_init(size);
    fmpq_t share;
    fmpq_init(share);
    pt_ran(t, t->engines->one_pass(&partials, c, t->context, t->err));
    for (pt_gate g = 0; g <= root && pt_going(t); g++) {
        pt_expanded list = {0};
        pt_ran(t, pt_expand(&list, NULL, c, g, PT_FORM_LIST, t->context, t->err));
        pt_terms_mass(masses + g, &list);
        pt_require_equal(t, "a partial, and Σ|c| over E(S)", &partials.at[g], masses + g);
        if (c->nodes.at[g].kind == PT_PLUS) {
            pt_one_pass_lweight(share, &partials, c, g);
            fmpq_mul(share, share, masses + g);
            pt_require_equal(t, "Lweight·|S|, and |S_L|", share, masses + c->nodes.at[g].left);
        }
        pt_expanded_clear(&list);
    }
    fmpq_clear(share);
    _fmpq_vec_clear(masses, size);
    pt_fmpqs_clear(&partials);
}

void pt_check_one_pass(pt_trial *t)
{
    pt_test_circuits(t, pt_signed_circuits, test_one_pass);
}

/* Of the multiplicity Φ, by going through the worlds. */
enum {
    POSITIVE, /* P(Φ ≥ 1) */
    MEAN,
    HIGHEST_MOMENT = 3,
    EXCESS, /* E[max(Φ - 1, 0)] */
    WORLD_SUMS
};

static bool sum_worlds(fmpq *sums, pt_trial *t, const pt_circuit *c, pt_gate root)
{
    pt_world world;
    fmpq_t value, term;
    fmpq_init(value);
    fmpq_init(term);
    pt_world_init(&world, c);
    do {
        pt_ran(t, pt_value_in_world(value, c, root, world.present, t->context, t->err));
        if (fmpq_cmp_ui(value, 1) < 0)
            continue;
        fmpq_set(term, world.chance);
        for (int j = POSITIVE; j <= HIGHEST_MOMENT; j++, fmpq_mul(term, term, value))
            fmpq_add(sums + j, sums + j, term);
        fmpq_sub_ui(value, value, 1);
        fmpq_addmul(sums + EXCESS, world.chance, value);
    } while (!t->stopped && pt_world_next(&world));
    pt_world_clear(&world);
    fmpq_clear(value);
    fmpq_clear(term);
    return !t->stopped;
}

/* The j-th moment, and P(Φ ≥ 1) for j = 0. */
static bool ask(fmpq_t out, pt_trial *t, const pt_circuit *c, pt_gate root, uint64_t j)
{
    pt_question question;
    pt_answer answer;
    pt_question_init(&question);
    pt_answer_init(&answer);
    question.probability = j == 0;
    question.moment = PT_MAX(j, 1);
    pt_ran(t, t->engines->ask(&answer, c, root, &question, t->context, t->err) &&
                  (answer.exact || pt_fail(t->err, PT_LIMIT, "no exact answer within the limits")));
    fmpq_set(out, answer.value);
    pt_answer_clear(&answer);
    pt_question_clear(&question);
    return !t->stopped;
}

static void test_moments(pt_trial *t, pt_circuit *c, pt_gate root)
{
    fmpq *sums = _fmpq_vec_init(WORLD_SUMS);
    fmpq_t low, high, stated;
    fmpq_init(low);
    fmpq_init(high);
    fmpq_init(stated);
    if (sum_worlds(sums, t, c, root) &&
        pt_ran(t, t->engines->probability_bounds(low, high, c, root, t->context, t->err))) {
        fmpq_mul(stated, sums + MEAN, sums + MEAN);
        if (!fmpq_is_zero(stated))
            fmpq_div(stated, stated, sums + MEAN + 1);
        pt_require_equal(t, "the lower bound, and E[Φ]²/E[Φ²] over worlds", low, stated);
        fmpq_one(stated);
        pt_require_equal(t, "the upper bound, and min(1, E[Φ]) over worlds", high,
                         fmpq_cmp(sums + MEAN, stated) < 0 ? sums + MEAN : stated);
        pt_require_at_most(t, "E[Φ]²/E[Φ²], and P(Φ ≥ 1)", low, sums + POSITIVE);
        pt_require_at_most(t, "P(Φ ≥ 1), and min(1, E[Φ])", sums + POSITIVE, high);
        for (uint32_t j = MEAN; j <= HIGHEST_MOMENT && ask(low, t, c, root, j); j++)
            pt_require_equal(t, "a moment, and its sum over worlds", low, sums + j);
    }
    fmpq_clear(low);
    fmpq_clear(high);
    fmpq_clear(stated);
    _fmpq_vec_clear(sums, WORLD_SUMS);
}

void pt_check_moments(pt_trial *t)
{
    pt_test_circuits(t, pt_natural_circuits, test_moments);
}

/* Each term of E(C) is an event, so Σ P(W_i) = E[Φ]. O is sums[overcount]. */
static bool union_by_formula(fmpq_t out, pt_trial *t, const pt_circuit *c, pt_gate root,
                             int overcount)
{
    fmpq *sums = _fmpq_vec_init(WORLD_SUMS);
    if (sum_worlds(sums, t, c, root) &&
        pt_ran(t, t->engines->expect(out, c, root, t->context, t->err)))
        fmpq_sub(out, out, sums + overcount);
    _fmpq_vec_clear(sums, WORLD_SUMS);
    return !t->stopped;
}

static void test_overcount(pt_trial *t, pt_circuit *c, pt_gate root)
{
    fmpq_t formula, truth;
    fmpq_init(formula);
    fmpq_init(truth);
    if (union_by_formula(formula, t, c, root, EXCESS) && ask(truth, t, c, root, 0))
        pt_require_equal(t, "Σ P(W_i) - O, and the union's probability", formula, truth);
    fmpq_clear(formula);
    fmpq_clear(truth);
}

void pt_check_overcount(pt_trial *t)
{
    pt_typed typed;
    fmpq_t formula, truth;
    fmpq_init(formula);
    fmpq_init(truth);
    if (pt_typed_init(&typed, t, (pt_example){.polynomial = "X + Y"}) &&
        union_by_formula(formula, t, &typed.circuit, typed.root, MEAN) &&
        ask(truth, t, &typed.circuit, typed.root, 0))
        pt_refute(t, !fmpq_equal(formula, truth),
                  "for two fair coins the formula gives %s, and the probability is %s",
                  pt_show_fmpq(formula).text, pt_show_fmpq(truth).text);
    fmpq_clear(formula);
    fmpq_clear(truth);
    pt_typed_clear(&typed);
    pt_test_circuits(t, pt_natural_circuits, test_overcount);
}
