/* The paper's table of cancellations: how many derivations of PDBench's queries contradict
 * themselves, as the data's size and uncertainty vary. */
#include "experiments/bench.h"
#include "queries/checks/tpch.h"
#include "queries/result.h"

static const pt_bench_table table = {
    .name = "gamma",
    .title = "Derivations (the paper's CI), the consistent ones (CF), and the share that cancels",
    .columns =
        "data,customers,uncertainty,databases,query,derivations,consistent,gamma,median,low,high",
    .figures = "gamma"};

/* The setting of PDBench's generator for fields that depend on each other. */
#define CORRELATION 0.1

/* One uncertain order can cancel hundreds of derivations, so γ has a heavy tail that pooling alone
 * does not tame. Each point therefore has the quartiles over several databases too. */
enum {
    CUSTOMERS = 1500,
    DATABASES = 9
};

typedef struct {
    fmpq derivations, consistent;
    double gammas[DATABASES]; /* in ascending order */
    uint32_t databases;
} tally;

static void add_stats(tally *sum, const pt_lineage_stats *stats)
{
    const double gamma = fmpq_get_d(stats->gamma);
    fmpq_add(&sum->derivations, &sum->derivations, stats->derivations);
    fmpq_add(&sum->consistent, &sum->consistent, stats->consistent);
    uint32_t place = sum->databases++;
    for (; place && sum->gammas[place - 1] > gamma; place--)
        sum->gammas[place] = sum->gammas[place - 1];
    sum->gammas[place] = gamma;
}

static bool record(pt_bench *bench, const pt_tpch_recipe *recipe, size_t query, const tally *sum,
                   pt_error *err)
{
    const pt_shown data = pt_bench_base_name(recipe ? "generated" : bench->dir);
    const double all = fmpq_get_d(&sum->derivations);
    const uint32_t n = sum->databases;
    pt_text cells[4] = {0};
    if (recipe) {
        pt_text_add(cells, "%u", recipe->customers);
        pt_text_add(cells + 1, "%g", recipe->uncertainty);
    }
    pt_text_add_fmpq(cells + 2, &sum->derivations);
    pt_text_add_fmpq(cells + 3, &sum->consistent);
    const bool ok =
        pt_bench_row(bench, &table, err, "%s,%s,%s,%u,Q%zu,%s,%s,%.3g,%.3g,%.3g,%.3g", data.text,
                     pt_text_string(cells), pt_text_string(cells + 1), n, query + 1, cells[2].at,
                     cells[3].at, all > 0 ? (all - fmpq_get_d(&sum->consistent)) / all : 0,
                     sum->gammas[n / 2], sum->gammas[n / 4], sum->gammas[n - 1 - n / 4]);
    for (size_t i = 0; i < PT_COUNT(cells); i++)
        pt_free(cells[i].at);
    return ok;
}

static bool add_query(tally *sum, pt_database *db, const char *sql, pt_error *err)
{
    pt_lineage lineage;
    bool ok = pt_lineage_build(&lineage, db, (pt_source){"query", pt_span_of(sql)}, err);
    if (ok) {
        pt_lineage_stats stats;
        ok = pt_lineage_measure(&stats, &lineage, NULL, err);
        if (ok)
            add_stats(sum, &stats);
        pt_lineage_stats_clear(&stats);
    }
    pt_lineage_clear(&lineage);
    return ok;
}

/* The tables of --dir if there is no recipe. */
static bool add_database(tally *sums, const pt_bench *bench, const pt_tpch_recipe *recipe,
                         pt_error *err)
{
    pt_context context = bench->context;
    context.note = NULL;
    pt_database *db;
    bool ok = pt_database_open(&db, NULL, &context, err) &&
              (recipe ? pt_tpch_load(db, recipe, err) : pt_tpch_load_folder(db, bench->dir, err));
    for (size_t q = 0; ok && q < PT_TPCH_QUERIES; q++)
        ok = add_query(sums + q, db, pt_tpch_queries[q], err);
    pt_database_close(db);
    return ok;
}

/* The recipe's seed is advanced from one database to the next. */
static bool measure(pt_bench *bench, pt_tpch_recipe *recipe, uint32_t databases, pt_error *err)
{
    tally sums[PT_TPCH_QUERIES] = {0};
    for (size_t q = 0; q < PT_TPCH_QUERIES; q++) {
        fmpq_init(&sums[q].derivations);
        fmpq_init(&sums[q].consistent);
    }
    bool ok = true;
    for (uint32_t i = 0; ok && i < databases; i++) {
        ok = add_database(sums, bench, recipe, err);
        if (recipe)
            recipe->seed++;
    }
    for (size_t q = 0; q < PT_TPCH_QUERIES; q++) {
        ok = ok && record(bench, recipe, q, sums + q, err);
        fmpq_clear(&sums[q].derivations);
        fmpq_clear(&sums[q].consistent);
    }
    return ok;
}

static bool run(pt_bench *bench, pt_error *err)
{
    static const double uncertainties[] = {0.001, 0.003, 0.01, 0.03, 0.1};
    if (bench->dir)
        return measure(bench, NULL, 1, err);
    bool ok = true;
    for (size_t i = 0; ok && i < PT_COUNT(uncertainties); i++)
        ok = measure(bench,
                     &(pt_tpch_recipe){bench->quick ? 30 : CUSTOMERS, uncertainties[i], CORRELATION,
                                       bench->context.seed},
                     bench->quick ? 3 : DATABASES, err);
    return ok;
}

static const unsigned char script[] = {
#include <experiments/gamma.gp.inc>
    0};

const pt_experiment pt_experiment_gamma = {
    .name = "gamma",
    .summary = "the share of derivations that cancel, on TPC-H with uncertain attributes",
    .tables = {&table},
    .takes = PT_TAKES_DIR,
    .script = script,
    .run = run};
