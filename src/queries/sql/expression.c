/* Finds where a scalar expression ends, marks its columns, and rules out all that would make it
 * more than a function of one row. Precedence plays no part in that, and is left to SQLite. */
#include "queries/sql/parser.h"

#define USE_A_JOIN "join with it in FROM, which counts each match"
#define USE_A_CONSTANT "write the value as a constant"

static bool skip_expression(pt_sql_parser *p)
{
    pt_sql_expression ignored;
    return pt_sql_parse_expression(&ignored, p);
}

/* After the opening bracket. `only` is the expression if there is just one. */
static bool parse_list(pt_sql_expression *only, size_t *count, pt_sql_parser *p)
{
    *count = 0;
    if (pt_sql_starts_query(p->token))
        return pt_sql_refuse(p, p->token, "a subquery in an expression", USE_A_JOIN);
    if (!pt_sql_is(p->token, ")")) {
        do {
            if (!pt_sql_parse_expression(only, p))
                return false;
            ++*count;
        } while (pt_sql_accept(p, ","));
    }
    if (*count != 1)
        *only = (pt_sql_expression){0};
    return pt_sql_expect(p, ")");
}

static bool parse_case(pt_sql_parser *p)
{
    if (!pt_sql_is(p->token, "WHEN") && !skip_expression(p))
        return false;
    do {
        if (!pt_sql_expect(p, "WHEN") || !skip_expression(p) || !pt_sql_expect(p, "THEN") ||
            !skip_expression(p))
            return false;
    } while (pt_sql_is(p->token, "WHEN"));
    return (!pt_sql_accept(p, "ELSE") || skip_expression(p)) && pt_sql_expect(p, "END");
}

static bool parse_cast(pt_sql_expression *out, pt_sql_parser *p)
{
    pt_sql_expression inner;
    if (!pt_sql_expect(p, "(") || !pt_sql_parse_expression(&inner, p) || !pt_sql_expect(p, "AS"))
        return false;
    pt_sql_expression type = {.first = p->token};
    while (pt_sql_is_name(p->token) || p->token->kind == PT_SQL_STRING)
        type.end = ++p->token;
    if (!type.end)
        return pt_sql_unexpected(p, "a type");
    if (pt_sql_is_among(type.first, "DATE TIME TIMESTAMP DATETIME STRING"))
        return pt_sql_fail(p, type.first,
                           "SQLite would make a number of a CAST to %s; dates are text such as "
                           "'1995-03-15', and the type of text is TEXT",
                           type.first->name);
    if (pt_sql_accept(p, "(")) {
        while (p->token->kind == PT_SQL_NUMBER || pt_sql_is(p->token, ","))
            p->token++;
        if (!pt_sql_expect(p, ")"))
            return false;
    }
    pt_text words = {0};
    for (const pt_sql_token *word = type.first; word < type.end; word++)
        pt_text_add(&words, "%s ", word->name);
    *out = (pt_sql_expression){.collator = inner.collator,
                               .cast = pt_affinity_of(pt_text_span(&words))};
    pt_free(words.at);
    return pt_sql_expect(p, ")");
}

/* SQLite calls these functions deterministic, though only within one step. */
static bool reads_the_clock(const pt_sql_token *name, const pt_sql_token *end, size_t arguments)
{
    pt_sql_token word = *name;
    word.kind = PT_SQL_WORD;
    if (!pt_sql_is_among(&word, "DATE TIME DATETIME JULIANDAY UNIXEPOCH STRFTIME TIMEDIFF"))
        return false;
    for (const pt_sql_token *token = name; token < end; token++)
        if (token->kind == PT_SQL_STRING && pt_sql_same_name(token->name, "now"))
            return true;
    return arguments == (pt_sql_is(&word, "STRFTIME") ? 1 : 0);
}

