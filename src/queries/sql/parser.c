#include "queries/sql/parser.h"

bool pt_sql_accept(pt_sql_parser *p, const char *word)
{
    const bool found = pt_sql_is(p->token, word);
    p->token += found;
    return found;
}

bool pt_sql_expect(pt_sql_parser *p, const char *word)
{
    return pt_sql_accept(p, word) || pt_sql_unexpected(p, word);
}

/* A word of another dialect stops the parser at once, or a token later if it passed for a name. */
static const char *dialect_hint(const pt_sql_token *token)
{
    static const char *const hints[][2] = {
        {"TOP FETCH", "; SQLite has no TOP or FETCH, so end the query with LIMIT"},
        {"OFFSET", "; OFFSET needs a LIMIT before it, which may be -1"},
        {"MINUS", "; MINUS is outside RA+, since a query can't depend on a row's absence"},
        {"ILIKE", "; SQLite has no ILIKE, but its LIKE ignores the case of ASCII letters"}};
    for (size_t i = 0; i < PT_COUNT(hints); i++)
        if (pt_sql_is_among(token, hints[i][0]))
            return hints[i][1];
    return "";
}

void pt_sql_error(const pt_sql_parser *p, const char *wanted)
{
    const char *hint = dialect_hint(p->token);
    if (!*hint && p->token > p->first)
        hint = dialect_hint(p->token - 1);
    const char *quote = strlen(wanted) == 1 ? "\"" : "";
    if (p->token->kind == PT_SQL_END)
        (void)pt_sql_fail(p, p->token, "expected %s%s%s, found the end", quote, wanted, quote);
    else
        (void)pt_sql_fail(p, p->token, "expected %s%s%s, found \"%s\"%s", quote, wanted, quote,
                          pt_show(p->token->text).text, hint);
}

bool pt_sql_descend(pt_sql_parser *p)
{
    return ++p->depth <= PT_MAX_NESTING ||
           pt_fail_at(p->err, PT_LIMIT, p->source, p->token->text.at,
                      "nesting passes the limit of %d levels; name parts with WITH",
                      PT_MAX_NESTING);
}

bool pt_sql_is_name(const pt_sql_token *token)
{
    static const char reserved[] =
        "ALL AND AS BETWEEN CASE COLLATE DISTINCT ELSE ESCAPE EXCEPT EXISTS FROM GROUP HAVING IN "
        "INTERSECT INTO IS ISNULL JOIN LIMIT NOT NOTNULL NULL ON OR ORDER SELECT THEN UNION USING "
        "VALUES WHEN WHERE";
    return token->kind == PT_SQL_QUOTED ||
           (token->kind == PT_SQL_WORD && !pt_sql_is_among(token, reserved));
}

bool pt_sql_starts_query(const pt_sql_token *token)
{
    return pt_sql_is_among(token, "SELECT WITH VALUES");
}

size_t pt_sql_count_length(const pt_sql_token *token)
{
    if (!pt_sql_is(token, "COUNT") || !pt_sql_is(token + 1, "("))
        return 0;
    const size_t closer = pt_sql_is(token + 2, "*") || token[2].kind == PT_SQL_NUMBER ? 3 : 2;
    return pt_sql_is(token + closer, ")") ? closer + 1 : 0;
}
