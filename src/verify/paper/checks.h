/* The rows, and the checks that they name. */
#ifndef PT_VERIFY_PAPER_CHECKS_H
#define PT_VERIFY_PAPER_CHECKS_H

#include "verify/paper/trial.h"

extern const pt_paper_row pt_lineage_rows[], pt_hardness_rows[], pt_approximation_rows[],
    pt_appendix_rows[], pt_further_rows[];

/* proofs.c */
pt_paper_check pt_check_by_proof;

/* examples.c */
pt_paper_check pt_check_worked_examples, pt_check_cancellation_table;

/* identities.c */
pt_paper_check pt_check_expansion, pt_check_one_pass, pt_check_moments, pt_check_overcount;

/* bounds.c */
pt_paper_check pt_check_degree, pt_check_constant_factor, pt_check_least_value,
    pt_check_gamma_bound, pt_check_mass_bounds;

/* sampling.c */
pt_paper_check pt_check_guarantees, pt_check_karp_luby;

/* draws.c */
pt_paper_check pt_check_distribution, pt_check_sign;

/* circuit_costs.c */
pt_paper_check pt_check_smb_cost, pt_check_smb_size, pt_check_sample_cost, pt_check_cost_degree,
    pt_check_instance_size;

/* lineages.c */
pt_paper_check pt_check_running_example, pt_check_hard_query, pt_check_coefficients;

/* semantics.c */
pt_paper_check pt_check_ctidb, pt_check_bidb, pt_check_encoding, pt_check_worlds;

/* query_costs.c */
pt_paper_check pt_check_t_det, pt_check_building, pt_check_gates, pt_check_tpch_gamma;

#endif
