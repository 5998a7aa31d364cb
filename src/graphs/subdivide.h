/* The paper's G^(l): each edge becomes a path of l edges. */
#ifndef PT_GRAPHS_SUBDIVIDE_H
#define PT_GRAPHS_SUBDIVIDE_H

#include "graphs/graph.h"

/* g's vertices keep their numbers, and the new ones follow, edge by edge. `out` is not `g`.
 * Fails for l = 0, and past the limits of pt_graph_fits. O(n + lm). */
bool pt_subdivide(pt_graph *out, const pt_graph *g, uint64_t l, const pt_context *context,
                  pt_error *err);

#endif
