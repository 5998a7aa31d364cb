/* Step one of the paper's evaluation (Algorithm LC of appendix D): from a query to its result
 * tuples, each with the gate of its lineage polynomial in the database's circuit. */
#ifndef PT_QUERIES_LINEAGE_H
#define PT_QUERIES_LINEAGE_H

#include "base/lexer.h"
#include "queries/database.h"
#include "queries/relation.h"

/* Every tuple that has a derivation is here, even if all its derivations contradict themselves.
 * The tuples are sorted by their values; ORDER BY and LIMIT are still to come. */
typedef struct {
    pt_database *db;
    pt_attributes columns; /* without the count */
    size_t count;
    pt_datum *values; /* count × columns.count */
    pt_gate *roots;
    bool total; /* COUNT(*) without GROUP BY, whose one tuple stays even at 0 */

    /* The paper's cost of the deterministic query, with T_join the size of the join's output. A
     * SELECT is a projection of a join, and a table of WITH counts at each use. It saturates. */
    uint64_t t_det;
    uint64_t steps;        /* of building: base rows used, rows joined and stored, gates made */
    uint64_t engine_steps; /* of SQLite's virtual machine, in those joins and stores */
    uint64_t degree;       /* the most tables in a derivation of the query or of any subquery */

    char *ordering; /* see pt_text_add_ordering; NULL if there is none */
    char *bytes;    /* that the values point into */
    pt_gate first_gate, end_gate;
} pt_lineage;

/* Clear it whatever the result, and before the database closes. */
bool pt_lineage_build(pt_lineage *lineage, pt_database *db, pt_source sql, pt_error *err);
/* If its gates are the circuit's last, they go too. */
void pt_lineage_clear(pt_lineage *lineage);

static inline const pt_datum *pt_lineage_tuple(const pt_lineage *lineage, size_t i)
{
    return lineage->values + i * lineage->columns.count;
}

/* Builds the indexes and statistics that pt_lineage_build would, and which the tables then keep. */
bool pt_index_query(pt_database *db, pt_source sql, pt_error *err);

/* The deterministic rival: SQLite's own COUNT(*), grouped by the result's columns, on all the rows,
 * with all its optimisations and whatever indexes exist. Subqueries are materialised as for the
 * lineage, so time it on queries without them. Gives the number of groups, and of rows in all. */
bool pt_plain_count(uint64_t *groups, uint64_t *rows, pt_database *db, pt_source sql,
                    pt_error *err);

#endif
