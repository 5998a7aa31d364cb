#include "verify/derive.h"
#include "cli/args.h"
#include "cli/report.h"
#include "graphs/formats/graph6.h"
#include "graphs/naming.h"
#include "verify/claims.h"
#include "verify/write.h"

static const cli_option OPT_BASIS = {.name = "--basis",
                                     .value = "BASIS",
                                     .help =
                                         "copies or homomorphisms (default sub; hom with --from)",
                                     .choices = "sub|hom"};
static const cli_option OPT_FROM = {
    .name = "--from",
    .value = "EXPR",
    .help = "find weights for these, so that only a linear-time part is left",
    .repeats = true};
static const cli_option OPT_LATEX = {.name = "--latex", .help = "write LaTeX"};

/* Without --from, the combination has no weights and is found. */
typedef struct {
    const cli_args *args;
    pt_expr_kind basis;
    pt_claims store;
    const pt_expr *x;
    PT_ARRAY(const pt_expr *) ys;
    pt_combination combination;
} job;

typedef enum {
    ONE_LINE,
    MANY_LINES,
    LATEX
} layout;

static void add_weighted(pt_sum_writer *sum, const job *j, size_t i)
{
    const pt_expr *y = j->ys.at[i];
    const bool loose = y->kind == PT_EXPR_ADD || y->kind == PT_EXPR_SUBTRACT || y->constant;
    pt_text inner = {0}, operand = {0};
    if (sum->latex)
        pt_text_add_latex(&inner, y);
    else
        pt_text_add_tokens(&inner, pt_span_of(cli_value_at(j->args, &OPT_FROM, i)));
    pt_text_add(&operand, loose || strchr("+-", inner.at[0]) ? "(%s)" : "%s", inner.at);
    pt_sum_add(sum, &j->combination.weights[i], operand.at);
    pt_free(inner.at);
    pt_free(operand.at);
}

static bool belongs(const job *j, const pt_term *term, bool forests)
{
    return j->basis == PT_EXPR_SUB ? forests : pt_is_forest(&term->pattern) == forests;
}

/* In the hom basis, the forests stand apart from the other terms. */
static void add_group(pt_sum_writer *sum, const job *j, layout form, bool forests)
{
    const pt_terms *terms = &j->combination.rest;
    bool headed = j->basis == PT_EXPR_SUB || form != MANY_LINES;
    for (size_t i = 0; i < terms->count; i++) {
        if (!belongs(j, &terms->at[i], forests))
            continue;
        if (!headed)
            pt_text_add(sum->text, "%s# %s%s", sum->count ? sum->gap : "",
                        forests ? "forests, which take linear time" : "patterns with a cycle",
                        sum->count ? "" : sum->gap);
        headed = true;
        pt_sum_add_term(sum, &terms->at[i], j->basis);
    }
}

static void add_claim(pt_text *text, const job *j, layout form)
{
    static const char *const gaps[] = {" ", "\n    ", " \\\\\n  &\\quad "};
    if (j->combination.count + j->combination.rest.count <= 1 && form == MANY_LINES &&
        j->basis == PT_EXPR_SUB)
        form = ONE_LINE;
    if (form == LATEX) {
        pt_text_add(text, "\\begin{align*}\n  ");
        pt_text_add_latex(text, j->x);
        pt_text_add(text, "\n  &= ");
    } else {
        pt_text_add_tokens(text, pt_span_of(j->args->operands.at[0]));
        pt_text_add(text, " ==%s", gaps[form]);
    }
    pt_sum_writer sum = {text, form == LATEX, gaps[form], 0};
    for (size_t i = 0; i < j->combination.count; i++)
        add_weighted(&sum, j, i);
    add_group(&sum, j, form, true);
    add_group(&sum, j, form, false);
    pt_sum_end(&sum);
    pt_text_add(text, "%s", form == LATEX ? "\n\\end{align*}" : "");
}

/* Empties the text. */
static json_t *json_taken(pt_text *text)
{
    json_t *string = json_span(pt_text_span(text));
    text->count = 0;
    return string;
}

static json_t *json_terms(const pt_terms *terms, bool only_cycles, pt_text *text)
{
    json_t *list = json_array();
    for (size_t i = 0; i < terms->count; i++) {
        const pt_term *term = &terms->at[i];
        if (only_cycles && pt_is_forest(&term->pattern))
            continue;
        json_t *entry = json_object();
        pt_text_add_graph_name(text, &term->pattern);
        json_object_set_new(entry, "pattern", json_taken(text));
        pt_graph6_encode(text, &term->pattern);
        json_object_set_new(entry, "graph6", json_taken(text));
        json_object_set_new(entry, "forest", json_boolean(pt_is_forest(&term->pattern)));
        pt_text_add_factored(text, &term->coefficient, false);
        json_object_set_new(entry, "coefficient", json_taken(text));
        json_array_append_new(list, entry);
    }
    return list;
}

