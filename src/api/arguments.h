/* From the public interface's arguments to the library's own. */
#ifndef PT_API_ARGUMENTS_H
#define PT_API_ARGUMENTS_H

#include "base/number.h"

const pt_context *pt_context_of(const pt_options *options);

/* Fails unless p, which need not be in lowest terms, lies in [0, 1]. */
bool pt_probability_of(fmpq_t out, const mpq_t p, pt_error *err);

#endif
