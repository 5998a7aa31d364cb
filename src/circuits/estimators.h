/* The rows of pt_sample's table. */
#ifndef PT_CIRCUITS_ESTIMATORS_H
#define PT_CIRCUITS_ESTIMATORS_H

#include "circuits/sample.h"

typedef bool pt_sampling(pt_estimate *out, const pt_circuit *c, pt_gate root,
                         const pt_accuracy *accuracy, const pt_context *context, pt_error *err);

/* From monomials, in sample.c. */
pt_sampling pt_sample_relative, pt_approximate, pt_sample_gamma;

/* From worlds, in sample_worlds.c. */
pt_sampling pt_monte_carlo, pt_karp_luby, pt_monte_carlo_probability;

/* Fails with PT_BAD_INPUT, saying that `what` needs natural numbers, unless all constants are. */
bool pt_require_natural(const pt_circuit *c, const char *what, pt_error *err);

#endif
