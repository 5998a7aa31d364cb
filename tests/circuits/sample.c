#include "circuits/answer.h"
#include "circuits/exact.h"
#include "circuits/expand.h"
#include "circuits/one_pass.h"
#include "circuits/parse.h"
#include "circuits/proposal.h"
#include "circuits/stats.h"
#include "circuits/stopping.h"
#include "tests/circuits/helpers.h"

/* U has multiplicities, X and Y exclude each other, R is rare, and all else has probability 1/2. */
static pt_gate typed(pt_circuit *c, const char *text)
{
    pt_variables v = {.circuit = c, .by_default = &(fmpq){1, 2}};
    pt_gate root;
    OK(pt_variables_assign(&v, pt_span_of("U=1/2,1/4"), &err));
    OK(pt_variables_assign(&v, pt_span_of("R=1/200"), &err));
    OK(pt_variables_exclude(&v, pt_span_of("X,Y"), &err));
    OK(pt_variables_check(&v, &err));
    OK(pt_parse_polynomial(&root, &v, (pt_source){"test", pt_span_of(text)}, &plain, &err));
    pt_variables_clear(&v);
    return root;
}

static pt_accuracy accuracy_of(int64_t epsilon_percent, int64_t delta_percent)
{
    pt_accuracy accuracy;
    pt_accuracy_init(&accuracy);
    fmpq_set_si(accuracy.epsilon, epsilon_percent, 100);
    fmpq_set_si(accuracy.delta, delta_percent, 100);
    return accuracy; /* small numbers, so there is nothing to clear */
}

TEST(one_pass_gives_the_papers_weights)
{
    pt_circuit c = {0};
    pt_fmpqs partials = {0};
    fmpq_t weight;
    fmpq_init(weight);
    const pt_gate root = typed(&c, "(A + B)(A - B) + B^2");
    OK(pt_one_pass(&partials, &c, &plain, &err));
    EQUALS(&partials.at[root], "5");
    pt_one_pass_lweight(weight, &partials, &c, root);
    EQUALS(weight, "4/5");
    fmpq_clear(weight);
    pt_fmpqs_clear(&partials);
    pt_circuit_clear(&c);
}

TEST(the_papers_numbers_of_samples_are_exact)
{
    const pt_accuracy accuracy = accuracy_of(1, 5);
    fmpz_t count;
    fmpz_init(count);
    pt_paper_samples(count, accuracy.epsilon, accuracy.delta);
    ck_assert_str_eq(fmpz_text(count), "73778");
    /* 2·10^28·ln 40, where ln 40 = 3.68887945411393630285245569760071734... */
    pt_theorem_c5_samples(count, &(fmpq){1, 1}, &(fmpq){1000000000000, 1}, &accuracy);
    ck_assert_str_eq(fmpz_text(count), "73777589082278726057049113953");
    fmpz_clear(count);
}

static uint32_t cell_of(pt_table *cells, pt_monomial monomial, int sign)
{
    uint64_t key[2] = {0, (uint64_t)sign};
    for (size_t i = 0; i < monomial.count; i++)
        key[0] += pt_mix(monomial.at[i]);
    return pt_table_intern(cells, PT_KEY(&key[0], 2));
}

/* Pearson's test of draws from `drawn` against E(`stated`), at a false-alarm rate near e^-15 by
 * Laurent and Massart's tail bound. Cells that expect under 10 draws are pooled. */
static bool fits(const pt_circuit *c, pt_gate drawn, pt_gate stated)
{
    enum {
        DRAWS = 20000,
        CELLS = 4096
    };
    double expected[CELLS] = {0}, observed[CELLS] = {0}, mass = 0;
    pt_table cells = {0};
    pt_expanded list = {0};
    OK(pt_expand(&list, NULL, c, stated, PT_FORM_LIST, &plain, &err));
    for (size_t i = 0; i < pt_expanded_count(&list); i++) {
        const fmpq *coefficient = &list.coefficients.at[i];
        const uint32_t cell =
            cell_of(&cells, pt_expanded_monomial(&list, i), fmpq_sgn(coefficient));
        CHECK(cell < CELLS);
        expected[cell] += pt_magnitude(coefficient);
        mass += pt_magnitude(coefficient);
    }
    const uint32_t known = cells.count;
    pt_weighted *weighted;
    pt_draw draw = {0};
    pt_random random = pt_random_stream(drawn, 7);
    OK(pt_weighted_new(&weighted, c, drawn, &err));
    for (uint32_t i = 0; i < DRAWS; i++) {
        pt_sample_monomial(&draw, weighted, &random);
        const uint32_t cell =
            cell_of(&cells, (pt_monomial){draw.variables.at, draw.variables.count}, draw.sign);
        CHECK(cell < known);
        observed[cell]++;
    }
    double statistic = 0, freedom = 0, pool_expected = 0, pool_observed = 0;
    for (uint32_t cell = 0; cell < known; cell++) {
        pool_expected += expected[cell] * DRAWS / mass;
        pool_observed += observed[cell];
        if (pool_expected >= 10) {
            statistic += pow(pool_observed - pool_expected, 2) / pool_expected;
            freedom++;
            pool_expected = pool_observed = 0;
        }
    }
    pt_draw_clear(&draw);
    pt_weighted_free(weighted);
    pt_expanded_clear(&list);
    pt_table_clear(&cells);
    return statistic <= freedom + 2 * sqrt(15 * freedom) + 30;
}

