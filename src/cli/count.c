#include <flint/fmpz_vec.h>
#include <inttypes.h>

#include "cli/args.h"
#include "cli/graph_input.h"
#include "cli/report.h"
#include "graphs/vocabulary.h"
#include "reductions/count.h"

static const cli_option OPT_INDUCED = {.name = "--induced", .help = "count induced copies"};
static const cli_option OPT_HOM = {.name = "--hom", .help = "count homomorphisms"};
static const cli_option OPT_ALL_MATCHINGS = {
    .name = "--all-matchings", .help = "count the matchings of every size, from 0 up"};
/* In the order of pt_count_method, and then the one method that a reduction gives. */
static const cli_option OPT_METHOD = {
    .name = "--method",
    .value = "M",
    .help = "how to count; the last four count only matchings (default: auto, the cheapest)",
    .choices = "auto|patterns|backtrack|subsets|deletion|frontier|interpolate"};

typedef struct {
    const cli_args *args;
    const char *const *names; /* the patterns as typed */
    pt_graph *patterns;
    size_t count;
    pt_count_kind kind;
    pt_count_method method;
    pt_census *census; /* NULL for interpolation */
    bool all_matchings;
} request;

typedef struct {
    fmpz *counts;
    fmpz_poly_t matchings;
    pt_count_method matchings_method;
    double seconds;
} answer;

static bool read_request(request *r, const cli_args *args, pt_error *err)
{
    *r = (request){.args = args,
                   .names = args->operands.at + 1,
                   .patterns = PT_NEW(pt_graph, args->operands.count - 1),
                   .kind = cli_has(args, &OPT_INDUCED) ? PT_IND
                           : cli_has(args, &OPT_HOM)   ? PT_HOM
                                                       : PT_SUB,
                   .method = cli_choice(args, &OPT_METHOD),
                   .all_matchings = cli_has(args, &OPT_ALL_MATCHINGS)};
    if (!cli_exclusive(args, &OPT_INDUCED, &OPT_HOM, err) ||
        !cli_exclusive(args, &OPT_INDUCED, &OPT_ALL_MATCHINGS, err) ||
        !cli_exclusive(args, &OPT_HOM, &OPT_ALL_MATCHINGS, err))
        return false;
    if (args->operands.count == 1 && !r->all_matchings)
        return pt_fail(err, PT_BAD_INPUT,
                       "say what to count: a pattern after the graph, such as triangle or "
                       "3-matching, or --all-matchings");
    const bool interpolates = r->method == PT_COUNT_METHODS;
    if (r->all_matchings && (interpolates || r->method == PT_COUNT_PATTERNS))
        return pt_fail(err, PT_BAD_INPUT,
                       "--method %s counts matchings of one size, such as 3-matching; "
                       "--all-matchings needs another method",
                       cli_value(args, &OPT_METHOD, NULL));
    for (; r->count + 1 < args->operands.count; r->count++)
        if (!pt_pattern_named(&r->patterns[r->count], pt_span_of(r->names[r->count]),
                              &args->context, err))
            return false;
    if (!interpolates)
        r->census = pt_census_new(r->kind, r->patterns, r->count, r->method);
    return true;
}

static void request_clear(request *r)
{
    if (r->census)
        pt_census_free(r->census);
    for (size_t i = 0; i < r->count; i++)
        pt_graph_clear(&r->patterns[i]);
    pt_free(r->patterns);
}

static bool add_way_out(const request *r, pt_error *err)
{
    bool matchings = r->all_matchings;
    for (size_t i = 0; i < r->count; i++)
        matchings |= pt_asks_for_matchings(r->kind, &r->patterns[i]);
    if (err->status != PT_LIMIT || (r->method == PT_COUNT_AUTO && !matchings))
        return false;
    const pt_error cause = *err;
    return pt_fail(err, PT_LIMIT, "%s\n%s", cause.message,
                   r->method != PT_COUNT_AUTO
                       ? "Without --method, the cheapest method is chosen."
                       : "No exact method is cheaper. The sampler estimates Φ̃ for any k and graph: "
                         "phitilde phi GRAPH -k K -p P --method sample");
}

static bool compute(answer *a, const request *r, const pt_graph *g, pt_error *err)
{
    const pt_context *context = &r->args->context;
    const double start = pt_seconds();
    a->matchings_method = r->method;
    bool ok = !r->all_matchings || pt_matchings_up_to(a->matchings, &a->matchings_method, g,
                                                      PT_ALL_MATCHINGS, context, err);
    if (ok && r->count)
        ok = r->census ? pt_census_run(a->counts, r->census, g, context, err)
                       : pt_count_by_interpolation(a->counts, r->kind, r->patterns, r->count, g,
                                                   context, err);
    a->seconds = pt_seconds() - start;
    return ok || add_way_out(r, err);
}

static const char *method_of(const request *r, size_t i)
{
    return r->census ? pt_count_method_name(pt_census_method(r->census, i)) : "interpolate";
}

