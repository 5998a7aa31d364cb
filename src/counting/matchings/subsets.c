/* The definition: go through all sets of j edges, and test each. O(j binom(m, j)) for each j. */
#include <math.h>

#include "counting/matchings/method.h"

static bool is_matching(const pt_edge *edges, const uint32_t *chosen, uint32_t size)
{
    for (uint32_t i = 1; i < size; i++)
        for (uint32_t j = 0; j < i; j++)
            if (pt_edges_meet(edges[chosen[i]], edges[chosen[j]]))
                return false;
    return true;
}

/* Steps to the next subset of 0 .. m-1 in lexicographic order. */
static bool next_subset(uint32_t *chosen, uint32_t size, uint32_t m)
{
    uint32_t i = size;
    while (i > 0 && chosen[i - 1] == m - size + i - 1)
        i--;
    if (i == 0)
        return false;
    for (chosen[i - 1]++; i < size; i++)
        chosen[i] = chosen[i - 1] + 1;
    return true;
}

static uint64_t count_of_size(const pt_edge *edges, uint32_t m, uint32_t size,
                              const pt_context *context)
{
    uint32_t *chosen = PT_NEW_RAW(uint32_t, size);
    for (uint32_t i = 0; i < size; i++)
        chosen[i] = i;
    uint64_t count = 0, tested = 0;
    do {
        count += is_matching(edges, chosen, size);
        if (++tested % (1 << 22) == 0)
            pt_progress(context, "subsets", 1 - pow(1 - (double)chosen[0] / m, size));
    } while (next_subset(chosen, size, m));
    pt_free(chosen);
    return count;
}

static pt_cost cost(const pt_graph *g, uint32_t k)
{
    return (pt_cost){.work = pt_binomial_sum(g->m, k) * (2 + 3.0 * k),
                     .bytes = (double)g->m * sizeof(pt_edge)};
}

static bool run(fmpz_poly_t out, const pt_graph *g, uint32_t k, pt_matching_job *job)
{
    pt_edge *edges = pt_graph_edges(g);
    fmpz_poly_one(out);
    for (uint32_t size = 1; size <= k && fmpz_poly_length(out) == size; size++)
        fmpz_poly_set_coeff_ui(out, size, count_of_size(edges, g->m, size, job->context));
    pt_free(edges);
    return true;
}

const pt_matching_row pt_by_subsets = {.name = "subsets", .cost = cost, .run = run};
