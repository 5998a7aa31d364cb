/* The exact counters and the reader beside igraph, on the same graph in the same run. */
#include <flint/fmpz_vec.h>
#include <math.h>

#include "base/output.h"
#include "counting/plan.h"
#include "experiments/bench.h"
#include "graphs/igraph.h"
#include "graphs/source.h"

/* Without -k, a larger estimate is skipped: the default run should take a minute. */
#define MOST_DEFAULT_WORK 3e9

static const pt_bench_table counting = {
    .name = "kernels",
    .title = "Φ̃^k and the k-matchings, in units of igraph's triangle count",
    .columns = "graph,m,method,k,threads,vectors," PT_TIMING_COLUMNS ",over_igraph,speedup",
    .figures = "kernels"};
static const pt_bench_table reading = {.name = "kernels-reading",
                                       .title = "Reading a plain edge list",
                                       .columns = "graph,m,method," PT_TIMING_COLUMNS ",speedup",
                                       .figures = "kernels-reading"};

typedef struct {
    pt_igraph *loaded;
    double transitivity;
} triangle_job;

static bool count_by_igraph(void *data, pt_error *err)
{
    triangle_job *job = data;
    return pt_igraph_transitivity(&job->transitivity, job->loaded, err);
}

typedef struct {
    const pt_graph *g;
    uint32_t k;
    pt_context context;
    fmpz results[2 * PT_PLAN_MAX_K + 2]; /* the coefficients, then the triangles */
    double work;
    bool estimate_only;
} phi_job;

/* The plan and the ordering of the vertices are part of the time. */
static bool count_by_patterns(void *data, pt_error *err)
{
    static const pt_edge sides[] = {{0, 1}, {1, 2}, {2, 0}};
    phi_job *job = data;
    pt_graph triangle;
    pt_graph_init(&triangle, 3, sides, 3, NULL);
    pt_plan *plan = pt_plan_new();
    bool ok =
        pt_plan_add_tuples(plan, job->k, false, err) && pt_plan_add(plan, PT_SUB, &triangle, err);
    pt_counter *counter = pt_counter_new(plan);
    if (job->estimate_only)
        job->work = pt_counter_work(counter, job->g);
    else
        ok = ok && pt_counter_run(job->results, counter, job->g, &job->context, err);
    pt_counter_free(counter);
    pt_plan_free(plan);
    pt_graph_clear(&triangle);
    return ok;
}

/* What the ways to count one graph are held against. */
typedef struct {
    const pt_bench_graph *on;
    fmpz triangles;
    double unit;     /* igraph's seconds */
    double baseline; /* ours on one thread */
    fmpz matchings;  /* k! times them, from that run */
} reference;

static bool measure_phi(pt_bench *bench, reference *ref, phi_job *job, pt_error *err)
{
    const pt_bench_graph *on = ref->on;
    const bool first = job->context.threads == 1 && !job->context.portable;
    pt_timing t;
    bool ok = pt_bench_time(&t, bench, count_by_patterns, job, err);
    const fmpz *top = job->results + 2 * job->k;
    if (ok && first) {
        ref->baseline = t.seconds;
        fmpz_set(&ref->matchings, top);
    }
    ok = ok && pt_bench_agree(on->name, "patterns", top + 1, "igraph", &ref->triangles, err) &&
         pt_bench_agree(on->name, "patterns", top, "its first run", &ref->matchings, err) &&
         pt_bench_row(bench, &counting, err, "%s,%u,patterns,%u,%u,%s,%s,%.3g,%.3g", on->name,
                      on->g.m, job->k, job->context.threads, job->context.portable ? "off" : "auto",
                      pt_timing_cells(&t).text, t.seconds / ref->unit, ref->baseline / t.seconds);
    _fmpz_vec_zero(job->results, PT_COUNT(job->results));
    return ok;
}

static bool measure_k(pt_bench *bench, reference *ref, uint32_t k, pt_error *err)
{
    phi_job job = {.g = &ref->on->g, .k = k, .estimate_only = true};
    if (!count_by_patterns(&job, err))
        return false;
    if (!bench->ks && job.work > MOST_DEFAULT_WORK) {
        pt_note(&bench->context, "%s: k = %u would take long, and is left out unless -k names it",
                ref->on->name, k);
        return true;
    }
    job.estimate_only = false;
    const uint32_t threads[] = {1, 2, 1};
    for (size_t i = 0; i < PT_COUNT(threads); i++) {
        job.context = pt_bench_context(bench, threads[i]);
        job.context.portable = i == 2;
        const bool wanted = threads[i] <= bench->context.threads && (i < 2 || job.work < 1e9);
        if (wanted && !measure_phi(bench, ref, &job, err))
            return false;
    }
    return true;
}

