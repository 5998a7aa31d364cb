#include "graphs/generators_random.h"

#include <math.h>

#include "base/table.h"

static uint32_t draw(pt_random *random, uint64_t bound)
{
    return (uint32_t)pt_random_below(random, bound);
}

static double pairs_of(uint64_t n)
{
    return n ? (double)n * (double)(n - 1) / 2 : 0;
}

bool pt_measure_tree(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    *size = (pt_graph_size){(double)args->a, (double)args->a - 1};
    return args->a >= 1 || pt_fail(err, PT_BAD_INPUT, "a tree has at least one vertex");
}

/* Uniform on labelled trees: a random Prüfer sequence, decoded in one sweep. */
void pt_build_tree(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    const uint32_t n = (uint32_t)args->a;
    if (n < 2)
        return;
    uint32_t *parent = PT_NEW_RAW(uint32_t, n - 1), *children = PT_NEW(uint32_t, n);
    for (uint32_t i = 0; i < n - 1; i++) {
        parent[i] = i < n - 2 ? draw(random, n) : n - 1;
        children[parent[i]]++;
    }
    for (uint32_t sweep = 0, i = 0; i < n - 1; sweep++)
        for (uint32_t v = sweep; i < n - 1 && v <= sweep && !children[v]; v = parent[i++]) {
            PT_PUSH(*edges, (pt_edge){v, parent[i]});
            children[parent[i]]--;
        }
    pt_free(parent);
    pt_free(children);
}

bool pt_measure_gnm(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    *size = (pt_graph_size){(double)args->a, (double)args->b};
    return size->m <= pairs_of(args->a) ||
           pt_fail(err, PT_BAD_INPUT, "%.0f vertices have room for %.0f edges, not %.0f", size->n,
                   pairs_of(args->a), size->m);
}

/* Knuth's selection sampling, in time linear in the number of pairs. */
static void select_pairs(pt_edges *edges, uint32_t n, uint64_t wanted, pt_random *random)
{
    uint64_t left = (uint64_t)pairs_of(n);
    for (uint32_t u = 0; wanted && u < n; u++)
        for (uint32_t v = u + 1; v < n; v++)
            if (pt_random_below(random, left--) < wanted) {
                PT_PUSH(*edges, (pt_edge){u, v});
                wanted--;
            }
}

/* Draws as many pairs as are missing, drops loops and repeats, and goes round again. */
static void draw_pairs(pt_edges *edges, uint32_t n, uint64_t wanted, pt_random *random)
{
    const size_t first = edges->count;
    while (edges->count - first < wanted) {
        while (edges->count - first < wanted) {
            const uint32_t u = draw(random, n), v = draw(random, n);
            if (u != v)
                PT_PUSH(*edges, (pt_edge){u, v});
        }
        pt_graph simple;
        pt_graph_init(&simple, n, edges->at + first, wanted, NULL);
        edges->count = first;
        for (uint32_t u = 0; u < n; u++)
            PT_EACH_NEIGHBOUR (&simple, u, v)
                if (u < v)
                    PT_PUSH(*edges, (pt_edge){u, v});
        pt_graph_clear(&simple);
    }
}

void pt_build_gnm(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    const bool dense = 32 * (double)args->b > pairs_of(args->a);
    (dense ? select_pairs : draw_pairs)(edges, (uint32_t)args->a, args->b, random);
}

bool pt_measure_gnp(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    (void)err;
    *size = (pt_graph_size){(double)args->a, floor(pairs_of(args->a) * args->chance)};
    return true;
}

/* Skips a geometric number of pairs from each edge to the next. */
void pt_build_gnp(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    const double log_absent = log1p(-args->chance);
    for (uint64_t u = 0, v = 1; args->chance > 0; u++) {
        const double skip = log1p(-pt_random_unit(random)) / log_absent;
        if (skip >= pairs_of(args->a))
            return;
        for (u += (uint64_t)skip; u >= v && v < args->a; v++)
            u -= v;
        if (v >= args->a)
            return;
        PT_PUSH(*edges, (pt_edge){(uint32_t)u, (uint32_t)v});
    }
}

bool pt_measure_regular(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    *size = (pt_graph_size){(double)args->a, (double)args->a * (double)args->b / 2};
    if (args->b && args->b >= args->a)
        return pt_fail(err, PT_BAD_INPUT, "regular:N,D needs a degree D below N");
    return !(args->a & args->b & 1) ||
           pt_fail(err, PT_BAD_INPUT,
                   "regular:N,D needs N or D even, since each edge has two ends");
}

/* How often each pair occurs in a multigraph. */
typedef struct {
    pt_table pairs;
    pt_u32s times;
} multiset;

