/* Sums over possible worlds, of a circuit whose root is its last gate. */
#ifndef PT_CIRCUITS_WORLDS_H
#define PT_CIRCUITS_WORLDS_H

#include "circuits/budget.h"

/* An order in which to go through the worlds. A gate is evaluated again only when a block that it
 * depends on has changed. */
typedef struct {
    const pt_circuit *c;
    uint32_t blocks;  /* those to go through; level 0 is the gates that depend on none of them */
    pt_gate *gates;   /* by level, and in order within one; level j changes with block j */
    uint32_t *starts; /* of each level in `gates`, and the end */
    double work;
} pt_worlds;

/* With the `last` of pt_conflicts it conditions on the shared blocks alone, and other variables
 * stand at their probabilities. With NULL it goes through every block. */
void pt_worlds_init(pt_worlds *worlds, const pt_circuit *c, const pt_gate *last);
void pt_worlds_clear(pt_worlds *worlds);

bool pt_worlds_expect(fmpq_t out, const pt_worlds *worlds, pt_budget *budget, pt_error *err);

/* P(value ≥ 1). It needs every block gone through. */
bool pt_worlds_probability(fmpq_t out, const pt_worlds *worlds, pt_budget *budget, pt_error *err);

/* Gives each sum and product its value, once `values` holds those of the leaves. */
bool pt_evaluate_gates(fmpq *values, const pt_circuit *c, pt_budget *budget, pt_error *err);

#endif
