#include "counting/kernels/host.h"

#include <string.h>

/* A counting sort. `tally` has room for n + 1 numbers. */
static void rank_by_degree(uint32_t *rank, uint32_t *order, uint32_t *tally, const pt_graph *g)
{
    const uint32_t top = pt_graph_max_degree(g);
    memset(tally, 0, (top + 1) * sizeof *tally);
    for (uint32_t v = 0; v < g->n; v++)
        tally[pt_degree(g, v)]++;
    for (uint32_t d = 0, before = 0; d <= top; d++) {
        before += tally[d];
        tally[d] = before - tally[d];
    }
    for (uint32_t v = 0; v < g->n; v++) {
        rank[v] = tally[pt_degree(g, v)]++;
        order[rank[v]] = v;
    }
}

void pt_host_order(pt_host *host, const pt_graph *g)
{
    const size_t n = g->n, ends = 2 * (size_t)g->m;
    PT_RESERVE(host->memory, 6 * (n + 1) + 2 * ends);
    uint32_t *start = host->memory.at, *degree = start + n + 1, *above = degree + n + 1;
    uint32_t *rank = above + n + 1, *order = rank + n + 1, *next = order + n + 1;
    uint32_t *adjacent = next + n + 1, *mirror = adjacent + ends;

    rank_by_degree(rank, order, next, g);
    start[0] = 0;
    for (uint32_t v = 0; v < n; v++) {
        degree[v] = pt_degree(g, order[v]);
        start[v + 1] = start[v] + degree[v];
    }

    /* Each v joins its neighbours' lists in turn, so that every list comes out sorted. */
    memcpy(next, start, n * sizeof *next);
    for (uint32_t v = 0; v < n; v++) {
        above[v] = next[v];
        PT_EACH_NEIGHBOUR (g, order[v], w)
            adjacent[next[rank[w]]++] = v;
    }
    memcpy(next, start, n * sizeof *next);
    for (uint32_t u = 0; u < n; u++)
        for (uint32_t i = above[u], end = start[u + 1]; i < end; i++) {
            mirror[i] = next[adjacent[i]]++;
            mirror[mirror[i]] = i;
        }

    *host = (pt_host){{g->n, g->m, start, adjacent}, degree, above, mirror, host->memory};
}

void pt_host_clear(pt_host *host)
{
    pt_free(host->memory.at);
}
