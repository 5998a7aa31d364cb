#include "graphs/vocabulary.h"
#include "graphs/canon.h"
#include "graphs/igraph.h"
#include "graphs/subdivide.h"
#include "tests/support/test.h"

static pt_graph named(const char *text)
{
    pt_graph g;
    OK(pt_graph_named(&g, pt_span_of(text), &plain, &err));
    return g;
}

/* Consumes both graphs. */
static bool isomorphic(pt_graph a, pt_graph b)
{
    pt_text left = {0}, right = {0};
    pt_canonical_key(&left, &a);
    pt_canonical_key(&right, &b);
    const bool same = left.count == right.count && memcmp(left.at, right.at, left.count) == 0;
    pt_free(left.at);
    pt_free(right.at);
    pt_graph_clear(&a);
    pt_graph_clear(&b);
    return same;
}

TEST(names_of_one_graph_agree)
{
    static const char *const same[][2] = {
        {"triangle", "g6:Bw"},
        {"3-cycle", "[a-b, b-c, c-a]"},
        {"3-clique", "[1e-2-3-1e]"},
        {"2-path + edge", "edge+2-star"},
        {"3-matching", "edge + edge + edge"},
        {"hypercube:3", "Cubical"},
        {"grid:2,2", "bipartite:2,2"},
        {"paley:5", "5-cycle"},
        {"0-path", "vertex"},
        {"0-clique", "[]"},
        {"[a-b, c]", "vertex + edge"},
        {"gnp:6,100%", "6-clique"},
        {"gnp:2,0", "gnm:2,0"},
        {"gnm:5,10", "regular:5,4"},
        {"barabasi:4,3", "tetrahedral"},
        {"tree:3", "2−path"},
        {"grid:1,5", "4-path\n"},
        {"paley:9", "[a-b-c-a, d-e-f-d, g-h-i-g, a-d-g-a, b-e-h-b, c-f-i-c]"}};
    for (size_t i = 0; i < PT_COUNT(same); i++)
        REQUIRE(isomorphic(named(same[i][0]), named(same[i][1])), "%s", same[i][0]);
    CHECK(!isomorphic(named("3-path"), named("3-star")));
}

TEST(every_famous_name_is_known_to_igraph)
{
    for (const char *const *name = pt_famous_names; *name; name++) {
        pt_graph g = named(*name);
        CHECK(g.m > 0);
        pt_graph_clear(&g);
    }
    pt_graph g = named("zachary"), none;
    uint64_t triangles;
    OK(pt_igraph_triangles(&triangles, &g, &plain, &err));
    CHECK(g.n == 34 && g.m == 78 && triangles == 45);
    FAILS(pt_igraph_famous(&none, "nobody", &err), PT_BAD_INPUT, "igraph");
    pt_graph_clear(&g);
}

TEST(bad_text_is_refused_with_its_place)
{
    static const char *const bad[][2] = {{"petersn", "did you mean \"petersen\""},
                                         {"edge + 3-paht", "1:10: unknown family"},
                                         {"2-cycle", "at least 3"},
                                         {"grid:3", "grid:R,C"},
                                         {"path", "4-path"},
                                         {"2-triangle", "takes no size"},
                                         {"[a-a]", "loop"},
                                         {"[a-b, b-a]", "already"},
                                         {"[a-b", "\"]\""},
                                         {"", "expected a graph"},
                                         {"edge +", "expected a graph"},
                                         {"edge edge", "\"+\""},
                                         {"2.5-path", "whole number"},
                                         {"k-path", "whole number"},
                                         {"gnp:5,1/0", "1/0"},
                                         {"gnp:5,2", "2"},
                                         {"gnm:4,7", "room for 6"},
                                         {"paley:21", "prime power"},
                                         {"regular:5,3", "even"},
                                         {"regular:4,4", "below"},
                                         {"barabasi:3,3", "1..N-1"},
                                         {"tree:0", "one vertex"},
                                         {"g6:B", "1:4"}};
    pt_graph g;
    for (size_t i = 0; i < PT_COUNT(bad); i++)
        FAILS(pt_graph_named(&g, pt_span_of(bad[i][0]), &plain, &err), PT_BAD_INPUT, bad[i][1]);
    FAILS(pt_pattern_named(&g, pt_span_of("tree:4"), &plain, &err), PT_BAD_INPUT, "random");

    static const char *const large[] = {"1000000-clique", "hypercube:99999", "rmat:5000,0",
                                        "99999999999999999999999-path"};
    for (size_t i = 0; i < PT_COUNT(large); i++)
        FAILS(pt_graph_named(&g, pt_span_of(large[i]), &plain, &err), PT_LIMIT, "limit");
}

