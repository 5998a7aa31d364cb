/* What the tests of circuits share. */
#ifndef TESTS_CIRCUITS_HELPERS_H
#define TESTS_CIRCUITS_HELPERS_H

#include "circuits/generate.h"
#include "tests/support/test.h"

static inline pt_number chance(pt_circuit *c, int64_t numerator, uint64_t denominator)
{
    fmpq_t p;
    fmpq_init(p);
    fmpq_set_si(p, numerator, denominator);
    const pt_number number = pt_circuit_number(c, p);
    fmpq_clear(p);
    return number;
}

#define EQUALS(x, text) REQUIRE(strcmp(fmpq_text(x), text) == 0, "%s is not %s", fmpq_text(x), text)

/* A circuit of every kind in turn, small enough for all worlds. */
static inline pt_gate varied_circuit(pt_circuit *c, uint32_t seed, bool negative)
{
    pt_random random = pt_random_stream(seed, 0);
    const pt_circuit_recipe recipe = {.blocks = 1 + seed % 7,
                                      .block_size = 1 + seed % 3,
                                      .multiplicities = seed % 5 == 0,
                                      .operations = seed % 23,
                                      .max_degree = 2 + seed % 4,
                                      .max_constant = 3,
                                      .negative = negative,
                                      .tree = seed % 11 == 0};
    return pt_random_circuit(c, &recipe, &random);
}

#endif
