/* From samples to an estimate with a guarantee, whatever is sampled. */
#ifndef PT_CIRCUITS_STOPPING_H
#define PT_CIRCUITS_STOPPING_H

#include "base/random.h"
#include "circuits/sample.h"
#include "circuits/wide.h"

typedef struct {
    double sum, squares;
    uint64_t steps;
} pt_tally;

static inline void pt_tally_add(pt_tally *tally, double y)
{
    tally->sum += y;
    tally->squares += y * y;
}

/* A source of independent samples Y in [least, 1], where truth / scale is within `bias` of E[Y].
 * It is the first member of a struct with whatever `draw` needs, which threads share. */
typedef struct pt_estimator pt_estimator;
struct pt_estimator {
    pt_tally (*draw)(const pt_estimator *self, uint32_t count, pt_random *random);
    pt_wide scale;
    double least; /* 0 or -1 */
    double bias;
    double steps; /* about the nanoseconds of one sample */
    bool certain; /* Y is always 1 */
};

/* Samples until an empirical Bernstein interval lies within 1 ± ε of the mean. */
bool pt_estimate_relative(pt_estimate *out, const pt_estimator *estimator,
                          const pt_accuracy *accuracy, const pt_context *context, pt_error *err);

/* Takes the paper's N samples, for Hoeffding's interval of ± ε·scale. */
bool pt_estimate_additive(pt_estimate *out, const pt_estimator *estimator,
                          const pt_accuracy *accuracy, const pt_context *context, pt_error *err);

#endif
