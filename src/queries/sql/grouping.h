/* COUNT(*) with GROUP BY, which is the projection on the groups. */
#ifndef PT_QUERIES_SQL_GROUPING_H
#define PT_QUERIES_SQL_GROUPING_H

#include "queries/sql/scope.h"

/* A field that decides which rows merge. */
typedef struct {
    uint32_t field;
    pt_collation collation;
} pt_key;

typedef PT_ARRAY(pt_key) pt_keys;

/* Appends a key for each term of GROUP BY, and a field for each that the select list lacks. Fails
 * unless every item of the select list is a function of the terms. */
bool pt_scope_group(pt_keys *keys, pt_scope *scope, pt_error *err);

#endif