static bool refuse_aggregate(pt_sql_parser *p, const pt_sql_token *name)
{
    if (pt_sql_count_length(name))
        return pt_sql_refuse(p, name, "a count inside an expression or a condition",
                             "COUNT(*) may only stand alone, in the outermost SELECT");
    if (pt_sql_same_name(name->name, "COUNT"))
        return pt_sql_refuse(p, name, "the aggregate COUNT(x)",
                             "write COUNT(*) with WHERE x IS NOT NULL");
    return pt_sql_fail(p, name,
                       "the aggregate %s is outside RA+ (select, project, join, UNION ALL); the "
                       "one aggregate is COUNT(*), so group by the value to get its expected count",
                       pt_show(name->text).text);
}

static bool parse_call(pt_sql_parser *p)
{
    const pt_sql_token *name = p->token;
    pt_sql_expression ignored;
    size_t arguments = 0;
    pt_function_kind kind;
    if (pt_sql_is(name, "EXTRACT"))
        return pt_sql_fail(
            p, name,
            "SQLite has no EXTRACT; the year of a date d is CAST(strftime('%%Y', d) AS INTEGER)");
    p->token += 2;
    if (pt_sql_is(p->token, "DISTINCT"))
        return pt_sql_refuse(p, p->token, "DISTINCT in an aggregate",
                             "--probability gives the chance that each row appears at all");
    if (pt_sql_is(p->token, "*") && pt_sql_is(p->token + 1, ")"))
        p->token += 2;
    else if (!parse_list(&ignored, &arguments, p))
        return false;

    if (pt_sql_is(p->token, "OVER") &&
        (pt_sql_is(p->token + 1, "(") || pt_sql_is_name(p->token + 1)))
        return pt_sql_refuse(p, p->token, "a window function (OVER)",
                             "for a count per group, write COUNT(*) with GROUP BY");
    if (pt_sql_is(p->token, "FILTER") && pt_sql_is(p->token + 1, "("))
        return pt_sql_refuse(p, p->token, "an aggregate's FILTER", "put the condition in WHERE");
    if (p->ordering && pt_sql_count_length(name))
        return true;
    if (!pt_engine_function(&kind, p->engine, name->name, arguments, p->err))
        return false;
    if (kind == PT_FUNCTION_AGGREGATE)
        return refuse_aggregate(p, name);
    if (kind == PT_FUNCTION_UNKNOWN)
        return pt_sql_fail(p, name, "SQLite has no function %s of %zu argument%s",
                           pt_show(name->text).text, arguments, arguments == 1 ? "" : "s");
    return (kind == PT_FUNCTION_PURE && !reads_the_clock(name, p->token, arguments)) ||
           pt_sql_fail(p, name,
                       "this call of %s is nondeterministic, so its value is no function of the "
                       "row; " USE_A_CONSTANT,
                       pt_show(name->text).text);
}

static bool parse_column(pt_sql_expression *out, pt_sql_parser *p)
{
    pt_sql_token *first = p->token++;
    if (pt_sql_accept(p, ".")) {
        if (p->token->kind != PT_SQL_WORD && p->token->kind != PT_SQL_QUOTED)
            return pt_sql_unexpected(p, "a column");
        p->token++;
    }
    if (pt_sql_is(p->token, "."))
        return pt_sql_fail(p, first, "a column is named without a schema, as table.column");
    if (pt_sql_is_among(first, "DATE TIMESTAMP INTERVAL") && p->token->kind == PT_SQL_STRING)
        return pt_sql_fail(p, first, "SQLite has no %s literal; write the text alone", first->name);
    first->reference = (uint32_t)(p->token - first);
    *out = (pt_sql_expression){.column = first, .collator = first};
    return true;
}

