/* Seeded graphs of a wanted size. */
#ifndef PT_EXPERIMENTS_FAMILIES_H
#define PT_EXPERIMENTS_FAMILIES_H

#include "experiments/bench.h"

typedef enum {
    PT_SPARSE, /* uniform, of mean degree 4 */
    PT_SKEWED, /* preferential attachment, of mean degree 8 */
    PT_DENSE,  /* uniform, with half of all pairs */
    PT_FAMILIES
} pt_family;

const char *pt_family_name(pt_family family);

/* One with about m ≥ 24 edges, named as --on would take it. Clear on->g whatever the result. */
bool pt_family_graph(pt_bench_graph *on, const pt_bench *bench, pt_family family, uint32_t m,
                     pt_error *err);

#endif
