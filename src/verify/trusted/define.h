/* sub, ind, hom and phi, counted from their definitions. Nothing here is shared with src/counting.
 */
#ifndef PT_VERIFY_TRUSTED_DEFINE_H
#define PT_VERIFY_TRUSTED_DEFINE_H

#include "verify/trusted/expr.h"

/* A pattern, with its vertices renumbered in depth-first order. Sets of vertices are bit masks. */
typedef struct {
    uint32_t n;
    uint32_t parent[PT_MAX_CLAIM_PATTERN]; /* its own number for the first vertex of a component */
    uint32_t degree[PT_MAX_CLAIM_PATTERN];
    uint64_t neighbours[PT_MAX_CLAIM_PATTERN];
    uint64_t attached[PT_MAX_CLAIM_PATTERN]; /* the earlier vertices adjacent to its subtree */
    uint64_t above[PT_MAX_CLAIM_PATTERN];    /* the earlier vertices whose images must be smaller */
    bool ordered;                            /* `above` is known */
} pt_ordered_pattern;

void pt_ordered_pattern_init(pt_ordered_pattern *shape, const pt_graph *pattern);

/* Each takes its work, in steps of about a nanosecond, from *steps, and stops once that is
 * negative. The result then means nothing. */
void pt_define_copies(fmpz_t count, pt_ordered_pattern *shape, bool induced, const pt_graph *g,
                      double *steps);
void pt_define_homomorphisms(fmpz_t count, const pt_ordered_pattern *shape, const pt_graph *g,
                             double *steps);
void pt_define_phi(fmpz_poly_t phi, uint64_t k, bool uncertain_edges, const pt_graph *g,
                   double *steps);

#endif
