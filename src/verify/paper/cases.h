/* The circuits that claims are tried on, and plain readings of the definitions to hold the engines
 * against. */
#ifndef PT_VERIFY_PAPER_CASES_H
#define PT_VERIFY_PAPER_CASES_H

#include "circuits/generate.h"
#include "circuits/variables.h"
#include "verify/paper/engines.h"
#include "verify/paper/trial.h"

/* As `expect` takes it. The lists are of words such as "U=1/2,1/4" and "X,Y", or NULL. */
typedef struct {
    const char *polynomial, *probabilities, *blocks;
} pt_example;

/* It points into itself, so it must stay where it is. */
typedef struct {
    pt_circuit circuit;
    pt_variables variables;
    pt_gate root;
    fmpq_t half; /* the probability of a variable that is given none */
} pt_typed;

/* Clear it whatever the result. */
bool pt_typed_init(pt_typed *typed, pt_trial *t, pt_example example);
void pt_typed_clear(pt_typed *typed);

typedef void pt_circuit_test(pt_trial *t, pt_circuit *c, pt_gate root);

/* Tries PT_RANDOM_CIRCUITS times the effort, and shows the circuit on which the row fails. Returns
 * the number tried. */
#define PT_RANDOM_CIRCUITS 200
uint32_t pt_try_circuits(pt_trial *t, pt_circuit_recipe recipe, pt_circuit_test *test);
/* The same, and records the claim as tested. */
void pt_test_circuits(pt_trial *t, pt_circuit_recipe recipe, pt_circuit_test *test);

/* Small circuits over blocks, with natural constants and with signed ones. */
extern const pt_circuit_recipe pt_natural_circuits, pt_signed_circuits;

/* Replaces each constant x by sign·|x|. With 1, that is Definition 4.2's positive circuit. */
void pt_set_signs(pt_circuit *c, int sign);

/* The least probability of any variable: Theorem 4.7's p0. */
void pt_least_probability(fmpq_t out, const pt_circuit *c);

/* The paper's isInd: no two different variables share a block. */
bool pt_is_independent(pt_monomial monomial, const pt_circuit *c);
/* The sum of the coefficients' magnitudes. */
void pt_terms_mass(fmpq_t out, const pt_expanded *terms);
/* The polynomial with each variable at its probability if `present` is NULL, and else at 0 or 1. */
void pt_terms_value(fmpq_t out, const pt_expanded *terms, const pt_circuit *c, const bool *present);

/* The possible worlds of Definition 2.2, those of probability 0 among them:
 *
 *     pt_world_init(&w, c);  do { ... } while (pt_world_next(&w));  pt_world_clear(&w); */
typedef struct {
    const pt_circuit *c;
    bool *present; /* by gate */
    fmpq_t chance;
} pt_world;

void pt_world_init(pt_world *world, const pt_circuit *c);
bool pt_world_next(pt_world *world);
void pt_world_clear(pt_world *world);

#endif
