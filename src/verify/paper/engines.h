/* The methods by which the paper is checked. A wrong one makes its rows fail as a wrong claim does,
 * since each is held against a computation that does not use it. */
#ifndef PT_VERIFY_PAPER_ENGINES_H
#define PT_VERIFY_PAPER_ENGINES_H

#include "circuits/answer.h"
#include "circuits/exact.h"
#include "circuits/expand.h"
#include "circuits/one_pass.h"
#include "queries/result.h"
#include "reductions/lineage.h"
#include "verify/paper/paper.h"

struct pt_paper_engines {
    __typeof__(pt_expect) *expect;
    __typeof__(pt_expand) *expand;
    __typeof__(pt_ask) *ask;
    __typeof__(pt_probability_bounds) *probability_bounds;
    __typeof__(pt_circuit_shape) *shape;
    __typeof__(pt_circuit_mass) *mass;
    __typeof__(pt_circuit_gamma) *gamma;
    __typeof__(pt_one_pass) *one_pass;
    __typeof__(pt_sample_monomial) *sample_monomial;
    __typeof__(pt_sample) *sample;
    __typeof__(pt_lineage_build) *lineage_build;
    __typeof__(pt_lineage_measure) *lineage_measure;
    __typeof__(pt_hard_lineage) *hard_lineage;
};

#endif
