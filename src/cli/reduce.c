/* phitilde reduce: the main job. */
#include "cli/estimate.h"
#include "cli/graph_input.h"
#include "cli/phi_options.h"
#include "cli/reduce_report.h"
#include "reductions/interpolate.h"

#define DEFAULT_ORACLE_SECONDS 600

static const cli_option OPT_P = {
    .letter = "-p", .value = "P", .help = "the probability of each vertex, in (0,1) (default 1/2)"};
static const cli_option OPT_ORACLE = {
    .name = "--oracle",
    .value = "CMD",
    .help = "the black box: a program that gets an instance's folder and prints one exact number"};
static const cli_option OPT_ORACLE_TIMEOUT = {
    .name = "--timeout",
    .value = "SECONDS",
    .help = "the limit on each call of the oracle (default 600)"};
/* The shared options of these names have other defaults. */
static const cli_option OPT_STRICT_DELTA = {
    .name = "--delta",
    .value = "D",
    .help = "the chance that the sampler errs by more (default 1e-6)"};
static const cli_option OPT_SAMPLES_BY_K = {
    .name = "--max-samples", .value = "N", .help = "the most samples to draw (default 1e8 / k)"};

typedef struct {
    const cli_args *args;
    fmpq_t p;
    pt_instance instance;
    pt_accuracy accuracy;
    pt_command_oracle oracle;
    bool all_hold;
} request;

static bool read_accuracy(pt_accuracy *accuracy, uint32_t k, const cli_args *args, pt_error *err)
{
    fmpq_set_si(accuracy->delta, 1, 1000000);
    accuracy->max_samples /= k; /* a sample draws k edges */
    if (!cli_accuracy(accuracy, args, err) ||
        !cli_probability(accuracy->delta, args, &OPT_STRICT_DELTA, err))
        return false;
    if (fmpq_is_zero(accuracy->delta) || fmpq_is_one(accuracy->delta))
        return pt_fail(err, PT_BAD_INPUT, "--delta must lie strictly between 0 and 1");
    return cli_whole(&accuracy->max_samples, args, &OPT_SAMPLES_BY_K, 1, PT_MAX_SAMPLES, err);
}

static bool read_request(request *q, pt_error *err)
{
    const cli_args *args = q->args;
    q->oracle = pt_command_oracle_of(cli_value(args, &OPT_ORACLE, NULL), DEFAULT_ORACLE_SECONDS);
    if (!q->oracle.command && cli_has(args, &OPT_ORACLE_TIMEOUT))
        return pt_fail(err, PT_BAD_INPUT, "--timeout limits an oracle, so it needs --oracle");
    q->instance.p = q->p;
    /* Read as any number, so that 0, 1 and 2 get the same explanation. */
    if (!pt_parse_rational(q->p, pt_span_of(cli_value(args, &OPT_P, "1/2")), err))
        return pt_fail_within(err, "-p: ");
    const uint32_t max_k = q->oracle.command ? PT_INSTANCE_MAX_K : PT_INTERPOLATE_MAX_K;
    if (!pt_single_p_accepts(q->p, err) || !cli_phi_k(&q->instance.k, args, max_k, err))
        return false;
    return read_accuracy(&q->accuracy, q->instance.k, args, err) &&
           cli_positive(&q->oracle.seconds, args, &OPT_ORACLE_TIMEOUT, err);
}

static void show(const request *q, const pt_reduction *r, const cli_graphs *graphs, double seconds)
{
    const bool timed = cli_has(q->args, &OPT_TIMING);
    if (cli_has(q->args, &OPT_JSON)) {
        json_t *object = json_reduction(r, &q->instance);
        if (timed)
            json_object_set_new(object, "seconds", json_read_and_compute(graphs->seconds, seconds));
        report_json(object);
        return;
    }
    if (graphs->count > 1)
        report("\n");
    report_reduction(r, &q->instance, &q->accuracy, q->oracle.command);
    if (timed)
        report("seconds: %.6f reading, %.6f computing\n", graphs->seconds, seconds);
}

static bool reduce(request *q, const cli_graphs *graphs, pt_error *err)
{
    const double start = pt_seconds();
    pt_reduction r;
    pt_reduction_init(&r);
    q->instance.graph = graphs->graph;
    const bool ok = pt_reduce(&r, &q->instance, q->oracle.command ? &q->oracle.oracle : NULL,
                              &q->accuracy, &q->args->context, err);
    if (ok)
        show(q, &r, graphs, pt_seconds() - start);
    else if (!r.checks.count) /* the exact value itself was out of reach */
        cli_suggest_sampling(err);
    q->all_hold = q->all_hold && pt_step_checks_hold(&r.checks);
    pt_reduction_clear(&r);
    return ok;
}

static bool run(const cli_args *args, pt_error *err)
{
    request q = {.args = args, .all_hold = true};
    fmpq_init(q.p);
    pt_accuracy_init(&q.accuracy);
    cli_graphs graphs =
        cli_graphs_of(args, args->operands.count ? args->operands.at[0] : "zachary");
    bool ok = read_request(&q, err);
    while (ok && cli_graphs_next(&graphs, err))
        ok = reduce(&q, &graphs, err);
    pt_accuracy_clear(&q.accuracy);
    fmpq_clear(q.p);
    return cli_graphs_end(&graphs) && ok && report_verdict(q.all_hold ? PT_OK : PT_FALSE, err);
}

const cli_command cli_reduce = {
    .name = "reduce",
    .operands = "[GRAPH]",
    .summary = "run the whole hardness argument on one graph",
    .about =
        "Recovers the triangles and the k-matchings of GRAPH (default: zachary) from expected "
        "multiplicities alone, step by step as in the paper, and holds each step against "
        "another method. Last it compares the sampler with the exact value. Here --delta is "
        "1e-6 by default, so that a miss counts as a failure, and --max-samples is 1e8 / k.\n\n"
        "With --oracle another program supplies the expected multiplicities, which tests that "
        "program: one wrong answer gives exit status 1. It gets a folder like that of "
        "\"phitilde instance\" as its last argument.",
    .max_operands = 1,
    .options = (const cli_option *const[]){&OPT_PHI_K, &OPT_P, &OPT_ORACLE, &OPT_ORACLE_TIMEOUT,
                                           &OPT_EPSILON, &OPT_STRICT_DELTA, &OPT_SAMPLES_BY_K,
                                           GRAPH_INPUT_OPTIONS, &OPT_JSON, &OPT_TIMING, &OPT_SEED,
                                           &OPT_THREADS, &OPT_MAX_WORK, NULL},
    .examples = (const char *const[]){"phitilde reduce", "phitilde reduce petersen -k 5 -p 1/3",
                                      "phitilde reduce barabasi:10000,5 --json", NULL},
    .run = run};
