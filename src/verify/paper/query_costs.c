/* The costs of queries, in counted gates, steps and T_det. */
#include "verify/paper/checks.h"

#include "queries/checks/tpch.h"
#include "verify/paper/query_cases.h"

enum {
    FEWEST_ROWS = 64,
    MOST_ROWS = 4096
};

void pt_check_t_det(pt_trial *t)
{
    pt_growth growth = {.size_name = "k·m", .cost_name = "T_det"};
    for (uint32_t k = 1, n = FEWEST_ROWS; n <= MOST_ROWS && pt_going(t); k *= 2, n *= 4) {
        pt_graph g;
        pt_asked asked;
        if (!pt_draw_graph(&g, t, "regular:%u,3", n))
            return;
        if (pt_asked_init_hard(&asked, t, &g, k))
            pt_growth_add(&growth, t, (double)k * g.m, (double)asked.lineage.t_det);
        pt_asked_clear(&asked);
        pt_graph_clear(&g);
    }
    pt_require_linear(t, &growth);
}

/* Six operators: a selection, a union, two joins and two projections. */
#define EVERY_OPERATOR                                                                             \
    "SELECT COUNT(*) FROM R x, (SELECT a FROM R WHERE a % 2 = 0 UNION ALL "                        \
    "SELECT u.a FROM R u, R v WHERE u.b = v.a) y WHERE x.b = y.a"
#define OPERATORS 6

static void require_shallow(pt_trial *t, const pt_asked *asked, uint32_t n)
{
    const uint64_t bound = asked->lineage.degree * OPERATORS * FLINT_CLOG2(n);
    const uint32_t depth = pt_asked_shape(t, asked).depth;
    pt_detail(t, "n %u: depth %u, where k·|Q|·log n = %lu", n, depth, bound);
    pt_require(t, depth <= bound, "the circuit is too deep");
}

void pt_check_building(pt_trial *t)
{
    pt_growth growth = {.size_name = "  T_det", .cost_name = "steps"};
    for (uint32_t n = FEWEST_ROWS; n <= MOST_ROWS && pt_going(t); n *= 4) {
        pt_text csv = {0};
        pt_text_add(&csv, "a,b,p\n");
        for (uint32_t a = 0; a < n; a++)
            pt_text_add(&csv, "%u,%u,1/2\n", a, (5 * a + 1) % n);
        pt_asked asked;
        const pt_lineage *lineage = &asked.lineage;
        if (pt_asked_init(&asked, t, &(pt_named_table){"R", csv.at}, 1, EVERY_OPERATOR)) {
            require_shallow(t, &asked, n);
            pt_growth_add(&growth, t, (double)lineage->t_det,
                          (double)(lineage->steps + lineage->engine_steps));
        }
        pt_asked_clear(&asked);
        pt_free(csv.at);
    }
    pt_require_linear(t, &growth);
}

static void test_gates(pt_trial *t, pt_query_case *query)
{
    const pt_lineage *lineage = &query->asked->lineage;
    const uint32_t gates = pt_asked_shape(t, query->asked).size;
    pt_require(t, gates <= 3 * lineage->degree * lineage->t_det + 1,
               "there are %u gates, with k = %lu and T_det = %lu", gates, lineage->degree,
               lineage->t_det);
    query->tuples += lineage->count;
}

void pt_check_gates(pt_trial *t)
{
    const pt_named_table table = {"R", "a,p,block,mult\n1,1/2,1,2\n2,1/2,2,3\n3,1/2,3,4\n"};
    pt_asked asked;
    if (pt_asked_init(&asked, t, &table, 1, "SELECT a FROM R")) {
        const uint32_t gates = pt_asked_shape(t, &asked).size;
        const uint64_t bound = asked.lineage.degree * asked.lineage.t_det + 1;
        pt_refute(t, gates > bound,
                  "SELECT a FROM R, on three tuples of multiplicities 2, 3 and 4, takes %u gates, "
                  "and k·T_det + 1 = %lu",
                  gates, bound);
    }
    pt_asked_clear(&asked);
    pt_test_queries(t, PT_CASE_BIDB, test_gates);
}

enum {
    NEAR_ZERO_PERCENT = 2,
    DATABASES = 7
};

/* Adds to the totals of CF and CI, and appends them for this query. */
static void count_derivations(double *cf, double *ci, pt_text *line, pt_trial *t, pt_database *db,
                              size_t query)
{
    const pt_source sql = {"query", pt_span_of(pt_tpch_queries[query])};
    pt_lineage lineage = {0};
    if (pt_ran(t, t->engines->lineage_build(&lineage, db, sql, t->err))) {
        pt_lineage_stats stats;
        if (pt_ran(t, t->engines->lineage_measure(&stats, &lineage, NULL, t->err))) {
            pt_text_add(line, "Q%zu %s/%s, ", query + 1, pt_show_fmpq(stats.consistent).text,
                        pt_show_fmpq(stats.derivations).text);
            *cf += fmpq_get_d(stats.consistent);
            *ci += fmpq_get_d(stats.derivations);
        }
        pt_lineage_stats_clear(&stats);
    }
    pt_lineage_clear(&lineage);
}

/* Of the three queries together. */
static double percent_cancelled(pt_trial *t, const pt_tpch_recipe *recipe)
{
    pt_database *db;
    pt_text line = {0};
    double cf = 0, ci = 0;
    pt_ran(t, pt_database_open(&db, NULL, t->context, t->err) && pt_tpch_load(db, recipe, t->err));
    for (size_t query = 0; query < PT_TPCH_QUERIES && pt_going(t); query++)
        count_derivations(&cf, &ci, &line, t, db, query);
    pt_require(t, ci > 0, "the queries have no result");
    const double percent = ci > 0 ? 100 * (ci - cf) / ci : 0;
    pt_detail(t, "CF/CI: %sso γ = %.2f%%", pt_text_string(&line), percent);
    pt_free(line.at);
    pt_database_close(db);
    return percent;
}

/* By the median, since one block over several fields of an order can cancel a hundred derivations.
 */
void pt_check_tpch_gamma(pt_trial *t)
{
    pt_tpch_recipe recipe = {.customers = 500, .uncertainty = 0.01, .correlation = 0.25};
    double sorted[DATABASES] = {0};
    pt_detail(t, "%u customers; %.0f%% of the fields are uncertain, with a correlation of %.0f%%",
              recipe.customers, 100 * recipe.uncertainty, 100 * recipe.correlation);
    for (size_t i = 0; i < DATABASES && pt_going(t); i++) {
        recipe.seed = pt_random_next(&t->random);
        const double percent = percent_cancelled(t, &recipe);
        size_t place = i;
        for (; place > 0 && sorted[place - 1] > percent; place--)
            sorted[place] = sorted[place - 1];
        sorted[place] = percent;
    }
    const double median = sorted[DATABASES / 2];
    pt_detail(t, "the median is %.2f%%, and the largest %.2f%%", median, sorted[DATABASES - 1]);
    pt_require(t, median <= NEAR_ZERO_PERCENT, "the median is above %d%%", NEAR_ZERO_PERCENT);
    pt_earn(t, PT_PAPER_MEASURED);
    pt_evidence(t, "median γ %.2f%%", median);
}