static uint32_t *times_of(multiset *set, uint32_t u, uint32_t v)
{
    const pt_edge pair = {PT_MIN(u, v), PT_MAX(u, v)};
    const uint32_t id = pt_table_intern(&set->pairs, PT_KEY(&pair, 1));
    if (id == set->times.count)
        PT_PUSH(set->times, 0);
    return &set->times.at[id];
}

/* Pairs the ends at random, then switches each loop or repeat uv with a random edge xy, to ux and
 * vy. For 2d < n counting ends shows that such a switch exists. */
static multiset pair_ends(uint32_t n, uint32_t d, pt_random *random)
{
    const uint32_t ends = n * d;
    uint32_t *end = PT_NEW(uint32_t, ends);
    for (uint32_t i = 0; i < ends; i++) {
        const uint32_t j = draw(random, i + 1);
        end[i] = end[j];
        end[j] = i / d;
    }
    multiset set = {0};
    for (uint32_t i = 0; i < ends; i += 2)
        ++*times_of(&set, end[i], end[i + 1]);
    for (uint32_t i = 0; i < ends; i += 2)
        while (end[i] == end[i + 1] || *times_of(&set, end[i], end[i + 1]) > 1) {
            const uint32_t j = draw(random, ends);
            const uint32_t u = end[i], v = end[i + 1], x = end[j], y = end[j ^ 1];
            if (u == x || v == y || *times_of(&set, u, x) || *times_of(&set, v, y))
                continue;
            --*times_of(&set, u, v);
            --*times_of(&set, x, y);
            ++*times_of(&set, u, x);
            ++*times_of(&set, v, y);
            end[i + 1] = x;
            end[j] = v;
        }
    pt_free(end);
    return set;
}

/* Close to uniform, but not exactly. A dense graph is the complement of a sparse one. */
void pt_build_regular(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    const uint32_t n = (uint32_t)args->a, d = (uint32_t)args->b;
    if (!d)
        return;
    const bool dense = 2 * d >= n;
    multiset set = pair_ends(n, dense ? n - 1 - d : d, random);
    for (uint32_t id = 0; !dense && id < set.times.count; id++) {
        pt_edge pair;
        memcpy(&pair, pt_table_key(&set.pairs, id).at, sizeof pair);
        if (set.times.at[id])
            PT_PUSH(*edges, pair);
    }
    for (pt_edge pair = {0, 0}; dense && pair.u < n; pair.u++)
        for (pair.v = pair.u + 1; pair.v < n; pair.v++) {
            const uint32_t id = pt_table_find(&set.pairs, PT_KEY(&pair, 1));
            if (id >= set.times.count || !set.times.at[id])
                PT_PUSH(*edges, pair);
        }
    pt_table_clear(&set.pairs);
    pt_free(set.times.at);
}

bool pt_measure_barabasi(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    const double n = (double)args->a, each = (double)args->b;
    *size = (pt_graph_size){n, n * each - each * (each + 1) / 2};
    return (args->b >= 1 && args->b < args->a) ||
           pt_fail(err, PT_BAD_INPUT, "barabasi:N,M needs M, the edges per new vertex, in 1..N-1");
}

/* From a clique on M + 1 vertices. A random end of an earlier edge is a vertex drawn by degree. */
void pt_build_barabasi(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    const uint32_t n = (uint32_t)args->a, each = (uint32_t)args->b;
    const size_t first = edges->count;
    for (uint32_t v = 1; v <= each; v++)
        for (uint32_t u = 0; u < v; u++)
            PT_PUSH(*edges, (pt_edge){u, v});
    uint32_t *joined_to = PT_NEW(uint32_t, n);
    for (uint32_t v = each + 1; v < n; v++) {
        const size_t before = edges->count;
        while (edges->count < before + each) {
            const uint32_t end = draw(random, 2 * (before - first));
            const pt_edge edge = edges->at[first + end / 2];
            const uint32_t u = end % 2 ? edge.u : edge.v;
            if (joined_to[u] != v)
                PT_PUSH(*edges, (pt_edge){u, v});
            joined_to[u] = v;
        }
    }
    pt_free(joined_to);
}

bool pt_measure_rmat(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    (void)err;
    const double n = exp2((double)args->a);
    *size = (pt_graph_size){n, n * (double)args->b};
    return true;
}

/* Each bit of the two ends falls in a quadrant with the chances 57, 19, 19 and 5 in 100. */
void pt_build_rmat(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    for (uint64_t left = args->b << args->a; left > 0; left--) {
        pt_edge edge = {0, 0};
        for (uint64_t level = 0; level < args->a; level++) {
            const uint32_t x = draw(random, 100);
            const uint32_t quadrant = (uint32_t)((x >= 57) + (x >= 76) + (x >= 95));
            edge = (pt_edge){2 * edge.u + quadrant / 2, 2 * edge.v + quadrant % 2};
        }
        PT_PUSH(*edges, edge);
    }
}