static void show_json(const job *j, pt_text *text)
{
    const pt_combination *c = &j->combination;
    json_t *object = json_pack("{ss}", "basis", j->basis == PT_EXPR_SUB ? "sub" : "hom");
    add_claim(text, j, ONE_LINE);
    json_object_set_new(object, "claim", json_taken(text));
    json_object_set_new(object, "terms", json_terms(&c->rest, false, text));
    if (c->count) {
        json_t *weights = json_array();
        for (size_t i = 0; i < c->count; i++) {
            pt_text_add_factored(text, &c->weights[i], false);
            json_array_append_new(weights, json_taken(text));
        }
        json_object_set_new(object, "found", json_boolean(c->found));
        json_object_set_new(object, "weights", weights);
        json_object_set_new(object, "obstacles", json_terms(&c->rest, true, text));
        pt_text_add_breakdown(text, c);
        json_object_set_new(object, "breaks_down", text->count ? json_taken(text) : json_null());
    }
    report_json(object);
}

static void show_obstacles(const job *j, pt_text *text)
{
    pt_text_add(text,
                "there is no such combination: no weights leave only forests.\nWith the weight%s ",
                j->combination.count > 1 ? "s" : "");
    for (size_t i = 0; i < j->combination.count; i++) {
        pt_text_add(text, "%s", i ? ", " : "");
        pt_text_add_factored(text, &j->combination.weights[i], false);
    }
    pt_text_add(text, ", these terms are in the way:\n    ");
    pt_sum_writer sum = {text, false, "\n    ", 0};
    add_group(&sum, j, ONE_LINE, false);
    report("%s\n", text->at);
}

static void show_claim(const job *j, pt_text *text)
{
    const bool latex = cli_has(j->args, &OPT_LATEX);
    add_claim(text, j, latex ? LATEX : MANY_LINES);
    pt_text_add(text, "\n");
    report_text(text);
    pt_text_add_breakdown(text, &j->combination);
    if (text->count)
        report("%c This breaks down at %s.\n", latex ? '%' : '#', text->at);
}

static bool read_expressions(job *j, pt_error *err)
{
    const char *typed;
    j->x = pt_claims_read_expression(&j->store, "expression", pt_span_of(j->args->operands.at[0]),
                                     err);
    for (size_t i = 0; j->x && (typed = cli_value_at(j->args, &OPT_FROM, i)); i++) {
        PT_PUSH(j->ys, pt_claims_read_expression(&j->store, "--from", pt_span_of(typed), err));
        if (!j->ys.at[i])
            return false;
    }
    return j->x;
}

static bool derive(job *j, pt_error *err)
{
    const pt_context *context = &j->args->context;
    j->basis = j->ys.count || cli_choice(j->args, &OPT_BASIS) ? PT_EXPR_HOM : PT_EXPR_SUB;
    if (j->ys.count == 0) {
        j->combination.found = true;
        return pt_derive(&j->combination.rest, j->x, j->basis, context, err);
    }
    if (cli_has(j->args, &OPT_BASIS) && cli_choice(j->args, &OPT_BASIS) == 0)
        return pt_fail(err, PT_BAD_INPUT, "--from works in the hom basis; leave out --basis sub");
    return pt_derive_from(&j->combination, j->x, j->ys.at, j->ys.count, context, err);
}

static bool run(const cli_args *args, pt_error *err)
{
    job j = {.args = args};
    pt_text text = {0};
    bool ok = cli_exclusive(args, &OPT_JSON, &OPT_LATEX, err) && read_expressions(&j, err) &&
              derive(&j, err);
    if (ok)
        (cli_has(args, &OPT_JSON) ? show_json
         : j.combination.found    ? show_claim
                                  : show_obstacles)(&j, &text);
    ok = ok && report_verdict(j.combination.found ? PT_OK : PT_FALSE, err);
    pt_free(text.at);
    pt_free(j.ys.at);
    pt_combination_clear(&j.combination);
    pt_claims_clear(&j.store);
    return ok;
}

const cli_command cli_derive = {
    .name = "derive",
    .operands = "EXPR",
    .summary = "write an expression as a combination of pattern counts, or find a reduction",
    .about =
        "EXPR is one side of a claim (see \"phitilde prove --help\"). The result is a claim that "
        "holds for all graphs, and that prove accepts. In the hom basis the forests take linear "
        "time, and any hardness sits in the other terms.\n\n"
        "With --from, it looks for weights such that EXPR less the weighted expressions is made "
        "of forests alone, which is a linear-time reduction. If there are none, it names the "
        "terms in the way, and the exit status is 1.",
    .min_operands = 1,
    .max_operands = 1,
    .options = (const cli_option *const[]){&OPT_BASIS, &OPT_FROM, &OPT_LATEX, &OPT_JSON,
                                           &OPT_THREADS, &OPT_MAX_WORK, NULL},
    .examples = (const char *const[]){"phitilde derive 'phi(3)'",
                                      "phitilde derive 'subdivided(2, sub(3-matching))' --latex",
                                      "phitilde derive 'sub(triangle)' --from 'phi(3)'", NULL},
    .run = run,
};
