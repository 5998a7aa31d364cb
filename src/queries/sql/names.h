/* Looking up a column among the tables of a scope. */
#ifndef PT_QUERIES_SQL_NAMES_H
#define PT_QUERIES_SQL_NAMES_H

#include "queries/sql/scope.h"

/* How many columns the reference fits; *slot is the first. */
size_t pt_scope_look_up(pt_slot *slot, const pt_scope *scope, const pt_sql_token *reference);
bool pt_scope_is_called(const pt_scope *scope, size_t table, const char *name);
bool pt_scope_names_count(const pt_scope *scope, const char *name); /* `expected`, or its alias */

/* Fails, and says why the scope has no such column. `table` may be NULL. */
void pt_scope_missing(const pt_scope *scope, const pt_sql_token *table, const pt_sql_token *column,
                      pt_error *err);

void pt_text_add_slot(pt_text *sql, const pt_scope *scope, pt_slot slot);
bool pt_text_add_resolved(pt_text *sql, const pt_scope *scope, const pt_sql_expression *expression,
                          bool aliases, pt_error *err);

#endif
