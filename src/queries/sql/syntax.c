/* The clauses. Each node joins its parent before it is filled, so one clear frees a partial tree.
 */
#include "queries/sql/parser.h"

#define ADD(array) (PT_RESERVE(array, (array).count + 1), ZEROED((array).at + (array).count++))
#define ZEROED(pointer) ((__typeof__(pointer))memset(pointer, 0, sizeof *(pointer)))

static bool parse_query(pt_sql_query **out, pt_sql_parser *p, const pt_sql_query *outer, bool top);

static bool parse_name(const pt_sql_token **name, pt_sql_parser *p, const char *wanted)
{
    if (!pt_sql_is_name(p->token) && p->token->kind != PT_SQL_STRING)
        return pt_sql_unexpected(p, wanted);
    *name = p->token++;
    return true;
}

/* After the opening bracket. */
static bool parse_names(pt_sql_names *names, pt_sql_parser *p)
{
    do {
        if (!parse_name(ADD(*names), p, "a column"))
            return false;
    } while (pt_sql_accept(p, ","));
    return pt_sql_expect(p, ")");
}

static bool parse_expressions(pt_sql_expressions *list, pt_sql_parser *p)
{
    do {
        if (!pt_sql_parse_expression(ADD(*list), p))
            return false;
    } while (pt_sql_accept(p, ","));
    return true;
}

static bool starts_join(const pt_sql_token *token)
{
    return pt_sql_is_among(token, "JOIN NATURAL INNER CROSS LEFT RIGHT FULL OUTER") ||
           (pt_sql_is_among(token, "SEMI ANTI ASOF") && pt_sql_is(token + 1, "JOIN"));
}

static bool starts_window(const pt_sql_token *token)
{
    return pt_sql_is(token, "WINDOW") && pt_sql_is_name(token + 1) && pt_sql_is(token + 2, "AS");
}

/* Leaves *alias as it is if there is none. */
static bool parse_alias(const pt_sql_token **alias, pt_sql_parser *p)
{
    if (pt_sql_accept(p, "AS"))
        return parse_name(alias, p, "a name");
    if ((pt_sql_is_name(p->token) || p->token->kind == PT_SQL_STRING) && !starts_join(p->token) &&
        !starts_window(p->token))
        *alias = p->token++;
    return true;
}

static bool ends_item(const pt_sql_token *token)
{
    return token->kind == PT_SQL_END || token->kind == PT_SQL_STRING ||
           pt_sql_is_among(token,
                           ", ) ; AS FROM WHERE GROUP HAVING ORDER LIMIT UNION EXCEPT INTERSECT") ||
           (pt_sql_is_name(token) && !pt_sql_is_among(token, "OVER FILTER LIKE GLOB"));
}

static bool parse_item(pt_sql_select *select, pt_sql_parser *p)
{
    pt_sql_item *item = ADD(select->items);
    const pt_sql_token *first = p->token;
    const size_t count_length = pt_sql_count_length(first);
    if (pt_sql_is_name(first) && pt_sql_is(first + 1, ".") && pt_sql_is(first + 2, "*")) {
        item->alias = first;
        p->token += 2;
    }
    if (pt_sql_accept(p, "*")) {
        item->kind = PT_SQL_STAR;
    } else if (count_length && ends_item(first + count_length)) {
        if (select->count)
            return pt_sql_fail(p, first, "a second COUNT(*) would repeat the first; leave it out");
        item->kind = PT_SQL_COUNT;
        select->count = first;
        p->token += count_length;
    } else if (!pt_sql_parse_expression(&item->expression, p)) {
        return false;
    }
    item->expression.first = first;
    item->expression.end = p->token;
    return item->kind == PT_SQL_STAR || parse_alias(&item->alias, p);
}

static bool parse_joins(pt_sql_select *select, pt_sql_parser *p, const pt_sql_query *query);

