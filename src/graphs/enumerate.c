#include "graphs/enumerate.h"

#include <stdlib.h>

#include "base/table.h"
#include "graphs/canon.h"

/* Shorter lists aren't worth waking threads for. */
enum {
    FEW = 200,
    BATCH = 1024
};

void pt_graphs_clear(pt_graphs *graphs)
{
    for (size_t i = 0; i < graphs->count; i++)
        pt_graph_clear(&graphs->at[i]);
    pt_free(graphs->at);
    *graphs = (pt_graphs){0};
}

typedef struct {
    pt_graph graph;
    pt_text key;
} keyed;
typedef PT_ARRAY(keyed) keyed_graphs;

/* g with one more edge, in every way that keeps it connected. */
static keyed_graphs extensions(const pt_graph *g, uint32_t vertices)
{
    keyed_graphs all = {0};
    pt_edge *edges = pt_reallocate(pt_graph_edges(g), (size_t)g->m + 1, sizeof *edges);
    for (uint32_t v = 1; v <= g->n && v < vertices; v++)
        for (uint32_t u = 0; u < v; u++) {
            if (v < g->n && pt_graph_has_edge(g, u, v))
                continue;
            keyed next = {0};
            edges[g->m] = (pt_edge){u, v};
            pt_graph_init(&next.graph, PT_MAX(g->n, v + 1), edges, (size_t)g->m + 1, NULL);
            pt_canonical_key(&next.key, &next.graph);
            PT_PUSH(all, next);
        }
    pt_free(edges);
    return all;
}

static void keep_new(pt_graphs *graphs, pt_table *seen, keyed_graphs *found)
{
    for (size_t i = 0; i < found->count; i++) {
        const uint32_t known = seen->count;
        if (pt_table_intern(seen, pt_text_span(&found->at[i].key)) == known)
            PT_PUSH(*graphs, found->at[i].graph);
        else
            pt_graph_clear(&found->at[i].graph);
        pt_free(found->at[i].key.at);
    }
    pt_free(found->at);
}

/* By edges, from the single vertex on. Each arises from a smaller one, since it stays connected
 * without an edge of a cycle, or else without a leaf. */
static pt_graphs connected_graphs(uint32_t edges, uint32_t vertices, const pt_context *context)
{
    pt_graphs graphs = {0};
    pt_table seen = {0};
    PT_PUSH(graphs, (pt_graph){0});
    pt_graph_init(graphs.at, 1, NULL, 0, NULL);
    for (size_t done = 0; done < graphs.count && graphs.at[done].m < edges;) {
        keyed_graphs found[BATCH];
        size_t count = 0;
        while (count < BATCH && done + count < graphs.count && graphs.at[done + count].m < edges)
            count++;
#pragma omp parallel for schedule(dynamic, 8) num_threads(pt_threads(context)) if (count > FEW)
        for (size_t i = 0; i < count; i++)
            found[i] = extensions(&graphs.at[done + i], vertices);
        for (size_t i = 0; i < count; i++)
            keep_new(&graphs, &seen, &found[i]);
        done += count;
        pt_progress(context, "listing graphs", -1);
    }
    pt_table_clear(&seen);
    return graphs;
}

typedef struct {
    pt_graphs parts, unions;
    uint32_t edges, vertices;
    pt_edges chosen;
} unions;

/* The union so far, on n vertices, and each that adds parts from `first` on. */
static void add_unions(unions *all, size_t first, uint32_t n)
{
    const size_t m = all->chosen.count;
    pt_graph g;
    pt_graph_init(&g, n, all->chosen.at, m, NULL);
    PT_PUSH(all->unions, g);
    for (size_t i = first; i < all->parts.count && m + all->parts.at[i].m <= all->edges; i++) {
        const pt_graph *part = &all->parts.at[i];
        if (n + part->n > all->vertices)
            continue;
        for (uint32_t u = 0; u < part->n; u++)
            PT_EACH_NEIGHBOUR (part, u, v)
                if (u < v)
                    PT_PUSH(all->chosen, (pt_edge){n + u, n + v});
        add_unions(all, i, n + part->n);
        all->chosen.count = m;
    }
}

/* A total order, so that the list doesn't depend on the C library's sort. */
static int by_size(const void *left, const void *right)
{
    const pt_graph *a = left, *b = right;
    if (a->m != b->m || a->n != b->n)
        return (a->m != b->m ? a->m < b->m : a->n < b->n) ? -1 : 1;
    const int degrees = memcmp(b->start, a->start, ((size_t)a->n + 1) * sizeof *a->start);
    return degrees ? degrees : memcmp(a->adjacent, b->adjacent, 2 * sizeof *a->adjacent * a->m);
}

pt_graphs pt_enumerate(uint32_t edges, uint32_t vertices, const pt_context *context)
{
    unions all = {connected_graphs(edges, vertices, context), .edges = edges, .vertices = vertices};
    add_unions(&all, 1, 0);
    qsort(all.unions.at, all.unions.count, sizeof *all.unions.at, by_size);
    pt_graphs_clear(&all.parts);
    pt_free(all.chosen.at);
    return all.unions;
}

static void key_without(pt_text *key, const pt_graph *g, const pt_edge *edges, uint32_t gone)
{
    uint32_t *number = PT_NEW_RAW(uint32_t, g->n), n = 0, m = 0;
    for (uint32_t v = 0; v < g->n; v++) {
        number[v] = n;
        n += pt_degree(g, v) > 1 || (v != edges[gone].u && v != edges[gone].v);
    }
    pt_edge *kept = PT_NEW_RAW(pt_edge, g->m);
    for (uint32_t e = 0; e < g->m; e++)
        if (e != gone)
            kept[m++] = (pt_edge){number[edges[e].u], number[edges[e].v]};
    pt_graph rest;
    pt_graph_init(&rest, n, kept, m, NULL);
    pt_canonical_key(key, &rest);
    pt_graph_clear(&rest);
    pt_free(kept);
    pt_free(number);
}

uint32_t *pt_enumerate_decks(const pt_graphs *graphs, const pt_context *context)
{
    pt_table places = {0};
    pt_text own = {0};
    size_t *start = PT_NEW(size_t, graphs->count + 1);
    for (size_t i = 0; i < graphs->count; i++) {
        pt_canonical_key(&own, &graphs->at[i]);
        pt_table_intern(&places, pt_text_span(&own));
        start[i + 1] = start[i] + graphs->at[i].m;
    }
    uint32_t *decks = PT_NEW_RAW(uint32_t, start[graphs->count]);
#pragma omp parallel for schedule(dynamic, 32)                                                     \
    num_threads(pt_threads(context)) if (graphs->count > FEW)
    for (size_t i = 0; i < graphs->count; i++) {
        pt_text key = {0};
        pt_edge *edges = pt_graph_edges(&graphs->at[i]);
        for (uint32_t e = 0; e < graphs->at[i].m; e++) {
            key_without(&key, &graphs->at[i], edges, e);
            decks[start[i] + e] = pt_table_find(&places, pt_text_span(&key));
        }
        pt_free(edges);
        pt_free(key.at);
    }
    pt_free(start);
    pt_free(own.at);
    pt_table_clear(&places);
    return decks;
}
