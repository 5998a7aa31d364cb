/* Φ̃_G^k = Σ_S p^|S| (1−p)^(n−|S|) e(S)^k, over the sets S of vertices. */
#ifndef PT_REDUCTIONS_WORLDS_H
#define PT_REDUCTIONS_WORLDS_H

#include "reductions/phi.h"

/* The most vertices of one component, and the most edges in all. Past them: PT_LIMIT. */
#define PT_WORLDS_MAX_VERTICES 62
#define PT_WORLDS_MAX_EDGES 2048

/* About 2^n for each component; infinite past the limits. */
double pt_phi_worlds_work(const pt_graph *g, uint32_t k);

/* For a graph whose work is finite. */
void pt_phi_worlds(fmpz_poly_t out, const pt_graph *g, uint32_t k, bool uncertain_edges,
                   const pt_context *context);

#endif
