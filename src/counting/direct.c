#include "counting/direct.h"

#include <math.h>

#include "base/random.h"
#include "counting/shape.h"

/* The pattern, renumbered in the order of the search, and the rules for each vertex's image. */
typedef struct {
    pt_count_kind kind;
    pt_shape shape;
    pt_bits smaller[PT_MAX_PATTERN]; /* earlier vertices that must have smaller images */
    uint32_t visited; /* the rest are twins, which a binomial or a power counts at once */
    const pt_graph *g;
    uint32_t image[PT_MAX_PATTERN];
} search;

/* Next comes the vertex with the most neighbours placed, then the one of highest degree. */
static void order_vertices(pt_shape *ordered, const pt_shape *shape)
{
    uint8_t place[PT_MAX_PATTERN] = {0};
    pt_bits placed = 0;
    for (uint32_t i = 0; i < shape->n; i++) {
        pt_bits best = 0, best_score = 0;
        PT_EACH_BIT (pt_shape_all(shape) & ~placed, v) {
            const pt_bits score = 1 + PT_MAX_PATTERN * pt_bits_count(shape->rows[v] & placed) +
                                  pt_bits_count(shape->rows[v]);
            if (score > best_score) {
                best = v;
                best_score = score;
            }
        }
        place[best] = (uint8_t)i;
        placed |= PT_BIT(best);
    }
    pt_shape_quotient(ordered, shape, place, shape->n);
}

/* Does the map of the vertices below v extend to an automorphism that sends v into `allowed`? */
static bool extends(const pt_shape *shape, uint8_t *map, pt_bits used, uint32_t v, pt_bits allowed)
{
    if (v == shape->n)
        return true;
    pt_bits wanted = 0;
    PT_EACH_BIT (shape->rows[v] & (PT_BIT(v) - 1), u)
        wanted |= PT_BIT(map[u]);
    PT_EACH_BIT (allowed & ~used, w) {
        map[v] = (uint8_t)w;
        if ((shape->rows[w] & used) == wanted &&
            pt_bits_count(shape->rows[w]) == pt_bits_count(shape->rows[v]) &&
            extends(shape, map, used | PT_BIT(w), v + 1, pt_shape_all(shape)))
            return true;
    }
    return false;
}

/* Each v gets the smallest image in its orbit under the automorphisms that fix the vertices before
 * it. That leaves one map for each copy (Grochow and Kellis, 2007). */
static void break_symmetry(search *s)
{
    uint8_t map[PT_MAX_PATTERN];
    for (uint32_t v = 0; v < s->shape.n; v++) {
        for (uint32_t w = v + 1; w < s->shape.n; w++)
            if (extends(&s->shape, map, PT_BIT(v) - 1, v, PT_BIT(w)))
                s->smaller[w] |= PT_BIT(v);
        map[v] = (uint8_t)v;
    }
}

/* For a pattern with at least one vertex. */
static search search_for(pt_count_kind kind, const pt_shape *shape, const pt_graph *g)
{
    search s = {.kind = kind, .g = g, .visited = shape->n - 1};
    order_vertices(&s.shape, shape);
    if (kind != PT_HOM)
        break_symmetry(&s);
    while (kind != PT_IND && s.visited > 0 &&
           s.shape.rows[s.visited - 1] == s.shape.rows[shape->n - 1])
        s.visited--;
    return s;
}

/* A superset of v's possible images: list[from .. to - 1], or without a list from .. to - 1. */
typedef struct {
    const uint32_t *list;
    uint32_t from, to;
    pt_bits unchecked; /* earlier neighbours other than the list's owner */
} pool;

static pool pool_of(const search *s, uint32_t v)
{
    const pt_bits earlier = s->shape.rows[v] & (PT_BIT(v) - 1);
    pool p = {NULL, 0, s->g->n, 0};
    PT_EACH_BIT (earlier, u)
        if (pt_degree(s->g, s->image[u]) < p.to - p.from)
            p = (pool){s->g->adjacent, s->g->start[s->image[u]], s->g->start[s->image[u] + 1],
                       earlier & ~PT_BIT(u)};
    uint32_t least = 0;
    PT_EACH_BIT (s->smaller[v], u)
        least = PT_MAX(least, s->image[u] + 1);
    for (uint32_t high = p.to; least > 0 && p.from < high;) {
        const uint32_t middle = p.from + (high - p.from) / 2;
        if ((p.list ? p.list[middle] : middle) < least)
            p.from = middle + 1;
        else
            high = middle;
    }
    return p;
}

/* Gives v the i-th image of its pool, if the rules allow that. */
static bool place(search *s, uint32_t v, const pool *p, uint32_t i)
{
    const uint32_t x = p->list ? p->list[i] : i;
    for (uint32_t u = 0; s->kind != PT_HOM && u < v; u++)
        if (s->image[u] == x)
            return false;
    PT_EACH_BIT (p->unchecked, u)
        if (!pt_graph_has_edge(s->g, x, s->image[u]))
            return false;
    PT_EACH_BIT (s->kind == PT_IND ? ~s->shape.rows[v] & (PT_BIT(v) - 1) : 0, u)
        if (pt_graph_has_edge(s->g, x, s->image[u]))
            return false;
    s->image[v] = x;
    return true;
}

