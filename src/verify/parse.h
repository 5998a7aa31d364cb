/* The grammar of expressions. claims.c reads the statements around them. */
#ifndef PT_VERIFY_PARSE_H
#define PT_VERIFY_PARSE_H

#include "verify/claims.h"

/* The most loops of one statement. */
#define PT_MAX_LOOPS 8

typedef struct {
    pt_span name;
    int64_t value;
} pt_loop_variable;

typedef struct {
    pt_claims *claims;
    const pt_source *source;
    pt_lexer lexer;
    pt_loop_variable loops[PT_MAX_LOOPS];
    uint32_t loop_count;
    bool in_sum_v, in_sum_e;
    pt_error *err;
} pt_parser;

/* These give NULL on failure. */
const pt_expr *pt_parse_expression(pt_parser *parser);
const pt_expr *pt_parser_make(pt_parser *parser, pt_expr form);

/* An expression that must be a whole number from `least` to PT_MAX_COUNT; `what` names it. */
bool pt_parse_whole(int64_t *value, pt_parser *parser, int64_t least, const char *what);

/* Counts that many terms against PT_MAX_CLAIM_TERMS. */
bool pt_parser_charge(pt_parser *parser, double terms);

bool pt_is_reserved(pt_span name);

#endif
