/* The expectation of a product whose factors share blocks. */
#ifndef PT_CIRCUITS_ENTANGLED_H
#define PT_CIRCUITS_ENTANGLED_H

#include "circuits/budget.h"

/* By the cheapest of three ways: conditioning on the shared blocks; for a power of a sum, the
 * moments of its independent parts; or expanding in the shared variables alone. */
bool pt_expect_entangled(fmpq_t out, const pt_circuit *c, pt_gate product, pt_budget *budget,
                         pt_error *err);

#endif
