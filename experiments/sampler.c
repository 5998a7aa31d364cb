/* The samplers side by side: what they cost, how their error falls, and how often they miss. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "circuits/answer.h"
#include "circuits/stats.h"
#include "experiments/bench.h"
#include "graphs/source.h"
#include "reductions/lineage.h"
#include "reductions/phi.h"

static const pt_bench_table costs = {
    .name = "sampler",
    .title =
        "Samples and time to an error of 1% with δ = 0.05, for Q_hard^k at p = 1/2, on one thread",
    .columns = "graph,m,k,method,status,samples,c5_over_samples," PT_TIMING_COLUMNS ",times_sample",
    .figures = "sampler"};
static const pt_bench_table growth = {
    .name = "sampler-growth",
    .title = "The linear pass and the sampling of `sample`, as the graph grows",
    .columns = "graph,m,gates,samples,pass_seconds," PT_TIMING_COLUMNS ",times_previous",
    .figures = "sampler-growth"};
static const pt_bench_table errors = {
    .name = "sampler-error",
    .title = "The relative error that 95% of the runs stay within, and the guaranteed one",
    .columns = "method,samples,runs,error,band",
    .figures = "sampler-error"};
static const pt_bench_table misses = {.name = "sampler-misses",
                                      .title =
                                          "The share of runs whose interval misses the exact value",
                                      .columns = "method,delta,runs,misses,share",
                                      .figures = "sampler-misses"};

/* Karp–Luby estimates P(Φ ≥ 1) of the same circuit, and the others its expectation. */
static const struct {
    pt_circuit_method method;
    pt_sampler sampler;
} samplers[] = {{PT_BY_SAMPLE, PT_SAMPLER_RELATIVE},
                {PT_BY_PAPER, PT_SAMPLER_PAPER},
                {PT_BY_MONTE_CARLO, PT_SAMPLER_MONTE_CARLO},
                {PT_BY_KARP_LUBY, PT_SAMPLER_KARP_LUBY}};

enum {
    SECONDS_A_RUN = 3,
    COPIES = 10,
    MOST_EDGES_TO_COPY = 500000
};

typedef struct {
    pt_circuit c;
    pt_gate root;
    fmpq_t expectation, mass;
    pt_sampler sampler;
    pt_accuracy accuracy;
    pt_context context;
    pt_estimate estimate;
} job;

/* The exact value comes from counting patterns, which shares no code with the circuits. */
static bool job_init(job *j, const pt_bench *bench, const pt_graph *g, uint32_t k, fmpq p,
                     pt_error *err)
{
    *j = (job){.context = pt_bench_context(bench, 1)};
    fmpq_init(j->expectation);
    fmpq_init(j->mass);
    pt_accuracy_init(&j->accuracy);
    pt_estimate_init(&j->estimate);
    const pt_instance instance = {.graph = g, .k = k, .p = &p};
    fmpz_poly_t phi;
    fmpz_poly_init(phi);
    const bool ok = pt_hard_lineage(&j->c, &j->root, &instance, &j->context, err) &&
                    pt_circuit_mass(j->mass, &j->c, j->root, &j->context, err) &&
                    pt_phi_polynomial(phi, g, k, false, PT_PHI_AUTO, &bench->context, err) &&
                    pt_phi_value(j->expectation, phi, &p, err);
    fmpz_poly_clear(phi);
    return ok;
}

static void job_clear(job *j)
{
    pt_circuit_clear(&j->c);
    fmpq_clear(j->expectation);
    fmpq_clear(j->mass);
    pt_accuracy_clear(&j->accuracy);
    pt_estimate_clear(&j->estimate);
}

static bool sample(void *data, pt_error *err)
{
    job *j = data;
    return pt_sample(&j->estimate, &j->c, j->root, j->sampler, &j->accuracy, &j->context, err);
}

static bool sample_after_pass(double *seconds, void *data, pt_error *err)
{
    const job *j = data;
    const bool ok = sample(data, err);
    *seconds = j->estimate.sampling_seconds;
    return ok;
}

