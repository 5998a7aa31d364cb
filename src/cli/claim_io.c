#include "cli/claim_io.h"

#include "base/input.h"
#include "cli/graph_input.h"
#include "graphs/naming.h"

/* A larger counterexample is shown without its name, its edges or its graph6. */
enum {
    NAMED_VERTICES = 64,
    LISTED_EDGES = 100,
    ENCODED_VERTICES = 1000
};

const cli_option OPT_CLAIM_FILE = {.name = "--file",
                                   .letter = "-f",
                                   .value = "FILE",
                                   .help = "read claims from a file, or from stdin for -",
                                   .repeats = true};

static bool read_claim_file(pt_claims *claims, const char *path, const cli_args *args,
                            pt_error *err)
{
    const uint64_t before = claims->digest; /* each statement changes it */
    pt_text text = {0};
    const bool ok =
        pt_read_text(&text, path, cli_value(args, &OPT_ENCODING, NULL), &args->context, err) &&
        pt_claims_read(claims, strcmp(path, "-") == 0 ? "stdin" : path, pt_text_span(&text), err);
    pt_free(text.at);
    return ok && (claims->digest != before ||
                  pt_fail(err, PT_BAD_INPUT, "%s: there is no claim in it", path));
}

static bool read_operand(pt_claims *claims, const char *operand, pt_error *err)
{
    if (pt_claims_read(claims, "claim", pt_span_of(operand), err))
        return true;
    const char *dot = strrchr(operand, '.');
    if (dot && strcmp(dot, ".claims") == 0)
        pt_error_set(err, PT_BAD_INPUT, "\"%s\" is not a claim; a file of claims goes after -f",
                     pt_show(pt_span_of(operand)).text);
    return false;
}

/* In the order given, since a `let` serves what follows it. */
bool cli_read_claims(pt_claims *claims, const cli_args *args, bool with_operands, pt_error *err)
{
    const size_t operands = with_operands ? args->operands.count : 0;
    size_t next = 0;
    for (size_t i = 0; i < args->given.count; i++) {
        const cli_given *given = args->given.at + i;
        if (given->option != &OPT_CLAIM_FILE)
            continue;
        while (next < PT_MIN(given->operands_before, operands))
            if (!read_operand(claims, args->operands.at[next++], err))
                return false;
        if (!read_claim_file(claims, given->value, args, err))
            return false;
    }
    while (next < operands)
        if (!read_operand(claims, args->operands.at[next++], err))
            return false;
    const char *path;
    if (claims->count == 0 && (path = cli_value(args, &OPT_CLAIM_FILE, NULL)))
        return pt_fail(err, PT_BAD_INPUT, "%s: there is no claim in it", path);
    return claims->count ||
           pt_fail(err, PT_BAD_INPUT,
                   "there is no claim; give one such as 'sum_v(d) == 2*m', or -f FILE");
}

pt_status cli_worse(pt_status a, pt_status b)
{
    return a == PT_OK || b == PT_FALSE ? b : a;
}

static json_t *json_text(const char *string)
{
    return json_span(pt_span_of(string));
}

json_t *json_verdict(const pt_claim *claim, pt_verdict verdict, uint64_t graphs)
{
    return json_pack("{so so so ss sb sI}", "name", json_text(claim->name), "label",
                     *claim->label ? json_text(claim->label) : json_null(), "claim",
                     json_text(claim->text), "verdict", pt_verdict_name(verdict), "ok",
                     pt_verdict_status(verdict, claim) == PT_OK, "graphs", (json_int_t)graphs);
}

static json_t *json_edge_list(const pt_graph *g)
{
    json_t *list = json_array();
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v)
                json_array_append_new(list, json_pack("[II]", (json_int_t)u, (json_int_t)v));
    return list;
}

json_t *json_counterexample(const pt_counterexample *example)
{
    const pt_graph *g = &example->graph;
    pt_text code = {0}, name = {0};
    if (g->n <= ENCODED_VERTICES)
        pt_graph6_encode(&code, g);
    if (g->n && g->n <= NAMED_VERTICES)
        pt_text_add_graph_name(&name, g);
    json_t *object = json_pack("{ss? sI sI ss? so? ss ss}", "graph6", code.at, "vertices",
                               (json_int_t)g->n, "edges", (json_int_t)g->m, "name",
                               name.at && !strchr(name.at, '[') ? name.at : NULL, "edge_list",
                               g->m <= LISTED_EDGES ? json_edge_list(g) : NULL, "left",
                               example->left, "right", example->right);
    pt_free(code.at);
    pt_free(name.at);
    return object;
}

static const char *string_at(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

void cli_add_counterexample(pt_text *details, const char *title, const json_t *example)
{
    const json_int_t n = json_integer_value(json_object_get(example, "vertices"));
    const json_int_t m = json_integer_value(json_object_get(example, "edges"));
    const char *name = string_at(example, "name"), *code = string_at(example, "graph6");
    pt_text_add(details, "%s: %s%s%lld %s, %lld edge%s%s\n", title, name ? name : "",
                name ? " (" : "", n, n == 1 ? "vertex" : "vertices", m, m == 1 ? "" : "s",
                name ? ")" : "");
    const json_t *edges = json_object_get(example, "edge_list");
    for (size_t i = 0; i < json_array_size(edges); i++) {
        const json_t *edge = json_array_get(edges, i);
        pt_text_add(details, "%s%lld-%lld%s", i ? ", " : "edges:  [",
                    json_integer_value(json_array_get(edge, 0)),
                    json_integer_value(json_array_get(edge, 1)),
                    i + 1 == json_array_size(edges) ? "]\n" : "");
    }
    if (code)
        pt_text_add(details, "graph6: %s\n", code);
    pt_text_add(details, "left:   %s\nright:  %s\n", string_at(example, "left"),
                string_at(example, "right"));
}

void cli_report_verdict(const json_t *verdict, const char *details, size_t number, bool tap)
{
    const char *word = string_at(verdict, "verdict"), *name = string_at(verdict, "name");
    const bool ok = json_is_true(json_object_get(verdict, "ok")),
               refuted = strcmp(word, "refuted") == 0;
    const char *remark = refuted && ok                        ? ", as expected"
                         : !ok && strcmp(word, "proved") == 0 ? ", but it was to be refuted"
                                                              : "";
    pt_text text = {0};
    if (tap) {
        pt_text_add(&text, "%s%s\n%s", word, remark, details);
        text.at[--text.count] = '\0';
        report_tap(number, ok, name, ok ? NULL : text.at);
    } else {
        pt_text_add(&text, "%s%s: %s\n", word, remark, name);
        for (pt_span rest = pt_span_of(details), line; pt_span_take_line(&rest, &line);)
            pt_text_add(&text, "  %.*s\n", PT_SPAN_ARG(line));
        report_text(&text);
    }
    pt_free(text.at);
}
