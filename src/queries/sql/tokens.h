/* SQL's tokens, as SQLite cuts them. Pasted spaces and the signs − ≤ ≥ ≠ are understood too. */
#ifndef PT_QUERIES_SQL_TOKENS_H
#define PT_QUERIES_SQL_TOKENS_H

#include "base/lexer.h"

/* In bytes, of a query or a view. Past it: PT_LIMIT. */
#define PT_MAX_SQL (1 << 22)

typedef enum {
    PT_SQL_END,
    PT_SQL_WORD,
    PT_SQL_QUOTED, /* "name", `name` or [name] */
    PT_SQL_STRING,
    PT_SQL_NUMBER,
    PT_SQL_BLOB,
    PT_SQL_SYMBOL
} pt_sql_kind;

typedef struct {
    pt_sql_kind kind;
    /* Set by the parser where a column's name begins: 1 for x, and 3 for t.x; else 0. */
    uint32_t reference;
    bool collation;   /* set by the parser on the name after COLLATE */
    pt_span text;     /* as typed */
    const char *name; /* without quotes; a symbol in ASCII */
} pt_sql_token;

typedef struct {
    PT_ARRAY(pt_sql_token) list; /* ends with PT_SQL_END */
    char *names;
} pt_sql_tokens;

/* Clear `tokens` whatever the result. */
bool pt_sql_tokenize(pt_sql_tokens *tokens, const pt_source *source, pt_error *err);
void pt_sql_tokens_clear(pt_sql_tokens *tokens);

/* Is it this keyword or symbol? Is it one of those, which spaces separate? */
bool pt_sql_is(const pt_sql_token *token, const char *word);
bool pt_sql_is_among(const pt_sql_token *token, const char *words);

/* Names are the same in any case of the ASCII letters. */
static inline bool pt_sql_same_name(const char *a, const char *b)
{
    return (*a | 0x20) == (*b | 0x20) && pt_span_is_nocase(pt_span_of(a), b);
}

#endif
