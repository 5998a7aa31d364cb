/* The time to count k-matchings, by every method, against m and against k. */
#include "experiments/families.h"
#include "experiments/rivals.h"

#define TIME_COLUMNS "graph,n,m,k,method," PT_ATTEMPT_COLUMNS ",compared,answer"
static const pt_bench_table by_size = {.name = "matchings",
                                       .title = "The time to count k-matchings",
                                       .columns = "family," TIME_COLUMNS,
                                       .figures = "matchings,matchings-k"},
                            fits = {
                                .name = "matchings-exponents",
                                .title =
                                    "Time as a power of m, fitted to each method's largest sizes",
                                .columns = "family,k,method,exponent,from_m,to_m,seconds"};

enum {
    FITTED_POINTS = 3
};

/* One method at one k, as the graphs grow. */
typedef struct {
    bool dropped;
    PT_ARRAY(pt_point) points;
} series;

typedef struct {
    pt_bench *bench;
    pt_rivals rivals;
    const char *family;
    series *series; /* for each k, one for each rival */
} contest;

typedef struct {
    bool ran;
    pt_attempt attempt;
    fmpz_t answer;
} result;

static series *series_at(const contest *c, uint32_t k)
{
    return c->series + k * c->rivals.count;
}

/* An answer that stands alone is held against a method that gets more time. */
static bool ask_witness(size_t *answers, const contest *c, result *results, size_t alone,
                        const char *input, uint32_t k, pt_error *err)
{
    const char *name = pt_rival_name(&c->rivals, alone);
    size_t witness;
    fmpz_t answer;
    fmpz_init(answer);
    bool ok = pt_rival_witness(&witness, answer, &c->rivals, alone, k, err);
    if (ok && witness != alone) {
        ++*answers;
        ok = pt_bench_agree(input, name, results[alone].answer, pt_rival_name(&c->rivals, witness),
                            answer, err);
    } else if (ok) {
        results[alone].attempt = (pt_attempt){.outcome = PT_UNCHECKED};
        pt_note(&c->bench->context, "only %s could count %s, so its time does not count", name,
                input);
    }
    fmpz_clear(answer);
    return ok;
}

static bool compare(size_t *answers, const contest *c, result *results, uint32_t k, pt_error *err)
{
    pt_text input = {0};
    pt_text_add(&input, "the %u-matchings of %s", k, c->rivals.on->name);
    bool ok = true;
    size_t first = 0;
    for (size_t i = 0; ok && i < c->rivals.count; i++) {
        if (!results[i].attempt.timing.runs)
            continue;
        if (!(*answers)++)
            first = i;
        ok = pt_bench_agree(input.at, pt_rival_name(&c->rivals, i), results[i].answer,
                            pt_rival_name(&c->rivals, first), results[first].answer, err);
    }
    ok = ok && (*answers != 1 || ask_witness(answers, c, results, first, input.at, k, err));
    pt_free(input.at);
    return ok;
}

static bool record(contest *c, size_t rival, const result *got, size_t answers, uint32_t k,
                   pt_error *err)
{
    const pt_bench_graph *on = c->rivals.on;
    const bool answered = got->attempt.timing.runs > 0;
    pt_text answer = {0};
    if (answered)
        pt_text_add_fmpz(&answer, got->answer);
    const bool ok = pt_bench_row(c->bench, &by_size, err, "%s,%s,%u,%u,%u,%s,%s,%zu,%s", c->family,
                                 on->name, on->g.n, on->g.m, k, pt_rival_name(&c->rivals, rival),
                                 pt_attempt_cells(&got->attempt).text, answered ? answers - 1 : 0,
                                 pt_text_string(&answer));
    pt_free(answer.at);
    return ok;
}

/* Every method that is still in, on the current graph. No row is written before all agree. */
static bool heat(contest *c, series *all, uint32_t k, pt_error *err)
{
    result *results = PT_NEW(result, c->rivals.count);
    bool ok = true;
    for (size_t i = 0; ok && i < c->rivals.count; i++) {
        results[i].ran = !all[i].dropped;
        if (results[i].ran)
            ok = pt_rival_attempt(&results[i].attempt, results[i].answer, &c->rivals, i, k, err);
    }
    size_t answers = 0;
    ok = ok && compare(&answers, c, results, k, err);
    for (size_t i = 0; i < c->rivals.count; i++) {
        const pt_attempt *attempt = &results[i].attempt;
        if (ok && results[i].ran) {
            ok = record(c, i, &results[i], answers, k, err);
            all[i].dropped = attempt->outcome != PT_FINISHED;
            if (!all[i].dropped && c->rivals.on->g.m)
                PT_PUSH(all[i].points, (pt_point){c->rivals.on->g.m, attempt->timing.seconds});
        }
        fmpz_clear(results[i].answer);
    }
    pt_free(results);
    return ok;
}