static bool parse_table(pt_sql_select *select, pt_sql_parser *p, const pt_sql_query *query)
{
    const pt_sql_token *first = p->token;
    if (pt_sql_is(first, "(") && !pt_sql_starts_query(first + 1)) {
        const size_t before = select->tables.count;
        p->token++;
        if (!pt_sql_descend(p) || !parse_joins(select, p, query) || !pt_sql_expect(p, ")"))
            return false;
        p->depth--;
        if (select->tables.count == before + 1)
            return parse_alias(&select->tables.at[before].alias, p);
        const pt_sql_token *alias = NULL;
        return parse_alias(&alias, p) &&
               (!alias || pt_sql_fail(p, alias,
                                      "a bracketed join takes no name; make it a subquery, with "
                                      "SELECT * FROM in front"));
    }
    if (select->tables.count == PT_MAX_JOINED)
        return pt_fail_at(p->err, PT_LIMIT, p->source, first->text.at,
                          "one FROM may join %d tables; put some of them in a subquery",
                          PT_MAX_JOINED);
    pt_sql_table *table = ADD(select->tables);
    table->name = first;
    if (pt_sql_accept(p, "("))
        return parse_query(&table->subquery, p, query, false) && pt_sql_expect(p, ")") &&
               parse_alias(&table->alias, p) &&
               (!pt_sql_is(p->token, "(") ||
                pt_sql_fail(p, p->token,
                            "SQLite names a subquery's columns only in WITH; write WITH name(a, b) "
                            "AS (...)"));
    table->stored = pt_sql_same_name(first->name, "main") && pt_sql_is(first + 1, ".");
    p->token += table->stored ? 2 : 0;
    if (!parse_name(&table->name, p, "a table"))
        return false;
    if (pt_sql_is(p->token, "("))
        return pt_sql_refuse(p, first, "a table-valued function or LATERAL",
                             "put its rows in a table, or in VALUES");
    if (pt_sql_is(p->token, "."))
        return pt_sql_fail(p, first, "a table is named without a schema or a file's extension");
    table->alias = table->name;
    return parse_alias(&table->alias, p);
}

static bool parse_join_operator(pt_sql_join *join, pt_sql_parser *p)
{
    if (pt_sql_accept(p, ","))
        return true;
    for (; starts_join(p->token) && !pt_sql_is(p->token, "JOIN"); p->token++) {
        if (pt_sql_is(p->token, "NATURAL"))
            join->natural = p->token;
        else if (!pt_sql_is_among(p->token, "INNER CROSS"))
            return pt_sql_fail(p, p->token,
                               "%s JOIN is outside RA+ (select, project, join, UNION ALL): like "
                               "every outer join, it depends on which rows are absent; JOIN gives "
                               "the rows that match",
                               p->token->name);
    }
    return pt_sql_expect(p, "JOIN");
}

static bool parse_joins(pt_sql_select *select, pt_sql_parser *p, const pt_sql_query *query)
{
    const bool leading = select->tables.count == 0;
    if (!parse_table(select, p, query))
        return false;
    while (pt_sql_is(p->token, ",") || starts_join(p->token)) {
        pt_sql_join join = {.middle = select->tables.count};
        if (!parse_join_operator(&join, p) || !parse_table(select, p, query))
            return false;
        join.end = select->tables.count;
        if (join.natural && pt_sql_is_among(p->token, "ON USING"))
            return pt_sql_fail(p, p->token, "a NATURAL join takes no ON or USING");
        if (pt_sql_accept(p, "ON") && !pt_sql_parse_expression(ADD(select->conditions), p))
            return false;
        if (!join.natural && !pt_sql_is(p->token, "USING"))
            continue;
        if (!leading) /* there SQLite's versions differ on the order of the columns */
            return pt_sql_fail(p, join.natural ? join.natural : p->token,
                               "write this bracketed join with ON, or as a subquery");
        PT_PUSH(select->joins, join);
        if (pt_sql_accept(p, "USING") &&
            (!pt_sql_expect(p, "(") ||
             !parse_names(&select->joins.at[select->joins.count - 1].columns, p)))
            return false;
    }
    return true;
}

static bool parse_select(pt_sql_query *query, pt_sql_parser *p)
{
    pt_sql_select *select = ADD(query->selects);
    select->start = p->token;
    if (pt_sql_is(p->token, "("))
        return pt_sql_fail(
            p, p->token,
            "in SQLite a whole query or an arm of UNION ALL takes no brackets; leave them out");
    if (!pt_sql_expect(p, "SELECT"))
        return false;
    if (pt_sql_is(p->token, "DISTINCT"))
        return pt_sql_refuse(p, p->token, "DISTINCT",
                             "leave it out, since equal rows merge anyway, and add --probability "
                             "for the chance that a row appears at all");
    pt_sql_accept(p, "ALL");
    do {
        if (!parse_item(select, p))
            return false;
    } while (pt_sql_accept(p, ","));
    if ((pt_sql_accept(p, "FROM") && !parse_joins(select, p, query)) ||
        (pt_sql_accept(p, "WHERE") && !pt_sql_parse_expression(ADD(select->conditions), p)))
        return false;

    const pt_sql_token *group = p->token;
    if (pt_sql_accept(p, "GROUP") &&
        (!pt_sql_expect(p, "BY") || !parse_expressions(&select->groups, p)))
        return false;
    if (pt_sql_is(p->token, "HAVING"))
        return pt_sql_refuse(p, p->token, "HAVING", "put a condition on grouped columns in WHERE");
    if (starts_window(p->token))
        return pt_sql_refuse(p, p->token, "WINDOW", "leave it out");
    return select->count || !select->groups.count ||
           pt_sql_refuse(p, group, "GROUP BY without a count, which acts as DISTINCT,",
                         "add COUNT(*), or leave GROUP BY out");
}

