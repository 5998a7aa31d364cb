/* The paper's whole hardness argument on one graph, each step held against another method. */
#ifndef PT_REDUCTIONS_REDUCE_H
#define PT_REDUCTIONS_REDUCE_H

#include "circuits/sample.h"
#include "reductions/checks.h"
#include "reductions/closed_forms.h"
#include "reductions/single_p.h"

/* A further comparison, with brute force or a baseline, is made if it takes at most this many
 * steps. */
#define PT_SECOND_OPINION_WORK 3e8
#define PT_BRUTE_FORCE_MAX_EDGES 2000

typedef struct {
    /* 1. The instance, and its exact answer by our own cheapest route. */
    uint32_t gates;
    pt_phi_method method;
    fmpz_poly_t phi;
    fmpq_t value;
    /* 2 and 3. Counts in G, and in G^(2). */
    fmpz forms[PT_CLOSED_FORMS], shapes[PT_SHAPES], shapes_2[PT_SHAPES];
    fmpz_poly_t phi3, phi3_2;
    /* 4 and 5. From the black box. */
    pt_single_p system;
    fmpq_t matchings;
    /* 6. */
    pt_estimate estimate;
    fmpz_t theorem_c5_samples; /* 0 if the value is */

    pt_step_checks checks;
} pt_reduction;

void pt_reduction_init(pt_reduction *r);
void pt_reduction_clear(pt_reduction *r);

/* Fills a fresh `r`, for an instance with certain edges. With a NULL oracle the black box is our
 * own; any other has each of its answers compared with ours. A disagreement is no failure: ask
 * pt_step_checks_hold. Neither is a sampler that meets its limit. */
bool pt_reduce(pt_reduction *r, const pt_instance *instance, pt_oracle *oracle,
               const pt_accuracy *accuracy, const pt_context *context, pt_error *err);

#endif
