/* What the samplers share: masses in floating point, and the bound on what rounding does to them.
 * Each circuit here has its root as its last gate. */
#ifndef PT_CIRCUITS_WEIGHTS_H
#define PT_CIRCUITS_WEIGHTS_H

#include "circuits/one_pass.h"
#include "circuits/subcircuit.h"
#include "circuits/wide.h"

/* The most that the path of one monomial can hold: one input of each sum, both of each product. */
typedef struct {
    uint32_t leaves, gates;
    uint32_t visits; /* the gates, where a sum of unshared sums counts as one */
} pt_draw_bounds;

bool pt_bound_draws(pt_draw_bounds *out, const pt_circuit *c, pt_error *err); /* by PT_MAX_DRAW */

/* How far rounding can move the mean of samples from [-1, 1], if no weight of a variable was taken
 * from a binary logarithm larger than `largest_log`. docs/sampling.md derives it. */
double pt_rounding_bias(pt_draw_bounds bounds, const pt_circuit *c, double largest_log);

/* OnePass, once `masses` holds the weights of the variables. */
void pt_fill_masses(pt_wide *masses, const pt_circuit *c);

/* The circuit's numbers as doubles, which the caller frees. */
double *pt_rounded_numbers(const pt_circuit *c);

struct pt_weighted {
    pt_subcircuit sub;
    pt_draw_bounds bounds;
    pt_wide mass;
    double *lweight; /* by gate, for sums */
    double *numbers;
};

#endif
