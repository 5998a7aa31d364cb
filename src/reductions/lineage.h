/* The lineage of Q_hard^k, which is Φ_G^k (Definition 3.4), and what the circuits make of it. */
#ifndef PT_REDUCTIONS_LINEAGE_H
#define PT_REDUCTIONS_LINEAGE_H

#include "circuits/sample.h"
#include "reductions/instance.h"

#include <flint/fmpz_poly.h>

/* Builds it in an empty circuit, in O(n + m + log k) gates. Vertex v is gate v. The caller clears
 * the circuit whatever the result. */
bool pt_hard_lineage(pt_circuit *c, pt_gate *root, const pt_instance *instance,
                     const pt_context *context, pt_error *err);

/* Φ̃_G^k(p,…,p) by pt_sample on that circuit. */
bool pt_phi_estimate(pt_estimate *out, const pt_instance *instance, pt_sampler sampler,
                     const pt_accuracy *accuracy, const pt_context *context, pt_error *err);

/* Estimates from above of the expansion's terms and steps, in O(n + k). */
typedef struct {
    double terms, work;
} pt_expansion_size;

pt_expansion_size pt_phi_expansion_size(const pt_graph *g, uint32_t k, bool uncertain_edges);

/* Φ̃_G^k by the definition: multiply out, and drop the exponents. */
bool pt_phi_expand(fmpz_poly_t out, const pt_graph *g, uint32_t k, bool uncertain_edges,
                   const pt_context *context, pt_error *err);

#endif
