/* E[(A + B + ...)^k] from the moments of the parts, when no two parts share a block. */
#ifndef PT_CIRCUITS_MOMENTS_H
#define PT_CIRCUITS_MOMENTS_H

#include "circuits/budget.h"

typedef struct {
    uint32_t exponent;
    pt_u32s parts; /* gates */
} pt_power_of_sum;

/* True if the last gate is a third or higher power of a sum of several independent parts, and their
 * moments promise to take less than `work_otherwise`. Only then does it append the parts to `c`.
 * `out` starts as all zero, and the caller frees its `parts`. */
bool pt_power_of_sum_find(pt_power_of_sum *out, pt_circuit *c, double work_otherwise);

typedef bool pt_expectation(fmpq_t out, const pt_circuit *c, pt_gate root, pt_budget *budget,
                            pt_error *err);

bool pt_power_of_sum_expect(fmpq_t out, const pt_power_of_sum *power, pt_circuit *c,
                            pt_expectation *expect, pt_budget *budget, pt_error *err);

#endif
