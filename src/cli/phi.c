/* phitilde phi: Φ̃_G^k, exactly or by sampling. */
#include <math.h>

#include "cli/estimate.h"
#include "cli/graph_input.h"
#include "cli/phi_options.h"
#include "counting/plan.h"
#include "reductions/estimate.h"
#include "reductions/lineage.h"
#include "reductions/phi.h"

/* The largest k of the samplers. */
#define MAX_SAMPLED_K 100000

/* The exact routes come first, in the order of pt_phi_method. */
enum {
    BY_SAMPLE = PT_PHI_FRONTIER + 1,
    BY_PAPER
};

static const cli_option OPT_P = {
    .letter = "-p", .value = "P", .help = "also give the value at this probability, such as 1/3"};
static const cli_option OPT_METHOD = {
    .name = "--method",
    .value = "M",
    .help = "an exact route (default: the cheapest), or a sampler",
    .choices = "auto|worlds|expand|patterns|frontier|sample|paper"};

typedef struct {
    const cli_args *args;
    pt_instance instance;
    uint32_t method;
    fmpq_t p;
    pt_accuracy accuracy;
    pt_phi *phi;
} request;

/* Prints the lines, or completes and prints the object. Takes over both. */
static void finish(const request *q, const cli_graphs *graphs, json_t *object, pt_text *lines,
                   double seconds)
{
    const bool timed = cli_has(q->args, &OPT_TIMING);
    if (object && timed)
        json_object_set_new(object, "seconds", json_read_and_compute(graphs->seconds, seconds));
    if (object)
        report_json(object);
    if (!object && timed)
        pt_text_add(lines, "seconds: %.6f reading, %.6f computing\n", graphs->seconds, seconds);
    report_text(lines);
    pt_free(lines->at);
}

/* NULL without --json. */
static json_t *begin_object(const request *q, const char *method)
{
    if (!cli_has(q->args, &OPT_JSON))
        return NULL;
    json_t *object = json_pack("{sosiss}", "graph", json_graph(q->instance.graph), "k",
                               (int)q->instance.k, "method", method);
    if (cli_has(q->args, &OPT_P))
        json_object_set_new(object, "p", json_fmpq(q->p));
    return object;
}

static void add_left_side(pt_text *lines, const request *q)
{
    pt_text_add(lines, "Φ̃^%u(", q->instance.k);
    pt_text_add_fmpq(lines, q->p);
    pt_text_add(lines, ")");
}

static void report_exact(const request *q, const cli_graphs *graphs, pt_phi_method method,
                         const fmpz_poly_t polynomial, const fmpq_t value, double seconds)
{
    const uint32_t k = q->instance.k, degree = (q->instance.uncertain_edges ? 3 : 2) * k;
    json_t *object = begin_object(q, pt_phi_method_name(method));
    pt_text lines = {0};
    if (object) {
        json_object_set_new(object, "coefficients", json_coefficients(polynomial, degree));
        if (value)
            json_object_set_new(object, "value", json_fmpq(value));
    } else {
        pt_text_add(&lines, "Φ̃^%u(p) = ", k);
        text_add_polynomial_in_p(&lines, polynomial);
        pt_text_add(&lines, "\n");
        if (value) {
            add_left_side(&lines, q);
            pt_text_add(&lines, " = ");
            text_add_value(&lines, value);
            pt_text_add(&lines, "\n");
        }
    }
    finish(q, graphs, object, &lines, seconds);
}

/* `auto` falls back on `expand` when no route serves, so the others' reasons go first. */
static bool explain_refusal(const request *q, const pt_graph *g, pt_error *err)
{
    if (q->method == PT_PHI_AUTO && q->instance.k <= PT_PHI_MAX_K &&
        isinf(pt_phi_work(q->phi, PT_PHI_AUTO, g)))
        pt_error_prefix(err,
                        "\"patterns\" stops at k = %d, and this graph is too large for \"worlds\" "
                        "and \"frontier\";\n",
                        PT_PLAN_MAX_K);
    return cli_suggest_sampling(err);
}

static bool compute(request *q, const cli_graphs *graphs, pt_error *err)
{
    const double start = pt_seconds();
    const bool at_p = cli_has(q->args, &OPT_P);
    const pt_phi_method method =
        q->method == PT_PHI_AUTO ? pt_phi_cheapest(q->phi, graphs->graph) : q->method;
    fmpz_poly_t polynomial;
    fmpq_t value;
    fmpz_poly_init(polynomial);
    fmpq_init(value);
    const bool ok =
        (pt_phi_run(polynomial, q->phi, method, graphs->graph, &q->args->context, err) ||
         explain_refusal(q, graphs->graph, err)) &&
        (!at_p || pt_phi_value(value, polynomial, q->p, err));
    if (ok)
        report_exact(q, graphs, method, polynomial, at_p ? value : NULL, pt_seconds() - start);
    fmpz_poly_clear(polynomial);
    fmpq_clear(value);
    return ok;
}

