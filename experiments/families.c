#include "experiments/families.h"

#include <math.h>

#include "graphs/vocabulary.h"

const char *pt_family_name(pt_family family)
{
    static const char *const names[PT_FAMILIES] = {"sparse", "skewed", "dense"};
    return names[family];
}

bool pt_family_graph(pt_bench_graph *on, const pt_bench *bench, pt_family family, uint32_t m,
                     pt_error *err)
{
    *on = (pt_bench_graph){.name = on->shown.text, .operand = on->shown.text};
    if (family == PT_SKEWED)
        snprintf(on->shown.text, sizeof on->shown.text, "barabasi:%u,4", m / 4 + 3);
    else
        snprintf(on->shown.text, sizeof on->shown.text, "gnm:%u,%u",
                 family == PT_SPARSE ? m / 2 : (uint32_t)(2 * sqrt(m)) + 1, m);
    return pt_graph_named(&on->g, pt_span_of(on->name), &bench->context, err);
}
