/* The `patterns` method. A plan turns counts of patterns, once, into polynomials in the
 * homomorphism counts of connected patterns. A counter then evaluates it on any number of graphs.
 */
#ifndef PT_COUNTING_PLAN_H
#define PT_COUNTING_PLAN_H

#include "base/number.h"
#include "graphs/graph.h"

typedef enum {
    PT_SUB, /* copies */
    PT_IND, /* induced copies */
    PT_HOM  /* homomorphisms */
} pt_count_kind;

/* The largest k of pt_plan_add_tuples. */
#define PT_PLAN_MAX_K 8

typedef struct pt_plan pt_plan;

pt_plan *pt_plan_new(void);
void pt_plan_free(pt_plan *plan); /* NULL is fine */

/* The number of results. Each addition appends its own, so read this first to know their place. */
size_t pt_plan_results(const pt_plan *plan);

/* Appends one result. Fails with PT_LIMIT, soon, if the pattern is too large to expand; the plan
 * stays usable, and pt_count_direct may still serve. */
bool pt_plan_add(pt_plan *plan, pt_count_kind kind, const pt_graph *pattern, pt_error *err);

/* Appends 2k + 1 results: result j is the number of k-tuples of edges that cover j vertices, the
 * coefficient of p^j in Φ̃_G^k. With `count_edges` it appends 3k + 1, and j is the number of
 * vertices plus that of distinct edges. Fails with PT_LIMIT for k > PT_PLAN_MAX_K. */
bool pt_plan_add_tuples(pt_plan *plan, uint32_t k, bool count_edges, pt_error *err);

/* A plan's working memory, kept from graph to graph: a graph of ten vertices takes microseconds.
 * The plan must outlive it and not change. Threads may share a plan, but not a counter. */
typedef struct pt_counter pt_counter;

pt_counter *pt_counter_new(const pt_plan *plan);
void pt_counter_free(pt_counter *counter);

/* An estimate of pt_counter_run's steps on g. */
double pt_counter_work(pt_counter *counter, const pt_graph *g);

/* Sets pt_plan_results(plan) initialised numbers. Fails, before it starts, past the context's
 * limits on work and memory. */
bool pt_counter_run(fmpz *results, pt_counter *counter, const pt_graph *g,
                    const pt_context *context, pt_error *err);

#endif
