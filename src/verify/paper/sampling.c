/* Probabilistic guarantees, by repeated seeded runs. */
#include "verify/paper/checks.h"

#include <math.h>

#include "verify/paper/cases.h"

enum {
    RUNS = 100,
    ONE_OVER_DELTA = 10
};

/* The least count that Binomial(runs, δ) exceeds with a chance of at most PT_FALSE_ALARM. */
static uint32_t misses_allowed(uint32_t runs)
{
    const double delta = 1.0 / ONE_OVER_DELTA;
    double log_term = runs * log(delta), tail = 0;
    uint32_t j = runs;
    for (; (tail += exp(log_term)) <= PT_FALSE_ALARM; j--)
        log_term += log(j * (1 - delta) / ((runs - j + 1) * delta));
    return j;
}

typedef struct {
    const pt_circuit *c;
    pt_gate root;
    fmpq_t truth, mass;
} target;

/* Sets the share of ε that the sampler is asked for. */
typedef void tightening(fmpq_t share, pt_trial *t, const target *x);

typedef struct {
    const char *name;
    pt_example example;
    pt_sampler sampler;
    uint32_t one_over_epsilon;
    bool additive;       /* the error is at most ε·|C|(1,…,1), and else ε times the truth */
    tightening *tighten; /* or NULL */
} guarantee;

/* Theorem C.5: Φ̃(p) / |C|(1,…,1). */
static void by_value(fmpq_t share, pt_trial *t, const target *x)
{
    (void)t;
    fmpq_div(share, x->truth, x->mass);
}

/* p0^k. The polynomial's degree is at most deg(C), so this takes no more samples than the paper. */
static slong least_term(fmpq_t out, pt_trial *t, const target *x)
{
    const slong k = (slong)t->engines->shape(x->c, &x->root, 1).polynomial_degree;
    pt_least_probability(out, x->c);
    fmpq_pow_si(out, out, k);
    return k;
}

/* Theorem 4.7 and Corollary C.12: (1 - γ)·p0^k. */
static void by_gamma(fmpq_t share, pt_trial *t, const target *x)
{
    fmpq_t gamma;
    fmpq_init(gamma);
    least_term(share, t, x);
    pt_ran(t, t->engines->gamma(gamma, x->c, x->root, t->context, t->err));
    fmpq_mul(gamma, gamma, share);
    fmpq_sub(share, share, gamma);
    fmpq_clear(gamma);
}

/* Corollary 4.8 with c = 2: c^-(k-1)·p0^k. */
static void by_multiplicity(fmpq_t share, pt_trial *t, const target *x)
{
    const slong k = least_term(share, t, x);
    fmpq_div_2exp(share, share, (ulong)PT_MAX(k - 1, 0));
}

static bool find_truth(target *x, pt_trial *t, bool probability)
{
    pt_question question;
    pt_answer answer;
    pt_question_init(&question);
    pt_answer_init(&answer);
    question.method = PT_BY_WORLDS;
    question.probability = probability;
    pt_ran(t, pt_ask(&answer, x->c, x->root, &question, t->context, t->err) &&
                  t->engines->mass(x->mass, x->c, x->root, t->context, t->err));
    fmpq_set(x->truth, answer.value);
    pt_answer_clear(&answer);
    pt_question_clear(&question);
    return !t->stopped;
}

/* Approximate must take just its N samples, or the test would be of another algorithm. */
static void require_paper_samples(pt_trial *t, uint64_t samples, const pt_accuracy *accuracy)
{
    const double epsilon = fmpq_get_d(accuracy->epsilon);
    const double n = 2 * log(2 * ONE_OVER_DELTA) / (epsilon * epsilon);
    pt_require(t, fabs((double)samples - n) <= 1, "%lu samples, where N = %.0f", samples, ceil(n));
}

