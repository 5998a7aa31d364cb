/* 4-cliques: the triangles among each vertex's higher neighbours, of which there are at most
 * √(2m), in a matrix of bits. */
#include <string.h>

#include "counting/kernels/lanes.h"
#include "counting/kernels/pass.h"

static void visit(const pt_job *job, pt_workspace *space, uint32_t v, bool vector)
{
    (void)vector; /* that build gains the popcount instruction */
    const pt_host *h = &job->host;
    const uint32_t *adjacent = h->g.adjacent, *higher = adjacent + h->above[v];
    const uint32_t count = h->g.start[v + 1] - h->above[v];
    if (count < 3)
        return;
    const size_t words = (count + 63) / 64;
    PT_RESERVE(space->bits, words * count);
    memset(space->bits.at, 0, words * count * sizeof *space->bits.at);
    uint32_t *place = space->y, *list = space->list;
    for (uint32_t i = 0; i < count; i++)
        place[higher[i]] = i + 1;

    uint64_t found = 0; /* at most count³ */
    for (uint32_t i = count; i-- > 0;) {
        uint64_t *row = space->bits.at + words * i;
        uint32_t degree = 0;
        for (uint32_t j = h->above[higher[i]], to = h->g.start[higher[i] + 1]; j < to; j++) {
            list[degree] = place[adjacent[j]] - 1;
            degree += place[adjacent[j]] != 0;
        }
        for (uint32_t j = 0; j < degree; j++)
            row[list[j] / 64] |= UINT64_C(1) << list[j] % 64;
        for (uint32_t j = 0; j < degree; j++)
            for (size_t word = list[j] / 64; word < words; word++)
                found += (uint64_t)__builtin_popcountll(row[word] &
                                                        space->bits.at[words * list[j] + word]);
    }
    for (uint32_t i = 0; i < count; i++)
        place[higher[i]] = 0;
    space->sums[PT_K4] += (pt_u128)24 * found;
}

PT_VISITOR(visitor, visit);

void pt_pass_cliques(pt_job *job)
{
    pt_visit_all(job, visitor, "counting 4-cliques");
}
