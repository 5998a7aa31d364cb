/* Definition 3.4: Q_hard^k on the database of a graph, as tables and SQL.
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

/* The most copies of Q1 in query.sql, since SQLite joins no more tables. Past it: PT_LIMIT. */
#define PT_INSTANCE_MAX_K 64

/* Appends the text of query.sql. */
void pt_instance_add_query(pt_text *text, const pt_instance *instance);

/* Writes T.csv, R.csv and query.sql into a folder, which is made if it is missing. Vertices are
 * numbered from 1. O(n + m + k). */
bool pt_instance_write(const char *folder, const pt_instance *instance, pt_error *err);

#endif
