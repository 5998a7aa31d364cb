/* What the commands about Φ̃_G^k share. */
#ifndef PT_CLI_PHI_OPTIONS_H
#define PT_CLI_PHI_OPTIONS_H

#include "cli/args.h"
#include "cli/report.h"

#include <flint/fmpz_poly.h>

extern const cli_option OPT_PHI_K, OPT_UNCERTAIN_EDGES;

/* Reads -k, which is 3 by default. */
bool cli_phi_k(uint32_t *k, const cli_args *args, uint32_t limit, pt_error *err);

/* Adds the sampler as the way out to a failure for a limit. Returns false. */
bool cli_suggest_sampling(pt_error *err);

/* "15*p^2 + 60*p^3", which the claim language and most algebra systems read. */
void text_add_polynomial_in_p(pt_text *text, const fmpz_poly_t polynomial);
/* "399261/32 ≈ 12476.9", or just "45". */
void text_add_value(pt_text *text, const fmpq_t x);

/* Those of p^0 up to p^degree. */
json_t *json_coefficients(const fmpz_poly_t polynomial, uint32_t degree);
#endif
