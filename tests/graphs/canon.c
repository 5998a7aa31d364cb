#include "graphs/canon.h"
#include "base/table.h"
#include "graphs/naming.h"
#include "graphs/vocabulary.h"
#include "tests/support/test.h"

static void graph_of_mask(pt_graph *g, uint32_t n, uint32_t mask)
{
    pt_edge edges[15];
    size_t count = 0;
    for (uint32_t v = 1; v < n; v++)
        for (uint32_t u = 0; u < v; u++, mask /= 2)
            if (mask % 2)
                edges[count++] = (pt_edge){u, v};
    pt_graph_init(g, n, edges, count, NULL);
}

/* There are 156 graphs on 6 vertices, and each has 6! / |Aut| labellings. */
TEST(keys_and_groups_account_for_all_labelled_graphs)
{
    pt_table classes = {0};
    pt_text key = {0};
    slong labellings[156] = {0}, orders[156] = {0};
    fmpz_t order;
    fmpz_init(order);
    for (uint32_t mask = 0; mask < 1 << 15; mask++) {
        pt_graph g;
        graph_of_mask(&g, 6, mask);
        pt_canonical_key(&key, &g);
        const uint32_t id = pt_table_intern(&classes, pt_text_span(&key));
        CHECK(id < 156);
        if (!labellings[id]++) {
            pt_automorphisms(order, &g);
            orders[id] = fmpz_get_si(order);
        }
        pt_graph_clear(&g);
    }
    for (uint32_t id = 0; id < 156; id++)
        CHECK(labellings[id] * orders[id] == 720);
    fmpz_clear(order);
    pt_free(key.at);
    pt_table_clear(&classes);
}

TEST(large_groups_are_exact)
{
    static const char *const known[][2] = {{"petersen", "120"},
                                           {"[]", "1"},
                                           {"paley:25", "600"},
                                           {"25-star", "15511210043330985984000000"},
                                           {"20-matching", "2551082656125828464640000"}};
    fmpz_t order;
    fmpz_init(order);
    for (size_t i = 0; i < PT_COUNT(known); i++) {
        pt_graph g;
        OK(pt_pattern_named(&g, pt_span_of(known[i][0]), &plain, &err));
        pt_automorphisms(order, &g);
        ck_assert_str_eq(fmpz_text(order), known[i][1]);
        pt_graph_clear(&g);
    }
    fmpz_clear(order);
}

TEST(a_name_reads_back_as_the_same_canonical_graph)
{
    pt_random random = pt_random_stream(1, 0);
    for (uint32_t i = 0; i < cases(2000); i++) {
        pt_graph g, back, a, b;
        pt_text name = {0};
        random_graph(&g, i % 100 ? i % 9 : 30, pt_random_unit(&random), &random);
        pt_text_add_graph_name(&name, &g);
        OK(pt_pattern_named(&back, pt_text_span(&name), &plain, &err));
        pt_canonical_graph(&a, &g);
        pt_canonical_graph(&b, &back);
        REQUIRE(back.n == g.n && back.m == g.m &&
                    !memcmp(a.start, b.start, sizeof(uint32_t) * g.n) &&
                    !memcmp(a.adjacent, b.adjacent, sizeof(pt_edge) * g.m),
                "%s", name.at);
        pt_graph_clear(&g), pt_graph_clear(&back), pt_graph_clear(&a), pt_graph_clear(&b);
        pt_free(name.at);
    }
}

TEST(familiar_graphs_keep_their_names)
{
    static const char *const names[] = {"2-path + edge", "3-matching",
                                        "paw",           "4-cycle",
                                        "3-star",        "triangle + 2-matching + vertex",
                                        "bipartite:2,3", "4-clique",
                                        "house",         "[]"};
    for (size_t i = 0; i < PT_COUNT(names); i++) {
        pt_graph g;
        pt_text name = {0};
        OK(pt_pattern_named(&g, pt_span_of(names[i]), &plain, &err));
        pt_text_add_graph_name(&name, &g);
        ck_assert_str_eq(name.at, names[i]);
        pt_graph_clear(&g);
        pt_free(name.at);
    }
}