static bool sample(const request *q, const cli_graphs *graphs, pt_error *err)
{
    const double start = pt_seconds();
    const pt_context *context = &q->args->context;
    pt_estimate estimate;
    pt_estimate_init(&estimate);
    bool ok =
        q->method == BY_PAPER
            ? pt_phi_estimate(&estimate, &q->instance, PT_SAMPLER_PAPER, &q->accuracy, context, err)
            : pt_phi_sample(&estimate, &q->instance, &q->accuracy, context, err);
    if (ok) {
        json_t *object = begin_object(q, cli_value(q->args, &OPT_METHOD, ""));
        pt_text lines = {0};
        if (object) {
            json_object_set_new(object, "estimate", json_estimate(&estimate));
        } else {
            add_left_side(&lines, q);
            pt_text_add(&lines, " ≈ ");
            text_add_estimate(&lines, &estimate);
            pt_text_add(&lines, "\n");
        }
        finish(q, graphs, object, &lines, pt_seconds() - start);
        ok = pt_estimate_reached(&estimate, &q->accuracy, err);
    }
    pt_estimate_clear(&estimate);
    return ok;
}

static bool read_request(request *q, pt_error *err)
{
    const cli_args *args = q->args;
    q->method = cli_choice(args, &OPT_METHOD);
    q->instance = (pt_instance){.p = q->p, .uncertain_edges = cli_has(args, &OPT_UNCERTAIN_EDGES)};
    if (!cli_phi_k(&q->instance.k, args, MAX_SAMPLED_K, err) ||
        !cli_probability(q->p, args, &OPT_P, err) || !cli_accuracy(&q->accuracy, args, err))
        return false;
    if (q->method >= BY_SAMPLE)
        return cli_has(args, &OPT_P) ||
               pt_fail(err, PT_BAD_INPUT, "a sampler estimates one value, so it needs -p");
    cli_note_unused_accuracy(args);
    q->phi = pt_phi_new(q->instance.k, q->instance.uncertain_edges);
    return true;
}

static bool run(const cli_args *args, pt_error *err)
{
    request q = {.args = args};
    fmpq_init(q.p);
    pt_accuracy_init(&q.accuracy);
    cli_graphs graphs = cli_graphs_of(args, args->operands.at[0]);
    bool ok = read_request(&q, err);
    while (ok && cli_graphs_next(&graphs, err)) {
        q.instance.graph = graphs.graph;
        ok = q.phi ? compute(&q, &graphs, err) : sample(&q, &graphs, err);
    }
    pt_phi_free(q.phi);
    pt_accuracy_clear(&q.accuracy);
    fmpq_clear(q.p);
    return cli_graphs_end(&graphs) && ok;
}

const cli_command cli_phi = {
    .name = "phi",
    .operands = "GRAPH",
    .summary = "compute Φ̃_G^k as a polynomial in p, and its value",
    .about =
        "Φ̃_G^k(p) is the expected k-th power of the number of edges that remain when each "
        "vertex of G is kept with probability p. Its coefficient of p^j counts the k-tuples of "
        "edges that cover j vertices.\n\n"
        "The exact routes are worlds (any k, up to some 35 vertices), expand (the definition), "
        "patterns (large graphs, k up to 8) and frontier (any k, narrow graphs). For any k on any "
        "graph, sample estimates the "
        "value at -p within a factor 1 ± ε, and paper runs the paper's Approximate, whose "
        "error is ε·m^k.",
    .min_operands = 1,
    .max_operands = 1,
    .options = (const cli_option *const[]){&OPT_PHI_K, &OPT_P, &OPT_METHOD, &OPT_UNCERTAIN_EDGES,
                                           &OPT_EPSILON, &OPT_DELTA, &OPT_MAX_SAMPLES,
                                           GRAPH_INPUT_OPTIONS, &OPT_JSON, &OPT_TIMING, &OPT_SEED,
                                           &OPT_THREADS, &OPT_MAX_WORK, NULL},
    .examples =
        (const char *const[]){"phitilde phi zachary -k 3 -p 1/2",
                              "phitilde phi dodecahedron -k 12 --json",
                              "phitilde phi gnm:1000,20000 -k 12 -p 1/2 --method sample", NULL},
    .run = run};
