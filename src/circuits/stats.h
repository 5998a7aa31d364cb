/* The measures of section 4.1. */
#ifndef PT_CIRCUITS_STATS_H
#define PT_CIRCUITS_STATS_H

#include "circuits/circuit.h"

/* Where a degree saturates; only a tower of squares gets there. */
#define PT_MAX_DEGREE (UINT64_C(1) << 62)

typedef struct {
    uint32_t size;              /* the gates that reach a root, leaves included */
    uint32_t variables;         /* among them */
    uint32_t depth;             /* the edges of a longest path, so a leaf has 0 */
    uint64_t degree;            /* the paper's deg(C), which adds 1 at each product */
    uint64_t polynomial_degree; /* the most variables in a term, counted with their powers */
} pt_dimensions;

/* Depth and degrees are the largest of any root. */
pt_dimensions pt_circuit_shape(const pt_circuit *c, const pt_gate *roots, size_t count);

/* |C|(1, ..., 1). For a lineage it is the number of derivations. */
bool pt_circuit_mass(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                     pt_error *err);

/* The mass of the terms that hold at most one variable of each block, within pt_expect's limit.
 * For the total of many roots, give it their pt_sum. */
bool pt_circuit_consistent_mass(fmpq_t out, const pt_circuit *c, pt_gate root,
                                const pt_context *context, pt_error *err);

/* γ = 1 - consistent mass / mass, and 0 if the mass is 0. Past the limit, PT_SAMPLER_GAMMA
 * estimates it. */
bool pt_circuit_gamma(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                      pt_error *err);

#endif
