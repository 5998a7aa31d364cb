/* Counts of any pattern by ordered backtracking with symmetry breaking. It visits every copy, and
 * shares no counting code with the `patterns` method, so each checks the other. */
#ifndef PT_COUNTING_DIRECT_H
#define PT_COUNTING_DIRECT_H

#include "counting/plan.h"

/* An estimate of pt_count_direct's steps. */
double pt_count_direct_work(pt_count_kind kind, const pt_graph *pattern, const pt_graph *g);

/* Fails with PT_LIMIT, before it starts, past the context's limit on work, and for a pattern of
 * more than 64 vertices. */
bool pt_count_direct(fmpz_t count, pt_count_kind kind, const pt_graph *pattern, const pt_graph *g,
                     const pt_context *context, pt_error *err);

#endif
