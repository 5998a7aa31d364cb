#include "verify/paper/checks.h"
#include "verify/paper/engines.h"

static const unsigned char claims[] = {
#include <claims/paper.claims.inc>
    0};

static const pt_paper_engines engines = {
    .expect = pt_expect,
    .expand = pt_expand,
    .ask = pt_ask,
    .probability_bounds = pt_probability_bounds,
    .shape = pt_circuit_shape,
    .mass = pt_circuit_mass,
    .gamma = pt_circuit_gamma,
    .one_pass = pt_one_pass,
    .sample_monomial = pt_sample_monomial,
    .sample = pt_sample,
    .lineage_build = pt_lineage_build,
    .lineage_measure = pt_lineage_measure,
    .hard_lineage = pt_hard_lineage,
};

static const pt_paper_part parts[] = {
    {"Lineage polynomials (sections 1 and 2, appendix A)", pt_lineage_rows},
    {"Hardness (section 3, appendix B)", pt_hardness_rows},
    {"Approximation (section 4, appendix C)", pt_approximation_rows},
    {"Circuits, moments and sets (appendices D to F)", pt_appendix_rows},
    {"Beyond the paper", pt_further_rows},
    {0}};

const pt_paper pt_the_paper = {parts, (const char *)claims, &engines};
