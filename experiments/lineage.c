/* Step one and step two against the deterministic query: in time, in memory and in gates. */
#include <inttypes.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "experiments/bench.h"
#include "queries/checks/tpch.h"
#include "queries/result.h"

#include <flint/ulong_extras.h>

/* `seconds` and `ratio` are with the indexes in place, and `index_seconds` is what those cost.
 * `first_seconds` and `first_ratio` start from tables without any. The lineage then builds them;
 * SQLite does that too or goes without, whichever is faster. */
static const pt_bench_table times = {
    .name = "lineage",
    .title = "Lineage and exact expectations, beside SQLite's plain COUNT(*) with GROUP BY",
    .columns = "query,derivations,groups,method," PT_TIMING_COLUMNS
               ",ratio,index_seconds,first_seconds,first_ratio,bytes_per_derivation",
    .figures = "lineage"};

static const pt_bench_table sizes = {.name = "lineage-gates",
                                     .title = "The lineage circuit's gates against T_det",
                                     .columns = "query,t_det,gates,depth,degree,gates_per_t_det",
                                     .figures = "lineage-gates"};

enum {
    MATCHES = 10 /* rows of S for each row of R */
};

typedef struct {
    pt_database *db;
    pt_source sql;
    uint64_t groups, rows; /* as SQLite counts them */
} job;

static bool by_lineage(void *data, pt_error *err)
{
    const job *j = data;
    pt_lineage lineage;
    pt_result result = {0};
    const bool ok = pt_lineage_build(&lineage, j->db, j->sql, err) &&
                    pt_result_compute(&result, &lineage, NULL, err);
    pt_result_clear(&result);
    pt_lineage_clear(&lineage);
    return ok;
}

static bool by_sqlite(void *data, pt_error *err)
{
    job *j = data;
    return pt_plain_count(&j->groups, &j->rows, j->db, j->sql, err);
}

/* A field of /proc/self/status in bytes, or 0. */
static double status_bytes(const char *field)
{
    char line[128];
    double kilobytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    while (status && fgets(line, sizeof line, status))
        if (pt_span_starts(pt_span_of(line), field))
            kilobytes = strtod(line + strlen(field), NULL);
    if (status)
        fclose(status);
    return 1024 * kilobytes;
}

/* Makes the peak of resident memory start again. */
static bool reset_peak(void)
{
    malloc_trim(0);
    FILE *reset = fopen("/proc/self/clear_refs", "w");
    const bool written = reset && fputs("5", reset) >= 0;
    return reset && fclose(reset) == 0 && written;
}

/* What can be measured only once, on tables without indexes. */
typedef struct {
    double unaided, index; /* seconds: of SQLite's count as it is, and of building the indexes */
    double bytes; /* by which indexes and lineage raise the resident memory, if the system tells */
} first_run;

static bool run_first(first_run *first, job *j, pt_error *err)
{
    double start = pt_seconds();
    if (!by_sqlite(j, err))
        return false;
    first->unaided = pt_seconds() - start;

    const bool known = reset_peak();
    const double before = status_bytes("VmRSS:");
    start = pt_seconds();
    bool ok = pt_index_query(j->db, j->sql, err);
    first->index = pt_seconds() - start;
    ok = ok && by_lineage(j, err);
    first->bytes = known ? status_bytes("VmHWM:") - before : 0;
    return ok;
}

static bool agrees(const char *name, const fmpq_t ours, uint64_t theirs, pt_error *err)
{
    fmpz_t count;
    fmpz_init_set_ui(count, theirs);
    const bool ok = pt_bench_agree(name, "lineage", fmpq_numref(ours), "sqlite", count, err);
    fmpz_clear(count);
    return ok;
}

