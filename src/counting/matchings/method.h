/* What each way to count matchings provides. Throughout, 1 <= k <= min(m, n/2), and the result is
 * the matching polynomial Σ m_j x^j up to x^k. */
#ifndef PT_COUNTING_MATCHINGS_METHOD_H
#define PT_COUNTING_MATCHINGS_METHOD_H

#include "counting/matchings/matchings.h"

/* One request, which may run a method on several parts of the graph. */
typedef struct {
    const pt_context *context;
    pt_error *err;
    double spent; /* the steps so far of a method that counts them */
} pt_matching_job;

typedef struct {
    const char *name;
    /* It is given only connected graphs, numbered breadth first, with at most half of all edges. */
    bool by_parts;
    pt_cost (*cost)(const pt_graph *g, uint32_t k); /* NULL if it counts its steps instead */
    bool (*run)(fmpz_poly_t out, const pt_graph *g, uint32_t k, pt_matching_job *job);
} pt_matching_row;

extern const pt_matching_row pt_by_subsets, pt_by_backtrack, pt_by_deletion, pt_by_frontier;

static inline bool pt_edges_meet(pt_edge a, pt_edge b)
{
    return (a.u == b.u) | (a.u == b.v) | (a.v == b.u) | (a.v == b.v);
}

/* The least of k, m, n/2 and a quick upper bound on the edges of g's largest matching. */
uint32_t pt_matching_size_bound(const pt_graph *g, uint32_t k);

/* Limbs that hold the number of j-matchings for any j <= k: it is at most binom(m, j), which is
 * below 2^m and at most m^k. */
static inline size_t pt_matching_limbs(const pt_graph *g, uint32_t k)
{
    const uint64_t bits = PT_MIN(g->m, (uint64_t)k * FLINT_BIT_COUNT(g->m));
    return (size_t)(bits / FLINT_BITS + 1);
}

/* binom(n, 0) + ... + binom(n, k), roughly; infinite past the range of a double. */
double pt_binomial_sum(uint32_t n, uint32_t k);

#endif
