#include "counting/shape.h"

#include <string.h>

bool pt_shape_of(pt_shape *shape, const pt_graph *pattern, pt_error *err)
{
    if (pattern->n > PT_MAX_PATTERN)
        return pt_fail(err, PT_LIMIT, "a pattern of %u vertices passes the limit of %d", pattern->n,
                       PT_MAX_PATTERN);
    *shape = (pt_shape){.n = pattern->n};
    for (uint32_t v = 0; v < pattern->n; v++)
        PT_EACH_NEIGHBOUR (pattern, v, w)
            shape->rows[v] |= PT_BIT(w);
    return true;
}

void pt_shape_graph(pt_graph *g, const pt_shape *shape)
{
    pt_edges edges = {0};
    for (uint32_t v = 0; v < shape->n; v++)
        PT_EACH_BIT (shape->rows[v] & (PT_BIT(v) - 1), u)
            PT_PUSH(edges, (pt_edge){(uint32_t)u, v});
    pt_graph_init(g, shape->n, edges.at, edges.count, NULL);
    pt_free(edges.at);
}

uint32_t pt_shape_edges(const pt_shape *shape)
{
    uint32_t ends = 0;
    for (uint32_t v = 0; v < shape->n; v++)
        ends += pt_bits_count(shape->rows[v]);
    return ends / 2;
}

pt_bits pt_shape_neighbours(const pt_shape *shape, pt_bits set)
{
    pt_bits neighbours = 0;
    PT_EACH_BIT (set, v)
        neighbours |= shape->rows[v];
    return neighbours;
}

pt_bits pt_shape_component(const pt_shape *shape, pt_bits within)
{
    pt_bits component = 0;
    for (pt_bits fresh = within & -within; fresh;) {
        component |= fresh;
        fresh = pt_shape_neighbours(shape, fresh) & within & ~component;
    }
    return component;
}

void pt_shape_induced(pt_shape *out, const pt_shape *shape, pt_bits kept)
{
    uint8_t image[PT_MAX_PATTERN] = {0};
    out->n = 0;
    PT_EACH_BIT (kept, v) {
        image[v] = (uint8_t)out->n;
        out->rows[out->n++] = 0;
        PT_EACH_BIT (shape->rows[v] & kept & (PT_BIT(v) - 1), u)
            pt_shape_join(out, image[u], image[v]);
    }
}

void pt_shape_quotient(pt_shape *out, const pt_shape *shape, const uint8_t *image, uint32_t n)
{
    out->n = n;
    memset(out->rows, 0, n * sizeof *out->rows);
    for (uint32_t v = 0; v < shape->n; v++)
        PT_EACH_BIT (shape->rows[v], u)
            out->rows[image[v]] |= PT_BIT(image[u]);
}
