/* E[A·B] for two reduced polynomials, without forming their product. */
#ifndef PT_CIRCUITS_PAIRING_H
#define PT_CIRCUITS_PAIRING_H

#include "circuits/terms.h"

/* Linear in the terms, and exponential in the variables of one. No probability may be 0. */
bool pt_pair(fmpq_t out, const pt_expanded *a, const pt_expanded *b, const pt_circuit *c,
             pt_budget *budget, pt_error *err);

/* A bound on its steps. */
double pt_pair_work(const pt_expanded *a, const pt_expanded *b);

#endif