static void print_json(const answer *a, const request *r, const cli_graphs *graphs)
{
    json_t *counts = json_object(), *methods = json_object();
    json_t *line = json_pack("{so so so}", "graph", json_graph(graphs->graph), "counts", counts,
                             "methods", methods);
    for (size_t i = 0; i < r->count; i++) {
        json_t *name = json_span(pt_span_of(r->names[i]));
        json_object_set_new(counts, json_string_value(name), json_fmpz(a->counts + i));
        json_object_set_new(methods, json_string_value(name), json_string(method_of(r, i)));
        json_decref(name);
    }
    if (r->all_matchings) {
        json_object_set_new(line, "matchings",
                            json_fmpz_array(a->matchings->coeffs, (size_t)a->matchings->length));
        json_object_set_new(methods, "matchings",
                            json_string(pt_count_method_name(a->matchings_method)));
    }
    if (cli_has(r->args, &OPT_TIMING))
        json_object_set_new(line, "seconds", json_read_and_compute(graphs->seconds, a->seconds));
    report_json(line);
}

static void print_table(const answer *a, const request *r)
{
    report_table table = {.align = "lr"};
    for (size_t i = 0; i < r->count; i++) {
        report_cell(&table, "%s", r->names[i]);
        report_cell_fmpz(&table, a->counts + i);
    }
    for (slong k = 0; k < a->matchings->length; k++) {
        report_cell(&table, "%ld-matching", k);
        report_cell_fmpz(&table, a->matchings->coeffs + k);
    }
    report_table_print(&table);
}

/* Line i belongs to the stream's i-th graph, so `paste` joins them. */
static void print_line(const answer *a, const request *r)
{
    pt_text line = {0};
    for (size_t i = 0; i < r->count + (size_t)a->matchings->length; i++) {
        if (i > 0)
            pt_text_add_char(&line, '\t');
        pt_text_add_fmpz(&line, i < r->count ? a->counts + i : a->matchings->coeffs + i - r->count);
    }
    pt_text_add_char(&line, '\n');
    report_text(&line);
    pt_free(line.at);
}

static bool count_in_each_graph(answer *a, const request *r, pt_error *err)
{
    const bool json = cli_has(r->args, &OPT_JSON);
    double reading = 0, computing = 0;
    bool ok = true;
    cli_graphs graphs = cli_graphs_of(r->args, r->args->operands.at[0]);
    while (ok && cli_graphs_next(&graphs, err)) {
        const bool stream = pt_source_is_stream(graphs.source);
        if (!compute(a, r, graphs.graph, err))
            ok = stream && pt_fail_within(err, "graph %" PRIu64 ": ", graphs.count);
        else if (json)
            print_json(a, r, &graphs);
        else if (stream)
            print_line(a, r);
        else
            print_table(a, r);
        reading += graphs.seconds;
        computing += a->seconds;
    }
    ok = cli_graphs_end(&graphs) && ok;
    if (ok && !json && cli_has(r->args, &OPT_TIMING))
        report("seconds: %.3g to read, %.3g to compute\n", reading, computing);
    return ok;
}

static bool run(const cli_args *args, pt_error *err)
{
    request r;
    bool ok = read_request(&r, args, err);
    if (ok) {
        answer a = {.counts = _fmpz_vec_init((slong)r.count + 1)};
        fmpz_poly_init(a.matchings);
        ok = count_in_each_graph(&a, &r, err);
        fmpz_poly_clear(a.matchings);
        _fmpz_vec_clear(a.counts, (slong)r.count + 1);
    }
    request_clear(&r);
    return ok;
}

const cli_command cli_count = {
    .name = "count",
    .operands = "GRAPH [PATTERN...]",
    .summary = "count patterns exactly, k-matchings among them",
    .about =
        "Counts the copies of each PATTERN in GRAPH: the subgraphs that are isomorphic to it. "
        "A pattern is a name (triangle, paw), a family (3-matching, 5-cycle, 4-clique), a "
        "union (\"2-path + edge\") or a list of edges (\"[a-b, b-c]\"). GRAPH is any of these, "
        "a generator (grid:8,8), a file, or - for stdin.\n"
        "A graph6 or sparse6 stream gives one line of tab-separated counts for each graph.",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .options = (const cli_option *const[]){&OPT_INDUCED, &OPT_HOM, &OPT_ALL_MATCHINGS, &OPT_METHOD,
                                           &OPT_JSON, &OPT_TIMING, GRAPH_INPUT_OPTIONS, &OPT_SEED,
                                           &OPT_THREADS, &OPT_MAX_WORK, NULL},
    .examples =
        (const char *const[]){"phitilde count zachary triangle 3-matching \"2-path + edge\"",
                              "phitilde count barabasi:10000,5 5-matching --json",
                              "phitilde count petersen 4-path --induced",
                              "phitilde count grid:8,8 --all-matchings",
                              "phitilde count heawood 4-matching --method interpolate", NULL},
    .run = run};