static bool next_k(const contest *c, uint32_t *k)
{
    return pt_bench_next_k(c->bench, k, 3, c->bench->quick && !c->bench->graphs.count ? 4 : 6);
}

static bool heats(contest *c, const pt_bench_graph *on, pt_error *err)
{
    bool ok = pt_rivals_take(&c->rivals, on, err);
    for (uint32_t k = 0; ok && next_k(c, &k);)
        if (2 * k <= on->g.n || c->bench->graphs.count) /* else the answer is plainly 0 */
            ok = heat(c, series_at(c, k), k, err);
    return ok;
}

static bool record_fits(contest *c, pt_error *err)
{
    bool ok = true;
    for (uint32_t k = 0; next_k(c, &k);)
        for (size_t i = 0; ok && i < c->rivals.count; i++) {
            const series *one = series_at(c, k) + i;
            const size_t count = PT_MIN(one->points.count, FITTED_POINTS);
            const pt_point *from = count ? one->points.at + one->points.count - count : NULL;
            if (from && from[count - 1].x >= 1.5 * from->x)
                ok = pt_bench_row(c->bench, &fits, err, "%s,%u,%s,%.2f,%.0f,%.0f,%.3g", c->family,
                                  k, pt_rival_name(&c->rivals, i), pt_fitted_exponent(from, count),
                                  from->x, from[count - 1].x, from[count - 1].y);
        }
    return ok;
}

static void forget_series(contest *c)
{
    for (series *one = c->series; one < series_at(c, PT_BENCH_MAX_K + 1); one++) {
        pt_free(one->points.at);
        *one = (series){0};
    }
}

/* 24, 32, 48, ..., 192, 256, 512, ...: the classical methods leave early, and need their points. */
static uint32_t next_size(const contest *c, uint32_t m)
{
    if (m >= 256 || c->bench->quick)
        return 2 * m;
    return m % 3 ? m / 2 * 3 : m / 3 * 4;
}

static bool run_family(contest *c, pt_family family, pt_error *err)
{
    c->family = pt_family_name(family);
    bool ok = true;
    for (uint32_t m = 24; ok && m <= (c->bench->quick ? 512 : 1 << 19); m = next_size(c, m)) {
        pt_bench_graph on;
        ok = pt_family_graph(&on, c->bench, family, m, err) && heats(c, &on, err);
        pt_graph_clear(&on.g);
    }
    ok = ok && record_fits(c, err);
    forget_series(c);
    return ok;
}

/* Here k is what grows, so a method that is dropped stays out for every larger k. */
static bool run_fixed(contest *c, uint32_t m, pt_error *err)
{
    c->family = "fixed";
    pt_bench_graph on;
    bool ok =
        pt_family_graph(&on, c->bench, PT_SPARSE, m, err) && pt_rivals_take(&c->rivals, &on, err);
    for (uint32_t k = 0; ok && pt_bench_next_k(c->bench, &k, 2, c->bench->quick ? 4 : 8);)
        ok = heat(c, c->series, k, err);
    pt_graph_clear(&on.g);
    forget_series(c);
    return ok;
}

static bool run_given(contest *c, pt_error *err)
{
    c->family = "given";
    bool ok = true;
    for (size_t i = 0; ok && i < c->bench->graphs.count; i++)
        ok = heats(c, c->bench->graphs.at[i], err);
    ok = ok && record_fits(c, err);
    forget_series(c);
    return ok;
}

static bool run_generated(contest *c, pt_error *err)
{
    for (pt_family family = 0; family < PT_FAMILIES; family++)
        if (!run_family(c, family, err))
            return false;
    return run_fixed(c, 80, err) && (c->bench->quick || run_fixed(c, 2000, err));
}

static bool run(pt_bench *bench, pt_error *err)
{
    contest c = {.bench = bench};
    bool ok = pt_rivals_init(&c.rivals, bench, err);
    c.series = PT_NEW(series, (PT_BENCH_MAX_K + 1) * c.rivals.count);
    ok = ok && (bench->graphs.count ? run_given(&c, err) : run_generated(&c, err));
    pt_free(c.series);
    pt_rivals_clear(&c.rivals);
    return ok;
}

static const unsigned char script[] = {
#include <experiments/matchings.gp.inc>
    0};

const pt_experiment pt_experiment_matchings = {
    .name = "matchings",
    .summary = "k-matchings by every method, as m and k grow",
    .tables = {&by_size, &fits},
    .takes = PT_TAKES_GRAPHS | PT_TAKES_K | PT_TAKES_TIMEOUT | PT_TAKES_BASELINES,
    .script = script,
    .run = run};
