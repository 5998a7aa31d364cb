#include "reductions/count.h"

#include "reductions/interpolate.h"

bool pt_count_by_interpolation(fmpz *counts, pt_count_kind kind, const pt_graph *patterns,
                               size_t count, const pt_graph *g, const pt_context *context,
                               pt_error *err)
{
    for (size_t i = 0; i < count; i++)
        if (!pt_asks_for_matchings(kind, &patterns[i]))
            return pt_fail(err, PT_BAD_INPUT,
                           "the interpolate method counts only copies of matchings, such as "
                           "3-matching");
    for (size_t i = 0; i < count; i++)
        if (!pt_matchings_by_interpolation(counts + i, g, patterns[i].m, context, err))
            return false;
    return true;
}
