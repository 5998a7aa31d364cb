#include "cli/reduce_report.h"

#include "cli/estimate.h"
#include "cli/phi_options.h"
#include "reductions/interpolate.h"

enum {
    INDENT = 3
};

/* Prints the text as one indented line, or more if it is long, and empties it. */
static void end_line(pt_text *line)
{
    report("%*s", INDENT, "");
    report_wrapped(pt_text_string(line), INDENT, 2 * (size_t)INDENT);
    line->count = 0;
}

static bool is_first_against(const pt_step_checks *checks, size_t i)
{
    const pt_check_label *label = &checks->at[i].label;
    for (size_t j = 0; j < i; j++)
        if (checks->at[j].label.step == label->step &&
            strcmp(checks->at[j].label.against, label->against) == 0)
            return false;
    return true;
}

/* The title, the step's verdict, and the methods that it compared with. */
static void heading(const pt_step_checks *checks, uint32_t step, const char *title)
{
    pt_text methods = {0}, line = {0};
    bool ok = true;
    for (size_t i = 0; i < checks->count; i++) {
        if (checks->at[i].label.step != step)
            continue;
        ok = ok && !checks->at[i].problem;
        if (is_first_against(checks, i))
            pt_text_add(&methods, "%s%s", methods.count ? ", " : "", checks->at[i].label.against);
    }
    pt_text_add(&line, "%u. %s: %s against %s", step, title, ok ? "ok" : "FAILED",
                pt_text_string(&methods));
    report_wrapped(line.at, 0, 2 * (size_t)INDENT);
    pt_free(methods.at);
    pt_free(line.at);
}

static void show_instance(pt_text *line, const pt_reduction *r, const pt_instance *instance)
{
    report("1. Q_hard^%u (Definition 3.4): |T| = n = %u, |R| = m = %u, lineage of %u gates\n",
           instance->k, instance->graph->n, instance->graph->m, r->gates);
    pt_text_add(line, "at p = ");
    pt_text_add_fmpq(line, instance->p);
    pt_text_add(line, ", Φ̃^%u = ", instance->k);
    text_add_value(line, r->value);
    pt_text_add(line, ", by the route \"%s\"", pt_phi_method_name(r->method));
    end_line(line);
}

static void show_closed_forms(const pt_reduction *r)
{
    heading(&r->checks, 2, "Closed forms (Appendix B)");
    report_table table = {.align = "lrlr", .indent = INDENT};
    for (uint32_t row = 0; row < PT_CLOSED_FORMS / 2; row++)
        for (uint32_t i = row; i < PT_CLOSED_FORMS; i += PT_CLOSED_FORMS / 2) {
            report_cell(&table, "%s%s", i == row ? "" : "  ", pt_form_names[i]);
            report_cell_fmpz(&table, r->forms + i);
        }
    report_table_print(&table);
}

static void show_lemmas(pt_text *line, const pt_reduction *r)
{
    heading(&r->checks, 3, "Lemmas 3.8, B.5, B.6");
    pt_text_add(line, "Φ̃^3 = ");
    text_add_polynomial_in_p(line, r->phi3);
    end_line(line);
    pt_text_add(line, "in G^(2): #3-matching = ");
    pt_text_add_fmpz(line, r->shapes_2 + PT_3_MATCHING);
    pt_text_add(line, ", #triangle = ");
    pt_text_add_fmpz(line, r->shapes_2 + PT_TRIANGLE);
    end_line(line);
}

static void show_system(pt_text *line, const pt_reduction *r, const char *oracle)
{
    const pt_single_p *s = &r->system;
    heading(&r->checks, 4, "A single p (Lemma 3.9)");
    if (oracle)
        pt_text_add(line, "the oracle \"%s\"", pt_show(pt_span_of(oracle)).text);
    pt_text_add(line, "%s gives ", oracle ? "" : "the black box");
    pt_text_add_fmpq(line, s->values[0]);
    pt_text_add(line, " for G and ");
    pt_text_add_fmpq(line, s->values[1]);
    pt_text_add(line, " for G^(2)");
    end_line(line);

    report_table table = {.align = "lrrlrl", .indent = INDENT};
    for (uint32_t row = 0; row < 2; row++) {
        report_cell(&table, "%s [", row ? "   " : "M =");
        report_cell_fmpq(&table, s->matrix[row][0]);
        report_cell_fmpq(&table, s->matrix[row][1]);
        report_cell(&table, "]   %s [", row ? "   " : "b =");
        report_cell_fmpq(&table, s->rhs[row]);
        report_cell(&table, "]%s", row ? "   (b2's sign corrected)" : "");
    }
    report_table_print(&table);

    pt_text_add(line, "det M = ");
    pt_text_add_fmpq(line, s->determinant);
    pt_text_add(line, ", so #triangle = ");
    pt_text_add_fmpq(line, s->triangles);
    pt_text_add(line, " and #3-matching = ");
    pt_text_add_fmpq(line, s->three_matchings);
    end_line(line);
}

