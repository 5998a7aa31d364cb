/* The names of one SELECT, resolved by SQLite's rules. Its statement is written anew over the
 * stored columns, so hidden columns and rowid are out of reach, and a table may appear twice. */
#ifndef PT_QUERIES_SQL_SCOPE_H
#define PT_QUERIES_SQL_SCOPE_H

#include "queries/relation.h"
#include "queries/sql/syntax.h"

/* An expression with its names resolved. The strings are owned. */
typedef struct {
    pt_attribute column;
    char *sql;
    char *core;              /* the same for two spellings of one expression */
    const pt_sql_item *item; /* that it stems from; NULL for a term of GROUP BY */
} pt_field;

typedef struct {
    uint32_t table, column;
} pt_slot;

/* Two columns that a join compares by =. */
typedef struct {
    pt_slot side[2];
    bool bare; /* if not, it is only a hint for indexes: the b = c of a + b = c */
} pt_equality;

/* Start from {.select = ..., .source = ...} and the relation of each table. */
typedef struct {
    const pt_sql_select *select;
    const pt_source *source;
    pt_nx_relation *relations[PT_MAX_JOINED];
    bool *merged[PT_MAX_JOINED]; /* the columns that USING made one with an earlier column */
    PT_ARRAY(pt_field) fields;   /* the select list without the count; then unselected groups */
    size_t selected;             /* how many of them are the select list's */
    size_t count_place;          /* of COUNT(*) in the select list, from 1; or 0 */
    PT_ARRAY(pt_equality) equated;
    pt_text where;
} pt_scope;

/* Fills the rest. Clear it whatever the result. */
bool pt_scope_resolve(pt_scope *scope, pt_error *err);
void pt_scope_clear(pt_scope *scope);

/* The fields, and then the rowid of each uncertain relation. */
void pt_text_add_select(pt_text *sql, const pt_scope *scope);
void pt_text_add_from(pt_text *sql, const pt_scope *scope); /* FROM and WHERE alone */

/* `aliases` lets a name that is no column's stand for an item of the select list.
 * Clear the field whatever the result. */
bool pt_scope_field(pt_field *field, const pt_scope *scope, const pt_sql_expression *expression,
                    bool aliases, pt_error *err);
void pt_field_clear(pt_field *field);

/* The first field with that core, or with that alias; or PT_ABSENT. */
uint32_t pt_scope_find_core(const pt_scope *scope, const char *core);
uint32_t pt_scope_find_alias(const pt_scope *scope, const pt_sql_token *reference);
bool pt_scope_has_column(const pt_scope *scope, const pt_sql_token *reference);

/* Is the expression a place in the select list, as in GROUP BY 2? Then *field is that field, or
 * PT_ABSENT for the count, which stands last if it is not written. */
bool pt_sql_is_place(const pt_sql_expression *expression);
bool pt_scope_place(uint32_t *field, const pt_scope *scope, const pt_sql_expression *expression,
                    pt_error *err);

/* The COLLATE that an expression holds, if any, replaces *collation. */
bool pt_scope_collation(pt_collation *collation, const pt_scope *scope,
                        const pt_sql_expression *expression, pt_error *err);

/* A token that is no column's name, and a space. */
void pt_text_add_token(pt_text *sql, const pt_sql_token *token);

static inline pt_sql_expression pt_sql_reference(const pt_sql_token *token)
{
    return (pt_sql_expression){token, token + token->reference, .column = token, .collator = token};
}

#define pt_scope_fail(scope, token, err, ...)                                                      \
    pt_fail_at(err, PT_BAD_INPUT, (scope)->source, (token)->text.at, __VA_ARGS__)

#endif
