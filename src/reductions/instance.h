/* Definition 3.4: Q_hard^k on the database of a graph, as a lineage circuit or as tables and SQL.
 */
#ifndef PT_REDUCTIONS_INSTANCE_H
#define PT_REDUCTIONS_INSTANCE_H

#include "base/number.h"
#include "graphs/graph.h"

/* T holds the vertices, each with probability p, and R the edges, which are certain unless
 * `uncertain_edges`. The graph and p belong to the caller. */
typedef struct {
    const pt_graph *graph;
    uint32_t k;
    const fmpq *p;
    bool uncertain_edges;
} pt_instance;

/* These append the text of T.csv, R.csv and query.sql. Vertices are numbered from 1. */
void pt_instance_add_vertices(pt_text *text, const pt_instance *instance);
void pt_instance_add_edges(pt_text *text, const pt_instance *instance);
void pt_instance_add_query(pt_text *text, const pt_instance *instance);

/* Writes the three files into a folder, which is made if it is missing. O(n + m + k). */
bool pt_instance_write(const char *folder, const pt_instance *instance, const pt_context *context,
                       pt_error *err);

#endif
