/* The paper's thesis: Q_hard^k is cheap to evaluate, its exact expectation is not, and an estimate
 * is cheap again. */
#include "circuits/sample.h"
#include "experiments/families.h"
#include "experiments/race.h"
#include "queries/engine.h"
#include "reductions/lineage.h"
#include "reductions/phi.h"

static const pt_bench_table times = {
    .name = "gap",
    .title = "Q_hard^k on certain tables, and its expectation exactly and to 1%",
    .columns = "growing,graph,n,m,k,p,method," PT_ATTEMPT_COLUMNS ",samples,value",
    .figures = "gap"};

enum {
    DETERMINISTIC,
    EXACT,
    SAMPLE,
    SAMPLE_HALF, /* only as k grows: it shows what a smaller p costs */
    METHODS
};

typedef struct {
    pt_instance instance;
    pt_context context;
    pt_engine *tables;
    fmpz_poly_t phi;
    fmpq_t value; /* the last trial's */
    pt_accuracy accuracy;
    pt_estimate estimate;
} job;

static bool insert(pt_statement *statement, int64_t a, int64_t b, pt_error *err)
{
    const pt_datum row[] = {{PT_DATUM_INTEGER, .integer = a}, {PT_DATUM_INTEGER, .integer = b}};
    return pt_statement_run(statement, row, err);
}

static bool load_tables(pt_engine *tables, const pt_graph *g, pt_error *err)
{
    pt_statement vertex = {0}, edge = {0};
    bool ok = pt_engine_run(tables, err, "CREATE TABLE T(v INTEGER PRIMARY KEY)") &&
              pt_engine_run(tables, err, "CREATE TABLE R(u INTEGER, v INTEGER)") &&
              pt_statement_open(&vertex, tables, "INSERT INTO T VALUES (?)", err) &&
              pt_statement_open(&edge, tables, "INSERT INTO R VALUES (?, ?)", err) &&
              pt_engine_run(tables, err, "BEGIN");
    for (uint32_t u = 0; ok && u < g->n; u++) {
        ok = insert(&vertex, u, 0, err);
        PT_EACH_NEIGHBOUR (g, u, v)
            ok = ok && (v < u || insert(&edge, u, v, err));
    }
    pt_statement_close(&vertex);
    pt_statement_close(&edge);
    return ok && pt_engine_run(tables, err, "COMMIT");
}

/* The best plan: count Q1 once, and take the power. */
static bool by_sqlite(void *data, pt_error *err)
{
    job *j = data;
    pt_statement count;
    pt_engine_restart_work(j->tables);
    const bool ok =
        pt_statement_open(&count, j->tables,
                          "SELECT COUNT(*) FROM T a, R, T b WHERE a.v = R.u AND R.v = b.v", err) &&
        pt_statement_next(&count, err);
    if (ok) {
        fmpq_set_si(j->value, count.row[0].integer, 1);
        fmpq_pow_si(j->value, j->value, j->instance.k);
    }
    pt_statement_close(&count);
    return ok;
}

static bool by_phi(void *data, pt_error *err)
{
    job *j = data;
    const bool ok = pt_phi_polynomial(j->phi, j->instance.graph, j->instance.k, false, PT_PHI_AUTO,
                                      &j->context, err);
    fmpz_poly_evaluate_fmpq(j->value, j->phi, j->instance.p);
    return ok;
}

/* Building the lineage is timed too. */
static bool by_sampling(void *data, pt_error *err)
{
    job *j = data;
    const bool ok = pt_phi_estimate(&j->estimate, &j->instance, PT_SAMPLER_RELATIVE, &j->accuracy,
                                    &j->context, err) &&
                    pt_estimate_reached(&j->estimate, &j->accuracy, err);
    fmpq_set(j->value, j->estimate.value);
    return ok;
}

static const struct {
    const char *name;
    pt_trial *trial;
    fmpq p;
} methods[METHODS] = {{"deterministic", by_sqlite, {1, 1}},
                      {"exact", by_phi, {9, 10}},
                      {"sample", by_sampling, {9, 10}},
                      {"sample-half", by_sampling, {1, 2}}};

/* SQLite's count must be m^k, and so must Φ̃ at p = 1. An estimate's interval must hold Φ̃ at its p,
 * where Φ̃ is known. */
static bool is_consistent(const job *j, size_t method, bool phi_is_known)
{
    fmpq_t truth, at_one;
    fmpq_init(truth);
    fmpq_init(at_one);
    bool ok;
    if (method >= SAMPLE) {
        fmpz_poly_evaluate_fmpq(truth, j->phi, j->instance.p);
        ok = !phi_is_known || pt_estimate_covers(&j->estimate, truth);
    } else {
        fmpq_set_ui(truth, j->instance.graph->m, 1);
        fmpq_pow_si(truth, truth, j->instance.k);
        fmpz_poly_evaluate_fmpq(at_one, j->phi, &methods[DETERMINISTIC].p);
        ok = fmpq_equal(truth, method == EXACT ? at_one : j->value);
    }
    fmpq_clear(truth);
    fmpq_clear(at_one);
    return ok;
}

