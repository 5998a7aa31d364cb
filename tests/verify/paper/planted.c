/* Broken engines and wrong statements must fail the rows that they bear on. */
#include "tests/support/test.h"

#include "verify/paper/engines.h"

static bool expect_too_much(fmpq_t out, const pt_circuit *c, pt_gate root,
                            const pt_context *context, pt_error *error)
{
    const bool ok = pt_expect(out, c, root, context, error);
    fmpq_mul_ui(out, out, 1000);
    return ok;
}

static bool expand_a_term_twice(pt_expanded *out, double *work, const pt_circuit *c, pt_gate root,
                                pt_form form, const pt_context *context, pt_error *error)
{
    const bool ok = pt_expand(out, work, c, root, form, context, error);
    if (pt_expanded_count(out) > 1)
        fmpq_mul_ui(out->coefficients.at, out->coefficients.at, 2);
    return ok;
}

static bool expand_in_n_log_n(pt_expanded *out, double *work, const pt_circuit *c, pt_gate root,
                              pt_form form, const pt_context *context, pt_error *error)
{
    const bool ok = pt_expand(out, work, c, root, form, context, error);
    if (work)
        *work *= FLINT_CLOG2(root);
    return ok;
}

static bool ask_the_mean(pt_answer *out, const pt_circuit *c, pt_gate root,
                         const pt_question *question, const pt_context *context, pt_error *error)
{
    pt_question mean = *question;
    mean.moment = 1;
    mean.probability = false;
    return pt_ask(out, c, root, &mean, context, error);
}

static bool swap_bounds(fmpq_t first, fmpq_t second, const pt_circuit *c, pt_gate root,
                        const pt_context *context, pt_error *error)
{
    return pt_probability_bounds(second, first, c, root, context, error);
}

static bool bounds_that_say_nothing(fmpq_t low, fmpq_t high, const pt_circuit *c, pt_gate root,
                                    const pt_context *context, pt_error *error)
{
    const bool ok = pt_probability_bounds(low, high, c, root, context, error);
    fmpq_zero(low);
    fmpq_one(high);
    return ok;
}

static pt_dimensions shape_without_degree(const pt_circuit *c, const pt_gate *roots, size_t count)
{
    pt_dimensions shape = pt_circuit_shape(c, roots, count);
    shape.degree = 0;
    return shape;
}

static pt_dimensions shape_of_a_long_chain(const pt_circuit *c, const pt_gate *roots, size_t count)
{
    pt_dimensions shape = pt_circuit_shape(c, roots, count);
    shape.depth = shape.size *= 10;
    return shape;
}

static bool mass_too_large(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                           pt_error *error)
{
    const bool ok = pt_circuit_mass(out, c, root, context, error);
    fmpq_mul_ui(out, out, 2);
    return ok;
}

static bool gamma_of_the_others(fmpq_t out, const pt_circuit *c, pt_gate root,
                                const pt_context *context, pt_error *error)
{
    const bool ok = pt_circuit_gamma(out, c, root, context, error);
    fmpq_sub_ui(out, out, 1);
    fmpq_neg(out, out);
    return ok;
}

static bool one_pass_off_by_one(pt_fmpqs *partials, const pt_circuit *c, const pt_context *context,
                                pt_error *error)
{
    const bool ok = pt_one_pass(partials, c, context, error);
    fmpq *last = &partials->at[partials->count - 1];
    fmpq_add_ui(last, last, 1);
    return ok;
}

static void draw_without_sign(pt_draw *draw, const pt_weighted *weighted, pt_random *random)
{
    pt_sample_monomial(draw, weighted, random);
    draw->sign = 1;
}

static void draw_with_bias(pt_draw *draw, const pt_weighted *weighted, pt_random *random)
{
    pt_sample_monomial(draw, weighted, random);
    if (draw->sign < 0 && pt_random_below(random, 4) == 0)
        pt_sample_monomial(draw, weighted, random);
}

/* Right in half of the runs, which is too few. */
static bool sample_unreliably(pt_estimate *out, const pt_circuit *c, pt_gate root,
                              pt_sampler sampler, const pt_accuracy *accuracy,
                              const pt_context *context, pt_error *error)
{
    const bool ok = pt_sample(out, c, root, sampler, accuracy, context, error);
    fmpq_mul_ui(out->value, out->value, 1 + context->seed % 2);
    return ok;
}

