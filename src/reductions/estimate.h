/* A relative sampler made for Φ̃_G^k. On a large graph the sampler for all circuits needs some
 * p^(2−2k) samples, since it must allow for k draws of one edge. This one draws each edge in
 * proportion to the factor that it adds, which leaves little variance. */
#ifndef PT_REDUCTIONS_ESTIMATE_H
#define PT_REDUCTIONS_ESTIMATE_H

#include "circuits/sample.h"
#include "reductions/instance.h"

/* Within 1 ± ε, under the contract of pt_sample's PT_SAMPLER_RELATIVE. */
bool pt_phi_sample(pt_estimate *out, const pt_instance *instance, const pt_accuracy *accuracy,
                   const pt_context *context, pt_error *err);

#endif
