#include "graphs/enumerate.h"
#include "base/table.h"
#include "graphs/canon.h"
#include "graphs/enumerate_geng.h"
#include "tests/support/test.h"

TEST(sizes_by_edges_match_oeis_a000664)
{
    static const size_t wanted[] = {1, 1, 2, 5, 11, 26, 68, 177, 497, 1476, 4613};
    size_t found[PT_COUNT(wanted)] = {0};
    pt_graphs graphs = pt_enumerate(10, 20, &(pt_context){.threads = 2});
    pt_table seen = {0};
    pt_text key = {0};
    for (size_t i = 0; i < graphs.count; i++) {
        const pt_graph *g = &graphs.at[i];
        found[g->m]++;
        pt_canonical_key(&key, g);
        CHECK(pt_table_intern(&seen, pt_text_span(&key)) == i);
        CHECK(i == 0 || g[-1].m < g->m || (g[-1].m == g->m && g[-1].n <= g->n));
        for (uint32_t v = 0; v < g->n; v++)
            CHECK(pt_degree(g, v) > 0);
    }
    CHECK(memcmp(found, wanted, sizeof wanted) == 0);
    pt_free(key.at);
    pt_table_clear(&seen);
    pt_graphs_clear(&graphs);
}

/* Padded with isolated vertices, the graphs within a bound of n are all graphs on n vertices. */
TEST(sizes_by_vertices_match_geng)
{
    for (uint32_t n = 0; n <= 7; n++) {
        pt_graphs graphs = pt_enumerate(100, n, &plain);
        pt_graph_buffer buffer = {0};
        uint64_t listed = 0;
        for (uint32_t part = 0; part < 3; part++) {
            pt_geng geng;
            OK(pt_geng_open(&geng, n, (pt_shard){part, 3}, &err));
            while (!geng.ended)
                OK(pt_geng_next(&geng, &buffer, &err));
            listed += geng.count;
            pt_geng_close(&geng);
        }
        CHECK(graphs.count == listed && listed == pt_graphs_on(n));
        pt_graph_buffer_clear(&buffer);
        pt_graphs_clear(&graphs);
    }
}

TEST(a_card_has_one_edge_less_and_loses_its_leaves)
{
    pt_graphs graphs = pt_enumerate(6, 12, &plain);
    uint32_t *decks = pt_enumerate_decks(&graphs, &plain);
    const uint32_t *card = decks;
    for (const pt_graph *g = graphs.at; g < graphs.at + graphs.count; g++) {
        pt_edge *edges = pt_graph_edges(g);
        for (uint32_t e = 0; e < g->m; e++, card++) {
            const uint32_t leaves =
                (pt_degree(g, edges[e].u) == 1) + (pt_degree(g, edges[e].v) == 1);
            CHECK(graphs.at[*card].m == g->m - 1 && graphs.at[*card].n == g->n - leaves);
        }
        pt_free(edges);
    }
    pt_free(decks);
    pt_graphs_clear(&graphs);
}
