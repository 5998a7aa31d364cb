/* The gates that some roots reach, as a circuit of their own. */
#ifndef PT_CIRCUITS_SUBCIRCUIT_H
#define PT_CIRCUITS_SUBCIRCUIT_H

#include "circuits/circuit.h"

/* The gates keep their order, so a single root comes last. */
typedef struct {
    pt_circuit circuit;
    pt_u32s origin; /* each gate's place in the whole circuit */
} pt_subcircuit;

/* O(s log s) for s gates reached, however large the whole circuit is. */
void pt_subcircuit_init(pt_subcircuit *sub, const pt_circuit *whole, const pt_gate *roots,
                        size_t count);
void pt_subcircuit_clear(pt_subcircuit *sub);

/* The place in the subcircuit of a gate of the whole, which must have been reached. */
pt_gate pt_subcircuit_find(const pt_subcircuit *sub, pt_gate original);

/* The root of a circuit that was cut out for one root. */
static inline pt_gate pt_last_gate(const pt_circuit *c)
{
    return pt_circuit_size(c) - 1;
}

/* How often each gate is an input. The caller frees the array. */
uint32_t *pt_circuit_uses(const pt_circuit *c);

/* The first constant that is negative, or that is no natural number; NULL if there is none. */
const fmpq *pt_negative_constant(const pt_circuit *c);
const fmpq *pt_unnatural_constant(const pt_circuit *c);

#endif
