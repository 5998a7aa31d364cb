#include "verify/check.h"
#include "base/output.h"
#include "cli/check_shards.h"
#include "cli/graph_input.h"

/* A low estimate of what a sweep spends on a graph. */
#define STEPS_FOR_A_GRAPH 500

static const cli_option OPT_ON = {.name = "--on",
                                  .value = "GRAPH",
                                  .help = "check on each graph of a file, a name, or - for stdin",
                                  .repeats = true};
static const cli_option OPT_ALL = {
    .name = "--all", .value = "N", .help = "check on all graphs with up to N vertices"};
static const cli_option OPT_SHARD = {
    .name = "--shard",
    .value = "I/N",
    .help = "do one part of --all, and write JSON; I runs from 0 to N - 1, or from 1 to N"};
static const cli_option OPT_MERGE = {.name = "--merge",
                                     .help = "join the parts whose files are the operands"};
static const cli_option OPT_PATIENCE = {
    .name = "--timeout",
    .value = "SECONDS",
    .help = "how long geng may write nothing, with --all (default 600)"};
static const cli_option OPT_OUTPUT = {.name = "--output",
                                      .letter = "-o",
                                      .value = "FILE",
                                      .help = "write the result as JSON to a file, all or nothing"};

static json_t *json_result(const pt_claim *claim, const pt_check_result *result)
{
    json_t *verdict = json_verdict(claim, result->verdict, result->graphs);
    if (result->graphs == 1 && result->operand)
        json_object_set_new(verdict, "graph",
                            json_graph(&(pt_graph){.n = result->vertices, .m = result->edges}));
    if (result->verdict != PT_REFUTED)
        return verdict;
    json_t *example = json_counterexample(&result->counterexample);
    if (result->operand) {
        json_object_set_new(example, "source", json_span(pt_span_of(result->operand)));
        json_object_set_new(example, "position", json_integer((json_int_t)result->position));
    }
    json_object_set_new(verdict, "counterexample", example);
    return verdict;
}

static json_t *json_results(const pt_checker *checker, const pt_claims *claims)
{
    json_t *verdicts = json_array();
    for (size_t i = 0; i < claims->count; i++)
        if (!claims->at[i].refute)
            json_array_append_new(verdicts,
                                  json_result(&claims->at[i], pt_checker_result(checker, i)));
    return verdicts;
}

static json_t *check_on(pt_checker *checker, const pt_claims *claims, const cli_args *args,
                        pt_error *err)
{
    pt_source_options options;
    const char *operand;
    bool ok = cli_source_options(&options, args, err);
    for (size_t i = 0; ok && (operand = cli_value_at(args, &OPT_ON, i)); i++)
        ok = pt_check_on(checker, operand, &options, err);
    return ok ? json_results(checker, claims) : NULL;
}

/* Appends to each claim's array the graphs on n vertices, unless it failed on fewer. */
static void count_level(json_t *by_vertices, uint64_t *before, uint32_t n,
                        const pt_checker *checker, const pt_claims *claims)
{
    for (size_t i = 0, line = 0; i < claims->count; i++) {
        const pt_check_result *result = pt_checker_result(checker, i);
        if (result->verdict == PT_SKIPPED)
            continue;
        if (n == 0)
            json_array_append_new(by_vertices, json_array());
        if (result->verdict == PT_HOLDS || result->counterexample.graph.n == n)
            json_array_append_new(json_array_get(by_vertices, line),
                                  json_integer((json_int_t)(result->graphs - before[i])));
        before[i] = result->graphs;
        line++;
    }
}

