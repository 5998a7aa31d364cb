/* The one bridge to igraph. igraph is not thread-safe, so these functions share a lock. Its errors
 * become pt_error values: PT_LIMIT when it runs out of memory, and PT_BAD_INPUT otherwise. */
#ifndef PT_GRAPHS_IGRAPH_H
#define PT_GRAPHS_IGRAPH_H

#include "graphs/graph.h"

/* In lower case; ends with NULL. */
extern const char *const pt_famous_names[];

bool pt_igraph_famous(pt_graph *g, const char *name, pt_error *err);

/* A count that shares no code with ours. */
bool pt_igraph_triangles(uint64_t *triangles, const pt_graph *g, const pt_context *context,
                         pt_error *err);

/* A graph in igraph's own form, so that a benchmark can time one igraph call alone. */
typedef struct pt_igraph pt_igraph;

bool pt_igraph_load(pt_igraph **out, const pt_graph *g, const pt_context *context, pt_error *err);
/* igraph_read_graph_edgelist: pairs of vertex numbers, without comments. */
bool pt_igraph_read_edgelist(pt_igraph **out, const char *path, pt_error *err);
void pt_igraph_free(pt_igraph *loaded); /* NULL is fine */

uint64_t pt_igraph_edge_count(const pt_igraph *loaded);
/* igraph_transitivity_undirected: 3 · triangles / 2-paths, or 0 without a 2-path. */
bool pt_igraph_transitivity(double *ratio, const pt_igraph *loaded, pt_error *err);

#endif
