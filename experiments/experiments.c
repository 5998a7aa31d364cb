#include "experiments/experiments.h"

extern const pt_experiment pt_experiment_matchings, pt_experiment_gap, pt_experiment_single_p,
    pt_experiment_sampler, pt_experiment_lineage, pt_experiment_gamma, pt_experiment_kernels,
    pt_experiment_claims;

const pt_experiment *const pt_experiments[PT_EXPERIMENTS] = {
    &pt_experiment_matchings, &pt_experiment_gap,   &pt_experiment_single_p, &pt_experiment_sampler,
    &pt_experiment_lineage,   &pt_experiment_gamma, &pt_experiment_kernels,  &pt_experiment_claims};

bool pt_experiment_find(const pt_experiment **found, const char *name, pt_error *err)
{
    pt_nearest nearest = {.wanted = pt_span_of(name)};
    for (size_t i = 0; i < PT_EXPERIMENTS; i++) {
        *found = pt_experiments[i];
        if (strcmp((*found)->name, name) == 0)
            return true;
        pt_nearest_offer(&nearest, (*found)->name);
    }
    return pt_fail(err, PT_BAD_INPUT, "there is no experiment \"%s\"%s",
                   pt_show(nearest.wanted).text,
                   nearest.best ? pt_nearest_hint(&nearest).text : "; --list names them");
}
