/* Cycles of up to six edges, as closed walks rooted at their highest vertex v.
 *
 * Such a walk is a sequence of excursions, which leave v, stay below it and come back. Let y and z
 * count the walks of 2 and 3 steps from v through lower vertices. Then the excursions of length j
 * number
 *
 *   f2 = |N|,  f3 = Σ_N y,  f4 = Σ y²,  f5 = Σ y·z,  f6 = Σ z²,     N = v's lower neighbours,
 *
 * and hom(C_k) sums, over the ways to split k into excursions, their product times the length of
 * the first, in which the walk may start. A tree that hangs from the cycle is a weight on the
 * start: g_j is f_j with each excursion counted by the sum of the weights along it, v once. */
#include <string.h>

#include "counting/kernels/wedges.h"

typedef struct {
    uint32_t v;
    bool vector;
    uint32_t first, last;       /* the places of N */
    uint32_t reached;           /* space->list holds the vertices with y > 0 */
    pt_u128 f2, f3, f4, g2, g3; /* g by degrees */
} root;

static void walk_two_steps(root *r, const pt_job *job, pt_workspace *space)
{
    const uint32_t *y = space->y, *list = space->list;
    r->reached = pt_walk_wedges(r->vector, &job->host, space, r->v, r->last);
    uint64_t f4 = 0; /* at most |N| · Σ y */
    for (uint32_t i = 0; i < r->reached; i++)
        f4 += (uint64_t)y[list[i]] * y[list[i]];
    r->f4 = f4;
}

static void add_four_edges(root *r, const pt_job *job, pt_workspace *space)
{
    const pt_host *h = &job->host;
    uint64_t f3 = 0, degrees = 0, weighted = 0;
    for (uint32_t i = r->first; i < r->last; i++) {
        const uint32_t u = h->g.adjacent[i];
        f3 += space->y[u];
        degrees += h->degree[u];
        weighted += (uint64_t)h->degree[u] * space->y[u];
    }
    r->f2 = r->last - r->first;
    r->f3 = f3;
    r->g2 = h->degree[r->v] * r->f2 + degrees;
    r->g3 = h->degree[r->v] * r->f3 + 2 * (pt_u128)weighted;
    space->sums[PT_TRIANGLE] += 3 * r->f3;
    space->sums[PT_TRIANGLE_LEAF] += r->g3;
    space->sums[PT_C4] += 4 * r->f4 + 2 * r->f2 * r->f2;
}

/* On a graph beyond the caches, asks ahead for the list of a vertex to come: first for its place,
 * then for the list itself. */
static void fetch_ahead(const root *r, const pt_host *h, const uint32_t *places,
                        const uint32_t *list, uint32_t i)
{
    if (h->g.m < 1 << 20 || i + 16 >= r->reached)
        return;
    __builtin_prefetch(h->g.start + list[i + 16]);
    __builtin_prefetch(h->above + list[i + 16]);
    __builtin_prefetch(h->degree + list[i + 16]);
    __builtin_prefetch(h->g.adjacent + places[list[i + 8]]);
}

/* Without z: f5 takes each edge from its lower end, and z on N is a second look at the wedges. */
static void add_five_edges(const root *r, const pt_job *job, pt_workspace *space)
{
    const pt_host *h = &job->host;
    const uint32_t *start = h->g.start, *adjacent = h->g.adjacent, *y = space->y;
    pt_u128 half_f5 = 0, g4 = h->degree[r->v] * r->f4;
    for (uint32_t i = 0; i < r->reached; i++) {
        const uint32_t w = space->list[i];
        fetch_ahead(r, h, h->above, space->list, i);
        half_f5 += (uint64_t)y[w] * pt_gather(y, adjacent, h->above[w], start[w + 1]);
        g4 += (pt_u128)((uint64_t)y[w] * y[w]) * h->degree[w];
    }
    for (uint32_t i = r->first; i < r->last; i++) {
        const uint32_t u = adjacent[i];
        g4 += 2 * (uint64_t)h->degree[u] * pt_gather(y, adjacent, start[u], h->mirror[i]);
    }
    space->sums[PT_C5] += 10 * half_f5 + 5 * r->f2 * r->f3;
    space->sums[PT_C4_LEAF] += g4 + r->f2 * r->g2;
}

/* z, and y with each walk weighted by the degree in its middle. Returns the 3-step walks' cost. */
static uint64_t walk_three_steps(const root *r, const pt_job *job, pt_workspace *space)
{
    const pt_host *h = &job->host;
    const uint32_t *start = h->g.start, *adjacent = h->g.adjacent;
    uint32_t *z = space->z, *weighted_y = space->weighted_y;
    for (uint32_t i = r->first; i < r->last; i++) {
        const uint32_t u = adjacent[i];
        pt_scatter(weighted_y, h->degree[u], adjacent, start[u], h->mirror[i], r->v);
    }
    uint64_t steps = 0;
    for (uint32_t i = 0; i < r->reached; i++) {
        const uint32_t w = space->list[i];
        fetch_ahead(r, h, start, space->list, i);
        steps += pt_scatter(z, space->y[w], adjacent, start[w], start[w + 1], r->v);
    }
    return steps;
}

