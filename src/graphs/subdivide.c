#include "graphs/subdivide.h"

bool pt_subdivide(pt_graph *out, const pt_graph *g, uint64_t l, const pt_context *context,
                  pt_error *err)
{
    *out = (pt_graph){0};
    if (l == 0)
        return pt_fail(err, PT_BAD_INPUT, "G^(l) needs l to be at least 1");
    if (!pt_graph_fits(g->n + (double)(l - 1) * g->m, (double)l * g->m, context, err))
        return pt_fail_within(err, "G^(%llu): ", (unsigned long long)l);

    pt_edge *edges = PT_NEW_RAW(pt_edge, l * g->m), *next = edges;
    uint32_t n = g->n;
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v) {
            if (v < u)
                continue;
            uint32_t last = u;
            for (uint64_t step = 1; step < l; step++, last = n++)
                *next++ = (pt_edge){last, n};
            *next++ = (pt_edge){last, v};
        }
    pt_graph_init(out, n, edges, l * g->m, NULL);
    pt_free(edges);
    return true;
}
