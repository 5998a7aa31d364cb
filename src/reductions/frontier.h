/* Φ̃_G^k on narrow graphs, for any k: the sum over worlds, taken one vertex at a time. It keeps a
 * partial sum for each world of the frontier, the vertices that still wait for a neighbour. */
#ifndef PT_REDUCTIONS_FRONTIER_H
#define PT_REDUCTIONS_FRONTIER_H

#include "counting/matchings/matchings.h"

#define PT_PHI_FRONTIER_MAX_WIDTH 24
#define PT_PHI_FRONTIER_MAX_EDGES 1000000

/* The work is infinite past those limits. About linear time. */
pt_cost pt_phi_frontier_cost(const pt_graph *g, uint32_t k);

/* The cost must be finite. It runs on one thread, and fails only past the limit on memory. */
bool pt_phi_frontier(fmpz_poly_t out, const pt_graph *g, uint32_t k, bool uncertain_edges,
                     const pt_context *context, pt_error *err);

#endif
