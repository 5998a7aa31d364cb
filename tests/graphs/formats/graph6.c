#include "tests/graphs/formats/support.h"

/* The first three are the examples of McKay's description. */
TEST(decodes_each_format)
{
    READS("DQc\n", "5: 0-2 0-4 1-3 3-4");
    READS(":Fa@x^\n", "7: 0-1 0-2 1-2 5-6");
    READS("&DI?AO?\n", "5: 0-2 0-4 1-3 3-4");
    READS(">>graph6<<?\r\n@\r\n\r\n# c\r\nA_", "0: | 1: | 2: 0-1");
    READS(">A geng -d0D1 n=2\nA?\n>Z 1 graphs\n", "2:");
    READS(">>sparse6<<\n:An\n", "2: 0-1");
    READS("", "", .format = "graph6");
}

TEST(incremental_lines_toggle_edges)
{
    READS(":Bf\n;o\n;f\n;\n", "3: 0-1 | 3: 0-1 0-2 | 3: 0-2 | 3: 0-2");
}

TEST(refuses_damaged_lines)
{
    REJECTS("Bw\nDQ\n", "file:2: the graph6 code is too short");
    REJECTS("Bww\n", "too long");
    REJECTS("Bx\n", "padding");
    REJECTS("Bw\nB w\n", "only the characters", .format = "graph6");
    REJECTS("~?\n", "before its number of vertices");
    REJECTS(":~?@c_\n", "cut short");
    REJECTS(":B~~~\n", "names vertex 3 of only 3");
    REJECTS(";f\n", "needs a graph before it");
    STOPS(PT_LIMIT, ":~~~~~~~~\n", "passes the limit");
}

TEST(decoding_undoes_encoding)
{
    static const uint32_t sizes[] = {0, 1, 2, 3, 4, 5, 8, 10, 16, 17, 32, 62, 63, 64, 65, 130};
    pt_random random = pt_random_stream(2, 0);
    pt_graph_buffer buffer = {0};
    pt_text code = {0};
    for (uint32_t round = 0; round < cases(2000); round++, code.count = 0) {
        pt_graph g;
        pt_dropped dropped = {0};
        const double chance = pt_random_unit(&random);
        random_graph(&g, sizes[pt_random_below(&random, PT_COUNT(sizes))], chance * chance,
                     &random);
        (round % 2 ? pt_graph6_encode : pt_sparse6_encode)(&code, &g);
        OK(pt_graph6_decode_into(&buffer, pt_text_span(&code), &dropped, &plain, &err));
        REQUIRE(same_graph(&g, &buffer.graph) && !dropped.loops, "%.200s", code.at);
        pt_graph_clear(&g);
    }
    pt_graph_buffer_clear(&buffer);
    pt_free(code.at);
}

TEST(sizes_of_four_and_eight_bytes)
{
    for (uint32_t n = 258047; n <= 258048; n++) {
        pt_graph g, copy;
        pt_text code = {0};
        pt_graph_init(&g, n, (pt_edge[]){{0, n - 1}, {5, 6}}, 2, NULL);
        pt_sparse6_encode(&code, &g);
        CHECK(pt_span_starts(pt_text_span(&code), n == 258047 ? ":~}~~" : ":~~???~??"));
        OK(pt_graph6_decode(&copy, pt_text_span(&code), &plain, &err));
        CHECK(same_graph(&g, &copy));
        pt_graph_clear(&g);
        pt_graph_clear(&copy);
        pt_free(code.at);
    }
}

TEST(agrees_with_nauty_byte_for_byte)
{
    run_ok("{ for n in 1 2 3 4 5 6 7 8; do nauty-geng -q $n; done; "
           "  for n in 16 32 64 70; do nauty-genrang -q -g -S1 -e5 $n 200; done; } >all.g6 && "
           "nauty-copyg -qs all.g6 >all.s6 && phitilde graph all.g6 --to sparse6 | cmp - all.s6 && "
           "for flag in s i z; do nauty-copyg -q$flag all.g6 | phitilde graph - --to graph6 | "
           "cmp - all.g6 || exit; done");
}
