/* hom(K_2,3) = Σ c(a, b)³ over the pairs of vertices, with c their common neighbours.
 *
 * Listing the pairs costs Σ degree², which hubs ruin. So c = low + high, where `high` counts the
 * hubs alone, through a mask of bits. Only pairs with low > 0 are listed, for c³ − high³. What is
 * left, Σ high³, is the sum over triples of hubs of the square of their common neighbours. */
#include <string.h>

#include "counting/kernels/wedges.h"

enum {
    MAX_HUBS = 64,
    LEAST_HUB_DEGREE = 32
};

uint32_t pt_first_hub(const pt_host *host)
{
    uint32_t first = host->g.n;
    while (first > 0 && host->g.n - first < MAX_HUBS && host->degree[first - 1] >= LEAST_HUB_DEGREE)
        first--;
    return first;
}

static pt_u128 cube(uint64_t x)
{
    return (pt_u128)(x * x) * x;
}

/* The pairs (a, b) with b ≤ a. */
static void visit(const pt_job *job, pt_workspace *space, uint32_t a, bool vector)
{
    const pt_host *h = &job->host;
    const uint64_t *hubs = job->hubs.at, own = hubs[a];
    const uint32_t own_count = (uint32_t)__builtin_popcountll(own);
    const uint32_t reached = pt_walk_wedges(vector, h, space, a, h->g.start[a + 1] - own_count);
    uint32_t *low = space->y;
    const uint32_t *list = space->list;
    pt_u128 sum = 0;
    for (uint32_t i = 0; i < reached; i++) {
        const uint64_t high = (uint64_t)__builtin_popcountll(own & hubs[list[i]]);
        sum += cube(low[list[i]] + high) - high * high * high;
        low[list[i]] = 0;
    }
    space->sums[PT_K23] += 2 * sum + cube(h->degree[a]) - cube(own_count);
}

/* The triples whose highest hub is x, each as often as it can be ordered. */
static pt_u128 sum_over_triples(const pt_job *job, uint32_t first_hub, uint32_t x)
{
    uint32_t common[MAX_HUBS][MAX_HUBS];
    memset(common, 0, (x + 1) * sizeof *common);
    PT_EACH_NEIGHBOUR (&job->host.g, first_hub + x, a)
        for (uint64_t ys = job->hubs.at[a] & ~UINT64_C(0) >> (63 - x); ys; ys &= ys - 1)
            for (uint64_t zs = ys; zs; zs &= zs - 1)
                common[__builtin_ctzll(zs)][__builtin_ctzll(ys)]++;
    pt_u128 sum = 0;
    for (uint32_t y = 0; y <= x; y++)
        for (uint32_t z = 0; z <= y; z++) {
            const uint32_t orders = z == x ? 1 : y == x || z == y ? 3 : 6;
            sum += (pt_u128)orders * common[y][z] * common[y][z];
        }
    return sum;
}

PT_VISITOR(visitor, visit);

void pt_pass_bicliques(pt_job *job)
{
    const pt_graph *g = &job->host.g;
    const uint32_t first_hub = pt_first_hub(&job->host);
    PT_RESERVE(job->hubs, g->n);
    memset(job->hubs.at, 0, g->n * sizeof *job->hubs.at);
    for (uint32_t x = first_hub; x < g->n; x++)
        PT_EACH_NEIGHBOUR (g, x, a)
            job->hubs.at[a] |= UINT64_C(1) << (x - first_hub);
    pt_visit_all(job, visitor, "counting K_2,3");
    for (uint32_t x = first_hub; x < g->n; x++)
        job->sums[PT_K23] += sum_over_triples(job, first_hub, x - first_hub);
}
