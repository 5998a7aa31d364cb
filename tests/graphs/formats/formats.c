/* Matrix Market, DIMACS, METIS, Pajek, GML and GraphML, each known by its content alone. */
#include "tests/graphs/formats/support.h"

#define PATH "4: 1-2 2-3"
#define MARKET "%%MatrixMarket matrix "

TEST(matrix_market_coordinates)
{
    READS(MARKET "coordinate pattern symmetric\n% c\n\n4 4 2\n2 1\n3 2\n", PATH);
    READS(
        "%MatrixMarket MATRIX Coordinate Real General\n4 4 4\n1 2 .5\n2 1 -.5\n2 3 1e-400\n4 4 1\n",
        PATH);
    READS(MARKET "coordinate integer skew-symmetric\n4 4 3\n2 1 -3\n3 2 1\n4 1 0\n", PATH);
    CONTAINS(last_note, "1 stored zero is no edge");
    READS(MARKET "coordinate complex hermitian\n4 4 3\n2 1 0 1\n3 2 1 0\n4 1 0 -0.0e5\n", PATH);
    READS(MARKET "coordinate pattern general\n2 3 2\n1 1\n2 3\n", "5: 1-3 2-5", .bipartite = true);
    READS(MARKET "coordinate pattern symmetric\n2 2 1\n2 1\n", "4: 1-4 2-3", .bipartite = true);
    REJECTS(MARKET "coordinate pattern general\n2 3 0\n", "not square (2x3); --bipartite");
    REJECTS(MARKET "coordinate pattern general\n2 2 1\n0 1\n", "file:3: index 0");
    REJECTS(MARKET "coordinate pattern general\n2 2 2\n1 2\n", "declares 2 entries but holds 1");
    REJECTS(MARKET "coordinate pattern general\n2 2 0\n1 2\n", "declares 0 entries but holds 1");
    REJECTS(MARKET "coordinate real general\n2 2 1\n1 2\n", "where a value should be");
    REJECTS(MARKET "coordinate real lopsided\n2 2 0\n", "\"lopsided\"");
    STOPS(PT_LIMIT, MARKET "array real general\n1000000000000 1000000000000\n", "passes the limit");
}

TEST(matrix_market_arrays)
{
    READS(MARKET "array real general\n3 3\n0\n1\n0\n0\n0\n0\n0\n2\n0\n", "3: 1-2 2-3");
    READS(MARKET "array integer symmetric\n3 3\n0\n0\n1\n5\n1\n0\n", "3: 1-3 2-3");
    READS(MARKET "array real skew-symmetric\n3 3\n1\n0\n-1\n", "3: 1-2 2-3");
    READS(MARKET "array complex hermitian\n2 2\n1 0\n0 1\n1 0\n", "2: 1-2");
    READS(MARKET "array real general\n2 1\n0\n1\n", "3: 2-3", .bipartite = true);
    REJECTS(MARKET "array real symmetric\n2 2\n0\n1\n", "cut short");
    REJECTS(MARKET "array real symmetric\n1 1\n0\n1\n", "more than its 1 entries");
}

