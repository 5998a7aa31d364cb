/* Names for small graphs. */
#ifndef PT_GRAPHS_NAMING_H
#define PT_GRAPHS_NAMING_H

#include "base/text.h"
#include "graphs/graph.h"

/* Appends a name that the vocabulary reads back as an isomorphic graph: `2-path + edge`,
 * `3-matching`, `paw`, or failing those an edge list. Isomorphic graphs get the same name. */
void pt_text_add_graph_name(pt_text *text, const pt_graph *g);

#endif
