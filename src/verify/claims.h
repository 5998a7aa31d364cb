/* Reading the claim language, which docs/claims.md describes. */
#ifndef PT_VERIFY_CLAIMS_H
#define PT_VERIFY_CLAIMS_H

#include "base/table.h"
#include "verify/trusted/expr.h"

/* The most claims, once loops are unrolled. Past it: PT_LIMIT. */
#define PT_MAX_CLAIMS 100000
/* The most terms and operators then; a large constant or pattern counts as several. */
#define PT_MAX_CLAIM_TERMS 2000000

typedef enum {
    PT_EQUAL,
    PT_AT_MOST,
    PT_AT_LEAST
} pt_relation;

/* A statement with a loop gives one claim for each value. */
typedef struct {
    char *label; /* "B.2", or empty */
    char *name;  /* "B.2 (k = 3)"; without a label, its text stands in */
    char *text;  /* as typed, on one line, without label, `refute` and loops */
    bool refute; /* it is expected to be false */
    pt_relation relation;
    const pt_expr *left, *right;
    const pt_expr *slack; /* the claim says that this is zero or, if an inequality, not negative */
} pt_claim;

/* All zero is empty. Once read, threads may share it. */
typedef struct {
    pt_claim *at;
    size_t count, capacity;
    uint64_t digest; /* of all tokens read, so layout and comments don't change it */

    pt_exprs exprs;
    double terms;
    pt_table names; /* those of `let` */
    PT_ARRAY(const pt_expr *) meanings;
    PT_ARRAY(pt_source *) sources;
} pt_claims;

void pt_claims_clear(pt_claims *claims);

/* Appends the claims of a text, which may hold none. It sees the `let`s of earlier texts. The text
 * is UTF-8 with "\n" line ends; it and `name`, which messages begin with, are copied. */
bool pt_claims_read(pt_claims *claims, const char *name, pt_span text, pt_error *err);

/* Reads one expression, which `claims` then owns. NULL on failure. */
const pt_expr *pt_claims_read_expression(pt_claims *claims, const char *name, pt_span text,
                                         pt_error *err);

/* Appends the tokens of a text on one line, in ASCII signs and without comments. */
void pt_text_add_tokens(pt_text *out, pt_span text);

#endif
