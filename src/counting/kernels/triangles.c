/* Triangles: their number, and the patterns that follow from the number on each edge. */
#include "counting/kernels/lanes.h"
#include "counting/kernels/pass.h"

/* job->memory holds n + 1 starts, and then each vertex's neighbours of higher degree. */
static void count_above(const pt_job *job, pt_workspace *space, uint32_t v)
{
    const uint32_t *start = job->memory.at, *higher = start + job->input->n + 1;
    const uint32_t from = start[v], to = start[v + 1];
    if (to - from < 2)
        return;
    uint32_t *marks = space->y;
    uint64_t found = 0;
    for (uint32_t i = from; i < to; i++) {
        marks[higher[i]] = 1;
        __builtin_prefetch(higher + start[higher[i]]);
    }
    for (uint32_t i = from; i < to; i++)
        found += pt_gather(marks, higher, start[higher[i]], start[higher[i] + 1]);
    for (uint32_t i = from; i < to; i++)
        marks[higher[i]] = 0;
    space->sums[PT_TRIANGLE] += (pt_u128)6 * found;
}

/* Pointing each edge at its end of higher degree is enough here, and cheaper than renumbering. */
void pt_pass_triangles(pt_job *job)
{
    const pt_graph *g = job->input;
    PT_RESERVE(job->memory, (size_t)g->n + 1 + g->m + PT_SLACK);
    uint32_t *start = job->memory.at, *higher = start + g->n + 1, count = 0;
    for (uint32_t v = 0; v < g->n; v++) {
        const uint64_t key = (uint64_t)pt_degree(g, v) << 32 | v;
        start[v] = count;
        PT_EACH_NEIGHBOUR (g, v, w) {
            higher[count] = w;
            count += ((uint64_t)pt_degree(g, w) << 32 | w) > key;
        }
    }
    start[g->n] = count;
    pt_visit_all(job, (pt_visitor){.portable = count_above}, "counting triangles");
}

/* For each edge from v down to u: t triangles lie on it, and their tips have `tips` edges. Each sum
 * takes the edge in both directions. */
static void count_on_edges(const pt_job *job, pt_workspace *space, uint32_t v)
{
    const pt_host *h = &job->host;
    const uint32_t *start = h->g.start, *adjacent = h->g.adjacent;
    uint32_t *marks = space->y, *degrees = space->weighted_y;
    pt_u128 *sums = space->sums;
    if (h->above[v] == start[v])
        return;
    PT_EACH_NEIGHBOUR (&h->g, v, w) {
        marks[w] = 1;
        degrees[w] = job->edges == 6 ? h->degree[w] : 0;
        __builtin_prefetch(adjacent + start[w]);
    }
    for (uint32_t i = start[v]; i < h->above[v]; i++) {
        const uint32_t u = adjacent[i];
        const uint64_t t = pt_gather(marks, adjacent, start[u], start[u + 1]);
        job->support[i] = (uint32_t)t;
        if (job->edges == 6) /* other threads write nearby, so only if it is needed */
            job->support[h->mirror[i]] = (uint32_t)t;
        const uint64_t du = h->degree[u], dv = h->degree[v];
        sums[PT_DIAMOND] += (pt_u128)(2 * t) * t;
        sums[PT_BULL] += (pt_u128)(2 * t) * (du * dv);
        if (job->edges < 6 || t == 0)
            continue;
        const uint64_t tips = pt_gather(degrees, adjacent, start[u], start[u + 1]);
        sums[PT_DIAMOND_SPINE_LEAF] += (pt_u128)(t * t) * (du + dv);
        sums[PT_DIAMOND_TIP_LEAF] += (pt_u128)(2 * t) * tips;
        sums[PT_NET] += (pt_u128)(2 * tips) * (du * dv);
        sums[PT_BULL_LEAF] += (pt_u128)(t * (du + dv)) * (du * dv);
        sums[PT_BULL_TAIL] += (pt_u128)t * (du * job->second[v] + dv * job->second[u]);
    }
    PT_EACH_NEIGHBOUR (&h->g, v, w)
        marks[w] = degrees[w] = 0;
}

void pt_pass_support(pt_job *job)
{
    pt_visit_all(job, (pt_visitor){.portable = count_on_edges}, "counting triangles on edges");
}
