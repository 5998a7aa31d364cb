#include "graphs/part_walk.h"

pt_part_walk pt_part_walk_of(const pt_graph *g)
{
    return (pt_part_walk){g, 0, PT_NEW(uint32_t, g->n), PT_NEW_RAW(uint32_t, g->n)};
}

void pt_part_walk_clear(pt_part_walk *all)
{
    pt_free(all->label);
    pt_free(all->queue);
}

bool pt_next_part(pt_graph *part, pt_part_walk *all)
{
    const pt_graph *g = all->g;
    while (all->next < g->n && (all->label[all->next] || !pt_degree(g, all->next)))
        all->next++;
    if (all->next == g->n)
        return false;

    pt_edges edges = {0};
    uint32_t n = 1;
    all->queue[0] = all->next;
    all->label[all->next] = 1;
    for (uint32_t i = 0; i < n; i++)
        PT_EACH_NEIGHBOUR (g, all->queue[i], w) {
            if (!all->label[w]) {
                all->queue[n] = w;
                all->label[w] = ++n;
            }
            if (all->label[w] > i)
                PT_PUSH(edges, (pt_edge){i, all->label[w] - 1});
        }
    pt_graph_init(part, n, edges.at, edges.count, NULL);
    pt_free(edges.at);
    return true;
}