/* Σ z², and z is zero again. */
static pt_u128 take_f6(const root *r, const pt_job *job, pt_workspace *space, uint64_t steps)
{
    uint32_t *z = space->z;
    pt_u128 f6 = 0;
    if (4 * steps > r->v) {
        for (uint32_t x = 0; x < r->v; x++)
            f6 += (uint64_t)z[x] * z[x];
        memset(z, 0, r->v * sizeof *z);
        return f6;
    }
    for (uint32_t i = 0; i < r->reached; i++)
        PT_EACH_NEIGHBOUR (&job->host.g, space->list[i], x) {
            f6 += (uint64_t)z[x] * z[x];
            z[x] = 0;
        }
    return f6;
}

/* The sums over the second and third vertices of the excursions. */
static void add_reached(const root *r, const pt_job *job, pt_workspace *space)
{
    const uint32_t *degree = job->host.degree;
    pt_u128 f5 = 0, half_g5 = 0, by_d = 0, by_dd = 0, by_second = 0, adjacent = 0, opposite = 0;
    for (uint32_t i = 0; i < r->reached; i++) {
        const uint32_t w = space->list[i];
        const uint64_t y = space->y[w], weighted_y = space->weighted_y[w], z = space->z[w];
        const uint64_t dy = degree[w] * y;
        space->weighted_y[w] = 0;
        f5 += y * z;
        half_g5 += (pt_u128)(dy + weighted_y) * z;
        by_d += (pt_u128)dy * y;
        by_dd += (pt_u128)dy * dy;
        by_second += (pt_u128)(y * y) * job->second[w];
        adjacent += (pt_u128)dy * weighted_y;
        opposite += weighted_y * weighted_y;
    }
    const pt_u128 d = degree[r->v], lower_degrees = r->g2 - d * r->f2;
    pt_u128 *sums = space->sums;
    sums[PT_C5] += 5 * f5 + 5 * r->f2 * r->f3;
    sums[PT_C5_LEAF] += d * f5 + 2 * half_g5 + r->g2 * r->f3 + r->f2 * r->g3;
    sums[PT_C4_LEAF] += d * (r->f4 + r->f2 * r->f2) + by_d;
    sums[PT_C4_TWO_LEAVES] += d * d * (r->f4 + r->f2 * r->f2) + by_dd;
    sums[PT_C4_TAIL] += job->second[r->v] * (r->f4 + r->f2 * r->f2) + by_second;
    sums[PT_C4_ADJACENT_LEAVES] += 2 * adjacent;
    sums[PT_C4_OPPOSITE_LEAVES] +=
        2 * (d * by_d + opposite) + d * d * r->f2 * r->f2 + lower_degrees * lower_degrees;
}

/* The sums over the first vertices. A house is a 4-cycle with an edge weighted by its triangles. */
static void add_neighbours(const root *r, const pt_job *job, pt_workspace *space)
{
    const pt_host *h = &job->host;
    const uint32_t *adjacent = h->g.adjacent;
    pt_u128 *sums = space->sums;
    for (uint32_t i = r->first; i < r->last; i++) {
        const uint32_t u = adjacent[i];
        const uint64_t d = h->degree[u], z = space->z[u], f2 = (uint64_t)r->f2;
        uint64_t roofs = 0;
        for (uint32_t j = h->g.start[u], to = h->mirror[i]; j < to; j++)
            roofs += (uint64_t)job->support[j] * space->y[adjacent[j]];
        sums[PT_C4_LEAF] += (pt_u128)d * (2 * z + f2);
        sums[PT_C4_TWO_LEAVES] += (pt_u128)(d * d) * (2 * z + f2);
        sums[PT_C4_TAIL] += (pt_u128)job->second[u] * (2 * z + f2);
        sums[PT_C4_ADJACENT_LEAVES] += (pt_u128)(2 * d * h->degree[r->v]) * (z + f2);
        sums[PT_HOUSE] += 2 * ((pt_u128)job->support[i] * (z + f2) + roofs);
    }
}

static void add_six_edges(const root *r, const pt_job *job, pt_workspace *space)
{
    const uint64_t steps = walk_three_steps(r, job, space);
    add_reached(r, job, space);
    add_neighbours(r, job, space);
    space->sums[PT_C6] += 6 * take_f6(r, job, space, steps) + 6 * r->f2 * r->f4 +
                          3 * r->f3 * r->f3 + 2 * r->f2 * r->f2 * r->f2;
}

static void visit(const pt_job *job, pt_workspace *space, uint32_t v, bool vector)
{
    root r = {.v = v, .vector = vector, .first = job->host.g.start[v], .last = job->host.above[v]};
    if (r.first == r.last)
        return;
    walk_two_steps(&r, job, space);
    add_four_edges(&r, job, space);
    if (job->edges == 5)
        add_five_edges(&r, job, space);
    else if (job->edges == 6)
        add_six_edges(&r, job, space);
    for (uint32_t i = 0; i < r.reached; i++)
        space->y[space->list[i]] = 0;
}

PT_VISITOR(visitor, visit);

void pt_pass_walks(pt_job *job)
{
    pt_visit_all(job, visitor, "counting cycles");
}