TEST(sample_monomial_follows_the_list_of_terms)
{
    for (uint32_t seed = 0; seed < cases(60); seed++) {
        pt_circuit c = {0};
        const pt_gate root = varied_circuit(&c, seed, true);
        REQUIRE(fits(&c, root, root), "seed %u", seed);
        pt_circuit_clear(&c);
    }
}

TEST(the_test_of_fit_catches_a_planted_bias)
{
    pt_circuit c = {0};
    const pt_gate fair = typed(&c, "(A + 2B)(2A - B)");
    const pt_gate square =
        pt_circuit_times(&c, pt_circuit_constant(&c, &(fmpq){1, 2}), pt_circuit_times(&c, 0, 0));
    CHECK(fits(&c, fair, fair));
    CHECK(!fits(&c, pt_circuit_plus(&c, fair, square), fair));
    pt_circuit_clear(&c);
}

static void truth_of(fmpq_t out, const pt_circuit *c, pt_gate root, pt_sampler sampler)
{
    pt_question question;
    pt_answer answer;
    pt_question_init(&question);
    pt_answer_init(&answer);
    question.method = PT_BY_WORLDS;
    question.probability =
        sampler == PT_SAMPLER_KARP_LUBY || sampler == PT_SAMPLER_MONTE_CARLO_PROBABILITY;
    if (sampler == PT_SAMPLER_GAMMA)
        OK(pt_circuit_gamma(answer.value, c, root, &plain, &err));
    else
        OK(pt_ask(&answer, c, root, &question, &plain, &err));
    fmpq_set(out, answer.value);
    pt_answer_clear(&answer);
    pt_question_clear(&question);
}

static bool misses(const pt_estimate *estimate, const fmpq_t truth, double relative_error)
{
    return !pt_estimate_covers(estimate, truth) ||
           (relative_error > 0 && fabs(fmpq_get_d(estimate->value) - fmpq_get_d(truth)) >
                                      relative_error * pt_magnitude(truth));
}

TEST(each_sampler_misses_no_more_often_than_delta_allows)
{
    static const struct {
        pt_sampler sampler;
        const char *polynomial;
    } trials[] = {
        {PT_SAMPLER_RELATIVE, "(A*U + X + Y*A)^2"},
        {PT_SAMPLER_PAPER, "(X + 2A)(2X - A) + U*U"},
        {PT_SAMPLER_MONTE_CARLO, "(A*U + X + Y*A)^2"},
        {PT_SAMPLER_MONTE_CARLO, "A*B - 3X"},
        {PT_SAMPLER_KARP_LUBY, "A*B + B*X + Y*U*A"},
        {PT_SAMPLER_KARP_LUBY, "9A*B + 5B*X + Y*U"},
        {PT_SAMPLER_MONTE_CARLO_PROBABILITY, "A*B + B*X + Y*U*A"},
        {PT_SAMPLER_GAMMA, "(X + Y + U)^2"},
        /* A term that is seldom drawn carries most of the mean. */
        {PT_SAMPLER_RELATIVE, "A*A + 200X*Y + R*B"},
        {PT_SAMPLER_PAPER, "A + 50R*R*B"},
        {PT_SAMPLER_MONTE_CARLO, "A + 2000R"},
    };
    const pt_accuracy accuracy = accuracy_of(30, 10);
    const uint32_t runs = cases(200);
    fmpq_t truth;
    pt_estimate estimate;
    fmpq_init(truth);
    pt_estimate_init(&estimate);
    for (size_t i = 0; i < PT_COUNT(trials); i++) {
        pt_circuit c = {0};
        const pt_gate root = typed(&c, trials[i].polynomial);
        const bool additive =
            trials[i].sampler == PT_SAMPLER_PAPER || trials[i].sampler == PT_SAMPLER_GAMMA;
        truth_of(truth, &c, root, trials[i].sampler);
        uint32_t missed = 0;
        for (uint32_t seed = 0; seed < runs; seed++) {
            OK(pt_sample(&estimate, &c, root, trials[i].sampler, &accuracy,
                         &(pt_context){.seed = seed}, &err));
            CHECK(estimate.reached);
            missed += misses(&estimate, truth, additive ? 0 : 0.3);
        }
        REQUIRE(missed <= runs / 10, "trial %zu: %u misses in %u runs", i, missed, runs);
        pt_circuit_clear(&c);
    }
    pt_estimate_clear(&estimate);
    fmpq_clear(truth);
}

