/* Patterns that consist of branches glued at one vertex; see pt_recipe. */
#ifndef PT_COUNTING_KERNELS_BRANCHES_H
#define PT_COUNTING_KERNELS_BRANCHES_H

#include "base/number.h"
#include "counting/kernels/pass.h"

/* Each factor at each vertex. All fit: a and t are at most 2m, and b and c at most 2m · degree. */
typedef struct {
    uint32_t n;
    uint64_t *of[5]; /* a, b, c, d, t */
    pt_u64s memory;
} pt_branches;

/* The first fills in what trees of that many edges need. After it, for five or more, t may follow.
 */
void pt_branches_measure(pt_branches *branches, const pt_graph *g, uint32_t edges);
void pt_branches_add_triangles(pt_branches *branches, const pt_host *host, const uint32_t *support);

static inline const uint64_t *pt_branch(const pt_branches *branches, char letter)
{
    return branches->of[letter == 't' ? 4 : letter - 'a'];
}

void pt_branches_sum(fmpz_t hom, const pt_branches *branches, const char *letters);

static inline void pt_fmpz_set_u128(fmpz_t x, pt_u128 value)
{
    fmpz_set_uiui(x, (uint64_t)(value >> 64), (uint64_t)value);
}

#endif
