/* Extends a matching edge by edge, keeping the list of later edges that still fit. The last edge is
 * not chosen: the list's length counts it. */
#include <math.h>

#include "base/random.h"
#include "counting/matchings/method.h"

typedef struct {
    uint32_t k, m;
    uint64_t *counts; /* each unit costs a step, so 64 bits can't overflow */
    const pt_context *context;
} search;

/* `to` may be `from`. */
static uint32_t keep_disjoint(pt_edge *to, const pt_edge *from, uint32_t count, pt_edge taken)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++) {
        const pt_edge e = from[i];
        to[kept] = e;
        kept += !pt_edges_meet(e, taken);
    }
    return kept;
}

/* Each edge of `fitting` makes a matching of `size` edges. The deeper lists lie behind it. */
static void extend(const search *s, pt_edge *fitting, uint32_t count, uint32_t size)
{
    s->counts[size] += count;
    if (size == s->k)
        return;
    pt_edge *rest = fitting + count;
    for (uint32_t i = 0; i + 1 < count; i++) {
        if (size == 1)
            pt_progress(s->context, "backtrack", 1 - pow(1 - (double)i / s->m, s->k));
        extend(s, rest, keep_disjoint(rest, fitting + i + 1, count - i - 1, fitting[i]), size + 1);
    }
}

/* Knuth's estimate of a search tree, from one random descent. */
static double probe(const pt_graph *g, uint32_t k, pt_random *random)
{
    pt_edge *fitting = pt_graph_edges(g);
    double work = 0, matchings = 1;
    for (uint32_t size = 1, count = g->m; size < k && count && isfinite(work); size++) {
        matchings *= (double)count / size;
        work += matchings * (10 + 2.0 * count / (size + 1));
        count = keep_disjoint(fitting, fitting, count, fitting[pt_random_below(random, count)]);
    }
    pt_free(fitting);
    return work;
}

/* Most sets of a few edges of a large graph are matchings, so there the plain bound is close. */
static double work(const pt_graph *g, uint32_t k)
{
    enum {
        PROBES = 32,
        MOST_EDGES_PROBED = 2048
    };
    const double bound = 2 * pt_binomial_sum(g->m, k);
    if (bound < 1e5 || g->m > MOST_EDGES_PROBED)
        return bound;
    pt_random random = pt_random_stream(0, 0);
    double mean = 0;
    for (uint32_t i = 0; i < PROBES; i++)
        mean += probe(g, k, &random) / PROBES;
    return mean;
}

static pt_cost cost(const pt_graph *g, uint32_t k)
{
    return (pt_cost){.work = work(g, k), .bytes = (double)k * g->m * sizeof(pt_edge)};
}

static bool run(fmpz_poly_t out, const pt_graph *g, uint32_t k, pt_matching_job *job)
{
    const search s = {k, g->m, PT_NEW(uint64_t, k + 1), job->context};
    pt_edge *lists = pt_reallocate(pt_graph_edges(g), (size_t)k * g->m, sizeof *lists);
    extend(&s, lists, g->m, 1);
    fmpz_poly_one(out);
    for (uint32_t size = 1; size <= k; size++)
        fmpz_poly_set_coeff_ui(out, size, s.counts[size]);
    pt_free(lists);
    pt_free(s.counts);
    return true;
}

const pt_matching_row pt_by_backtrack = {.name = "backtrack", .cost = cost, .run = run};
