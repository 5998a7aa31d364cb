/* The general method: hom of any connected pattern, by dynamic programming over a tree
 * decomposition.
 *
 * The decomposition is an elimination tree: placing a vertex splits what is left of its part of the
 * pattern into components, its children, whose counts multiply. The count below a vertex depends
 * only on the images of its context, the placed vertices next to its part, and is remembered while
 * all but the last of those stay put. So memory is O(n), a tree costs O(m), and a cycle O(nm). */
#ifndef PT_COUNTING_GENERAL_ELIMINATION_H
#define PT_COUNTING_GENERAL_ELIMINATION_H

#include "base/number.h"
#include "counting/shape.h"

/* The pattern's vertices are numbered in preorder, so 0 is the root. */
typedef struct {
    uint32_t n;
    struct {
        pt_bits children;
        pt_bits placed;  /* its neighbours above it */
        pt_bits context; /* those of its whole part */
    } at[PT_MAX_PATTERN];
} pt_elimination;

/* The last placed vertex of a set, and the one before it. The set must hold them. */
static inline uint32_t pt_last_of(pt_bits set)
{
    return PT_MAX_PATTERN - 1 - (uint32_t)__builtin_clzll(set);
}

static inline pt_bits pt_all_but_last(pt_bits set)
{
    return set & ~PT_BIT(pt_last_of(set));
}

/* What decides the cost on a graph. */
typedef struct {
    double n, mean_degree;
    double end_degree; /* the mean degree at the end of a random edge */
    double low_degree; /* the same at its end of lower degree */
    double closing;    /* the chance that a further required edge is there */
} pt_profile;

/* The cheapest tree that a bounded search finds, for a typical network. */
pt_elimination pt_elimination_of(const pt_shape *connected);
double pt_elimination_cost(const pt_elimination *tree, const pt_profile *profile);

double pt_elimination_work(const pt_elimination *trees, size_t count, const pt_graph *g);
double pt_elimination_bytes(const pt_elimination *trees, size_t count, const pt_graph *g,
                            const pt_context *context);
void pt_elimination_count(fmpz *homs, const pt_elimination *trees, size_t count, const pt_graph *g,
                          const pt_context *context);

#endif