static json_t *check_all(pt_checker *checker, const pt_claims *claims, const cli_args *args,
                         pt_error *err)
{
    uint64_t all = 0;
    pt_shard shard = {0, 1};
    double patience = PT_GENG_PATIENCE;
    if (!cli_positive(&patience, args, &OPT_PATIENCE, err) ||
        !cli_whole(&all, args, &OPT_ALL, 0, PT_GENG_MAX_VERTICES, err) ||
        !cli_parse_shard(&shard, cli_value(args, &OPT_SHARD, "0/1"), err) ||
        !pt_work_fits(STEPS_FOR_A_GRAPH * (double)pt_graphs_on((uint32_t)all) / shard.count,
                      "without more parts (--shard), this sweep", &args->context, err))
        return NULL;
    pt_checker_set_patience(checker, patience);
    json_t *by_vertices = json_array();
    uint64_t *before = PT_NEW(uint64_t, claims->count);
    bool ok = true;
    for (uint32_t n = 0; n <= all && (ok = pt_check_vertices(checker, n, shard, err)); n++)
        count_level(by_vertices, before, n, checker, claims);
    json_t *verdicts = ok ? json_results(checker, claims) : NULL;
    if (ok && cli_has(args, &OPT_SHARD))
        cli_mark_shard(verdicts, by_vertices, shard, all, claims);
    json_decref(by_vertices);
    pt_free(before);
    return verdicts;
}

static json_t *check(const pt_claims *claims, const cli_args *args, pt_error *err)
{
    size_t skipped = 0;
    for (size_t i = 0; i < claims->count; i++)
        skipped += claims->at[i].refute;
    if (skipped == claims->count) {
        pt_error_set(
            err, PT_BAD_INPUT,
            "there is no claim to check: check skips \"refute\" claims, which prove decides");
        return NULL;
    }
    if (skipped)
        pt_note(&args->context, "skipped %zu \"refute\" claim%s", skipped, skipped == 1 ? "" : "s");
    pt_checker *checker = pt_checker_new(claims, &args->context);
    json_t *verdicts = (cli_has(args, &OPT_ALL) ? check_all : check_on)(checker, claims, args, err);
    pt_checker_free(checker);
    return verdicts;
}

static void show(const json_t *verdict, size_t number, bool tap)
{
    const json_t *example = json_object_get(verdict, "counterexample");
    const json_t *source = json_object_get(example, "source");
    const json_int_t graphs = json_integer_value(json_object_get(verdict, "graphs"));
    pt_text details = {0};
    if (source)
        pt_text_add(&details, "on graph %lld of %s\n",
                    json_integer_value(json_object_get(example, "position")),
                    strcmp(json_string_value(source), "-")
                        ? pt_show(pt_span_of(json_string_value(source))).text
                        : "stdin");
    if (example)
        cli_add_counterexample(&details, "counterexample", example);
    else
        pt_text_add(&details, "tested on %lld graph%s\n", graphs, graphs == 1 ? "" : "s");
    cli_report_verdict(verdict, details.at, number, tap);
    pt_free(details.at);
}

static bool show_all(const json_t *verdicts, const cli_args *args, pt_output *out, pt_error *err)
{
    const size_t count = json_array_size(verdicts);
    const bool tap = cli_has(args, &OPT_TAP);
    const bool json = !tap && (cli_has(args, &OPT_JSON) || cli_has(args, &OPT_SHARD));
    size_t refuted = 0;
    if (tap)
        report_tap_plan(count);
    for (size_t i = 0; i < count; i++) {
        json_t *verdict = json_array_get(verdicts, i);
        refuted += json_is_false(json_object_get(verdict, "ok"));
        if (out->file) {
            json_dumpf(verdict, out->file, 0);
            fputc('\n', out->file);
        }
        if (json && !out->file)
            report_json(json_incref(verdict));
        else if (tap || !out->file)
            show(verdict, i + 1, tap);
    }
    if (count > 1 && !tap && !json && !out->file)
        report("\n%zu claims: %zu hold, %zu refuted\n", count, count - refuted, refuted);
    if (out->file && refuted)
        pt_note(&args->context, "refuted %zu of %zu claims", refuted, count);
    return (!out->file || pt_output_commit(out, err)) &&
           report_verdict(refuted ? PT_FALSE : PT_OK, err);
}

static size_t dashes(const cli_args *args, const cli_option *option)
{
    size_t uses = 0;
    const char *value;
    for (size_t i = 0; (value = cli_value_at(args, option, i)); i++)
        uses += strcmp(value, "-") == 0;
    return uses;
}