static bool parse_primary(pt_sql_expression *out, pt_sql_parser *p)
{
    const pt_sql_token *token = p->token;
    size_t count;
    *out = (pt_sql_expression){.number = token->kind == PT_SQL_NUMBER ? token : NULL};
    if (out->number || token->kind == PT_SQL_STRING || token->kind == PT_SQL_BLOB ||
        pt_sql_is(token, "NULL")) {
        p->token++;
        return !pt_sql_is(p->token, ".") ||
               pt_sql_fail(p, token, "this is no table's name; a name takes double quotes");
    }
    if (pt_sql_accept(p, "("))
        return parse_list(out, &count, p) &&
               (count || pt_sql_fail(p, token, "these brackets are empty"));
    if (pt_sql_accept(p, "CASE"))
        return parse_case(p);
    if (pt_sql_is(token, "CAST") && pt_sql_is(token + 1, "(") && pt_sql_accept(p, "CAST"))
        return parse_cast(out, p);
    if (pt_sql_is(token, "EXISTS"))
        return pt_sql_refuse(p, token, "EXISTS, a subquery in an expression,", USE_A_JOIN);
    if (pt_sql_is_among(token, "CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP"))
        return pt_sql_fail(p, token, "%s is nondeterministic; " USE_A_CONSTANT, token->name);
    if (!pt_sql_is_name(token))
        return pt_sql_unexpected(p, "an expression");
    return pt_sql_is(token + 1, "(") ? parse_call(p) : parse_column(out, p);
}

static bool parse_operand(pt_sql_expression *out, pt_sql_parser *p)
{
    bool plus = false, other = false;
    for (; pt_sql_is_among(p->token, "+ - ~ NOT"); p->token++)
        *(pt_sql_is(p->token, "+") ? &plus : &other) = true;
    if (!parse_primary(out, p))
        return false;
    if (other)
        *out = (pt_sql_expression){0};
    else if (plus)
        *out = (pt_sql_expression){.collator = out->collator, .number = out->number};
    return true;
}

static bool parse_collation(pt_sql_parser *p)
{
    pt_collation collation;
    if (!pt_collation_find(&collation, p->token->name))
        return pt_sql_unexpected(p, "BINARY, NOCASE or RTRIM");
    p->token++->collation = true;
    return true;
}

static bool parse_in(pt_sql_parser *p)
{
    pt_sql_expression ignored;
    size_t count;
    if (pt_sql_is_name(p->token))
        return pt_sql_refuse(p, p->token, "IN with a table, a subquery in an expression,",
                             USE_A_JOIN);
    return pt_sql_expect(p, "(") && parse_list(&ignored, &count, p);
}

/* An operator and its right side, if it has one. It consumes nothing where the expression ends. */
static bool parse_operation(pt_sql_parser *p)
{
    pt_sql_expression ignored;
    if (pt_sql_is(p->token, "NOT") &&
        pt_sql_is_among(p->token + 1, "NULL IN LIKE GLOB REGEXP MATCH BETWEEN")) {
        p->token++;
        if (pt_sql_accept(p, "NULL"))
            return true;
    }
    if (pt_sql_accept(p, "ISNULL") || pt_sql_accept(p, "NOTNULL"))
        return true;
    if (pt_sql_accept(p, "IN"))
        return parse_in(p);
    if (pt_sql_accept(p, "IS")) {
        pt_sql_accept(p, "NOT");
        return (!pt_sql_accept(p, "DISTINCT") || pt_sql_expect(p, "FROM")) &&
               parse_operand(&ignored, p);
    }
    if (!pt_sql_is_among(p->token, "= <> < <= > >= + - * / % || & | << >> -> ->> AND OR BETWEEN "
                                   "LIKE GLOB REGEXP MATCH ESCAPE"))
        return true;
    p->token++;
    return parse_operand(&ignored, p);
}

bool pt_sql_parse_expression(pt_sql_expression *out, pt_sql_parser *p)
{
    const pt_sql_token *first = p->token;
    if (!pt_sql_descend(p) || !parse_operand(out, p))
        return false;
    for (const pt_sql_token *before = NULL; before != p->token;) {
        before = p->token;
        const bool collates = pt_sql_accept(p, "COLLATE");
        if (!(collates ? parse_collation(p) : parse_operation(p)))
            return false;
        if (!collates && before != p->token)
            *out = (pt_sql_expression){0};
    }
    out->first = first;
    out->end = p->token;
    p->depth--;
    return true;
}
