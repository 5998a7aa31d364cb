/* A short cut for sweeps: claims that are free of p, evaluated exactly in machine integers on small
 * graphs. It passes a claim or says nothing, and then the evaluator decides. */
#ifndef PT_VERIFY_SCREEN_H
#define PT_VERIFY_SCREEN_H

#include "verify/claims.h"
#include "verify/counts.h"

/* One for each thread. The plans must hold the counts of all claims but the `refute` ones. */
typedef struct pt_screen pt_screen;

pt_screen *pt_screen_new(const pt_claims *claims, const pt_count_plans *plans);
void pt_screen_free(pt_screen *screen);

void pt_screen_run(pt_screen *screen, const pt_graph *g, pt_counts *counts);

/* True only if claim i holds on the graph of the last run. */
bool pt_screen_passes(const pt_screen *screen, size_t i);

#endif
