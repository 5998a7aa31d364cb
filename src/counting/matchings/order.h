/* Orders of the vertices with a small frontier: the vertices still to come that have a neighbour
 * among those that came. The best order is NP-hard to find, so these are heuristics. */
#ifndef PT_COUNTING_MATCHINGS_ORDER_H
#define PT_COUNTING_MATCHINGS_ORDER_H

#include "counting/matchings/matchings.h"

/* The first two take a vertex that widens the frontier least, and differ among equals. */
typedef enum {
    PT_OLDEST_FIRST, /* the one that has waited longest, which sweeps a grid */
    PT_NEWEST_FIRST, /* the one just reached, which finishes a branch */
    PT_TREE_ORDER,   /* children before parents, the largest first: O(log n) wide on a tree */
    PT_ORDER_RULES
} pt_order_rule;

typedef struct {
    uint32_t vertex;
    uint32_t later; /* its neighbours that are still to come */
    uint32_t width; /* of the frontier after it */
} pt_order_step;

/* n steps, which the caller frees, or NULL if the frontier passes PT_FRONTIER_MAX_WIDTH.
 * g must be connected and numbered breadth first. O(n + m). */
pt_order_step *pt_narrow_order(const pt_graph *g, pt_order_rule rule);

#endif