static bool sample_too_long(pt_estimate *out, const pt_circuit *c, pt_gate root, pt_sampler sampler,
                            const pt_accuracy *accuracy, const pt_context *context, pt_error *error)
{
    const bool ok = pt_sample(out, c, root, sampler, accuracy, context, error);
    out->samples *= 2;
    out->steps *= root;
    return ok;
}

static bool build_squares(pt_lineage *lineage, pt_database *db, pt_source sql, pt_error *error)
{
    const bool ok = pt_lineage_build(lineage, db, sql, error);
    pt_circuit *c = (pt_circuit *)pt_database_circuit(db);
    for (size_t i = 0; i < lineage->count; i++)
        lineage->roots[i] = pt_circuit_times(c, lineage->roots[i], lineage->roots[i]);
    return ok;
}

static bool build_slowly(pt_lineage *lineage, pt_database *db, pt_source sql, pt_error *error)
{
    const bool ok = pt_lineage_build(lineage, db, sql, error);
    lineage->t_det *= FLINT_CLOG2(lineage->t_det);
    lineage->steps *= lineage->steps;
    return ok;
}

static bool cancel_a_half(pt_lineage_stats *stats, const pt_lineage *lineage,
                          const pt_accuracy *accuracy, pt_error *error)
{
    const bool ok = pt_lineage_measure(stats, lineage, accuracy, error);
    fmpq_div_2exp(stats->consistent, stats->consistent, 1);
    return ok;
}

static bool pad_the_instance(pt_circuit *c, pt_gate *root, const pt_instance *instance,
                             const pt_context *context, pt_error *error)
{
    const bool ok = pt_hard_lineage(c, root, instance, context, error);
    for (uint64_t i = 0; i < instance->graph->m * FLINT_CLOG2(instance->graph->m); i++)
        pt_circuit_plus(c, *root, *root);
    return ok;
}

#define BREAK(member) engines->member = broken->member ? broken->member : engines->member
static void replace(pt_paper_engines *engines, const pt_paper_engines *broken)
{
    BREAK(expect);
    BREAK(expand);
    BREAK(ask);
    BREAK(probability_bounds);
    BREAK(shape);
    BREAK(mass);
    BREAK(gamma);
    BREAK(one_pass);
    BREAK(sample_monomial);
    BREAK(sample);
    BREAK(lineage_build);
    BREAK(lineage_measure);
    BREAK(hard_lineage);
}

static const struct {
    pt_paper_engines broken;
    const char *failing;
} plants[] = {
    {{.expect = expect_too_much}, "running-example 1.4 2.5 constant-factor 2.6 overcount"},
    {{.expand = expand_a_term_twice}, "1.4 2.5 A.6 coefficients 4.1 C.2 C.7"},
    {{.expand = expand_in_n_log_n}, "2.6"},
    {{.ask = ask_the_mean}, "moments overcount"},
    {{.probability_bounds = swap_bounds}, "moments"},
    {{.probability_bounds = bounds_that_say_nothing}, "moments"},
    {{.shape = shape_without_degree}, "4.4 sample-cost cost-degree C.11"},
    {{.shape = shape_of_a_long_chain}, "D.1 D.2 smb-size karp-luby"},
    {{.mass = mass_too_large}, "4.2 least-value C.3 C.11"},
    {{.gamma = gamma_of_the_others}, "4.6 least-value C.10 cancellations"},
    {{.one_pass = one_pass_off_by_one}, "C.6 C.9"},
    {{.sample_monomial = draw_without_sign}, "C.7 sign"},
    {{.sample_monomial = draw_with_bias}, "C.7"},
    {{.sample = sample_unreliably}, "4.7 karp-luby"},
    {{.sample = sample_too_long}, "C.8 sample-cost"},
    {{.lineage_build = build_squares}, "running-example 1.4 2.3 2.5 A.4 3.4 3.6"},
    {{.lineage_build = build_slowly}, "3.5 D.3"},
    {{.lineage_measure = cancel_a_half}, "gamma"},
    {{.hard_lineage = pad_the_instance}, "B.1"}};

static const pt_paper_row *row_named(pt_span id)
{
    const pt_paper_row *row = pt_paper_find(&pt_the_paper, id, &err);
    OK(row);
    return row;
}

