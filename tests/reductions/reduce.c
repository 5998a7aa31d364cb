#include "reductions/reduce.h"
#include "graphs/vocabulary.h"
#include "reductions/interpolate.h"
#include "tests/support/test.h"

static bool has_failed(const pt_step_checks *checks, const char *name)
{
    for (size_t i = 0; i < checks->count; i++)
        if (strcmp(checks->at[i].label.name, name) == 0)
            return checks->at[i].problem != NULL;
    ck_abort_msg("no check called %s", name);
}

static void reduce(pt_reduction *r, const pt_graph *g, uint32_t k, ulong tenths, pt_oracle *oracle)
{
    pt_accuracy accuracy;
    fmpq_t p;
    fmpq_init(p);
    fmpq_set_ui(p, tenths, 10);
    pt_accuracy_init(&accuracy);
    fmpq_set_si(accuracy.delta, 1, 1000000000);
    accuracy.max_samples = 5000;
    pt_reduction_init(r);
    OK(pt_reduce(r, &(pt_instance){g, k, p, false}, oracle, &accuracy, &plain, &err));
    pt_accuracy_clear(&accuracy);
    fmpq_clear(p);
}

TEST(every_step_holds_on_random_graphs)
{
    pt_random random = pt_random_stream(5, 0);
    pt_phi_oracle honest = pt_phi_oracle_of(PT_PHI_AUTO);
    for (uint32_t i = 0; i < cases(60); i++) {
        pt_graph g;
        pt_reduction r;
        random_graph(&g, i % 11, pt_random_unit(&random), &random);
        reduce(&r, &g, 1 + i % 5, 1 + pt_random_below(&random, 9), i % 2 ? &honest.oracle : NULL);
        REQUIRE(pt_step_checks_hold(&r.checks) && r.checks.count >= 12, "case %u", i);
        pt_reduction_clear(&r);
        pt_graph_clear(&g);
    }
    pt_phi_oracle_clear(&honest);
}

/* Adds 1 to its answer number `call`, or to all of them if that is negative. */
typedef struct {
    pt_oracle oracle;
    pt_phi_oracle honest;
    int call, calls;
} liar;

static bool lie(fmpq_t value, pt_oracle *self, const pt_instance *instance,
                const pt_context *context, pt_error *error)
{
    liar *l = (liar *)self;
    const bool ok = l->honest.oracle.ask(value, &l->honest.oracle, instance, context, error);
    fmpq_add_si(value, value, l->call < 0 || l->call == l->calls);
    l->calls++;
    return ok;
}

TEST(each_single_lie_is_caught_twice)
{
    pt_graph g;
    OK(pt_graph_named(&g, pt_span_of("house"), &plain, &err));
    for (int call = 0; call < 2 + 5; call++) {
        liar l = {{lie}, pt_phi_oracle_of(PT_PHI_AUTO), call, 0};
        pt_reduction r;
        reduce(&r, &g, 2, 5, &l.oracle);
        CHECK(l.calls == 2 + 5 && !pt_step_checks_hold(&r.checks));
        static const char *const step_4[] = {"oracle-single-p", "triangles", "three-matchings"};
        static const char *const step_5[] = {"oracle-multiple-p", "interpolation", "matchings"};
        for (size_t i = 0; i < 3; i++)
            CHECK(has_failed(&r.checks, step_4[i]) == (call < 2) &&
                  has_failed(&r.checks, step_5[i]) == (call >= 2));
        pt_reduction_clear(&r);
        pt_phi_oracle_clear(&l.honest);
    }
    pt_graph_clear(&g);
}

TEST(a_lie_that_keeps_the_matchings_is_caught)
{
    pt_graph g;
    pt_reduction r;
    liar l = {{lie}, pt_phi_oracle_of(PT_PHI_AUTO), -1, 0};
    OK(pt_graph_named(&g, pt_span_of("petersen"), &plain, &err));
    reduce(&r, &g, 3, 5, &l.oracle);
    CHECK(!has_failed(&r.checks, "matchings") && has_failed(&r.checks, "oracle-multiple-p"));
    pt_reduction_clear(&r);
    pt_phi_oracle_clear(&l.honest);
    pt_graph_clear(&g);
}

TEST(interpolation_counts_the_matchings_of_the_petersen_graph)
{
    static const slong expected[] = {1, 15, 75, 145, 90, 6, 0, 0, 0, 0, 0};
    pt_graph g;
    fmpz_t count;
    fmpz_init(count);
    OK(pt_graph_named(&g, pt_span_of("petersen"), &plain, &err));
    for (uint32_t k = 0; k < PT_COUNT(expected); k++) {
        OK(pt_matchings_by_interpolation(count, &g, k, &plain, &err));
        CHECK(fmpz_equal_si(count, expected[k]));
    }
    FAILS(pt_matchings_by_interpolation(count, &g, UINT32_MAX, &plain, &err), PT_LIMIT, "200");
    fmpz_clear(count);
    pt_graph_clear(&g);
}

TEST(closed_forms_pass_64_bits)
{
    pt_graph g;
    fmpz forms[PT_CLOSED_FORMS] = {0};
    OK(pt_graph_named(&g, pt_span_of("5000000-star"), &plain, &err));
    pt_closed_forms(forms, &g);
    ck_assert_str_eq(fmpz_text(forms + PT_CLOSED_3_STARS), "20833320833335000000");
    CHECK(fmpz_is_zero(forms + PT_CLOSED_DISJOINT));
    fmpz_clear(forms + PT_CLOSED_3_STARS);
    pt_graph_clear(&g);
}
