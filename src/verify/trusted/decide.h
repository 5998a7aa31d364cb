/* The step from the graphs within an expression's bounds to all graphs. */
#ifndef PT_VERIFY_TRUSTED_DECIDE_H
#define PT_VERIFY_TRUSTED_DECIDE_H

#include "verify/trusted/basis.h"

typedef enum {
    PT_NO_GROUND,
    PT_WRONG_ON_A_MEMBER,
    PT_ZERO_ON_ALL_MEMBERS, /* so it is zero on all graphs */
    PT_SUB_SIGNS,           /* no a_H is negative, so it is negative on no graph */
    PT_IND_SIGNS            /* the same for the b_H */
} pt_ground;

typedef struct {
    pt_ground ground;
    size_t graphs; /* within the bounds that the ground needs */
    size_t first;  /* the first wrong member, if there is one */
} pt_decision;

/* Is e zero on all graphs or, for an `inequality`, nowhere negative? That e must be free of p.
 * Initialises the basis of e's bounds; clear it whatever the result. */
bool pt_decide(pt_decision *decision, pt_basis *basis, const pt_expr *e, bool inequality,
               const pt_context *context, pt_error *err);

#endif
