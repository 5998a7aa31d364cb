/* The paper's table of cancellations: how many derivations of PDBench's queries contradict
 * themselves, as the data's size and uncertainty vary. */
#include <stdlib.h>

#include "experiments/bench.h"
#include "queries/checks/tpch.h"
#include "queries/result.h"

static const pt_bench_table table = {
    .name = "gamma",
    .title = "Derivations (the paper's CI), the consistent ones (CF), and the share that cancels",
    .columns = "data,customers,uncertainty,query,derivations,consistent,gamma",
    .figures = "gamma"};

/* The setting of PDBench's generator for fields that depend on each other. */
#define CORRELATION 0.1

static bool record(pt_bench *bench, const char *data, const pt_tpch_recipe *recipe, size_t query,
                   const pt_lineage_stats *stats, pt_error *err)
{
    pt_text cells[4] = {0};
    if (recipe) {
        pt_text_add(cells, "%u", recipe->customers);
        pt_text_add(cells + 1, "%g", recipe->uncertainty);
    }
    pt_text_add_fmpq(cells + 2, stats->derivations);
    pt_text_add_fmpq(cells + 3, stats->consistent);
    const bool ok = pt_bench_row(bench, &table, err, "%s,%s,%s,Q%zu,%s,%s,%.3g", data,
                                 pt_text_string(cells), pt_text_string(cells + 1), query + 1,
                                 cells[2].at, cells[3].at, fmpq_get_d(stats->gamma));
    for (size_t i = 0; i < PT_COUNT(cells); i++)
        pt_free(cells[i].at);
    return ok;
}

/* One uncertain order can cancel hundreds of derivations, so γ has a heavy tail that pooling does
 * not tame. Each row is therefore of the database whose γ is the median of several. */
enum {
    DATABASES = 9
};

typedef PT_ARRAY(pt_lineage_stats) samples;

static int by_gamma(const void *a, const void *b)
{
    const pt_lineage_stats *x = a, *y = b;
    const int order = fmpq_cmp(x->gamma, y->gamma);
    return order ? order : fmpq_cmp(x->derivations, y->derivations);
}

/* Adds a sample for each query. The tables of --dir if there is no recipe. */
static bool add_database(samples *of, const pt_bench *bench, const pt_tpch_recipe *recipe,
                         pt_error *err)
{
    pt_context context = bench->context;
    context.note = NULL;
    pt_database *db;
    bool ok = pt_database_open(&db, NULL, &context, err) &&
              (recipe ? pt_tpch_load(db, recipe, err) : pt_tpch_load_folder(db, bench->dir, err));
    for (size_t q = 0; ok && q < PT_TPCH_QUERIES; q++) {
        pt_lineage lineage;
        ok = pt_lineage_build(&lineage, db, (pt_source){"query", pt_span_of(pt_tpch_queries[q])},
                              err);
        if (ok) {
            pt_lineage_stats stats;
            ok = pt_lineage_measure(&stats, &lineage, NULL, err);
            PT_PUSH(of[q], stats);
        }
        pt_lineage_clear(&lineage);
    }
    pt_database_close(db);
    return ok;
}

/* The recipe's seed advances from one database to the next. */
static bool measure(pt_bench *bench, pt_tpch_recipe *recipe, uint32_t databases, pt_error *err)
{
    const pt_shown data = pt_bench_base_name(recipe ? "generated" : bench->dir);
    samples of[PT_TPCH_QUERIES] = {0};
    bool ok = true;
    for (uint32_t i = 0; ok && i < databases; i++) {
        ok = add_database(of, bench, recipe, err);
        if (recipe)
            recipe->seed++;
    }
    for (size_t q = 0; q < PT_TPCH_QUERIES; q++) {
        if (ok && of[q].count) {
            qsort(of[q].at, of[q].count, sizeof *of[q].at, by_gamma);
            ok = record(bench, data.text, recipe, q, of[q].at + of[q].count / 2, err);
        }
        for (size_t i = 0; i < of[q].count; i++)
            pt_lineage_stats_clear(of[q].at + i);
        pt_free(of[q].at);
    }
    return ok;
}

static bool run(pt_bench *bench, pt_error *err)
{
    static const uint32_t customers[] = {200, 600, 1800};
    static const double uncertainties[] = {0.001, 0.003, 0.01, 0.03, 0.1};
    if (bench->dir)
        return measure(bench, NULL, 1, err);
    bool ok = true;
    for (size_t size = 0; size < (bench->quick ? 1 : PT_COUNT(customers)); size++)
        for (size_t i = 0; ok && i < PT_COUNT(uncertainties); i++)
            ok = measure(bench,
                         &(pt_tpch_recipe){bench->quick ? 30 : customers[size], uncertainties[i],
                                           CORRELATION, bench->context.seed},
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