static bool parse_values(pt_sql_query *query, pt_sql_parser *p)
{
    do {
        pt_sql_select *select = ADD(query->selects);
        select->start = p->token;
        if (!pt_sql_expect(p, "("))
            return false;
        do {
            if (!pt_sql_parse_expression(&ADD(select->items)->expression, p))
                return false;
        } while (pt_sql_accept(p, ","));
        if (!pt_sql_expect(p, ")"))
            return false;
    } while (pt_sql_accept(p, ","));
    return true;
}

static bool parse_union(pt_sql_query *query, pt_sql_parser *p)
{
    for (;;) {
        if (!(pt_sql_accept(p, "VALUES") ? parse_values(query, p) : parse_select(query, p)))
            return false;
        const pt_sql_token *word = p->token;
        if (pt_sql_is(word, "EXCEPT"))
            return pt_sql_refuse(p, word, "EXCEPT", "a query can't depend on a row's absence");
        if (pt_sql_is(word, "INTERSECT"))
            return pt_sql_refuse(p, word, "INTERSECT",
                                 "join on all columns, which multiplies the multiplicities");
        if (!pt_sql_accept(p, "UNION"))
            return true;
        if (!pt_sql_accept(p, "ALL"))
            return pt_sql_refuse(p, word, "UNION, which removes duplicates,", "write UNION ALL");
    }
}

static bool parse_definition_head(pt_sql_definition *definition, pt_sql_parser *p)
{
    return parse_name(&definition->name, p, "a name") &&
           (!pt_sql_accept(p, "(") || parse_names(&definition->columns, p)) &&
           pt_sql_expect(p, "AS");
}

static bool parse_with(pt_sql_query *query, pt_sql_parser *p)
{
    if (pt_sql_is(p->token, "RECURSIVE"))
        return pt_sql_refuse(p, p->token, "WITH RECURSIVE", "write a join for each step");
    do {
        if (query->with.count == PT_MAX_WITH)
            return pt_fail_at(p->err, PT_LIMIT, p->source, p->token->text.at,
                              "one WITH may define %d tables", PT_MAX_WITH);
        pt_sql_definition *definition = ADD(query->with);
        if (!parse_definition_head(definition, p))
            return false;
        for (const pt_sql_definition *other = query->with.at; other < definition; other++)
            if (pt_sql_same_name(other->name->name, definition->name->name))
                return pt_sql_fail(p, definition->name, "WITH defines this name twice");
        if (pt_sql_accept(p, "NOT") && !pt_sql_is(p->token, "MATERIALIZED"))
            return pt_sql_unexpected(p, "MATERIALIZED");
        pt_sql_accept(p, "MATERIALIZED");
        if (!pt_sql_expect(p, "(") || !parse_query(&definition->query, p, query, false) ||
            !pt_sql_expect(p, ")"))
            return false;
    } while (pt_sql_accept(p, ","));
    return true;
}

static bool parse_order(pt_sql_query *query, pt_sql_parser *p)
{
    do {
        pt_sql_ordering *term = ADD(query->order);
        if (!pt_sql_parse_expression(&term->expression, p))
            return false;
        term->nulls_last = term->descending = !pt_sql_accept(p, "ASC") && pt_sql_accept(p, "DESC");
        if (pt_sql_accept(p, "NULLS")) {
            term->nulls_last = !pt_sql_accept(p, "FIRST");
            if (term->nulls_last && !pt_sql_expect(p, "LAST"))
                return false;
        }
    } while (pt_sql_accept(p, ","));
    return true;
}

