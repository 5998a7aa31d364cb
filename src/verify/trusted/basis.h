/* The graphs within some bounds. An expression within the same bounds is decided by its values on
 * them, and is a combination of their counts. docs/proof.md has the argument. */
#ifndef PT_VERIFY_TRUSTED_BASIS_H
#define PT_VERIFY_TRUSTED_BASIS_H

#include "graphs/enumerate.h"
#include "verify/trusted/expr.h"

/* A basis must be within one of the first two limits, and within the third. */
#define PT_BASIS_MAX_EDGES 13
#define PT_BASIS_MAX_VERTICES 8
#define PT_BASIS_MAX_ISOLATED 32

/* Unless the context sets a limit on work, which the graphs then share evenly. */
#define PT_STEPS_FOR_A_GRAPH 4e9

/* A graph without isolated vertices, its core, and the number of isolated vertices beside it. */
typedef struct {
    uint32_t core, isolated;
} pt_member;

typedef struct {
    pt_bounds bounds; /* none looser than the other two imply */
    pt_graphs cores;
    PT_ARRAY(pt_member) members; /* by edges, and then by vertices */
} pt_basis;

pt_bounds pt_bounds_tighten(pt_bounds bounds);
/* "3 edges, 6 vertices and no isolated vertex" */
void pt_text_add_bounds(pt_text *text, pt_bounds bounds);

/* Fails with PT_LIMIT past the limits above. Clear the basis whatever the result. */
bool pt_basis_init(pt_basis *basis, pt_bounds bounds, const pt_context *context, pt_error *err);
void pt_basis_clear(pt_basis *basis);

/* Initialises g. The member may lie outside the bounds. */
void pt_basis_graph(pt_graph *g, const pt_basis *basis, pt_member member);
double pt_basis_steps(const pt_basis *basis, const pt_context *context); /* for each graph */

/* Finds the first member on which e is not zero or, with `may_be_positive`, is negative; *first is
 * the number of members if there is none. A partial e must be defined on all of them. */
bool pt_basis_scan(size_t *first, const pt_basis *basis, const pt_expr *e, bool may_be_positive,
                   const pt_context *context, pt_error *err);

/* Sets values[i] to that of e on members[i]. pt_basis_evaluate does so by definition. */
typedef bool pt_evaluation(pt_value *values, const pt_basis *basis, const pt_member *members,
                           size_t count, const pt_expr *e, const pt_context *context,
                           pt_error *err);
pt_evaluation pt_basis_evaluate;

#endif
