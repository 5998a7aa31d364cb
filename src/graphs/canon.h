/* Components, canonical forms and automorphisms. nauty sees one component at a time, so a graph of
 * many small components is cheap. Meant for patterns: a component with thousands of
 * interchangeable vertices takes nauty cubic time. Every function is thread-safe. */
#ifndef PT_GRAPHS_CANON_H
#define PT_GRAPHS_CANON_H

#include "base/number.h"
#include "graphs/graph.h"

/* Numbers the components by their least vertices, sets component[v] for all n vertices, and returns
 * the number of components. O(n + m). */
uint32_t pt_component_numbers(uint32_t *component, const pt_graph *g);

typedef struct {
    uint32_t count;
    pt_graph *at;
} pt_components;

/* Each component as a graph of its own, in that order, with its vertices in their old order. */
pt_components pt_components_of(const pt_graph *g);
/* The same, each in canonical form, those with more edges first, and equal ones side by side. */
pt_components pt_canonical_components(const pt_graph *g);
void pt_components_clear(pt_components *components);

/* Initialises `out` to a relabelling of g that depends only on g's isomorphism class. */
void pt_canonical_graph(pt_graph *out, const pt_graph *g);

/* Overwrites `key` with bytes that are equal exactly for isomorphic graphs. They may differ between
 * versions of nauty, so they are not for storing. */
void pt_canonical_key(pt_text *key, const pt_graph *g);

/* The order of the automorphism group. */
void pt_automorphisms(fmpz_t order, const pt_graph *g);

#endif