TEST(dimacs)
{
    READS("c x\np edge 4 2\nn 4 9\ne 1 2\nc y\ne 3 2\n", PATH);
    READS("p col 4 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH);
    READS("p sp 4 3\na 1 2 8\na 2 1 8\na 2 3 0\n", PATH);
    READS("p tw 4 2\n1 2\n2 3\n", PATH);
    REJECTS("p edge 4 4\ne 1 2\ne 2 3\n", "declares 4 edges but holds 2");
    REJECTS("p edge 4 1\ne 1 2\ne 2 3\n", "declares 1 edges but holds 2");
    READS("p edge 4 4\ne 1 2\ne 2 3\n", PATH, .ignore_counts = true);
    REJECTS("p edge 2 1\ne 1 3\n", "file:2: index 3 is out of range");
    REJECTS("p edge 2 1\ne 1", "cut short");
    REJECTS("p edge 2 0\np edge 2 0\n", "expected an edge");
    STOPS(PT_LIMIT, "p edge 1000000000000 0\n", "1000000000000 vertices");
    STOPS(PT_LIMIT, "p edge 99999999999999999999999 0\n", "passes the limit");
}

TEST(metis_in_every_fmt)
{
    READS("% c\n4 2\n2\n% d\n1 3\n2\n\n", PATH);
    READS("4 2\n2\n1 3\n2\n", PATH);
    READS("4 2\n\n3\n2 4\n3\n\n\n", "4: 2-3 3-4");
    READS("4 2 1\n2 4\n1 4 3 1\n2 1\n\n", PATH);
    READS("4 2 10\n4 2\n4 1 3\n4 2\n4\n", PATH);
    READS("4 2 011 2\n4 4 2 9\n4 4 1 9 3 9\n4 4 2 9\n4 4\n", PATH);
    READS("4 2 100\n4 2\n4 1 3\n4 2\n4\n", PATH);
    READS("4 2 101\n4 2 9\n4 1 9 3 9\n4 2 9\n4\n", PATH);
    READS("4 2 110\n4 4 2\n4 4 1 3\n4 4 2\n4 4\n", PATH);
    READS("4 2 111\n4 4 2 9\n4 4 1 9 3 9\n4 4 2 9\n4 4\n", PATH);
    REJECTS("3 2\n2\n1 3\n\n", "the edge 2-3 is listed at 2 but not at 3");
    REJECTS("3 1\n2\n\n1\n", "listed at 1 but not at 2", .format = "metis");
    REJECTS("3 1\n\n1\n\n", "listed at 2 but not at 1", .format = "metis");
    REJECTS("3 2\n2\n1 3\n", "declares 3 vertices but holds 2", .format = "metis");
    REJECTS("2 2\n2\n1\n", "declares 2 edges but holds 1", .format = "metis");
    REJECTS("2 1\n2\n1\n1\n", "file:4: a line too many", .format = "metis");
    REJECTS("2 1 2\n2\n1\n", "fmt", .format = "metis");
}

TEST(pajek)
{
    READS("*Network x\n% c\n*vertices 4\n2 \"b\"\n*Arcs :1 \"r\"\n1 2 5\n*EDGES\n2: 3 2\n", PATH);
    READS("*Vertices 3\n2 b 0.1\n1 \"a z\" 0.1\n3 c\n*Edges\n1 2\n", "3: a z-b");
    READS("*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", "2: 1-2");
    READS("*Vertices 4\n*Arcslist\n2 1 -3\n*Edgeslist\n4\n", PATH);
    READS("*Vertices 3\n*Matrix\n0 2 0\n0 0\n0\n0 0.5 0\n", "3: 1-2 2-3");
    READS("*Vertices 5 2\n*Matrix\n1 0 0\n0 0 1\n", "5: 1-3 2-5");
    READS("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n", "2: 1-2");
    REJECTS("*Vertices 2\n*Matrix\n0 1\n1\n", "declares 4 matrix entries but holds 3");
    REJECTS("*Vertices 2\n*Edges\n1 3\n", "file:3: index 3");
    REJECTS("*Vertices 2\n1 a\n", "cut short");
    REJECTS("*Vertices 1\n*Edges\n*Network b\n*Vertices 1\n", "a second network");
    STOPS(PT_LIMIT, "*Vertices 1000000000000\n", "passes the limit");
}

TEST(gml)
{
    READS("Creator \"x\"\ngraph\n[\n# c\nedge [ target 8589934593 source 1 ]\n"
          "node [ id 1 label \"node [\nid 5 ]\" g [ id 6 node [ id 7 ] ] ]\n"
          "node[id 8589934593]node [ ] ]",
          "3: 8589934593-1");
    READS(
        "graph [ node [ id 0 label \"a\" ] node [ label \"b\" id 1 ] edge [ source 0 target 1 ] ]",
        "2: a-b");
    READS("graph [ ]", "0:");
    REJECTS("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]",
            "file:3: no node has the id \"2\"");
    REJECTS("graph [ node [ id 1 ] node [ id 1 ] ]", "a second node");
    REJECTS("graph [ node [ id 1 ] edge [ source 1 ] ]", "no target");
    REJECTS("graph [ node [ id 1 ]", "cut short");
    REJECTS("graph [ node [ label \"a ] ]", "not closed");
    REJECTS("graph [ ] graph [ ]", "a second graph");
}

static const char *repeated(const char *before, const char *piece, size_t times)
{
    pt_text text = {0};
    pt_text_add(&text, "%s", before);
    for (size_t i = 0; i < times; i++)
        pt_text_add_span(&text, pt_span_of(piece));
    const char *kept = format("%s", text.at);
    pt_free(text.at);
    return kept;
}

TEST(graphml)
{
    READS("\n<?xml version='1.0' encoding='UTF-16'?>\n<graphml><key id='k'/><graph>\n"
          "<edge source='a&amp;' target='c'/><node id='a&amp;'><data><node id='x'/></data></node>\n"
          "<!-- <node id='y'/> --><node\nid='box'><graph><node id='c'/></graph></node>\n"
          "</graph></graphml>",
          "3: a&-c");
    READS("<g:graphml xmlns:g='u'><g:graph><g:node id='a'/></g:graph></g:graphml>", "1:");
    READS(format("%s--><node id='a'/></graph></graphml>",
                 repeated("<graphml><graph><!--", "a long comment\n", 20000)),
          "1:");
    REJECTS("<graphml><graph>\n<node id='a'/>\n<edge source='a' target='b'/></graph></graphml>",
            "file:3: no node has the id \"b\"");
    REJECTS("<graphml><graph><node id='a'/>", "cut short");
    REJECTS("<graphml><graph><node/></graph></graphml>", "lacks its \"id\"");
    REJECTS("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge");
    REJECTS("<graphml><graph/><graph/></graphml>", "a second graph");
}

TEST(nesting_is_harmless)
{
    REJECTS(repeated("graph [", " a [", 100000), "cut short");
    STOPS(PT_LIMIT, repeated("<graphml>", "<a>", 100000), "deeper than the limit");
    STOPS(PT_LIMIT,
          "<!DOCTYPE graphml [<!ENTITY a 'x'><!ENTITY b '&a;&a;'>]><graphml>&b;</graphml>",
          "entity \"b\" holds entities");
    REJECTS("<!DOCTYPE graphml [<!ENTITY a SYSTEM 'more.xml'>]><graphml>&a;</graphml>",
            "not opened");
}

TEST(content_wins_over_the_extension)
{
    const pt_read_options none = {0};
    ck_assert_str_eq(graph_in("a.csv", "p edge 2 1\ne 1 2\n", none), "2: 1-2");
    ck_assert_str_eq(graph_in("a.GRAPH.gz", "3 3\n2 3\n1 3\n1 2\n", none), "3: 1-2 1-3 2-3");
    FAILS(graph_in("a.mtx", "3 3 1\n1 2\n", none), PT_BAD_INPUT, "--header counts");
    FAILS(graph_in("a.sif", "a pp b\n", none), PT_BAD_INPUT, "this is SIF");
}

TEST(names_the_formats_that_it_does_not_read)
{
    REJECTS("// c\ndigraph G\n{\na -> b\n}\n", "this is DOT");
    REJECTS("graph{a--b}\n", "this is DOT");
    REJECTS("<?xml version='1.0'?>\n<gexf></gexf>", "this is GEXF");
    REJECTS("<!DOCTYPE html>\n<html>Not found</html>", "HTML");
    REJECTS("{\n \"nodes\": [], \"links\": []}", "this is JSON");
    REJECTS("[[0, 1], [1, 2]]", "this is JSON");
    REJECTS("DL n=3\nformat = edgelist1\n", "UCINET");
    REJECTS("nodedef>name VARCHAR\n", "GDF");
    REJECTS("PK\3\4abc", "xlsx");
    REJECTS("BZh91AY&SY", "bzip2");
    READS("graph tree\ntree forest\n", "3: graph-tree tree-forest");
}