/* With `counted`, the tuples and derivations must be SQLite's groups and rows. */
static bool record_size(pt_bench *bench, const char *name, const job *j, bool counted,
                        pt_error *err)
{
    pt_lineage lineage;
    bool ok = pt_lineage_build(&lineage, j->db, j->sql, err);
    if (ok && counted) {
        pt_lineage_stats stats;
        const fmpq tuples = {(fmpz)lineage.count, 1};
        ok = pt_lineage_measure(&stats, &lineage, NULL, err) &&
             agrees(name, stats.derivations, j->rows, err) && agrees(name, &tuples, j->groups, err);
        pt_lineage_stats_clear(&stats);
    }
    if (ok) {
        const pt_dimensions shape =
            pt_circuit_shape(pt_database_circuit(j->db), lineage.roots, lineage.count);
        ok = pt_bench_row(bench, &sizes, err, "%s,%" PRIu64 ",%u,%u,%" PRIu64 ",%.3g", name,
                          lineage.t_det, shape.size, shape.depth, lineage.degree,
                          (double)shape.size / (double)lineage.t_det);
    }
    pt_lineage_clear(&lineage);
    return ok;
}

static bool measure(pt_bench *bench, const char *name, pt_database *db, const char *sql, bool weigh,
                    pt_error *err)
{
    job j = {.db = db, .sql = {name, pt_span_of(sql)}};
    pt_timing ours, plain;
    first_run first;
    if (!run_first(&first, &j, err) || !pt_bench_time(&plain, bench, by_sqlite, &j, err) ||
        !record_size(bench, name, &j, true, err) ||
        !pt_bench_time(&ours, bench, by_lineage, &j, err))
        return false;
    pt_shown weight = {""};
    if (weigh && first.bytes > 0)
        snprintf(weight.text, sizeof weight.text, "%.0f", first.bytes / (double)j.rows);
    const double plain_first = PT_MIN(first.unaided, first.index + plain.seconds);
    const double our_first = first.index + ours.seconds;
    return pt_bench_row(bench, &times, err, "%s,%" PRIu64 ",%" PRIu64 ",sqlite,%s,1,%.3g,%.3g,1,",
                        name, j.rows, j.groups, pt_timing_cells(&plain).text, first.index,
                        plain_first) &&
           pt_bench_row(bench, &times, err,
                        "%s,%" PRIu64 ",%" PRIu64 ",lineage,%s,%.3g,%.3g,%.3g,%.3g,%s", name,
                        j.rows, j.groups, pt_timing_cells(&ours).text, ours.seconds / plain.seconds,
                        first.index, our_first, our_first / plain_first, weight.text);
}

typedef struct {
    const char *name;
    uint64_t share;   /* groups for each million derivations, or 0 for one group at any size */
    uint64_t largest; /* derivations */
    uint32_t digits;  /* of a probability */
    const char *sql;
} join;

/* Rows (k, g, p): each key MATCHES times, the groups in turn, and random decimals. */
static bool add_side(pt_database *db, const char *name, uint64_t rows, uint64_t groups,
                     uint32_t digits, pt_random *random, pt_error *err)
{
    const uint64_t whole = n_pow(10, digits);
    pt_text csv = {0};
    pt_text_add(&csv, "k,g,p\n");
    for (uint64_t i = 0; i < rows; i++)
        pt_text_add(&csv, "%" PRIu64 ",%" PRIu64 ",0.%0*" PRIu64 "\n", i % (rows / MATCHES),
                    i % groups, (int)digits, 1 + pt_random_below(random, whole - 1));
    const bool ok = pt_database_add_text(db, name, pt_text_span(&csv), err);
    pt_free(csv.at);
    return ok;
}

static bool measure_join(pt_bench *bench, const pt_context *context, const join *j,
                         uint64_t derivations, pt_error *err)
{
    const uint64_t rows = derivations / MATCHES,
                   groups = PT_MAX(derivations * j->share / 1000000, 1);
    pt_random random = pt_random_stream(context->seed, derivations);
    pt_database *db;
    const bool ok = pt_database_open(&db, NULL, context, err) &&
                    add_side(db, "R", rows, groups, j->digits, &random, err) &&
                    add_side(db, "S", rows, 1, j->digits, &random, err) &&
                    measure(bench, j->name, db, j->sql, true, err);
    pt_database_close(db);
    return ok;
}

/* The tables of --dir if there are no customers. They are loaded anew for each query, so that none
 * finds another's indexes. */
