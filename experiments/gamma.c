/* The paper's table of cancellations: how many derivations of PDBench's queries contradict
 * themselves, as the data's size and uncertainty vary. */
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

/* The tables of --dir if there is no recipe. */
static bool measure(pt_bench *bench, const pt_tpch_recipe *recipe, pt_error *err)
{
    pt_context context = bench->context;
    context.note = NULL;
    const pt_shown data = pt_bench_base_name(recipe ? "generated" : bench->dir);
    pt_database *db;
    bool ok = pt_database_open(&db, NULL, &context, err) &&
              (recipe ? pt_tpch_load(db, recipe, err) : pt_tpch_load_folder(db, bench->dir, err));
    for (size_t q = 0; ok && q < PT_TPCH_QUERIES; q++) {
        pt_lineage lineage;
        pt_lineage_stats stats;
        ok = pt_lineage_build(&lineage, db, (pt_source){"query", pt_span_of(pt_tpch_queries[q])},
                              err);
        if (ok) {
            ok = pt_lineage_measure(&stats, &lineage, NULL, err) &&
                 record(bench, data.text, recipe, q, &stats, err);
            pt_lineage_stats_clear(&stats);
        }
        pt_lineage_clear(&lineage);
    }
    pt_database_close(db);
    return ok;
}

static bool run(pt_bench *bench, pt_error *err)
{
    static const double uncertainties[] = {0.001, 0.003, 0.01, 0.03, 0.1};
    if (bench->dir)
        return measure(bench, NULL, err);
    bool ok = true;
    for (uint32_t n = bench->quick ? 100 : 500; n <= (bench->quick ? 100 : 4500); n *= 3)
        for (size_t i = 0; ok && i < PT_COUNT(uncertainties); i++)
            ok = measure(bench,
                         &(pt_tpch_recipe){n, uncertainties[i], CORRELATION, bench->context.seed},
                         err);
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
