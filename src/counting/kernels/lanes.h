/* The kernels' innermost loops. */
#ifndef PT_COUNTING_KERNELS_LANES_H
#define PT_COUNTING_KERNELS_LANES_H

#include <stdint.h>

/* Σ values[list[i]] for i in from .. to - 1. */
static inline uint32_t pt_gather(const uint32_t *values, const uint32_t *list, uint32_t from,
                                 uint32_t to)
{
    uint32_t sum = 0;
    for (uint32_t i = from; i < to; i++)
        sum += values[list[i]];
    return sum;
}

#endif