typedef struct {
    pt_bench *bench;
    const char *growing; /* "m" or "k" */
    bool dropped[METHODS];
} sweep;

static bool record(sweep *s, const job *j, size_t method, const pt_attempt *attempt,
                   const char *graph, pt_error *err)
{
    pt_text samples = {0}, value = {0};
    if (attempt->timing.runs)
        pt_text_add_decimal(&value, j->value, 6, PT_ROUND_NEAREST);
    if (attempt->timing.runs && method >= SAMPLE)
        pt_text_add(&samples, "%lu", j->estimate.samples);
    const pt_graph *g = j->instance.graph;
    const bool ok = pt_bench_row(s->bench, &times, err, "%s,%s,%u,%u,%u,%g,%s,%s,%s,%s", s->growing,
                                 graph, g->n, g->m, j->instance.k, fmpq_get_d(j->instance.p),
                                 methods[method].name, pt_attempt_cells(attempt).text,
                                 pt_text_string(&samples), pt_text_string(&value));
    s->dropped[method] = attempt->outcome != PT_FINISHED;
    pt_free(samples.at);
    pt_free(value.at);
    return ok;
}

static bool run_methods(sweep *s, job *j, double timeout, const char *graph, pt_error *err)
{
    for (size_t i = 0; i < METHODS; i++) {
        if (s->dropped[i])
            continue;
        j->instance.p = &methods[i].p;
        pt_attempt attempt;
        if (!pt_race(&attempt, s->bench, timeout, methods[i].trial, j, err))
            return false;
        if (attempt.timing.runs && !is_consistent(j, i, !s->dropped[EXACT]))
            return pt_fail(err, PT_FALSE, "on %s with k = %u, the method \"%s\" disagrees with %s",
                           graph, j->instance.k, methods[i].name,
                           i >= SAMPLE ? "the exact value" : "m^k");
        if (!record(s, j, i, &attempt, graph, err))
            return false;
    }
    return true;
}

static bool measure(sweep *s, const pt_bench_graph *on, uint32_t k, pt_error *err)
{
    const double timeout = s->bench->timeout > 0 ? s->bench->timeout : s->bench->quick ? 0.5 : 5;
    job j = {.instance = {.graph = &on->g, .k = k}, .context = pt_race_context(s->bench, timeout)};
    fmpz_poly_init(j.phi);
    fmpq_init(j.value);
    pt_estimate_init(&j.estimate);
    pt_accuracy_init(&j.accuracy);
    fmpq_set_si(j.accuracy.delta, 1, 1000000); /* so that a miss is a fault, not bad luck */
    const bool ok = pt_engine_open(&j.tables, NULL, &s->bench->context, err) &&
                    load_tables(j.tables, &on->g, err) &&
                    run_methods(s, &j, timeout, on->name, err);
    pt_engine_close(j.tables);
    fmpz_poly_clear(j.phi);
    fmpq_clear(j.value);
    pt_estimate_clear(&j.estimate);
    pt_accuracy_clear(&j.accuracy);
    return ok;
}

static bool grow_m(pt_bench *bench, uint32_t k, pt_error *err)
{
    sweep s = {.bench = bench, .growing = "m", .dropped[SAMPLE_HALF] = true};
    bool ok = true;
    for (uint32_t m = 2048; ok && m <= (bench->quick ? 1U << 13 : 1U << 21); m *= 4) {
        pt_bench_graph on;
        ok = pt_family_graph(&on, bench, PT_DENSE, m, err) && measure(&s, &on, k, err);
        pt_graph_clear(&on.g);
    }
    return ok;
}

static bool grow_k(pt_bench *bench, const pt_bench_graph *on, pt_error *err)
{
    sweep s = {.bench = bench, .growing = "k"};
    bool ok = true;
    for (uint32_t k = 0; ok && pt_bench_next_k(bench, &k, 1, bench->quick ? 4 : 10);)
        ok = measure(&s, on, k, err);
    return ok;
}

static bool run(pt_bench *bench, pt_error *err)
{
    bool ok = true;
    for (uint32_t k = 0; ok && !bench->graphs.count && pt_bench_next_k(bench, &k, 3, 6);)
        if (bench->ks || k == 3 || (k == 6 && !bench->quick))
            ok = grow_m(bench, k, err);
    return ok &&
           pt_bench_each_graph(bench, bench->quick ? "gnm:65,1024" : "gnm:513,65536", grow_k, err);
}

static const unsigned char script[] = {
#include <experiments/gap.gp.inc>
    0};

const pt_experiment pt_experiment_gap = {
    .name = "gap",
    .summary = "the deterministic query, the exact expectation and the sampler",
    .tables = {&times},
    .takes = PT_TAKES_GRAPHS | PT_TAKES_K | PT_TAKES_TIMEOUT,
    .script = script,
    .run = run};
