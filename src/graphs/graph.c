#include "graphs/graph.h"

#include <string.h>

bool pt_graph_fits(double n, double m, const pt_context *context, pt_error *err)
{
    if (n > PT_MAX_VERTICES)
        return pt_fail(err, PT_LIMIT, "a graph of %.15g vertices passes the limit of %d", n,
                       PT_MAX_VERTICES);
    if (m > PT_MAX_EDGES)
        return pt_fail(err, PT_LIMIT, "a graph of %.15g edges passes the limit of %d", m,
                       PT_MAX_EDGES);
    return pt_memory_fits(8 * n + 24 * m, "the graph", context, err);
}

/* Closes the gaps that repeats leave in sorted lists. */
static void merge_repeats(pt_graph *g)
{
    uint32_t kept = 0;
    for (uint32_t v = 0, i = 0; v < g->n; v++) {
        const uint32_t end = g->start[v + 1];
        g->start[v] = kept;
        for (uint32_t last = UINT32_MAX; i < end; i++)
            if (g->adjacent[i] != last)
                g->adjacent[kept++] = last = g->adjacent[i];
    }
    g->start[g->n] = kept;
    g->m = kept / 2;
    g->adjacent = pt_reallocate(g->adjacent, kept, sizeof *g->adjacent);
}

void pt_graph_init(pt_graph *g, uint32_t n, const pt_edge *edges, size_t count, pt_dropped *dropped)
{
    uint32_t *start = PT_NEW(uint32_t, (size_t)n + 1);
    for (size_t i = 0; i < count; i++)
        if (edges[i].u != edges[i].v) {
            start[edges[i].u + 1]++;
            start[edges[i].v + 1]++;
        }
    for (uint32_t v = 0; v < n; v++)
        start[v + 1] += start[v];
    const uint32_t ends = start[n];

    /* Scatter, then transpose: the second pass meets each list's entries in ascending order. */
    uint32_t *next = PT_NEW_RAW(uint32_t, n), *unsorted = PT_NEW_RAW(uint32_t, ends);
    memcpy(next, start, n * sizeof *next);
    for (size_t i = 0; i < count; i++)
        if (edges[i].u != edges[i].v) {
            unsorted[next[edges[i].u]++] = edges[i].v;
            unsorted[next[edges[i].v]++] = edges[i].u;
        }
    *g = (pt_graph){.n = n, .start = start, .adjacent = PT_NEW_RAW(uint32_t, ends)};
    memcpy(next, start, n * sizeof *next);
    for (uint32_t v = 0; v < n; v++)
        for (uint32_t i = start[v]; i < start[v + 1]; i++)
            g->adjacent[next[unsorted[i]]++] = v;
    pt_free(next);
    pt_free(unsorted);

    merge_repeats(g);
    if (dropped)
        *dropped = (pt_dropped){.loops = count - ends / 2, .repeats = ends / 2 - g->m};
}

void pt_graph_init_copy(pt_graph *copy, const pt_graph *g)
{
    *copy = (pt_graph){g->n, g->m, PT_NEW_RAW(uint32_t, (size_t)g->n + 1),
                       PT_NEW_RAW(uint32_t, 2 * (size_t)g->m)};
    memcpy(copy->start, g->start, ((size_t)g->n + 1) * sizeof *g->start);
    memcpy(copy->adjacent, g->adjacent, 2 * (size_t)g->m * sizeof *g->adjacent);
}

void pt_graph_clear(pt_graph *g)
{
    pt_free(g->start);
    pt_free(g->adjacent);
    *g = (pt_graph){0};
}

bool pt_graph_has_edge(const pt_graph *g, uint32_t u, uint32_t v)
{
    uint32_t low = g->start[u], high = g->start[u + 1];
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (g->adjacent[middle] < v)
            low = middle + 1;
        else
            high = middle;
    }
    return low < g->start[u + 1] && g->adjacent[low] == v;
}

uint32_t pt_graph_max_degree(const pt_graph *g)
{
    uint32_t most = 0;
    for (uint32_t v = 0; v < g->n; v++)
        most = PT_MAX(most, pt_degree(g, v));
    return most;
}

pt_edge *pt_graph_edges(const pt_graph *g)
{
    pt_edge *edges = PT_NEW_RAW(pt_edge, g->m), *next = edges;
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v)
                *next++ = (pt_edge){u, v};
    return edges;
}