static bool measure_tpch(pt_bench *bench, const pt_context *context, uint32_t customers,
                         pt_error *err)
{
    static const char *const names[PT_TPCH_QUERIES] = {"TPC-H Q1", "TPC-H Q2", "TPC-H Q3"};
    const pt_tpch_recipe recipe = {customers, 0.01, 0.1, context->seed};
    bool ok = true;
    for (size_t q = 0; ok && q < PT_TPCH_QUERIES; q++) {
        pt_database *db;
        ok = pt_database_open(&db, NULL, context, err) &&
             (customers ? pt_tpch_load(db, &recipe, err)
                        : pt_tpch_load_folder(db, bench->dir, err)) &&
             measure(bench, names[q], db, pt_tpch_queries[q], false, err);
        pt_database_close(db);
    }
    return ok;
}

/* Q_hard^3 on a ring in which each vertex sees the next five. Its m³ derivations are never listed.
 */
static bool measure_hard(pt_bench *bench, const pt_context *context, uint32_t n, pt_error *err)
{
    pt_text t = {0}, r = {0};
    pt_text_add(&t, "v,p\n");
    pt_text_add(&r, "x,y\n");
    for (uint32_t v = 0; v < n; v++) {
        pt_text_add(&t, "%u,0.5\n", v);
        for (uint32_t step = 1; step <= 5; step++)
            pt_text_add(&r, "%u,%u\n", v, (v + step) % n);
    }
    job j = {.sql = {"query", pt_span_of("WITH Q AS (SELECT 1 FROM T s, R, T t WHERE s.v = x AND "
                                         "t.v = y) SELECT COUNT(*) FROM Q, Q, Q")}};
    const bool ok = pt_database_open(&j.db, NULL, context, err) &&
                    pt_database_add_text(j.db, "T", pt_text_span(&t), err) &&
                    pt_database_add_text(j.db, "R", pt_text_span(&r), err) &&
                    record_size(bench, "Q_hard^3", &j, false, err);
    pt_database_close(j.db);
    pt_free(t.at);
    pt_free(r.at);
    return ok;
}

/* Only the join with the most groups, which is the hardest, goes on to ten million rows. */
static bool run(pt_bench *bench, pt_error *err)
{
    static const char grouped[] = "SELECT R.g, COUNT(*) FROM R JOIN S USING (k) GROUP BY R.g";
    static const join joins[] = {
        {"join to 1 group", 0, 1000000, 3, grouped},
        {"join to n/1000 groups", 1000, 1000000, 3, grouped},
        {"join to n/10 groups", 100000, 10000000, 3, grouped},
        {"join with 16-digit p", 1000, 1000000, 16, grouped},
        {"join without GROUP BY", 0, 1000000, 3, "SELECT COUNT(*) FROM R JOIN S USING (k)"}};
    pt_context context = pt_bench_context(bench, 1);
    context.note = NULL;
    bool ok = true;
    for (size_t i = 0; i < PT_COUNT(joins); i++)
        for (uint64_t n = bench->quick ? 10000 : 100000;
             ok && n <= (bench->quick ? 30000 : joins[i].largest); n *= bench->quick ? 3 : 10)
            ok = measure_join(bench, &context, &joins[i], n, err);
    for (uint32_t n = 100; ok && n <= (bench->quick ? 1000 : 100000); n *= 10)
        ok = measure_hard(bench, &context, n, err);
    if (bench->dir)
        return ok && measure_tpch(bench, &context, 0, err);
    for (uint32_t n = bench->quick ? 150 : 500; ok && n <= (bench->quick ? 150 : 4500); n *= 3)
        ok = measure_tpch(bench, &context, n, err);
    return ok;
}

static const unsigned char script[] = {
#include <experiments/lineage.gp.inc>
    0};

const pt_experiment pt_experiment_lineage = {
    .name = "lineage",
    .summary = "gates against T_det, and the time over the plain SQL query",
    .tables = {&times, &sizes},
    .takes = PT_TAKES_DIR,
    .script = script,
    .run = run};
