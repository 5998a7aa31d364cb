#include "cli/phi_options.h"

const cli_option OPT_PHI_K = {
    .letter = "-k", .value = "K", .help = "the power of the edge polynomial (default 3)"};
const cli_option OPT_UNCERTAIN_EDGES = {.name = "--uncertain-edges",
                                        .help = "each edge too is present only with probability p"};

bool cli_phi_k(uint32_t *k, const cli_args *args, uint32_t limit, pt_error *err)
{
    uint64_t given = 3;
    const bool ok = cli_whole(&given, args, &OPT_PHI_K, 1, limit, err);
    *k = (uint32_t)given;
    return ok;
}

bool cli_suggest_sampling(pt_error *err)
{
    const pt_error cause = *err;
    return cause.status == PT_LIMIT &&
           pt_fail(err, PT_LIMIT,
                   "%s\nThe sampler estimates Φ̃ for any k on any graph: phitilde phi GRAPH -k K "
                   "-p P --method sample",
                   cause.message);
}

void text_add_polynomial_in_p(pt_text *text, const fmpz_poly_t polynomial)
{
    const char *separator = "";
    for (slong j = 0; j < polynomial->length; j++) {
        if (fmpz_is_zero(polynomial->coeffs + j))
            continue;
        pt_text_add(text, "%s", separator);
        pt_text_add_fmpz(text, polynomial->coeffs + j);
        pt_text_add(text, "*p^%ld", (long)j);
        separator = " + ";
    }
    if (!polynomial->length)
        pt_text_add(text, "0");
}

void text_add_value(pt_text *text, const fmpq_t x)
{
    pt_text_add_fmpq(text, x);
    if (!fmpz_is_one(fmpq_denref(x))) {
        pt_text_add(text, " ≈ ");
        pt_text_add_decimal(text, x, 6, PT_ROUND_NEAREST);
    }
}

json_t *json_coefficients(const fmpz_poly_t polynomial, uint32_t degree)
{
    json_t *array = json_fmpz_array(polynomial->coeffs, (size_t)polynomial->length);
    while (json_array_size(array) <= degree)
        json_array_append_new(array, json_string("0"));
    return array;
}
