/* Seeded random circuits, for checking one method against another. */
#ifndef PT_CIRCUITS_GENERATE_H
#define PT_CIRCUITS_GENERATE_H

#include "base/random.h"
#include "circuits/circuit.h"

typedef struct {
    uint32_t blocks;       /* at least 1 */
    uint32_t block_size;   /* each block has from 1 to this many variables */
    bool multiplicities;   /* a block enters as a c-TIDB's tuple, Σ j·X_j, not as its variables */
    uint32_t operations;   /* sums and products */
    uint32_t max_degree;   /* in those inputs, constants included; at least 1 */
    uint32_t max_constant; /* constants are whole, from 1 to this; 0 for none */
    bool negative;         /* or their negatives */
    bool tree;             /* no operation is an input twice */
} pt_circuit_recipe;

/* Appends a circuit, and returns its root, which every operation reaches. The probabilities are
 * positive fractions with small denominators. */
pt_gate pt_random_circuit(pt_circuit *c, const pt_circuit_recipe *recipe, pt_random *random);

#endif