static uint32_t count_images(search *s, uint32_t v, const pool *p)
{
    if (!s->shape.rows[v] && s->kind != PT_IND)
        return s->kind == PT_HOM ? s->g->n : s->g->n - v;
    uint32_t count = 0;
    for (uint32_t i = p->from; i < p->to; i++)
        count += place(s, v, p, i);
    return count;
}

static void count_from(fmpz_t count, search *s, uint32_t v)
{
    const pool p = pool_of(s, v);
    if (v < s->visited) {
        for (uint32_t i = p.from; i < p.to; i++)
            if (place(s, v, &p, i))
                count_from(count, s, v + 1);
        return;
    }
    const uint32_t images = count_images(s, v, &p), twins = s->shape.n - v;
    fmpz_t ways;
    fmpz_init_set_ui(ways, images);
    if (twins > 1 && s->kind == PT_HOM)
        fmpz_pow_ui(ways, ways, twins);
    else if (twins > 1)
        fmpz_bin_uiui(ways, images, twins);
    fmpz_add(count, count, ways);
    fmpz_clear(ways);
}

/* Gives v a random image, and returns the inverse of its chance, or 0 if there is none. Hubs are
 * few and hold most of the work, so the chance goes with the degree. */
static double place_at_random(search *s, uint32_t v, const pool *p, pt_random *random)
{
    const pt_graph *g = s->g;
    if (!p->list && s->shape.rows[v] && g->m > 0) {
        const uint32_t x = g->adjacent[pt_random_below(random, 2 * (uint64_t)g->m)];
        return x >= p->from && place(s, v, p, x) ? 2.0 * g->m / pt_degree(g, x) : 0;
    }
    uint64_t total = 0;
    uint32_t chosen = 0;
    for (uint32_t i = p->from; i < p->to; i++)
        if (place(s, v, p, i)) {
            const uint32_t weight = pt_degree(g, s->image[v]) + 1;
            total += weight;
            chosen = pt_random_below(random, total) < weight ? s->image[v] : chosen;
        }
    s->image[v] = chosen;
    return total ? (double)total / (pt_degree(g, chosen) + 1) : 0;
}

/* Knuth's estimate of a search tree (1975): the mean over random descents. */
static double estimate(search *s)
{
    pt_random random = pt_random_stream(0, 0);
    const uint32_t most_probes = 20 + 10 * PT_MIN(s->g->n, 200);
    double total = 0;
    uint32_t probes = 0;
    for (uint64_t spent = 0; probes < 20 || (probes < most_probes && spent < 1000000); probes++) {
        double nodes = 1;
        for (uint32_t v = 0; v <= s->visited && nodes > 0; v++) {
            const pool p = pool_of(s, v);
            const bool scanned = v < s->visited || s->shape.rows[v] || s->kind == PT_IND;
            const uint32_t tests = s->kind == PT_IND ? v : pt_bits_count(p.unchecked);
            total += nodes * (30 + (scanned ? (p.to - p.from) * (2.0 + v + 10 * tests) : 0));
            if (v < s->visited) {
                nodes *= place_at_random(s, v, &p, &random);
                spent += p.list || !s->shape.rows[v] ? p.to - p.from : 1;
            }
        }
    }
    return total / probes;
}

double pt_count_direct_work(pt_count_kind kind, const pt_graph *pattern, const pt_graph *g)
{
    pt_shape shape;
    pt_error ignored;
    if (!pt_shape_of(&shape, pattern, &ignored))
        return INFINITY;
    if (shape.n == 0 || (kind != PT_HOM && (pattern->n > g->n || pattern->m > g->m)))
        return 1;
    search s = search_for(kind, &shape, g);
    return estimate(&s);
}

bool pt_count_direct(fmpz_t count, pt_count_kind kind, const pt_graph *pattern, const pt_graph *g,
                     const pt_context *context, pt_error *err)
{
    pt_shape shape;
    if (!pt_shape_of(&shape, pattern, err))
        return false;
    fmpz_set_ui(count, shape.n == 0);
    if (shape.n == 0 || (kind != PT_HOM && (pattern->n > g->n || pattern->m > g->m)))
        return true;

    search s = search_for(kind, &shape, g);
    const double all_maps = pow(g->n, s.visited + 1);
    if (100 * all_maps > pt_work_limit(context, PT_DEFAULT_WORK) &&
        !pt_work_fits(estimate(&s), "backtracking", context, err))
        return false;
    if (s.visited == 0 || all_maps < 1e6) {
        count_from(count, &s, 0);
        return true;
    }
#pragma omp parallel num_threads(pt_threads(context)) firstprivate(s)
    {
        fmpz_t own;
        fmpz_init(own);
#pragma omp for schedule(dynamic) nowait
        for (uint32_t x = 0; x < g->n; x++) {
            s.image[0] = x;
            count_from(own, &s, 1);
            pt_progress(context, "backtracking", (double)x / g->n);
        }
#pragma omp critical(pt_direct_total)
        fmpz_add(count, count, own);
        fmpz_clear(own);
    }
    return true;
}
