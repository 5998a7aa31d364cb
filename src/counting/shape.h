/* A pattern as rows of bits, on which merging and splitting vertices costs a few instructions. */
#ifndef PT_COUNTING_SHAPE_H
#define PT_COUNTING_SHAPE_H

#include "graphs/graph.h"

#define PT_MAX_PATTERN 64 /* vertices */

typedef uint64_t pt_bits; /* a set of a pattern's vertices */

typedef struct {
    uint32_t n;
    pt_bits rows[PT_MAX_PATTERN];
} pt_shape;

#define PT_BIT(v) ((pt_bits)1 << (v))

/* Declares `v` and runs it over the set, as it is at the start, in ascending order. */
#define PT_EACH_BIT(set, v)                                                                        \
    for (pt_bits v##_left = (set), (v);                                                            \
         v##_left && ((v) = (pt_bits)__builtin_ctzll(v##_left), true); v##_left &= v##_left - 1)

static inline uint32_t pt_bits_count(pt_bits set)
{
    return (uint32_t)__builtin_popcountll(set);
}

static inline pt_bits pt_shape_all(const pt_shape *shape)
{
    return shape->n ? ~(pt_bits)0 >> (PT_MAX_PATTERN - shape->n) : 0;
}

static inline void pt_shape_join(pt_shape *shape, pt_bits u, pt_bits v)
{
    shape->rows[u] |= PT_BIT(v);
    shape->rows[v] |= PT_BIT(u);
}

/* Fails with PT_LIMIT past PT_MAX_PATTERN vertices. */
bool pt_shape_of(pt_shape *shape, const pt_graph *pattern, pt_error *err);
void pt_shape_graph(pt_graph *g, const pt_shape *shape);

uint32_t pt_shape_edges(const pt_shape *shape);
pt_bits pt_shape_neighbours(const pt_shape *shape, pt_bits set);

/* The component of the lowest vertex of `within`, in the subgraph that this set induces. */
pt_bits pt_shape_component(const pt_shape *shape, pt_bits within);

/* The subgraph on `kept`, and the quotient that sends each v to image[v] < n. */
void pt_shape_induced(pt_shape *out, const pt_shape *shape, pt_bits kept);
void pt_shape_quotient(pt_shape *out, const pt_shape *shape, const uint8_t *image, uint32_t n);

#endif
