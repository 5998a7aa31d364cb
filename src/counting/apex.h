/* Dense patterns with an apex, a vertex next to all others:
 *
 *   hom(H, G) = Σ_v hom(H − apex, the neighbourhood of v in G).
 *
 * That leaves the 5-clique and the wheel to the kernels of the 4-clique and the 4-cycle. */
#ifndef PT_COUNTING_APEX_H
#define PT_COUNTING_APEX_H

#include "counting/plan.h"
#include "counting/shape.h"

/* If the connected shape has an apex, adds the rest of it to `rests`. */
bool pt_apex_add(pt_plan *rests, const pt_shape *shape);

double pt_apex_work(const pt_plan *rests, const pt_graph *g);

/* Sets one sum for each result of `rests`. */
void pt_apex_count(fmpz *sums, const pt_plan *rests, const pt_graph *g, const pt_context *context);

#endif
