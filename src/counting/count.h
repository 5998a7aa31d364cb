/* Counts of some patterns in any number of graphs, by a given method or by the cheapest. */
#ifndef PT_COUNTING_COUNT_H
#define PT_COUNTING_COUNT_H

#include "counting/matchings/matchings.h"
#include "counting/plan.h"

/* The last three count only copies of matchings. */
typedef enum {
    PT_COUNT_AUTO,
    PT_COUNT_PATTERNS,
    PT_COUNT_BACKTRACK,
    PT_COUNT_SUBSETS,
    PT_COUNT_DELETION,
    PT_COUNT_FRONTIER,
    PT_COUNT_METHODS
} pt_count_method;

const char *pt_count_method_name(pt_count_method method);

/* Is the request for the k-matchings, where k is the pattern's number of edges? */
bool pt_asks_for_matchings(pt_count_kind kind, const pt_graph *pattern);

/* The request, and what is kept from graph to graph. Threads may not share one. */
typedef struct pt_census pt_census;

/* The patterns must outlive it. */
pt_census *pt_census_new(pt_count_kind kind, const pt_graph *patterns, size_t count,
                         pt_count_method method);
void pt_census_free(pt_census *census);

/* Sets an initialised number for each pattern. What is past the context's limits fails before the
 * rest is started. A method that can't count such a pattern at all is PT_BAD_INPUT. */
bool pt_census_run(fmpz *counts, pt_census *census, const pt_graph *g, const pt_context *context,
                   pt_error *err);

/* The method that gave the i-th count of the last run. */
pt_count_method pt_census_method(const pt_census *census, size_t i);

/* One pattern in one graph, by the cheapest method. */
bool pt_count_pattern(fmpz_t count, pt_count_kind kind, const pt_graph *pattern, const pt_graph *g,
                      const pt_context *context, pt_error *err);

/* The matching polynomial up to x^k. PT_COUNT_AUTO in *method becomes the method that was used;
 * PT_COUNT_PATTERNS is PT_BAD_INPUT. */
bool pt_matchings_up_to(fmpz_poly_t out, pt_count_method *method, const pt_graph *g, uint32_t k,
                        const pt_context *context, pt_error *err);

#endif