static void require_verdict(const pt_paper *paper, const pt_paper_row *row,
                            pt_paper_verdict verdict, const char *detail)
{
    pt_review review = {.paper = paper, .effort = 1, .context = &plain};
    const pt_finding *finding = pt_review_row(&review, row, &err);
    OK(finding);
    const char *details = pt_text_span(&finding->details).at;
    REQUIRE(finding->verdict == verdict, "%s is %s:\n%s", row->ids,
            pt_paper_verdict_name(finding->verdict), details);
    CONTAINS(details, detail);
    pt_review_clear(&review);
}

TEST(a_broken_engine_fails_its_rows)
{
    for (size_t i = 0; i < PT_COUNT(plants); i++) {
        pt_paper_engines engines = *pt_the_paper.engines;
        replace(&engines, &plants[i].broken);
        const pt_paper paper = {pt_the_paper.parts, pt_the_paper.claims, &engines};
        const char *list = plants[i].failing;
        for (pt_span id; pt_list_take(&list, &id);)
            require_verdict(&paper, row_named(id), PT_PAPER_FAILED, "FAILED: ");
    }
}

static bool is_planted(const pt_paper_row *row)
{
    for (size_t i = 0; i < PT_COUNT(plants); i++) {
        const char *list = plants[i].failing;
        for (pt_span id; pt_list_take(&list, &id);)
            if (row_named(id) == row)
                return true;
    }
    return false;
}

/* The last identity of each proved row gets a 1 added to its right side. */
TEST(every_check_can_fail)
{
    for (const pt_paper_part *part = pt_the_paper.parts; part->title; part++)
        for (const pt_paper_row *row = part->rows; row->ids; row++) {
            pt_text claims = {0};
            pt_text_add_row_claims(&claims, &pt_the_paper, row);
            REQUIRE(claims.count || !row->check || is_planted(row), "no plant for %s", row->ids);
            if (claims.count) {
                const char *last = strrchr(claims.at, '=') + 1;
                pt_paper_row wrong = *row;
                wrong.claims = format("%.*s 1 +%s", (int)(last - claims.at), claims.at, last);
                require_verdict(&pt_the_paper, &wrong, PT_PAPER_FAILED, "is false on the graph");
            }
            pt_free(claims.at);
        }
}

static pt_paper_row row_claiming(const char *claims)
{
    return (pt_paper_row){
        .ids = "x", .check = row_named(pt_span_of("3.8"))->check, .claims = claims};
}

TEST(a_verdict_follows_from_the_evidence)
{
    static const struct {
        const char *claims;
        pt_paper_verdict verdict;
        const char *detail;
    } rows[] = {{"x: sum_v(d) == 2*m", PT_PAPER_PROVED, "proved"},
                {"x/a: refute n == m\nx/b: m == m", PT_PAPER_CORRECTED, "as printed"},
                {"x/a: refute m == m\nx/b: m == m", PT_PAPER_FAILED, "was to be refuted"},
                {"x: refute n == m", PT_PAPER_FAILED, "nothing was checked"},
                {"xy: m == m", PT_PAPER_FAILED, "nothing was checked"}};
    for (size_t i = 0; i < PT_COUNT(rows); i++) {
        const pt_paper_row row = row_claiming(rows[i].claims);
        require_verdict(&pt_the_paper, &row, rows[i].verdict, rows[i].detail);
    }
}

TEST(an_undecided_claim_gets_no_verdict)
{
    const pt_paper_row row = row_claiming("x: n^2 + 1 >= 2*n + m^2 - m^2*(1 + n)^9");
    pt_review review = {.paper = &pt_the_paper, .effort = 1, .context = &plain};
    FAILS(pt_review_row(&review, &row, &err), PT_LIMIT, "x: undecided");
    pt_review_clear(&review);
}

TEST(an_assumed_row_fails_with_what_it_rests_on)
{
    const char *place = strstr(pt_the_paper.claims, "B.4/triangles: ");
    CHECK(place);
    pt_paper paper = pt_the_paper;
    paper.claims =
        format("%.*sB.4/wrong: m == n\n%s", (int)(place - paper.claims), paper.claims, place);
    require_verdict(&paper, row_named(pt_span_of("3.3")), PT_PAPER_FAILED, "B.4 does not hold");
    require_verdict(&paper, row_named(pt_span_of("3.7")), PT_PAPER_FAILED, "B.4 does not hold");
    require_verdict(&paper, row_named(pt_span_of("3.8")), PT_PAPER_PROVED, "proved");
}
