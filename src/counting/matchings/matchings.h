/* The classical ways to count k-matchings, against which the `patterns` method is measured. Unlike
 * it they serve any k, if the graph is small or narrow. Each runs on one thread. */
#ifndef PT_COUNTING_MATCHINGS_MATCHINGS_H
#define PT_COUNTING_MATCHINGS_MATCHINGS_H

#include "base/number.h"
#include "graphs/graph.h"

#include <flint/fmpz_poly.h>

typedef enum {
    PT_MATCHINGS_SUBSETS,   /* tests every set of k edges */
    PT_MATCHINGS_BACKTRACK, /* extends matchings edge by edge */
    PT_MATCHINGS_DELETION,  /* the matching polynomial's recursion, memoised */
    PT_MATCHINGS_FRONTIER,  /* dynamic programming along an order of the vertices */
    PT_MATCHING_METHODS
} pt_matching_method;

/* As k: matchings of every size. */
#define PT_ALL_MATCHINGS UINT32_MAX

/* `deletion` can't know its work in advance. It counts its steps, and gives up after this many
 * unless the context sets a limit. */
#define PT_DELETION_BUDGET 1e9
/* The most vertices of a component for `deletion`, which recurses once for each. */
#define PT_DELETION_MAX_VERTICES 4096
/* The most vertices on the frontier at once. */
#define PT_FRONTIER_MAX_WIDTH 64

typedef struct {
    double work, bytes;
} pt_cost;

const char *pt_matching_method_name(pt_matching_method method);

/* An estimate, in about linear time. The work is infinite if the method can't say (`deletion`) or
 * can't run (`frontier` on too wide a graph). */
pt_cost pt_matchings_cost(pt_matching_method method, const pt_graph *g, uint32_t k);

/* Sets the coefficient of x^j to the number of j-matchings, for j = 0 .. k, and the others to 0.
 * Fails with PT_LIMIT past the context's limits: `deletion` on reaching them, the others before
 * they start. */
bool pt_matching_polynomial(fmpz_poly_t out, pt_matching_method method, const pt_graph *g,
                            uint32_t k, const pt_context *context, pt_error *err);

/* The same by the method that costs least, which `used` receives. */
bool pt_matching_polynomial_auto(fmpz_poly_t out, pt_matching_method *used, const pt_graph *g,
                                 uint32_t k, const pt_context *context, pt_error *err);

/* The method with the least estimate, preferring those that are within the context's limits. */
pt_matching_method pt_cheapest_matching_method(double *work, const pt_graph *g, uint32_t k,
                                               const pt_context *context);

/* The number of k-matchings alone, at the cost of the polynomial. */
bool pt_count_matchings(fmpz_t count, pt_matching_method method, const pt_graph *g, uint32_t k,
                        const pt_context *context, pt_error *err);

#endif
