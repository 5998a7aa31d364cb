/* The graph type: simple, undirected, and constant once built. Patterns are graphs too. */
#ifndef PT_GRAPHS_GRAPH_H
#define PT_GRAPHS_GRAPH_H

#include "base/array.h"

/* Below 2^30, so that 2m and the sum of a few degrees fit 32 bits. Past them: PT_LIMIT. */
#define PT_MAX_VERTICES 1000000000
#define PT_MAX_EDGES 1000000000

/* All zero may be cleared, but is no graph. */
struct pt_graph {
    uint32_t n, m;
    uint32_t *start;    /* v's neighbours are adjacent[start[v] .. start[v + 1] - 1] */
    uint32_t *adjacent; /* 2m entries, ascending for each vertex */
};

typedef struct {
    uint32_t u, v;
} pt_edge;
typedef PT_ARRAY(pt_edge) pt_edges;

int pt_edge_compare(const void *a, const void *b); /* by u and then v, for qsort and bsearch */

typedef struct {
    uint64_t loops, repeats;
} pt_dropped;

/* Fails with PT_LIMIT unless a graph of that size is within the limits and fits in memory beside
 * its list of edges. Ask before making either. */
bool pt_graph_fits(double n, double m, const pt_context *context, pt_error *err);

/* The simple graph on 0 .. n-1 with these edges, of which there are at most PT_MAX_EDGES. Loops and
 * repeats are dropped, and counted unless `dropped` is NULL. O(n + count). */
void pt_graph_init(pt_graph *g, uint32_t n, const pt_edge *edges, size_t count,
                   pt_dropped *dropped);
void pt_graph_init_copy(pt_graph *copy, const pt_graph *g);
void pt_graph_clear(pt_graph *g);

static inline uint32_t pt_degree(const pt_graph *g, uint32_t v)
{
    return g->start[v + 1] - g->start[v];
}

bool pt_graph_has_edge(const pt_graph *g, uint32_t u, uint32_t v); /* O(log degree) */
uint32_t pt_graph_max_degree(const pt_graph *g);
pt_edge *pt_graph_edges(const pt_graph *g); /* the m edges, u < v, sorted; the caller frees them */

/* Declares `w` and runs it over v's neighbours in ascending order. `break` works. */
#define PT_EACH_NEIGHBOUR(g, v, w)                                                                 \
    for (uint32_t w##_at = (g)->start[v], w##_end = (g)->start[(v) + 1], (w);                      \
         w##_at < w##_end && ((w) = (g)->adjacent[w##_at], true); w##_at++)

#endif