/* At this δ a single miss is a fault. The limit on samples is met too, where the mean is small. */
TEST(every_interval_holds_on_random_circuits)
{
    pt_accuracy accuracy = accuracy_of(5, 1);
    fmpq_set_si(accuracy.delta, 1, 1000000);
    accuracy.max_samples = 20000;
    fmpq_t truth;
    pt_estimate estimate;
    fmpq_init(truth);
    pt_estimate_init(&estimate);
    for (uint32_t seed = 0; seed < cases(120); seed++) {
        for (pt_sampler sampler = 0; sampler <= PT_SAMPLER_GAMMA; sampler++) {
            pt_circuit c = {0};
            const pt_gate root = varied_circuit(
                &c, seed, sampler == PT_SAMPLER_PAPER || sampler == PT_SAMPLER_MONTE_CARLO);
            if (seed % 13 == 0)
                pt_circuit_set_probability(&c, 0, chance(&c, 0, 1));
            truth_of(truth, &c, root, sampler);
            OK(pt_sample(&estimate, &c, root, sampler, &accuracy, &plain, &err));
            REQUIRE(pt_estimate_covers(&estimate, truth), "seed %u, sampler %d", seed, sampler);
            pt_circuit_clear(&c);
        }
    }
    pt_estimate_clear(&estimate);
    fmpq_clear(truth);
}

/* Each term has 82 variables of over 40 blocks, so some meet in the table that counts repeats. */
TEST(long_terms_count_their_repeats_and_conflicts)
{
    pt_text text = {0};
    pt_text_add(&text, "(X + Y + U)^2");
    for (uint32_t i = 0; i < 40; i++)
        pt_text_add(&text, "*A%u^2", i);
    pt_circuit c = {0};
    const pt_gate root = typed(&c, text.at);
    const pt_accuracy accuracy = accuracy_of(5, 1);
    fmpq_t truth;
    pt_estimate estimate;
    fmpq_init(truth);
    pt_estimate_init(&estimate);
    fmpq_set_si(truth, 9, UINT64_C(1) << 41); /* X + Y is 1, and E[(1 + U)^2] is 9/2 */
    OK(pt_sample(&estimate, &c, root, PT_SAMPLER_RELATIVE, &accuracy, &plain, &err));
    CHECK(estimate.reached && pt_estimate_covers(&estimate, truth));
    pt_estimate_clear(&estimate);
    fmpq_clear(truth);
    pt_circuit_clear(&c);
    pt_free(text.at);
}

typedef struct {
    pt_estimator estimator;
    double chance;
} coin;

static pt_tally toss(const pt_estimator *self, uint32_t count, pt_random *random)
{
    pt_tally tally = {0};
    for (uint32_t i = 0; i < count; i++)
        pt_tally_add(&tally, pt_random_unit(random) < ((const coin *)self)->chance);
    return tally;
}

TEST(counting_misses_catches_a_planted_bias)
{
    const pt_accuracy accuracy = accuracy_of(10, 10);
    pt_estimate estimate;
    pt_estimate_init(&estimate);
    uint32_t missed[2] = {0};
    for (uint32_t seed = 0; seed < 200; seed++) {
        const coin source = {{.draw = toss, .scale = pt_wide_of(1, 0), .steps = 1},
                             seed % 2 ? 0.28 : 0.25};
        OK(pt_estimate_relative(&estimate, &source.estimator, &accuracy,
                                &(pt_context){.seed = seed}, &err));
        missed[seed % 2] += misses(&estimate, &(fmpq){1, 4}, 0.1);
    }
    REQUIRE(missed[0] <= 10 && missed[1] > 50, "%u fair and %u biased misses", missed[0],
            missed[1]);
    pt_estimate_clear(&estimate);
}

