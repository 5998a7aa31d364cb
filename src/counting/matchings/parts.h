/* Two identities that shrink a graph before a method sees it: the matching polynomial multiplies
 * over components, and that of a dense graph follows from its complement's. */
#ifndef PT_COUNTING_MATCHINGS_PARTS_H
#define PT_COUNTING_MATCHINGS_PARTS_H

#include "counting/matchings/method.h"

pt_cost pt_cost_by_parts(const pt_matching_row *row, const pt_graph *g, uint32_t k);
bool pt_run_by_parts(fmpz_poly_t out, const pt_matching_row *row, const pt_graph *g, uint32_t k,
                     pt_matching_job *job);

#endif
