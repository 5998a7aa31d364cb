/* Counters, for the other files of this folder and their tests. */
#ifndef PT_COUNTING_COUNTER_H
#define PT_COUNTING_COUNTER_H

#include "counting/program.h"

/* pt_counter_run without its limits. */
void pt_counter_evaluate(fmpz *results, pt_counter *counter, const pt_graph *g,
                         const pt_context *context);

#endif
