/* The recursion of Algorithm LC. SQLite lists the rows of each join, and a subquery becomes a
 * relation with one gate a distinct row, which keeps the circuit factorised. */
#ifndef PT_QUERIES_BUILDER_H
#define PT_QUERIES_BUILDER_H

#include "queries/merge.h"
#include "queries/tables/catalog.h"

typedef struct {
    const pt_sql_query *query;
    pt_nx_relation *relation; /* NULL while it is being built */
} pt_subquery;

/* Start from {.db = ..., .err = ...}. */
typedef struct {
    pt_database *db;
    PT_ARRAY(pt_subquery) subqueries;
    pt_table counted; /* the base relations whose rows are in `steps` */
    uint32_t depth;
    uint64_t steps;
    bool unaided; /* leave the joins to SQLite, with no new index */
    pt_error *err;
} pt_builder;

/* A query's rows. All zero to start with. */
typedef struct {
    pt_merge merge;
    pt_attributes columns; /* of the first arm */
    bool *mixed;           /* of each column: another arm has another affinity */
    uint64_t t_det, degree;
    pt_text ordering;
} pt_rows;

/* At the `top`, rows merge when SQL finds them equal. Below it they must be identical, since a
 * later expression may tell 1 from 1.0. Clear the rows whatever the result. */
bool pt_build_rows(pt_rows *rows, pt_builder *b, const pt_sql_query *query, bool top);
void pt_rows_clear(pt_rows *rows);

/* Finds or builds the relations of a SELECT, resolves its names, and indexes its join. Clear the
 * scope whatever the result. */
bool pt_build_scope(pt_scope *scope, pt_builder *b, const pt_sql_query *query,
                    const pt_sql_select *select);

/* Stores rows as the relation of a subquery. `names` may be NULL or empty. */
bool pt_store_rows(pt_nx_relation *relation, pt_rows *rows, pt_builder *b,
                   const pt_sql_query *query, const pt_sql_names *names);

void pt_builder_clear(pt_builder *b); /* drops the subqueries' relations */

#endif
