/* The databases, queries and graphs that claims are tried on. */
#ifndef PT_VERIFY_PAPER_QUERY_CASES_H
#define PT_VERIFY_PAPER_QUERY_CASES_H

#include "queries/checks/random_case.h"
#include "verify/paper/engines.h"
#include "verify/paper/trial.h"

typedef struct {
    const char *name, *csv;
} pt_named_table;

/* A database, and the lineage of one query on it. */
typedef struct {
    pt_database *db;
    pt_lineage lineage;
} pt_asked;

/* Clear it whatever the result. */
bool pt_asked_init(pt_asked *asked, pt_trial *t, const pt_named_table *tables, size_t count,
                   const char *sql);
/* The same for Q_hard^k on a graph, with vertices of probability 1/2. */
bool pt_asked_init_hard(pt_asked *asked, pt_trial *t, const pt_graph *g, uint32_t k);
void pt_asked_clear(pt_asked *asked);

/* Of the gates that reach a result tuple. */
pt_dimensions pt_asked_shape(pt_trial *t, const pt_asked *asked);

typedef struct {
    const pt_case *database;
    const char *sql;
    const pt_asked *asked;
    uint64_t worlds, tuples; /* those of this and all earlier cases, if the test counts them */
} pt_query_case;

typedef void pt_query_test(pt_trial *t, pt_query_case *query);

/* Tries PT_RANDOM_QUERIES times the effort, shows the case on which the row fails, and records the
 * claim as tested. */
#define PT_RANDOM_QUERIES 100
void pt_test_queries(pt_trial *t, pt_case_model model, pt_query_test *test);

/* A graph by its name in the vocabulary, with a fresh seed. On failure there is nothing to clear.
 */
bool pt_draw_graph(pt_graph *g, pt_trial *t, const char *format, ...) PT_PRINTF(3);

/* Φ_G^k with vertices of probability 1/2. Clear the circuit whatever the result. */
bool pt_hard_circuit(pt_circuit *c, pt_gate *root, pt_trial *t, const pt_graph *g, uint32_t k,
                     bool uncertain_edges);

#endif
