/* The syntax of RA+ in SQL. Clauses become a tree. A scalar expression stays a run of tokens, for
 * SQLite to evaluate, once it is known to be a function of one row and nothing else. */
#ifndef PT_QUERIES_SQL_SYNTAX_H
#define PT_QUERIES_SQL_SYNTAX_H

#include "queries/engine.h"
#include "queries/sql/tokens.h"

/* The most tables of one WITH. Past it: PT_LIMIT. */
#define PT_MAX_WITH 1000

/* The last four fields describe an expression of one operand, seen through brackets and COLLATE.
 * They are what SQLite derives a subquery column's name, affinity and collation from. */
typedef struct {
    const pt_sql_token *first, *end; /* NULL if there is no expression */
    const pt_sql_token *column;      /* the column that it is */
    const pt_sql_token *collator;    /* the same, seen also through CAST and unary + */
    const pt_sql_token *number;      /* the literal that it is, seen also through unary + */
    pt_affinity cast;
} pt_sql_expression;

typedef PT_ARRAY(pt_sql_expression) pt_sql_expressions;
typedef PT_ARRAY(const pt_sql_token *) pt_sql_names;
typedef struct pt_sql_query pt_sql_query;

typedef enum {
    PT_SQL_SCALAR,
    PT_SQL_STAR,
    PT_SQL_COUNT
} pt_sql_item_kind;

typedef struct {
    pt_sql_item_kind kind;
    pt_sql_expression expression;
    const pt_sql_token *alias; /* or the t of t.*; or NULL */
} pt_sql_item;

typedef struct {
    const pt_sql_token *name; /* or the bracket that opens the subquery */
    pt_sql_query *subquery;
    const pt_sql_token *alias; /* the name by default; may be NULL for a subquery */
    bool stored;               /* written main.T, and so no table of WITH */
} pt_sql_table;

/* USING or NATURAL, between the tables before `middle` and those from there up to `end`. */
typedef struct {
    size_t middle, end;
    const pt_sql_token *natural;
    pt_sql_names columns;
} pt_sql_join;

typedef struct {
    const pt_sql_token *start; /* SELECT, or the bracket that opens a row of VALUES */
    PT_ARRAY(pt_sql_item) items;
    PT_ARRAY(pt_sql_table) tables;
    PT_ARRAY(pt_sql_join) joins;
    pt_sql_expressions conditions; /* of ON and WHERE */
    pt_sql_expressions groups;
    const pt_sql_token *count; /* its COUNT(*), or NULL */
} pt_sql_select;

/* A table of WITH, or a view. */
typedef struct {
    const pt_sql_token *name;
    pt_sql_names columns;
    pt_sql_query *query;
} pt_sql_definition;

typedef struct {
    pt_sql_expression expression;
    bool descending, nulls_last;
} pt_sql_ordering;

struct pt_sql_query {
    const pt_source *source;
    const pt_sql_query *outer; /* the query around it, whose WITH it sees */
    PT_ARRAY(pt_sql_definition) with;
    PT_ARRAY(pt_sql_select) selects; /* the arms of UNION ALL */
    PT_ARRAY(pt_sql_ordering) order;
    pt_sql_expression limit, offset;
};

/* It must not move, and its source's text must outlive it. */
typedef struct {
    pt_source source;
    pt_sql_tokens tokens;
    pt_sql_definition top; /* has a name only in a view */
} pt_sql;

/* Each refuses what lies outside RA+, by its name. `engine` tells what a function is. A view is a
 * CREATE VIEW statement. Clear `sql` whatever the result. */
bool pt_sql_parse(pt_sql *sql, pt_source source, pt_engine *engine, pt_error *err);
bool pt_sql_parse_view(pt_sql *sql, pt_source source, pt_engine *engine, pt_error *err);
void pt_sql_clear(pt_sql *sql);

static inline pt_span pt_sql_typed(const pt_sql_expression *e)
{
    const pt_span last = e->end[-1].text;
    return (pt_span){e->first->text.at, (size_t)(last.at - e->first->text.at) + last.count};
}

#endif
