/* The graph that patterns are counted in, with its vertices numbered by rising degree.
 *
 * The kernels root each copy at its highest vertex and walk through lower ones alone. A walk
 * v, u, w then costs the smaller degree of each edge vu, which is O(m^1.5) in all, whatever the
 * hubs. */
#ifndef PT_COUNTING_KERNELS_HOST_H
#define PT_COUNTING_KERNELS_HOST_H

#include "graphs/graph.h"

/* All zero is empty. It keeps its memory from one graph to the next. */
typedef struct {
    pt_graph g;
    uint32_t *degree;
    uint32_t *above;  /* where v's higher neighbours start in g.adjacent */
    uint32_t *mirror; /* for the place of u in the list of v, that of v in the list of u */
    pt_u32s memory;
} pt_host;

void pt_host_order(pt_host *host, const pt_graph *g); /* O(n + m) */
void pt_host_clear(pt_host *host);

/* For progress: the share of the edges' ends that lie at v or above. */
static inline double pt_host_done(const pt_host *host, uint32_t v)
{
    return 1 - host->g.start[v] / (2.0 * host->g.m + 1);
}

/* On a tiny graph, waking threads costs more than they save. */
static inline int pt_counting_threads(const pt_graph *g, const pt_context *context)
{
    return g->m < 200 ? 1 : pt_threads(context);
}

#endif
