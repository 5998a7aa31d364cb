/* Looking for counterexamples, by definition. */
#ifndef PT_VERIFY_SEARCH_H
#define PT_VERIFY_SEARCH_H

#include "verify/outcome.h"
#include "verify/trusted/basis.h"

/* Sets *example to member i if that refutes the claim, unless it holds a graph as small. */
bool pt_try_member(pt_counterexample *example, const pt_claim *claim, const pt_basis *basis,
                   size_t i, const pt_context *context, pt_error *err);

/* An inequality may first fail outside its bounds. This tries the smallest graphs, and then some
 * families, as far as is quick. It appends a clause for each search that it completes. */
void pt_search_beyond(pt_counterexample *example, pt_text *searched, const pt_claim *claim,
                      const pt_context *context);

#endif
