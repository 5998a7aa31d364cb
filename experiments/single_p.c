/* Lemma 3.9's reduction: what it costs, and how exact its oracle must be. */
#include "reductions/single_p.h"

#include <math.h>

#include "counting/plan.h"
#include "experiments/families.h"
#include "graphs/igraph.h"
#include "graphs/vocabulary.h"

static const pt_bench_table
    costs = {.name = "single-p",
             .title = "The time to count triangles through the 2x2 system at p = 1/2, and directly",
             .columns = "graph,n,m,method," PT_TIMING_COLUMNS ",over_igraph,answer",
             .figures = "single-p"},
    precision = {.name = "single-p-precision",
                 .title = "The system's condition, and the bits that the oracle must get right",
                 .columns = "graph,m,p,determinant,condition,bits",
                 .figures = "single-p-precision"};

/* Gives back two known values, which leaves the reduction's own work. */
typedef struct {
    pt_oracle oracle;
    const pt_graph *g;
    const fmpq *values[2];
} recording;

static bool replay(fmpq_t value, pt_oracle *self, const pt_instance *instance,
                   const pt_context *context, pt_error *err)
{
    (void)context;
    (void)err;
    const recording *known = (const recording *)self;
    fmpq_set(value, known->values[instance->graph->m != known->g->m]);
    return true;
}

typedef struct {
    const pt_graph *g;
    pt_context context;
    fmpq_t p;
    pt_single_p system, replayed;
    pt_igraph *loaded;
    fmpz_t triangles; /* the last trial's answer */
} job;

static void job_init(job *j, const pt_bench *bench, const pt_graph *g)
{
    *j = (job){.g = g, .context = pt_bench_context(bench, 1)};
    fmpq_init(j->p);
    fmpq_set_si(j->p, 1, 2);
    pt_single_p_init(&j->system);
    pt_single_p_init(&j->replayed);
}

static void job_clear(job *j)
{
    fmpq_clear(j->p);
    pt_single_p_clear(&j->system);
    pt_single_p_clear(&j->replayed);
    pt_igraph_free(j->loaded);
    fmpz_clear(j->triangles);
}

static bool take_triangles(job *j, const pt_single_p *system, pt_error *err)
{
    fmpz_set(j->triangles, fmpq_numref(system->triangles));
    return fmpz_is_one(fmpq_denref(system->triangles)) ||
           pt_fail(err, PT_FALSE, "the 2x2 system gives no whole number of triangles");
}

static bool by_reduction(void *data, pt_error *err)
{
    job *j = data;
    pt_phi_oracle phi = pt_phi_oracle_of(PT_PHI_PATTERNS);
    const bool ok = pt_single_p_solve(&j->system, j->g, j->p, &phi.oracle, &j->context, err);
    pt_phi_oracle_clear(&phi);
    return ok && take_triangles(j, &j->system, err);
}

static bool solve_with(job *j, const fmpq_t on_g, const fmpq_t on_subdivided, pt_error *err)
{
    recording known = {{replay}, j->g, {on_g, on_subdivided}};
    return pt_single_p_solve(&j->replayed, j->g, j->p, &known.oracle, &j->context, err);
}

static bool by_overhead(void *data, pt_error *err)
{
    job *j = data;
    return solve_with(j, j->system.values[0], j->system.values[1], err) &&
           take_triangles(j, &j->replayed, err);
}

static bool by_patterns(void *data, pt_error *err)
{
    job *j = data;
    pt_graph triangle;
    if (!pt_pattern_named(&triangle, pt_span_of("triangle"), &j->context, err))
        return false;
    pt_plan *plan = pt_plan_new();
    pt_counter *counter = pt_plan_add(plan, PT_SUB, &triangle, err) ? pt_counter_new(plan) : NULL;
    const bool ok = counter && pt_counter_run(j->triangles, counter, j->g, &j->context, err);
    if (counter)
        pt_counter_free(counter);
    pt_plan_free(plan);
    pt_graph_clear(&triangle);
    return ok;
}

/* igraph's fastest count gives a ratio; its exact one is taken apart from the timing. */
static bool by_igraph(void *data, pt_error *err)
{
    double ratio;
    return pt_igraph_transitivity(&ratio, ((job *)data)->loaded, err);
}

