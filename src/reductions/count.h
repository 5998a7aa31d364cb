/* The `interpolate` method of counting, beside those of counting/count.h. */
#ifndef PT_REDUCTIONS_COUNT_H
#define PT_REDUCTIONS_COUNT_H

#include "counting/count.h"

/* Sets an initialised number for each pattern. PT_BAD_INPUT unless all are copies of matchings. */
bool pt_count_by_interpolation(fmpz *counts, pt_count_kind kind, const pt_graph *patterns,
                               size_t count, const pt_graph *g, const pt_context *context,
                               pt_error *err);

#endif
