/* The inside of a plan: a straight-line program over the homomorphism counts of connected
 * patterns. A step reads only earlier steps. */
#ifndef PT_COUNTING_PROGRAM_H
#define PT_COUNTING_PROGRAM_H

#include "base/table.h"
#include "counting/plan.h"
#include "counting/shape.h"

typedef struct {
    uint32_t step;
    int64_t weight;
} pt_summand;
typedef PT_ARRAY(pt_summand) pt_summands;

/* (left · right + Σ weight · step) / divisor, an exact division. Without `right` the product is
 * `left`, and without `left` it is 0. Step 0 is the number 1, and an atom's step is an input. */
typedef struct {
    uint32_t left, right; /* or PT_ABSENT */
    size_t first_term, term_count;
    fmpz divisor;
} pt_step;

/* A connected pattern, up to isomorphism. */
typedef struct {
    pt_shape shape;
    uint32_t hom; /* the step that holds hom(shape, G) */
    fmpz automorphisms;
} pt_atom;

struct pt_plan {
    PT_ARRAY(pt_step) steps;
    pt_summands terms;
    PT_ARRAY(pt_atom) atoms;
    pt_u32s results; /* steps */

    /* What building has met so far. */
    pt_table canonical; /* numbers the atoms */
    pt_table labelled;  /* connected shapes, as they were numbered; it spares most calls of nauty */
    pt_u32s atom_of_labelled;
    pt_table classes;            /* patterns up to isomorphism, as sorted lists of atoms */
    pt_u32s injections_of_class; /* steps, or PT_ABSENT */
    uint64_t budget;             /* the quotients that the current addition may still visit */
};

/* Appends a step, and releases `terms`, which may be NULL and may name a step many times. */
uint32_t pt_plan_step(pt_plan *plan, uint32_t left, uint32_t right, pt_summands *terms);

/* A pattern's isomorphism class. Classes are numbered in order of arrival. */
uint32_t pt_plan_class(pt_plan *plan, const pt_shape *shape);

/* The steps that hold hom(shape, G), and `step` divided by the shape's automorphisms. */
uint32_t pt_plan_homomorphisms(pt_plan *plan, const pt_shape *shape);
uint32_t pt_plan_unlabel(pt_plan *plan, uint32_t step, const pt_shape *shape);

#endif
