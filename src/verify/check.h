/* Testing claims on given graphs, or on all small ones, with the fast counters. The results don't
 * depend on the number of threads, and memory doesn't grow with the number of graphs. */
#ifndef PT_VERIFY_CHECK_H
#define PT_VERIFY_CHECK_H

#include "graphs/enumerate_geng.h"
#include "graphs/source.h"
#include "verify/outcome.h"

typedef struct {
    pt_verdict verdict; /* PT_HOLDS, PT_REFUTED, or PT_SKIPPED for a `refute` claim */
    uint64_t graphs;    /* that it was checked on */
    pt_counterexample counterexample;

    /* After pt_check_on, about the counterexample, or the graph if there was just one: where it
     * came from, its number there, from 1, and its size. */
    const char *operand;
    uint64_t position;
    uint32_t vertices, edges;
} pt_check_result;

typedef struct pt_checker pt_checker;

/* The claims and the context must outlive it. */
pt_checker *pt_checker_new(const pt_claims *claims, const pt_context *context);
void pt_checker_free(pt_checker *checker);

/* Replaces PT_GENG_PATIENCE. */
void pt_checker_set_patience(pt_checker *checker, double seconds);

/* For claim i, over all calls so far. */
const pt_check_result *pt_checker_result(const pt_checker *checker, size_t i);

/* The functions below leave out claims that are refuted already, and stop when none is left. They
 * fail on bad input, past a limit, and where a claim has no value. */

bool pt_check_graph(pt_checker *checker, const pt_graph *g, pt_error *err);

/* Each graph of a GRAPH operand, which must outlive the checker; it is an error if there is none.
 * A claim's counterexample is the first in the stream. `options` may be NULL. */
bool pt_check_on(pt_checker *checker, const char *operand, const pt_source_options *options,
                 pt_error *err);

/* A shard of the graphs on exactly n vertices. A claim that fails is still checked on the rest, so
 * that its counterexample is the least by edges and then by graph6, however the work is sharded. */
bool pt_check_vertices(pt_checker *checker, uint32_t n, pt_shard shard, pt_error *err);

#endif