/* A column gives its `own` the part below the threshold, and its `other` the rest. */
TEST(an_alias_table_holds_each_weight)
{
    enum {
        TERMS = 100
    };
    pt_circuit c = {0};
    pt_sum sum = {0};
    pt_gate terms[TERMS];
    double total = 0, share[4 * TERMS] = {0};
    for (int64_t i = 0; i < TERMS; i++) {
        const pt_gate x = pt_circuit_variable(&c, chance(&c, 1, 1));
        pt_sum_add(&sum, &c,
                   terms[i] = pt_circuit_times(&c, pt_circuit_integer(&c, i * i % 37), x));
        total += (double)(i * i % 37);
    }
    pt_sum_finish(&sum, &c);
    pt_proposal proposal;
    OK(pt_proposal_init(&proposal, &c, true, &plain, &err));
    CHECK(proposal.columns.count == TERMS);
    for (size_t i = 0; i < TERMS; i++) {
        const pt_column column = proposal.columns.at[i];
        share[column.own] += (double)column.threshold * 0x1p-64 / TERMS;
        share[column.other] += (1 - (double)column.threshold * 0x1p-64) / TERMS;
    }
    for (int64_t i = 0; i < TERMS; i++)
        CHECK(i % 37 ? fabs(share[terms[i]] - (double)(i * i % 37) / total) < 1e-14
                     : share[terms[i]] == 0);
    pt_proposal_clear(&proposal);
    pt_circuit_clear(&c);
}

TEST(masses_beyond_a_double_work)
{
    static const char *const polynomials[] = {"1e400*(A + B*U)^2", "1e-400*(A + B*U)^2",
                                              "(1e200*A + 1e200*B)^3 + 1e-500*A"};
    const pt_accuracy accuracy = accuracy_of(5, 1);
    fmpq_t truth;
    pt_estimate estimate;
    fmpq_init(truth);
    pt_estimate_init(&estimate);
    for (size_t i = 0; i < PT_COUNT(polynomials); i++) {
        pt_circuit c = {0};
        const pt_gate root = typed(&c, polynomials[i]);
        OK(pt_expect(truth, &c, root, &plain, &err));
        for (pt_sampler sampler = 0; sampler <= PT_SAMPLER_MONTE_CARLO; sampler++) {
            OK(pt_sample(&estimate, &c, root, sampler, &accuracy, &plain, &err));
            CHECK(estimate.reached && pt_estimate_covers(&estimate, truth) &&
                  fmpq_sgn(estimate.low) > 0);
        }
        pt_circuit_clear(&c);
    }
    pt_estimate_clear(&estimate);
    fmpq_clear(truth);
}

TEST(exact_probabilities_agree_and_lie_within_the_bounds)
{
    pt_question question;
    pt_answer answer;
    fmpq_t truth, low, high;
    pt_question_init(&question);
    pt_answer_init(&answer);
    fmpq_init(truth);
    fmpq_init(low);
    fmpq_init(high);
    question.probability = true;
    for (uint32_t seed = 0; seed < cases(500); seed++) {
        pt_circuit c = {0};
        const pt_gate root = varied_circuit(&c, seed, false);
        truth_of(truth, &c, root, PT_SAMPLER_KARP_LUBY);
        question.method = seed % 4 ? PT_BY_AUTO : PT_BY_EXPAND;
        OK(pt_ask(&answer, &c, root, &question, &plain, &err));
        CHECK(answer.exact && fmpq_equal(answer.value, truth));
        OK(pt_probability_bounds(low, high, &c, root, &plain, &err));
        CHECK(fmpq_cmp(low, truth) <= 0 && fmpq_cmp(truth, high) <= 0);
        pt_circuit_clear(&c);
    }
    fmpq_clear(truth);
    fmpq_clear(low);
    fmpq_clear(high);
    pt_answer_clear(&answer);
    pt_question_clear(&question);
}

TEST(a_polynomial_has_its_value_in_each_world)
{
    pt_circuit c = {0};
    fmpq_t value;
    fmpq_init(value);
    const pt_gate root = typed(&c, "(A + B*2)(2A - B)");
    static const char *const wanted[] = {"0", "2", "-2", "3"};
    for (uint32_t world = 0; world < 4; world++) {
        const bool present[] = {world & 1, world & 2};
        OK(pt_value_in_world(value, &c, root, present, &plain, &err));
        EQUALS(value, wanted[world]);
    }
    fmpq_clear(value);
    pt_circuit_clear(&c);
}