static bool measure_counting(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
{
    triangle_job job = {0};
    pt_timing t;
    const bool timed = pt_igraph_load(&job.loaded, &on->g, &bench->context, err) &&
                       pt_bench_time(&t, bench, count_by_igraph, &job, err);
    pt_igraph_free(job.loaded);
    if (!timed)
        return false;

    double two_paths = 0;
    for (uint32_t v = 0; v < on->g.n; v++)
        two_paths += pt_degree(&on->g, v) * (pt_degree(&on->g, v) - 1.0) / 2;
    reference ref = {.on = on, .unit = t.seconds};
    fmpz_set_d(&ref.triangles, round(job.transitivity * two_paths / 3));
    bool ok = pt_bench_row(bench, &counting, err, "%s,%u,igraph,,1,,%s,1,", on->name, on->g.m,
                           pt_timing_cells(&t).text);
    for (uint32_t k = 0; ok && pt_bench_next_k(bench, &k, 3, 6);)
        ok = measure_k(bench, &ref, k, err);
    fmpz_clear(&ref.triangles);
    fmpz_clear(&ref.matchings);
    return ok;
}

typedef struct {
    const char *path;
    fmpz edges;
} read_job;

static bool read_by_igraph(void *data, pt_error *err)
{
    read_job *job = data;
    pt_igraph *loaded;
    if (!pt_igraph_read_edgelist(&loaded, job->path, err))
        return false;
    fmpz_set_ui(&job->edges, pt_igraph_edge_count(loaded));
    pt_igraph_free(loaded);
    return true;
}

static bool read_by_us(void *data, pt_error *err)
{
    static const pt_context one_thread = {0};
    read_job *job = data;
    pt_graph g;
    const bool ok = pt_source_one(&g, job->path, NULL, &one_thread, err);
    fmpz_set_ui(&job->edges, g.m);
    pt_graph_clear(&g);
    return ok;
}

static bool measure_reading(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
{
    pt_scratch folder;
    if (!pt_scratch_open(&folder, err))
        return false;
    pt_text path = {0}, lines = {0};
    pt_text_add(&path, "%s/graph.edges", folder.path);
    read_job ours = {path.at, 0}, theirs = {path.at, 0};
    pt_timing t, igraph;
    const bool ok =
        pt_bench_save_edges(&lines, path.at, &on->g, err) &&
        pt_bench_time(&igraph, bench, read_by_igraph, &theirs, err) &&
        pt_bench_time(&t, bench, read_by_us, &ours, err) &&
        pt_bench_agree(on->name, "our reader", &ours.edges, "igraph's", &theirs.edges, err) &&
        pt_bench_row(bench, &reading, err, "%s,%u,igraph,%s,1", on->name, on->g.m,
                     pt_timing_cells(&igraph).text) &&
        pt_bench_row(bench, &reading, err, "%s,%u,phitilde,%s,%.3g", on->name, on->g.m,
                     pt_timing_cells(&t).text, igraph.seconds / t.seconds);
    pt_free(path.at);
    pt_free(lines.at);
    pt_scratch_close(&folder);
    return ok;
}

static bool measure(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
{
    const bool worth_reading = on->g.m >= 1000; /* below that, the time is opening the file */
    return measure_counting(bench, on, err) && (!worth_reading || measure_reading(bench, on, err));
}

static bool run(pt_bench *bench, pt_error *err)
{
    const char *graphs =
        bench->quick ? "rmat:9,8" : "rmat:14,8 barabasi:40000,8 barabasi:1000000,10";
    return pt_bench_each_graph(bench, graphs, measure, err);
}

static const unsigned char script[] = {
#include <experiments/kernels.gp.inc>
    0};

const pt_experiment pt_experiment_kernels = {
    .name = "kernels",
    .summary = "the exact counters and the reader against igraph, on one and two threads",
    .tables = {&counting, &reading},
    .takes = PT_TAKES_GRAPHS | PT_TAKES_K,
    .script = script,
    .run = run};
