/* Lemma 3.9: the triangles and 3-matchings of G from Φ̃³ at a single p, on G and on G^(2). */
#ifndef PT_REDUCTIONS_SINGLE_P_H
#define PT_REDUCTIONS_SINGLE_P_H

#include "reductions/oracle.h"

/* M · (triangles, three_matchings) = rhs. A wrong oracle may make the solution a fraction. */
typedef struct {
    fmpq_t values[2]; /* the oracle's, for G and G^(2) */
    fmpq_t matrix[2][2], rhs[2], determinant;
    fmpq_t triangles, three_matchings;
} pt_single_p;

void pt_single_p_init(pt_single_p *system);
void pt_single_p_clear(pt_single_p *system);

/* Fails unless 0 < p < 1, where M is invertible. */
bool pt_single_p_accepts(const fmpq_t p, pt_error *err);

/* O(n + m) beyond the two calls of the oracle. */
bool pt_single_p_solve(pt_single_p *system, const pt_graph *g, const fmpq_t p, pt_oracle *oracle,
                       const pt_context *context, pt_error *err);

#endif