static bool parse_limit(pt_sql_query *query, pt_sql_parser *p)
{
    if (!pt_sql_parse_expression(&query->limit, p))
        return false;
    if (!pt_sql_accept(p, ","))
        return !pt_sql_accept(p, "OFFSET") || pt_sql_parse_expression(&query->offset, p);
    query->offset = query->limit;
    return pt_sql_parse_expression(&query->limit, p);
}

static bool parse_query(pt_sql_query **out, pt_sql_parser *p, const pt_sql_query *outer, bool top)
{
    pt_sql_query *query = *out = PT_NEW(pt_sql_query, 1);
    *query = (pt_sql_query){.source = p->source, .outer = outer};
    if (!pt_sql_descend(p) || (pt_sql_accept(p, "WITH") && !parse_with(query, p)))
        return false;
    if (pt_sql_is_among(p->token, "INSERT UPDATE DELETE REPLACE CREATE DROP ALTER ATTACH DETACH "
                                  "PRAGMA VACUUM REINDEX ANALYZE BEGIN EXPLAIN"))
        return pt_sql_fail(p, p->token, "%s is not a query; only SELECT runs here", p->token->name);
    if (!parse_union(query, p))
        return false;
    for (size_t i = 0; i < query->selects.count; i++)
        if (query->selects.at[i].count && (!top || query->selects.count > 1))
            return pt_sql_refuse(p, query->selects.at[i].count,
                                 top ? "a count inside UNION ALL" : "a count inside a subquery",
                                 "select the rows there, and count them in the outermost SELECT");

    p->ordering = true;
    if (pt_sql_accept(p, "ORDER") && (!pt_sql_expect(p, "BY") || !parse_order(query, p)))
        return false;
    p->ordering = false;
    p->depth--;
    if (!top && pt_sql_is(p->token, "LIMIT"))
        return pt_sql_refuse(p, p->token, "an inner LIMIT",
                             "LIMIT applies to the final table alone");
    return !pt_sql_accept(p, "LIMIT") || parse_limit(query, p);
}

static bool parse(pt_sql *sql, pt_source source, bool view, pt_engine *engine, pt_error *err)
{
    *sql = (pt_sql){.source = source};
    if (!pt_sql_tokenize(&sql->tokens, &sql->source, err))
        return false;
    pt_sql_parser p = {.source = &sql->source,
                       .engine = engine,
                       .token = sql->tokens.list.at,
                       .first = sql->tokens.list.at,
                       .err = err};
    if (view && !(pt_sql_expect(&p, "CREATE") && pt_sql_expect(&p, "VIEW") &&
                  parse_definition_head(&sql->top, &p)))
        return false;
    if (!parse_query(&sql->top.query, &p, NULL, !view))
        return false;
    if (p.token->kind != PT_SQL_END && !pt_sql_is(p.token, ";"))
        return pt_sql_unexpected(&p, "the next clause or the end");
    while (pt_sql_is(p.token, ";"))
        p.token++;
    return p.token->kind == PT_SQL_END ||
           pt_sql_fail(&p, p.token, "a second statement; give one query at a time");
}

bool pt_sql_parse(pt_sql *sql, pt_source source, pt_engine *engine, pt_error *err)
{
    return parse(sql, source, false, engine, err);
}

bool pt_sql_parse_view(pt_sql *sql, pt_source source, pt_engine *engine, pt_error *err)
{
    return parse(sql, source, true, engine, err);
}

static void free_query(pt_sql_query *query);

static void clear_select(pt_sql_select *select)
{
    for (size_t i = 0; i < select->tables.count; i++)
        free_query(select->tables.at[i].subquery);
    for (size_t i = 0; i < select->joins.count; i++)
        pt_free(select->joins.at[i].columns.at);
    pt_free(select->items.at);
    pt_free(select->tables.at);
    pt_free(select->joins.at);
    pt_free(select->conditions.at);
    pt_free(select->groups.at);
}

static void clear_definition(pt_sql_definition *definition)
{
    pt_free(definition->columns.at);
    free_query(definition->query);
}

static void free_query(pt_sql_query *query)
{
    if (!query)
        return;
    for (size_t i = 0; i < query->with.count; i++)
        clear_definition(query->with.at + i);
    for (size_t i = 0; i < query->selects.count; i++)
        clear_select(query->selects.at + i);
    pt_free(query->with.at);
    pt_free(query->selects.at);
    pt_free(query->order.at);
    pt_free(query);
}

void pt_sql_clear(pt_sql *sql)
{
    clear_definition(&sql->top);
    pt_sql_tokens_clear(&sql->tokens);
    *sql = (pt_sql){0};
}
