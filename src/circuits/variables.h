/* Variables by name: what the user says of them, and the gates that they become. */
#ifndef PT_CIRCUITS_VARIABLES_H
#define PT_CIRCUITS_VARIABLES_H

#include "base/input.h"
#include "circuits/circuit.h"

typedef struct {
    uint32_t first,
        count;      /* its part of `chances`: of multiplicity 1, 2, ...; none if it has none */
    uint32_t block; /* or PT_ABSENT */
    pt_gate gate;   /* PT_ABSENT until a polynomial uses it */
} pt_named;

typedef struct {
    pt_gate first_variable;
    uint32_t name;
} pt_name_use;

/* Start from {.circuit = ...}. Declare, check, and only then ask for gates. */
typedef struct {
    pt_circuit *circuit;
    const fmpq *by_default; /* the probability of a variable that has none; may be NULL */
    pt_table names;
    PT_ARRAY(pt_named) named;
    pt_u32s chances;
    pt_u32s leaders;            /* by block: its first variable, or PT_ABSENT */
    PT_ARRAY(pt_name_use) uses; /* in the order of their gates */
} pt_variables;

void pt_variables_clear(pt_variables *v); /* leaves the circuit */

/* "X=1/2", or "U=1/2,1/4" for the chances of multiplicity 1 and 2. */
bool pt_variables_assign(pt_variables *v, pt_span assignment, pt_error *err);
/* "X,Y": these exclude each other. */
bool pt_variables_exclude(pt_variables *v, pt_span names, pt_error *err);

/* The parts of those two. A name's chances must be added one right after another. */
bool pt_variables_declare(uint32_t *id, pt_variables *v, pt_span name, pt_error *err);
bool pt_variables_add_chance(pt_variables *v, uint32_t id, pt_span text, pt_error *err);
uint32_t pt_variables_new_block(pt_variables *v);
bool pt_variables_join(pt_variables *v, pt_span name, uint32_t block, pt_error *err);

/* A file of assignments, or a table of names, probabilities and blocks (docs/circuits.md). */
bool pt_variables_read(pt_variables *v, pt_input *in, pt_error *err);

/* Each member of a block has a probability, and no block or variable sums to more than 1. */
bool pt_variables_check(pt_variables *v, pt_error *err);

/* The same gate for the same name: a variable, or Σ j·X_j for one with multiplicities. */
bool pt_variables_gate(pt_gate *out, pt_variables *v, pt_span name, pt_error *err);

/* It calls the variables of U's multiplicities U_1, U_2, ... */
pt_namer pt_variables_namer(const pt_variables *v);

/* Notes what is allowed but probably not meant: a name that was declared and never used, XY
 * beside X and Y, and a decimal comma. */
void pt_variables_note_doubts(const pt_variables *v, const pt_context *context);

bool pt_is_name(pt_span text);

#endif
