#include <errno.h>
#include <unistd.h>

#include "api/arguments.h"
#include "graphs/source.h"
#include "graphs/subdivide.h"
#include "graphs/vocabulary.h"

/* Moves *g to the heap if it was made. */
static bool hand_out(pt_graph **out, const pt_graph *g, bool made)
{
    *out = made ? PT_NEW(pt_graph, 1) : NULL;
    if (made)
        **out = *g;
    return made;
}

static bool make_from_ends(pt_graph *g, uint32_t n, const uint32_t *ends, size_t m,
                           const pt_context *context, pt_error *err)
{
    if (!pt_graph_fits(n, (double)m, context, err))
        return false;
    for (size_t i = 0; i < 2 * m; i++)
        if (ends[i] >= n)
            return pt_fail(err, PT_BAD_INPUT,
                           "edge %zu has the end %u, but the %u vertices are numbered from 0",
                           i / 2, ends[i], n);
    pt_edge *edges = PT_NEW_RAW(pt_edge, m);
    for (size_t i = 0; i < m; i++)
        edges[i] = (pt_edge){ends[2 * i], ends[2 * i + 1]};
    pt_graph_init(g, n, edges, m, NULL);
    pt_free(edges);
    return true;
}

bool pt_graph_from_edges(pt_graph **out, uint32_t vertices, const uint32_t *ends, size_t edges,
                         const pt_options *options, pt_error *err)
{
    pt_graph g;
    return hand_out(out, &g,
                    make_from_ends(&g, vertices, ends, edges, pt_context_of(options), err));
}

bool pt_graph_from_name(pt_graph **out, const char *name, const pt_options *options, pt_error *err)
{
    pt_graph g;
    return hand_out(out, &g, pt_graph_named(&g, pt_span_of(name), pt_context_of(options), err));
}

bool pt_graph_from_file(pt_graph **out, const char *path, const pt_options *options, pt_error *err)
{
    pt_graph g;
    *out = NULL;
    /* A source would take the path of a missing file for a graph's name. */
    if (access(path, R_OK) != 0)
        return pt_fail(err, PT_BAD_INPUT, "%s: %s", path, strerror(errno));
    /* Reading standard input would pass over what the caller's stdio has buffered of it. */
    path = strcmp(path, "-") == 0 ? "./-" : path;
    return hand_out(out, &g, pt_source_one(&g, path, NULL, pt_context_of(options), err));
}

bool pt_graph_subdivided(pt_graph **out, const pt_graph *g, uint32_t l, const pt_options *options,
                         pt_error *err)
{
    pt_graph longer;
    return hand_out(out, &longer, pt_subdivide(&longer, g, l, pt_context_of(options), err));
}

void pt_graph_free(pt_graph *g)
{
    if (g)
        pt_graph_clear(g);
    pt_free(g);
}

uint32_t pt_graph_vertex_count(const pt_graph *g)
{
    return g->n;
}

size_t pt_graph_edge_count(const pt_graph *g)
{
    return g->m;
}

void pt_graph_get_edges(uint32_t *ends, const pt_graph *g)
{
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v) {
                *ends++ = u;
                *ends++ = v;
            }
}
