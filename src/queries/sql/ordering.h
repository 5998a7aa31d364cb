/* ORDER BY and LIMIT, which apply to the final table. */
#ifndef PT_QUERIES_SQL_ORDERING_H
#define PT_QUERIES_SQL_ORDERING_H

#include "queries/sql/scope.h"

/* Appends those clauses, if there are any, for a table of the n fields of the first SELECT in
 * c0, c1, ..., then the expected count as a real, and then its exact rank. Ties keep their order.
 */
bool pt_text_add_ordering(pt_text *sql, const pt_sql_query *query, const pt_scope *scope,
                          pt_error *err);

#endif
