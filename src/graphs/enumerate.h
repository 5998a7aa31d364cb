/* All small graphs without isolated vertices, up to isomorphism. */
#ifndef PT_GRAPHS_ENUMERATE_H
#define PT_GRAPHS_ENUMERATE_H

#include "graphs/graph.h"

typedef PT_ARRAY(pt_graph) pt_graphs;
void pt_graphs_clear(pt_graphs *graphs);

/* One of each class with at most so many edges and vertices, by edges and then by vertices. The
 * first has no vertex. There are 6,877 with up to 10 edges, and each further edge more than triples
 * that, so the caller must keep one of the bounds small. */
pt_graphs pt_enumerate(uint32_t edges, uint32_t vertices, const pt_context *context);

/* For each graph of such a list in turn, and each of its edges: the place in the list of what is
 * left without that edge and the vertices that this isolates. The caller frees it. */
uint32_t *pt_enumerate_decks(const pt_graphs *graphs, const pt_context *context);

#endif
