/* The walks of two steps from a root, which the cycles and K_2,3 start from. */
#ifndef PT_COUNTING_KERNELS_WEDGES_H
#define PT_COUNTING_KERNELS_WEDGES_H

#include "counting/kernels/lanes.h"
#include "counting/kernels/pass.h"

/* Counts in space->y the walks v, u, w with w < v, and with u before the place `end` in v's list.
 * Puts each such w in space->list, and returns their number.
 *
 * A few are listed as they are met. Many are found by a scan, which also sorts them: the next step
 * then reads the graph in order, and its loops, in order of degree, are predictable. */
static inline uint32_t pt_walk_wedges(bool vector, const pt_host *h, pt_workspace *space,
                                      uint32_t v, uint32_t end)
{
    const uint32_t *start = h->g.start, *adjacent = h->g.adjacent;
    uint32_t *y = space->y, *list = space->list, wedges = 0, reached = 0;
    for (uint32_t i = start[v]; i < end; i++) {
        __builtin_prefetch(adjacent + start[adjacent[i]]);
        wedges += h->mirror[i] - start[adjacent[i]];
    }
    if (wedges > v / (vector ? 32 : 4)) {
        for (uint32_t i = start[v]; i < end; i++)
            for (uint32_t j = start[adjacent[i]], to = h->mirror[i]; j < to; j++)
                y[adjacent[j]]++;
        return pt_list_nonzero(vector, list, y, v);
    }
    for (uint32_t i = start[v]; i < end; i++)
        for (uint32_t j = start[adjacent[i]], to = h->mirror[i]; j < to; j++) {
            list[reached] = adjacent[j];
            reached += y[adjacent[j]]++ == 0;
        }
    return reached;
}

#endif
