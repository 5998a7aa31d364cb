#include "tests/support/test.h"

static int compare(const void *a, const void *b)
{
    const uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static void check_against_sorting(uint32_t n, const pt_edge *edges, size_t count)
{
    pt_graph g;
    pt_dropped dropped;
    pt_graph_init(&g, n, edges, count, &dropped);
    uint64_t *arcs = PT_NEW(uint64_t, 2 * count);
    size_t total = 0, distinct = 0;
    for (size_t i = 0; i < count; i++)
        if (edges[i].u != edges[i].v) {
            arcs[total++] = (uint64_t)edges[i].u << 32 | edges[i].v;
            arcs[total++] = (uint64_t)edges[i].v << 32 | edges[i].u;
        }
    qsort(arcs, total, sizeof *arcs, compare);
    for (size_t i = 0; i < total; i++)
        if (i == 0 || arcs[i] != arcs[distinct - 1])
            arcs[distinct++] = arcs[i];
    CHECK(g.n == n && 2 * (size_t)g.m == distinct && g.start[0] == 0 && g.start[n] == distinct);
    CHECK(dropped.loops == count - total / 2 && dropped.repeats == total / 2 - g.m);
    for (uint32_t v = 0; v < n; v++)
        PT_EACH_NEIGHBOUR (&g, v, w)
            CHECK(arcs[w_at] == ((uint64_t)v << 32 | w));
    pt_free(arcs);
    pt_graph_clear(&g);
}

/* The sizes reach one block and many, two passes and four, and a last block with no vertex. */
TEST(lists_are_the_sorted_distinct_ends)
{
    static const uint32_t sizes[][2] = {
        {0, 0},      {1, 3},        {2, 5},      {9, 0},          {10, 30},
        {64, 70000}, {4096, 70000}, {65536, 50}, {200001, 60000}, {5000000, 40000}};
    pt_random random = pt_random_stream(3, 0);
    for (size_t i = 0; i < PT_COUNT(sizes); i++) {
        const uint32_t n = sizes[i][0], count = sizes[i][1];
        pt_edge *edges = PT_NEW(pt_edge, count);
        for (uint32_t j = 0; j < count; j++)
            edges[j] = (pt_edge){(uint32_t)pt_random_below(&random, j % 3 ? n : PT_MIN(n, 4)),
                                 (uint32_t)pt_random_below(&random, n)};
        check_against_sorting(n, edges, count);
        pt_graph g;
        pt_graph_init(&g, n, edges, count, NULL);
        pt_edge *in_order = pt_graph_edges(&g);
        check_against_sorting(n, in_order, g.m);
        pt_free(in_order);
        pt_graph_clear(&g);
        pt_free(edges);
    }
}
