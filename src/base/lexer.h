/* The one lexer of the typed languages (claims, polynomials), and errors that point into a text. */
#ifndef PT_BASE_LEXER_H
#define PT_BASE_LEXER_H

#include "base/text.h"

/* How deep brackets and operators may nest in any typed text. Past it: PT_LIMIT. */
#define PT_MAX_NESTING 1000

/* Decoded text with "\n" line ends. `name` is its file, or a word such as "claim". */
typedef struct {
    const char *name;
    pt_span text;
} pt_source;

/* Fails with "name:line:column: message", the line itself, and a caret under `at`. */
void pt_source_error(pt_error *err, pt_status status, const pt_source *source, const char *at,
                     const char *format, ...) PT_PRINTF(5);
#define pt_fail_at(err, status, source, at, ...)                                                   \
    (pt_source_error(err, status, source, at, __VA_ARGS__), pt_failed())

typedef enum {
    PT_TOKEN_END,
    PT_TOKEN_NEWLINE,
    PT_TOKEN_NUMBER, /* 7, 0.25 or 1e-3: no sign, and no slash */
    PT_TOKEN_NAME,   /* a letter (Latin or Greek) or _, then letters, digits and _ */
    PT_TOKEN_POWER,  /* superscript digits; `value` is their number */
    PT_TOKEN_SYMBOL  /* == <= >= != .. or any one other character */
} pt_token_kind;

typedef struct {
    pt_token_kind kind;
    pt_span text;  /* as typed */
    pt_span plain; /* with pasted signs in ASCII: − is -, · and × are *, ≤ is <=, ≥ is >= */
    uint64_t value;
} pt_token;

/* It skips spaces of every kind, comments from #, and a line end that a space or tab follows,
 * since that line continues the one before. */
typedef struct {
    pt_source source;
    pt_token token; /* the next one to be consumed */
    uint32_t depth;
} pt_lexer;

void pt_lexer_init(pt_lexer *lexer, pt_source source);
void pt_lexer_next(pt_lexer *lexer);
void pt_lexer_skip_line_ends(pt_lexer *lexer);
void pt_lexer_seek(pt_lexer *lexer, const char *at); /* for parts that another grammar has read */

/* Is the token this name or symbol? `accept` consumes it if so, and `expect` fails if not. */
bool pt_lexer_sees(const pt_lexer *lexer, const char *plain);
bool pt_lexer_accept(pt_lexer *lexer, const char *plain);
bool pt_lexer_expect(pt_lexer *lexer, const char *plain, pt_error *err);

/* Fails at the token with "expected WHAT, found ...". */
void pt_lexer_error(const pt_lexer *lexer, const char *what, pt_error *err);
#define pt_lexer_unexpected(lexer, what, err) (pt_lexer_error(lexer, what, err), pt_failed())

/* A recursive parser calls this on the way down, and decrements `depth` on the way up. */
bool pt_lexer_descend(pt_lexer *lexer, pt_error *err);

#endif
