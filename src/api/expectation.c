#include "api/arguments.h"
#include "circuits/exact.h"
#include "circuits/parse.h"

static bool declare(pt_variables *variables, const char *const *probabilities,
                    const char *const *blocks, pt_error *err)
{
    for (; probabilities && *probabilities; probabilities++)
        if (!pt_variables_assign(variables, pt_span_of(*probabilities), err))
            return false;
    for (; blocks && *blocks; blocks++)
        if (!pt_variables_exclude(variables, pt_span_of(*blocks), err))
            return false;
    return pt_variables_check(variables, err);
}

bool pt_expected_value(mpq_t value, const char *polynomial, const char *const *probabilities,
                       const char *const *blocks, const mpq_t p, const pt_options *options,
                       pt_error *err)
{
    const pt_context *context = pt_context_of(options);
    const pt_source source = {"polynomial", pt_span_of(polynomial)};
    fmpq_t by_default, expectation;
    fmpq_init(by_default);
    fmpq_init(expectation);
    pt_circuit circuit = {0};
    pt_variables variables = {.circuit = &circuit, .by_default = p ? by_default : NULL};
    pt_gate root;
    const bool ok = (!p || pt_probability_of(by_default, p, err)) &&
                    declare(&variables, probabilities, blocks, err) &&
                    pt_parse_polynomial(&root, &variables, source, context, err) &&
                    pt_expect(expectation, &circuit, root, context, err);
    if (ok)
        fmpq_get_mpq(value, expectation);
    pt_variables_clear(&variables);
    pt_circuit_clear(&circuit);
    fmpq_clear(by_default);
    fmpq_clear(expectation);
    return ok;
}
