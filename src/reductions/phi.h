/* Φ̃_G^k(p,…,p) as an exact polynomial in p, by four routes that share no counting code. */
#ifndef PT_REDUCTIONS_PHI_H
#define PT_REDUCTIONS_PHI_H

#include "base/number.h"
#include "graphs/graph.h"

#include <flint/fmpz_poly.h>

/* The largest k of any route. Past it: PT_LIMIT. */
#define PT_PHI_MAX_K 1000

typedef enum {
    PT_PHI_AUTO,     /* the route of least estimated work */
    PT_PHI_WORLDS,   /* a sum over the sets of vertices: any k, few vertices */
    PT_PHI_EXPAND,   /* the definition: expand the lineage circuit and reduce it */
    PT_PHI_PATTERNS, /* from homomorphism counts: large graphs, k up to PT_PLAN_MAX_K */
    PT_PHI_FRONTIER  /* the worlds of one frontier at a time: any k, narrow graphs */
} pt_phi_method;

const char *pt_phi_method_name(pt_phi_method method);

/* What is kept from graph to graph for one k. Each thread needs its own. With `uncertain_edges`
 * each edge is present with probability p too, and the degree is at most 3k instead of 2k. */
typedef struct pt_phi pt_phi;

pt_phi *pt_phi_new(uint32_t k, bool uncertain_edges);
void pt_phi_free(pt_phi *phi); /* NULL is fine */

/* The estimated steps of a route on g; infinite if the route can't serve. */
double pt_phi_work(pt_phi *phi, pt_phi_method method, const pt_graph *g);
pt_phi_method pt_phi_cheapest(pt_phi *phi, const pt_graph *g);

/* Fails for k = 0, and, before it starts, past the context's limits on work and memory. */
bool pt_phi_run(fmpz_poly_t out, pt_phi *phi, pt_phi_method method, const pt_graph *g,
                const pt_context *context, pt_error *err);

/* The same for a single graph. */
bool pt_phi_polynomial(fmpz_poly_t out, const pt_graph *g, uint32_t k, bool uncertain_edges,
                       pt_phi_method method, const pt_context *context, pt_error *err);

/* The polynomial at p. Fails with PT_LIMIT if that has more than PT_MAX_BITS bits. */
bool pt_phi_value(fmpq_t value, const fmpz_poly_t polynomial, const fmpq_t p, pt_error *err);

#endif