static bool measure_costs(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
{
    static const struct {
        const char *name;
        pt_trial *trial;
    } methods[] = {{"igraph", by_igraph},
                   {"patterns", by_patterns},
                   {"reduction", by_reduction},
                   {"overhead", by_overhead}};
    job j;
    job_init(&j, bench, &on->g);
    uint64_t triangles = 0;
    bool ok = pt_igraph_triangles(&triangles, j.g, &j.context, err) &&
              pt_igraph_load(&j.loaded, j.g, &j.context, err);
    fmpz_t truth;
    fmpz_init_set_ui(truth, triangles);
    fmpz_set(j.triangles, truth);
    pt_timing times[PT_COUNT(methods)];
    for (size_t i = 0; ok && i < PT_COUNT(methods); i++)
        ok = pt_bench_time(&times[i], bench, methods[i].trial, &j, err) &&
             pt_bench_agree(on->name, methods[i].name, j.triangles, "igraph", truth, err);
    for (size_t i = 0; ok && i < PT_COUNT(methods); i++)
        ok = pt_bench_row(bench, &costs, err, "%s,%u,%u,%s,%s,%.3g,%lu", on->name, j.g->n, j.g->m,
                          methods[i].name, pt_timing_cells(&times[i]).text,
                          times[i].seconds / times[0].seconds, triangles);
    fmpz_clear(truth);
    job_clear(&j);
    return ok;
}

/* In the maximum norm, where ‖M⁻¹‖ is M's largest column sum over |det M|. */
static double condition(const pt_single_p *system)
{
    double rows[2] = {0}, columns[2] = {0};
    for (size_t i = 0; i < 2; i++)
        for (size_t j = 0; j < 2; j++) {
            rows[i] += fabs(fmpq_get_d(system->matrix[i][j]));
            columns[j] += fabs(fmpq_get_d(system->matrix[i][j]));
        }
    return fmax(rows[0], rows[1]) * fmax(columns[0], columns[1]) /
           fabs(fmpq_get_d(system->determinant));
}

/* The solution is affine in the oracle's two values, so a relative error ε in one of them moves the
 * triangles ε times as far as setting it to 0 does. Rounding mends a move of less than 1/2. */
static bool needed_bits(double *bits, job *j, pt_error *err)
{
    fmpq_t zero, move;
    fmpq_init(zero);
    fmpq_init(move);
    double reach = 0;
    bool ok = true;
    for (int i = 0; ok && i < 2; i++) {
        ok = solve_with(j, i ? j->system.values[0] : zero, i ? zero : j->system.values[1], err);
        fmpq_sub(move, j->replayed.triangles, j->system.triangles);
        reach += fabs(fmpq_get_d(move));
    }
    *bits = fmax(log2(2 * reach), 0);
    fmpq_clear(zero);
    fmpq_clear(move);
    return ok;
}

static bool measure_precision(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
{
    static const uint32_t per_10000[] = {1,    3,    10,   30,   100,  300,  1000, 2500, 5000,
                                         7500, 9000, 9700, 9900, 9970, 9990, 9997, 9999};
    job j;
    job_init(&j, bench, &on->g);
    bool ok = true;
    for (size_t i = 0; ok && i < PT_COUNT(per_10000); i += bench->quick ? 2 : 1) {
        fmpq_set_ui(j.p, per_10000[i], 10000);
        double bits;
        ok = by_reduction(&j, err) && needed_bits(&bits, &j, err) &&
             pt_bench_row(bench, &precision, err, "%s,%u,%g,%.4g,%.4g,%.1f", on->name, j.g->m,
                          fmpq_get_d(j.p), fmpq_get_d(j.system.determinant), condition(&j.system),
                          bits);
    }
    job_clear(&j);
    return ok;
}

static bool measure_family(pt_bench *bench, pt_error *err)
{
    bool ok = true;
    for (uint32_t m = 256; ok && m <= (bench->quick ? 1U << 14 : 1U << 22); m *= 4) {
        pt_bench_graph on;
        ok = pt_family_graph(&on, bench, PT_SKEWED, m, err) && measure_costs(bench, &on, err);
        pt_graph_clear(&on.g);
    }
    return ok;
}

static bool run(pt_bench *bench, pt_error *err)
{
    const char *graphs =
        bench->quick ? "zachary barabasi:500,4" : "zachary barabasi:2500,4 barabasi:250000,4";
    return (bench->graphs.count ? pt_bench_each_graph(bench, graphs, measure_costs, err)
                                : measure_family(bench, err)) &&
           pt_bench_each_graph(bench, graphs, measure_precision, err);
}

static const unsigned char script[] = {
#include <experiments/single_p.gp.inc>
    0};

const pt_experiment pt_experiment_single_p = {
    .name = "single-p",
    .summary = "the 2x2 reduction's cost, and the precision that it needs",
    .tables = {&costs, &precision},
    .takes = PT_TAKES_GRAPHS,
    .script = script,
    .run = run};