static void show_interpolation(pt_text *line, const pt_reduction *r, uint32_t k)
{
    const uint32_t denominator = pt_interpolation_denominator(k);
    heading(&r->checks, 5, "Multiple p (Lemma B.2)");
    pt_text_add(line,
                "the values at p = 1/%u, …, %u/%u give #%u-matching = c_%u / %u! = ", denominator,
                2 * k + 1, denominator, k, 2 * k, k);
    pt_text_add_fmpq(line, r->matchings);
    end_line(line);
}

static void show_estimate(pt_text *line, const pt_reduction *r, const pt_accuracy *accuracy)
{
    pt_text_add(line, "Sampling (Section 4) with ε = ");
    pt_text_add_decimal(line, accuracy->epsilon, 6, PT_ROUND_NEAREST);
    pt_text_add(line, ", δ = ");
    pt_text_add_decimal(line, accuracy->delta, 6, PT_ROUND_NEAREST);
    heading(&r->checks, 6, line->at);
    line->count = 0;
    text_add_estimate(line, &r->estimate);
    end_line(line);
    if (!r->estimate.reached) {
        pt_text_add(line,
                    "the limit (--max-samples, --max-work) came before ε; the interval holds");
        end_line(line);
    }
    if (!fmpz_is_zero(r->theorem_c5_samples)) {
        pt_text_add(line, "Theorem C.5 asks for ");
        pt_text_add_decimal(line, &(fmpq){*r->theorem_c5_samples, 1}, 12, PT_ROUND_UP);
        pt_text_add(line, " samples, given the exact value");
        end_line(line);
    }
}

static void show_verdict(pt_text *line, const pt_step_checks *checks)
{
    size_t failed = 0;
    for (size_t i = 0; i < checks->count; i++)
        failed += checks->at[i].problem != NULL;
    if (failed)
        report("FAILED: %zu of %zu checks\n", failed, checks->count);
    else
        report("All %zu checks hold.\n", checks->count);
    for (size_t i = 0; i < checks->count; i++)
        if (checks->at[i].problem) {
            pt_text_add(line, "%s: %s", checks->at[i].label.name, checks->at[i].problem);
            end_line(line);
        }
}

void report_reduction(const pt_reduction *r, const pt_instance *instance,
                      const pt_accuracy *accuracy, const char *oracle)
{
    pt_text line = {0};
    show_instance(&line, r, instance);
    show_closed_forms(r);
    show_lemmas(&line, r);
    show_system(&line, r, oracle);
    show_interpolation(&line, r, instance->k);
    show_estimate(&line, r, accuracy);
    show_verdict(&line, &r->checks);
    pt_free(line.at);
}

static json_t *json_pair(const fmpq_t a, const fmpq_t b)
{
    return json_pack("[oo]", json_fmpq(a), json_fmpq(b));
}

static json_t *json_system(const pt_single_p *s)
{
    return json_pack(
        "{so s[oo] so so so so}", "values", json_pair(s->values[0], s->values[1]), "matrix",
        json_pair(s->matrix[0][0], s->matrix[0][1]), json_pair(s->matrix[1][0], s->matrix[1][1]),
        "rhs", json_pair(s->rhs[0], s->rhs[1]), "determinant", json_fmpq(s->determinant),
        "triangles", json_fmpq(s->triangles), "three_matchings", json_fmpq(s->three_matchings));
}

static json_t *json_checks(const pt_step_checks *checks)
{
    json_t *array = json_array();
    for (const pt_step_check *check = checks->at; check < checks->at + checks->count; check++)
        json_array_append_new(array,
                              json_pack("{ss sb si ss ss*}", "name", check->label.name, "ok",
                                        !check->problem, "step", (int)check->label.step, "against",
                                        check->label.against, "problem", check->problem));
    return array;
}

json_t *json_reduction(const pt_reduction *r, const pt_instance *instance)
{
    json_t *object =
        json_pack("{sosi}", "graph", json_graph(instance->graph), "k", (int)instance->k);
    json_object_set_new(object, "p", json_fmpq(instance->p));
    json_object_set_new(object, "phi", json_fmpq(r->value));
    json_object_set_new(object, "coefficients", json_coefficients(r->phi, 2 * instance->k));
    json_object_set_new(object, "matchings", json_fmpq(r->matchings));
    json_object_set_new(object, "system", json_system(&r->system));
    json_object_set_new(object, "estimate", json_estimate(&r->estimate));
    json_object_set_new(object, "epsilon_reached", json_boolean(r->estimate.reached));
    json_object_set_new(object, "theorem_c5_samples", json_fmpz(r->theorem_c5_samples));
    json_object_set_new(object, "checks", json_checks(&r->checks));
    json_object_set_new(object, "ok", json_boolean(pt_step_checks_hold(&r->checks)));
    return object;
}