static bool require_covered(const job *j, const char *graph, pt_error *err)
{
    return j->sampler == PT_SAMPLER_KARP_LUBY || pt_estimate_covers(&j->estimate, j->expectation) ||
           pt_fail(err, PT_FALSE, "on %s, a sampler's interval misses the exact value", graph);
}

/* Worlds for a hundred times as long as `sample` took, so that a lower bound still says much. A
 * short trial finds their pace, which steps of work tell only roughly. */
static bool allow_worlds(job *j, double sample_seconds, pt_error *err)
{
    j->accuracy.max_samples = 64;
    if (!sample(j, err))
        return false;
    const double pace = fmax(j->estimate.sampling_seconds / (double)j->estimate.samples, 1e-9);
    j->accuracy.max_samples = (uint64_t)ceil(fmax(100 * sample_seconds, SECONDS_A_RUN) / pace);
    j->context.max_work = INFINITY;
    return true;
}

/* The samples of Theorem C.5 take minutes. Their number is fixed in advance, so a run to a coarser
 * ε gives their time by proportion. */
static bool extrapolate_paper(pt_timing *t, const pt_bench *bench, job *j, double samples,
                              pt_error *err)
{
    fmpq_set_si(j->accuracy.epsilon, 1, bench->quick ? 40 : 400);
    j->context.max_work = INFINITY;
    if (!pt_bench_time_clocked(t, bench, sample_after_pass, j, err))
        return false;
    const double scale = samples / (double)j->estimate.samples, pass = j->estimate.pass_seconds;
    *t = (pt_timing){pass + scale * t->seconds, pass + scale * t->low, pass + scale * t->high,
                     t->runs};
    return true;
}

/* `paper` gets the ε of Theorem C.5, which takes the true value. It is `extrapolated` if that would
 * be too long. Another sampler is `unfinished` then, and its figures are lower bounds. */
static bool race(pt_bench *bench, const pt_bench_graph *on, uint32_t k, job *j, pt_error *err)
{
    fmpz_t count;
    fmpz_init(count);
    pt_theorem_c5_samples(count, j->expectation, j->mass, &j->accuracy);
    const double c5 = fmpz_get_d(count);
    fmpz_clear(count);
    double sample_seconds = 0;
    const double seconds = bench->timeout > 0 ? bench->timeout
                           : bench->quick     ? 0.05
                                              : SECONDS_A_RUN;
    for (size_t i = 0; i < PT_COUNT(samplers); i++) {
        j->sampler = samplers[i].sampler;
        fmpq_set_si(j->accuracy.epsilon, 1, 100);
        j->accuracy.max_samples = PT_MAX_SAMPLES;
        j->context.max_work = 1e9 * seconds;
        if (j->sampler == PT_SAMPLER_MONTE_CARLO && bench->timeout == 0 && !bench->quick &&
            !allow_worlds(j, sample_seconds, err))
            return false;
        if (j->sampler == PT_SAMPLER_PAPER) {
            fmpq_mul(j->accuracy.epsilon, j->accuracy.epsilon, j->expectation);
            fmpq_div(j->accuracy.epsilon, j->accuracy.epsilon, j->mass);
        }
        pt_timing t = {0};
        const bool ran = pt_bench_time(&t, bench, sample, j, err);
        if (!ran && (j->sampler != PT_SAMPLER_PAPER || err->status != PT_LIMIT ||
                     !extrapolate_paper(&t, bench, j, c5, err)))
            return false;
        sample_seconds = i ? sample_seconds : t.seconds;
        const double samples = ran ? (double)j->estimate.samples : c5;
        const char *status = !ran ? "extrapolated" : j->estimate.reached ? "ok" : "unfinished";
        if (!require_covered(j, on->name, err) ||
            !pt_bench_row(bench, &costs, err, "%s,%u,%u,%s,%s,%.0f,%.4g,%s,%.4g", on->name, on->g.m,
                          k, pt_circuit_method_name(samplers[i].method), status, samples,
                          c5 / samples, pt_timing_cells(&t).text, t.seconds / sample_seconds))
            return false;
    }
    return true;
}