static uint32_t count_misses(pt_trial *t, const guarantee *g, const target *x,
                             const pt_accuracy *accuracy, const fmpq_t allowed)
{
    const uint32_t runs = RUNS * t->effort;
    uint32_t misses = 0;
    uint64_t samples = 0;
    pt_context seeded = *t->context;
    seeded.threads = 1; /* a run is over before a second thread would start */
    for (uint32_t run = 0; run < runs && pt_going(t); run++) {
        pt_estimate estimate;
        pt_estimate_init(&estimate);
        seeded.seed = pt_random_next(&t->random);
        pt_ran(t, t->engines->sample(&estimate, x->c, x->root, g->sampler, accuracy, &seeded,
                                     t->err) &&
                      pt_estimate_reached(&estimate, accuracy, t->err));
        if (g->sampler == PT_SAMPLER_PAPER)
            require_paper_samples(t, estimate.samples, accuracy);
        samples += estimate.samples;
        fmpq_sub(estimate.value, estimate.value, x->truth);
        fmpq_abs(estimate.value, estimate.value);
        misses += fmpq_cmp(estimate.value, allowed) > 0;
        pt_estimate_clear(&estimate);
    }
    pt_detail(t, "%s: %u misses in %u runs of %lu samples", g->name, misses, runs,
              samples / PT_MAX(runs, 1));
    pt_detail(t, "  on %s, where the truth is %s and ε = 1/%u", g->example.polynomial,
              pt_show_fmpq(x->truth).text, g->one_over_epsilon);
    return misses;
}

static uint32_t test_guarantee(pt_trial *t, const guarantee *g)
{
    pt_typed typed;
    pt_accuracy accuracy;
    target x = {.c = &typed.circuit};
    fmpq_t allowed, share;
    uint32_t misses = 0;
    pt_accuracy_init(&accuracy);
    fmpq_init(x.truth);
    fmpq_init(x.mass);
    fmpq_init(allowed);
    fmpq_init(share);
    fmpq_set_si(accuracy.epsilon, 1, g->one_over_epsilon);
    fmpq_set_si(accuracy.delta, 1, ONE_OVER_DELTA);
    fmpq_one(share);
    pt_typed_init(&typed, t, g->example);
    x.root = typed.root;
    if (pt_going(t) && find_truth(&x, t, g->sampler == PT_SAMPLER_KARP_LUBY)) {
        fmpq_mul(allowed, accuracy.epsilon, g->additive ? x.mass : x.truth);
        if (g->tighten)
            g->tighten(share, t, &x);
        fmpq_mul(accuracy.epsilon, accuracy.epsilon, share);
        misses = count_misses(t, g, &x, &accuracy, allowed);
    }
    pt_typed_clear(&typed);
    fmpq_clear(x.truth);
    fmpq_clear(x.mass);
    fmpq_clear(allowed);
    fmpq_clear(share);
    pt_accuracy_clear(&accuracy);
    return misses;
}

static void test_guarantees(pt_trial *t, const guarantee *guarantees, size_t count)
{
    const uint32_t runs = RUNS * t->effort, allowed = misses_allowed(runs);
    uint32_t total = 0;
    pt_detail(t, "with δ = 1/%d, more than %u misses in %u runs have a chance below %g",
              ONE_OVER_DELTA, allowed, runs, PT_FALSE_ALARM);
    for (size_t i = 0; i < count && pt_going(t); i++) {
        const uint32_t misses = test_guarantee(t, &guarantees[i]);
        pt_require(t, misses <= allowed, "that is too many misses");
        total += misses;
    }
    pt_earn(t, PT_PAPER_SAMPLED);
    pt_evidence(t, "%u of %zu runs miss", total, count * runs);
}

void pt_check_guarantees(pt_trial *t)
{
    static const guarantee guarantees[] = {
        {"C.8", {"(X + 2*Y)*(2*X - Y)", "X=1 Y=9/10", NULL}, PT_SAMPLER_PAPER, 20, true, NULL},
        {"C.5", {"(W*X + X*Y + Y*Z)^3", NULL, NULL}, PT_SAMPLER_PAPER, 5, false, by_value},
        {"4.7 and C.12",
         {"(X + Y + Z)*(X + 2*W)", "X=1/2 Y=1/2 Z=9/10 W=3/4", "X,Y"},
         PT_SAMPLER_PAPER,
         5,
         false,
         by_gamma},
        {"4.8",
         {"(U + V)^2", "U=1/2,1/2 V=1/2,1/2", NULL},
         PT_SAMPLER_PAPER,
         5,
         false,
         by_multiplicity}};
    test_guarantees(t, guarantees, PT_COUNT(guarantees));
}

void pt_check_karp_luby(pt_trial *t)
{
    static const guarantee guarantees[] = {
        {"P(Φ ≥ 1)", {"W*X + X*Y + Y*Z", NULL, NULL}, PT_SAMPLER_KARP_LUBY, 20, false, NULL},
        {"a rare one",
         {"X*Y + Y*Z + Z*X", "X=1/100 Y=1/10 Z=1/2", NULL},
         PT_SAMPLER_KARP_LUBY,
         20,
         false,
         NULL}};
    test_guarantees(t, guarantees, PT_COUNT(guarantees));
}