static bool options_agree(const cli_args *args, pt_error *err)
{
    static const cli_option *const of_graphs[] = {GRAPH_INPUT_OPTIONS};
    static const cli_option *const of_sweeps[] = {&OPT_SHARD, &OPT_PATIENCE};
    if (!cli_has(args, &OPT_ON) && !cli_has(args, &OPT_ALL) && !cli_has(args, &OPT_MERGE))
        return pt_fail(err, PT_BAD_INPUT, "say which graphs to check on: --on GRAPH, or --all N");
    for (size_t i = 0; i < PT_COUNT(of_sweeps); i++)
        if (cli_has(args, of_sweeps[i]) && !cli_has(args, &OPT_ALL))
            return pt_fail(err, PT_BAD_INPUT, "%s goes with --all N", of_sweeps[i]->name);
    for (size_t i = 0; i < PT_COUNT(of_graphs); i++)
        if (of_graphs[i] != &OPT_ENCODING && cli_has(args, of_graphs[i]) && !cli_has(args, &OPT_ON))
            return pt_fail(err, PT_BAD_INPUT, "%s goes with --on GRAPH", of_graphs[i]->name);
    if (dashes(args, &OPT_CLAIM_FILE) + dashes(args, &OPT_ON) > 1)
        return pt_fail(err, PT_BAD_INPUT, "stdin can be read only once; - is given twice");
    return cli_exclusive(args, &OPT_ON, &OPT_ALL, err) &&
           cli_exclusive(args, &OPT_MERGE, &OPT_ON, err) &&
           cli_exclusive(args, &OPT_MERGE, &OPT_ALL, err) &&
           cli_exclusive(args, &OPT_SHARD, &OPT_TAP, err) &&
           (!dashes(args, &OPT_OUTPUT) || cli_exclusive(args, &OPT_OUTPUT, &OPT_TAP, err));
}

/* The file is opened first, so that a path that can't be written costs no sweep. */
static bool run(const cli_args *args, pt_error *err)
{
    const bool merging = cli_has(args, &OPT_MERGE);
    const bool has_claims = !merging || cli_has(args, &OPT_CLAIM_FILE);
    const char *path = cli_value(args, &OPT_OUTPUT, NULL);
    pt_claims claims = {0};
    pt_output out = {0};
    json_t *verdicts = NULL;
    if (options_agree(args, err) &&
        (!has_claims || cli_read_claims(&claims, args, !merging, err)) &&
        (!path || pt_output_open(&out, path, err)))
        verdicts = merging ? cli_merge_shards(args, has_claims ? &claims : NULL, err)
                           : check(&claims, args, err);
    const bool ok = verdicts && show_all(verdicts, args, &out, err);
    json_decref(verdicts);
    pt_output_discard(&out);
    pt_claims_clear(&claims);
    return ok;
}

const cli_command cli_check = {
    .name = "check",
    .operands = "CLAIM... | -f FILE | --merge FILE...",
    .summary = "test claims on given graphs, or on all graphs with up to N vertices",
    .about =
        "The claims are those of \"phitilde prove\", and may be far past its limits; those marked "
        "refute are skipped. With --on, a claim's counterexample is the first in the stream. With "
        "--all, it has the fewest vertices, and then edges. The exit status is 1 if a claim is "
        "false.\n\n"
        "--shard splits --all over processes or machines. --merge joins the parts' JSON, and "
        "refuses parts that are missing, repeated, cut short or made from other claims than each "
        "other, or than those of -f.",
    .max_operands = SIZE_MAX,
    .options = (const cli_option *const[]){&OPT_CLAIM_FILE, &OPT_ON, &OPT_ALL, &OPT_SHARD,
                                           &OPT_MERGE, &OPT_PATIENCE, &OPT_OUTPUT, &OPT_JSON,
                                           &OPT_TAP, GRAPH_INPUT_OPTIONS, &OPT_SEED, &OPT_THREADS,
                                           &OPT_MAX_WORK, NULL},
    .examples =
        (const char *const[]){
            "phitilde check 'hom(triangle) == 6*sub(triangle)' --on zachary --on gnm:1000,5000",
            "phitilde check '3*n*sub(triangle) >= m*(4*m - n^2)' --all 7",
            "for i in 0 1; do phitilde check 'sum_v(d) == 2*m' --all 7 --shard $i/2 -o "
            "part$i.json; done; "
            "phitilde check --merge part0.json part1.json",
            NULL},
    .run = run,
};