static bool find_k(int64_t *value, pt_span name, const void *scope)
{
    *value = *(const int64_t *)scope;
    return pt_span_is(name, "k");
}

TEST(a_size_may_be_a_variable)
{
    int64_t k = 3;
    const pt_size_names names = {find_k, &k};
    const pt_source source = {"claim", pt_span_of("k-matching + grid:k,1) == 0")};
    pt_lexer lexer;
    pt_graph g;
    pt_lexer_init(&lexer, source);
    OK(pt_pattern_read(&g, &lexer, &names, &plain, &err));
    CHECK(pt_lexer_sees(&lexer, ")") && isomorphic(g, named("2-path + 3-matching")));
    k = -1;
    pt_lexer_init(&lexer, source);
    FAILS(pt_pattern_read(&g, &lexer, &names, &plain, &err), PT_BAD_INPUT, "negative");
}

TEST(random_graphs_have_the_shape_asked_for)
{
    for (uint32_t n = 2; n < 24; n++)
        for (uint32_t d = 1; d < n; d++) {
            const pt_context seeded = {.seed = n * d};
            pt_graph g;
            uint32_t component[24];
            OK(pt_graph_named(&g, pt_span_of(format("tree:%u", n)), &seeded, &err));
            CHECK(g.m == n - 1 && pt_component_numbers(component, &g) == 1);
            pt_graph_clear(&g);
            g = named(format("gnm:%u,%u", n * d, n * d / 2));
            CHECK(g.m == n * d / 2);
            pt_graph_clear(&g);
            g = named(format("barabasi:%u,%u", n, d));
            CHECK(g.m == n * d - d * (d + 1) / 2);
            pt_graph_clear(&g);
            if (n * d % 2)
                continue;
            OK(pt_graph_named(&g, pt_span_of(format("regular:%u,%u", n, d)), &seeded, &err));
            CHECK(g.m == n * d / 2 && pt_graph_max_degree(&g) == d);
            pt_graph_clear(&g);
        }
    CHECK(isomorphic(named("rmat:6,4"), named("rmat:6,4")));
}

/* Of the 16 trees on 4 labelled vertices 4 are stars. The bounds are five standard deviations. */
TEST(random_graphs_have_the_right_means)
{
    uint32_t stars = 0, first = 0, last = 0;
    for (pt_context seeded = {0}; seeded.seed < 4000; seeded.seed++) {
        pt_graph g;
        OK(pt_graph_named(&g, pt_span_of("tree:4 + gnp:5,1/4"), &seeded, &err));
        for (uint32_t v = 0; v < 4; v++)
            stars += pt_degree(&g, v) == 3;
        first += pt_graph_has_edge(&g, 4, 5);
        last += pt_graph_has_edge(&g, 7, 8);
        pt_graph_clear(&g);
    }
    CHECK(abs((int)stars - 1000) < 137 && abs((int)first - 1000) < 137 &&
          abs((int)last - 1000) < 137);
}

TEST(subdividing_stretches_each_edge)
{
    pt_graph g = named("triangle + 2-path + vertex"), out;
    for (uint32_t l = 1; l <= 4; l++) {
        OK(pt_subdivide(&out, &g, l, &plain, &err));
        CHECK(isomorphic(out, named(format("%u-cycle + %u-path + vertex", 3 * l, 2 * l))));
    }
    FAILS(pt_subdivide(&out, &g, 0, &plain, &err), PT_BAD_INPUT, "at least 1");
    FAILS(pt_subdivide(&out, &g, UINT64_MAX, &plain, &err), PT_LIMIT, "limit");
    pt_graph_clear(&g);
}
