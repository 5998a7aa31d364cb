/* Monomials drawn by their likely worth, for circuits without negative constants.
 *
 * A variable that no product can repeat weighs its probability p. Any other weighs p^(1/D), where
 * no term holds a block more than D times. A term is drawn in proportion to its coefficient and
 * these weights, and Y = E[term] / (its weight) lies in [0, 1]. So Φ̃ = mass·E[Y]. */
#ifndef PT_CIRCUITS_PROPOSAL_H
#define PT_CIRCUITS_PROPOSAL_H

#include "circuits/weights.h"

typedef struct pt_proposal_node pt_proposal_node;

/* A column of an alias table. */
typedef struct {
    uint64_t threshold; /* `own` is drawn if a random word is below it */
    pt_gate own, other;
} pt_column;

typedef struct {
    pt_proposal_node *nodes;
    PT_ARRAY(pt_column) columns;
    pt_gate root;
    uint32_t repeats; /* D */
    uint32_t lanes;   /* the most draws to make at once */
    pt_wide mass;
    double bias, steps; /* as in pt_estimator */
} pt_proposal;

/* The root is the last gate. Without `whole_terms`, a draw skips what can't change Y.
 * Clear it whatever the result. */
bool pt_proposal_init(pt_proposal *proposal, const pt_circuit *c, bool whole_terms,
                      const pt_context *context, pt_error *err);
void pt_proposal_clear(pt_proposal *proposal);

#define PT_LANES 32

typedef struct {
    uint32_t place; /* a gate, or a column */
    uint16_t lane;
    bool is_column;
} pt_draw_task;

typedef struct {
    uint32_t block;
    pt_gate variable;
    uint32_t times;
} pt_repeated;

/* Draws go on side by side, so that each one's wait for memory is spent on the others.
 * All zero to start with. */
typedef struct {
    double y[PT_LANES];
    pt_u64s met[PT_LANES]; /* the variables, as block << 32 | gate */
    uint64_t steps;
    PT_ARRAY(pt_draw_task) queue;
    PT_ARRAY(pt_repeated) distinct; /* the variables of one term */
    pt_u32s slots;                  /* a hash table of places in `distinct`, from 1 */
} pt_lanes;

/* The mass must not be 0. */
void pt_proposal_draw(pt_lanes *lanes, const pt_proposal *proposal, uint32_t count,
                      pt_random *random);
void pt_lanes_clear(pt_lanes *lanes);

#endif