static bool measure_costs(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
{
    bool ok = true;
    for (uint32_t k = 0; ok && on->g.m && pt_bench_next_k(bench, &k, 3, 3);) {
        job j;
        ok = job_init(&j, bench, &on->g, k, (fmpq){1, 2}, err) && race(bench, on, k, &j, err);
        job_clear(&j);
    }
    return ok;
}

static bool measure_size(pt_bench *bench, const char *name, const pt_graph *g, double *previous,
                         pt_error *err)
{
    job j;
    pt_timing t = {0};
    const bool ok =
        job_init(&j, bench, g, 3, (fmpq){1, 2}, err) &&
        pt_bench_time_clocked(&t, bench, sample_after_pass, &j, err) &&
        require_covered(&j, name, err) &&
        pt_bench_row(bench, &growth, err, "%s,%u,%u,%" PRIu64 ",%.3g,%s,%.3g", name, g->m,
                     pt_circuit_size(&j.c), j.estimate.samples, j.estimate.pass_seconds,
                     pt_timing_cells(&t).text, *previous > 0 ? t.seconds / *previous : 1);
    *previous = t.seconds;
    job_clear(&j);
    return ok;
}

static void init_copies(pt_graph *copies, const pt_graph *g)
{
    pt_edges edges = {0};
    for (uint32_t shift = 0; shift < COPIES * g->n; shift += g->n)
        for (uint32_t u = 0; u < g->n; u++)
            PT_EACH_NEIGHBOUR (g, u, v)
                if (u < v)
                    PT_PUSH(edges, (pt_edge){shift + u, shift + v});
    pt_graph_init(copies, COPIES * g->n, edges.at, edges.count, NULL);
    pt_free(edges.at);
}

/* A user's graph grows into disjoint copies of itself, which keep its degrees. */
static bool measure_copies(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
{
    double previous = 0;
    if (on->g.m == 0)
        return true;
    if (!measure_size(bench, on->name, &on->g, &previous, err))
        return false;
    if (PT_MAX(on->g.m, on->g.n) > MOST_EDGES_TO_COPY)
        return true;
    pt_text name = {0};
    pt_text_add(&name, "%d copies of %s", COPIES, on->name);
    pt_graph copies;
    init_copies(&copies, &on->g);
    const bool ok = measure_size(bench, name.at, &copies, &previous, err);
    pt_graph_clear(&copies);
    pt_free(name.at);
    return ok;
}

static bool measure_growth(pt_bench *bench, pt_error *err)
{
    static const char *const graphs[] = {"barabasi:200,5", "barabasi:2000,5", "barabasi:20000,5",
                                         "barabasi:200000,5"};
    double previous = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < (bench->quick ? 2 : PT_COUNT(graphs)); i++) {
        pt_graph g;
        if (!pt_source_one(&g, graphs[i], NULL, &bench->context, err))
            return false;
        ok = measure_size(bench, graphs[i], &g, &previous, err);
        pt_graph_clear(&g);
    }
    for (size_t i = 0; ok && i < bench->graphs.count; i++)
        ok = measure_copies(bench, bench->graphs.at[i], err);
    return ok;
}

static int compare_doubles(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

/* A relative sampler is stopped at that many samples, and `paper` gets the ε that takes as many. */
static bool measure_error(pt_bench *bench, job *j, const char *name, const fmpq_t exact,
                          uint64_t samples, pt_error *err)
{
    enum {
        MOST_RUNS = 40
    };
    const uint32_t runs = bench->quick ? 4 : MOST_RUNS;
    const double truth = fmpq_get_d(exact), additive = sqrt(2 * log(40) / (double)samples);
    fmpq_set_si(j->accuracy.delta, 1, 20);
    fmpq_set_si(j->accuracy.epsilon,
                j->sampler == PT_SAMPLER_PAPER ? (slong)ceil(1e9 * additive) : 1, 1000000000);
    j->accuracy.max_samples = samples;
    double error[MOST_RUNS], band = 0;
    for (uint32_t run = 0; run < runs; run++) {
        j->context.seed++;
        if (!sample(j, err))
            return false;
        const double value = fmpq_get_d(j->estimate.value);
        error[run] = fabs(value - truth) / truth;
        band += fmax(fmpq_get_d(j->estimate.high) - value, value - fmpq_get_d(j->estimate.low)) /
                truth / runs;
    }
    qsort(error, runs, sizeof *error, compare_doubles);
    return pt_bench_row(bench, &errors, err, "%s,%" PRIu64 ",%u,%.3g,%.3g", name,
                        j->estimate.samples, runs, error[runs - 1 - runs / 20], band);
}

static bool measure_misses(pt_bench *bench, job *j, const char *name, const fmpq_t exact,
                           slong delta_percent, pt_error *err)
{
    const uint32_t runs = bench->quick ? 4 : 300;
    fmpq_set_si(j->accuracy.delta, delta_percent, 100);
    fmpq_set_si(j->accuracy.epsilon, 1, 5);
    j->accuracy.max_samples = PT_DEFAULT_SAMPLES;
    uint32_t missed = 0;
    for (uint32_t run = 0; run < runs; run++) {
        j->context.seed++;
        if (!sample(j, err))
            return false;
        missed += !pt_estimate_covers(&j->estimate, exact);
    }
    return pt_bench_row(bench, &misses, err, "%s,%g,%u,%u,%.3g", name, (double)delta_percent / 100,
                        runs, missed, (double)missed / runs);
}

static bool measure_sampler(pt_bench *bench, job *j, const char *name, const fmpq_t exact,
                            pt_error *err)
{
    static const slong deltas[] = {1, 5, 20, 50, 90};
    for (uint64_t samples = 100; samples <= (bench->quick ? 1000 : 100000); samples *= 10)
        if (!measure_error(bench, j, name, exact, samples, err))
            return false;
    for (size_t i = 0; i < PT_COUNT(deltas); i++)
        if (!measure_misses(bench, j, name, exact, deltas[i], err))
            return false;
    return true;
}

/* On Q_hard^2 of the Petersen graph, where P(Φ ≥ 1) can be had from all worlds. */
static bool measure_accuracy(pt_bench *bench, pt_error *err)
{
    pt_graph g;
    if (!pt_source_one(&g, "petersen", NULL, &bench->context, err))
        return false;
    job j;
    pt_question question;
    pt_answer probability;
    pt_question_init(&question);
    pt_answer_init(&probability);
    question.method = PT_BY_WORLDS;
    question.probability = true;
    bool ok = job_init(&j, bench, &g, 2, (fmpq){1, 2}, err) &&
              pt_ask(&probability, &j.c, j.root, &question, &j.context, err);
    for (size_t i = 0; ok && i < PT_COUNT(samplers); i++) {
        j.sampler = samplers[i].sampler;
        ok = measure_sampler(bench, &j, pt_circuit_method_name(samplers[i].method),
                             j.sampler == PT_SAMPLER_KARP_LUBY ? probability.value : j.expectation,
                             err);
    }
    pt_answer_clear(&probability);
    pt_question_clear(&question);
    job_clear(&j);
    pt_graph_clear(&g);
    return ok;
}

static bool run(pt_bench *bench, pt_error *err)
{
    const char *graphs =
        bench->quick ? "zachary" : "barabasi:20,5 barabasi:200,5 barabasi:2000,5 barabasi:20000,5";
    return pt_bench_each_graph(bench, graphs, measure_costs, err) && measure_growth(bench, err) &&
           measure_accuracy(bench, err);
}

static const unsigned char script[] = {
#include <experiments/sampler.gp.inc>
    0};

const pt_experiment pt_experiment_sampler = {
    .name = "sampler",
    .summary = "the samplers' samples, time, error and misses",
    .tables = {&costs, &growth, &errors, &misses},
    .takes = PT_TAKES_GRAPHS | PT_TAKES_K | PT_TAKES_TIMEOUT,
    .script = script,
    .run = run};
