/* What the parsers of clauses and of expressions share. */
#ifndef PT_QUERIES_SQL_PARSER_H
#define PT_QUERIES_SQL_PARSER_H

#include "queries/sql/syntax.h"

typedef struct {
    const pt_source *source;
    pt_engine *engine;
    const pt_sql_token *first;
    pt_sql_token *token; /* the next one to be consumed */
    uint32_t depth;
    bool ordering; /* in ORDER BY, where COUNT(*) names a column of the result */
    pt_error *err;
} pt_sql_parser;

#define pt_sql_fail(p, token, ...)                                                                 \
    pt_fail_at((p)->err, PT_BAD_INPUT, (p)->source, (token)->text.at, __VA_ARGS__)
/* For what RA+ lacks. */
#define pt_sql_refuse(p, token, what, advice)                                                      \
    pt_sql_fail(p, token, "%s is outside RA+ (select, project, join, UNION ALL); %s", what, advice)

bool pt_sql_accept(pt_sql_parser *p, const char *word);
bool pt_sql_expect(pt_sql_parser *p, const char *word);
void pt_sql_error(const pt_sql_parser *p, const char *wanted);
#define pt_sql_unexpected(p, wanted) (pt_sql_error(p, wanted), pt_failed())
bool pt_sql_descend(pt_sql_parser *p); /* the caller decrements `depth` on the way up */

bool pt_sql_is_name(const pt_sql_token *token);
bool pt_sql_starts_query(const pt_sql_token *token);
/* The number of tokens of the COUNT(*) that begins here, or 0. */
size_t pt_sql_count_length(const pt_sql_token *token);

bool pt_sql_parse_expression(pt_sql_expression *out, pt_sql_parser *p);

#endif
