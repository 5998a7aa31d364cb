/* Polynomials as people type them. docs/circuits.md has the grammar. */
#ifndef PT_CIRCUITS_PARSE_H
#define PT_CIRCUITS_PARSE_H

#include "base/lexer.h"
#include "circuits/variables.h"

/* The largest exponent. Past it: PT_LIMIT. */
#define PT_MAX_EXPONENT UINT64_C(1000000000000000000)

/* Appends the circuit to variables->circuit, factorised as it was typed. */
bool pt_parse_polynomial(pt_gate *root, pt_variables *variables, pt_source source,
                         const pt_context *context, pt_error *err);

#endif
