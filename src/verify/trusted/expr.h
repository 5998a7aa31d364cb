/* Expressions of the claim language, and the bounds that their syntax gives. */
#ifndef PT_VERIFY_TRUSTED_EXPR_H
#define PT_VERIFY_TRUSTED_EXPR_H

#include "base/lexer.h"
#include "graphs/graph.h"
#include "verify/trusted/value.h"

/* The largest j, k and l. Bounds stop growing here, so this value stands for all larger ones. */
#define PT_MAX_COUNT 1000000000
/* The most vertices of a pattern. */
#define PT_MAX_CLAIM_PATTERN 64

typedef enum {
    PT_EXPR_CONSTANT, /* numbers and p */
    PT_EXPR_N,
    PT_EXPR_M,
    PT_EXPR_D,
    PT_EXPR_DU,
    PT_EXPR_DV,
    PT_EXPR_SUB,
    PT_EXPR_IND,
    PT_EXPR_HOM,
    PT_EXPR_PHI,
    PT_EXPR_PHI_E,
    PT_EXPR_SUM_V,
    PT_EXPR_SUM_E,
    PT_EXPR_SUBDIVIDED,
    PT_EXPR_ADD, /* from here on, arithmetic */
    PT_EXPR_SUBTRACT,
    PT_EXPR_MULTIPLY,
    PT_EXPR_POWER,
    PT_EXPR_BINOM,
    PT_EXPR_COEFF,
    PT_EXPR_AT
} pt_expr_kind;

/* An expression is Σ a_H sub(H, G) over patterns H with at most so many of each. */
typedef struct {
    uint64_t edges, vertices, isolated;
} pt_bounds;

typedef struct pt_expr pt_expr;
struct pt_expr {
    pt_expr_kind kind;
    const pt_expr *x, *y; /* the operands, or NULL; the y of `at` is a rational constant */
    uint64_t j;           /* j, k or l */
    pt_value *constant;
    pt_graph pattern;
    const pt_source *source; /* where it was typed */
    const char *at;

    uint32_t id, height;
    uint64_t longest; /* the largest l, up to PT_MAX_COUNT, of a G^(l) that it looks at */
    pt_bounds bounds;
    bool needs_vertex; /* it holds d outside its own sums */
    bool needs_edge;   /* the same for du and dv */
    bool has_p;        /* its value may depend on p */
    bool has_poles;    /* ... and may be no polynomial */
    bool partial;      /* it holds a coeff or an at that may be undefined on some graph */
};

/* Owns expressions, which are numbered by `id`. All zero is empty. */
typedef PT_ARRAY(pt_expr *) pt_exprs;
void pt_exprs_clear(pt_exprs *exprs);

/* Makes an expression from the fields above `id`, and takes over its constant or pattern.
 * Arithmetic on constants gives a constant. NULL, with a message that points into the source, if
 * that fails. The operand of `subdivided` must need no vertex or edge. */
const pt_expr *pt_expr_new(pt_exprs *exprs, pt_expr form, pt_error *err);

/* Replaces x, the value of e->x, by that of the arithmetic e. `y` is the value of e->y, if any. */
bool pt_expr_apply(pt_value *x, const pt_expr *e, const pt_value *y, pt_error *err);

/* Passes a failure on, with e's place and a caret. */
bool pt_expr_blame(const pt_expr *e, pt_error *err);

#endif
