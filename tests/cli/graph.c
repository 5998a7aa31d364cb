#include "tests/support/test.h"

TEST(writes_each_format)
{
    ck_assert_str_eq(run_ok("phitilde graph 'edge + vertex'"),
                     "# Nodes: 3 Edges: 1\n# FromNodeId\tToNodeId\n0\t1\n");
    ck_assert_str_eq(run_ok("phitilde graph triangle --to graph6"), "Bw\n");
    ck_assert_str_eq(run_ok("phitilde graph edge -o e.s6 && cat e.s6"), ":An\n");
    ck_assert_str_eq(run_ok("phitilde graph 'edge + vertex' --to dot"),
                     "graph {\n  2;\n  0 -- 1;\n}\n");
    ck_assert_str_eq(run_ok("phitilde graph petersen --subdivide 3 --json"),
                     "{\"graph\": {\"vertices\": 40, \"edges\": 45}}\n");
}

TEST(what_is_written_reads_back)
{
    run_ok("for g in g6:? vertex 'vertex + triangle + vertex' 'g6:DQc' gnm:70,40 gnm:300,9000; do "
           "phitilde graph \"$g\" --to graph6 >wanted; for to in edgelist graph6 sparse6; do "
           "phitilde graph \"$g\" --to $to | phitilde graph - --to graph6 | cmp - wanted || exit; "
           "done; done");
}

TEST(converting_keeps_labels)
{
    scratch_file("in.csv", "source,target\n\"#a, \"\"b\"\"\",c\\&\nalone here,alone here\n");
    const char *wanted = "# Nodes: 3 Edges: 1\n# Isolated:\t\"alone here\"\n"
                         "# FromNodeId\tToNodeId\n\"#a, \"\"b\"\"\"\tc\\&\n";
    ck_assert_str_eq(run_ok("phitilde graph in.csv | tee out.txt"), wanted);
    ck_assert_str_eq(run_ok("phitilde graph out.txt"), wanted);
    CONTAINS(run_ok("phitilde graph in.csv --to dot"),
             "0 [label=\"#a, \\\"b\\\"\"];\n  1 [label=\"c\\\\&amp;\"];");
}

TEST(canonical_forms_are_equal_just_for_isomorphic_graphs)
{
    ck_assert_str_eq(run_ok("nauty-geng -q 5 | nauty-ranlabg -q -m4 -S1 | "
                            "phitilde graph - --canonical --to graph6 | sort -u | wc -l"),
                     "34\n");
}

TEST(a_file_wins_over_a_name)
{
    scratch_file("petersen", "a b\n");
    CONTAINS(run_ok("phitilde graph petersen --json"), "\"edges\": 1}");
    CONTAINS(run_ok("mkdir triangle && phitilde graph triangle --json"), "\"edges\": 3}");
    REFUSES("phitilde graph missing.txt", 2, "missing.txt: can't open it");
    REFUSES("phitilde graph peterson", 2, "petersen");
}

TEST(says_in_one_line_how_it_read)
{
    ck_assert_str_eq(run("printf '1 2\\n2 1\\n' | iconv -t UTF-16BE | gzip | phitilde graph -").err,
                     "phitilde: stdin: edge list, gzip, UTF-16BE: 2 vertices, 1 edge; "
                     "dropped 0 loops and 1 repeat\n");
    ck_assert_str_eq(run("echo 1 2 | phitilde graph - --quiet").err, "");
    REFUSES("phitilde graph - </dev/null", 2, "nothing to read");
}

/* The second graph is sent only once the first one's result has come. */
TEST(a_stream_is_answered_as_it_arrives)
{
    ck_assert_str_eq(run_ok("mkfifo back; { echo A_; head -n 1 back >first; echo Bw; } | "
                            "timeout 60 phitilde graph - --to sparse6 | "
                            "{ read -r line; echo $line >back; cat; }; cat first"),
                     ":BcN\n:An\n");
    REFUSES("printf 'A_\\nBw\\n' | phitilde graph -", 2, "several graphs");
}

TEST(a_failure_leaves_the_old_file)
{
    scratch_file("out.g6", "old\n");
    REFUSES("printf 'Bw\\nD?\\n' | phitilde graph - -o out.g6", 2, "stdin:2:");
    ck_assert_str_eq(run_ok("ls -A; cat out.g6"), "out.g6\nold\n");
    REFUSES("phitilde graph gnm:1000,20000 >/dev/full", 2, "can't write");
    REFUSES("yes Bw | phitilde graph - --to graph6 -o /dev/full; exit ${PIPESTATUS[1]}", 2,
            "/dev/full");
    REFUSES("phitilde graph edge -o out.gml", 2, "give --to");
    REFUSES("phitilde graph edge --json --to dot", 2, "-o FILE");
}

TEST(limits_are_refusals)
{
    REFUSES("phitilde graph 100000-path --to graph6", 3, "--to sparse6");
    REFUSES("phitilde graph 100000-star --canonical", 3, "--max-work");
    REFUSES("phitilde graph petersen --subdivide 1000000000", 3, "limit");
    REFUSES("echo 'p edge 900000000 0' | phitilde graph - --max-memory 1G", 3, "--max-memory");
    REFUSES("yes 1 2 | phitilde graph - --max-memory 20M; exit ${PIPESTATUS[1]}", 3, "memory");
    run_ok("head -c 20000000 /dev/zero | tr '\\0' 1 | gzip -1 >part.gz; "
           "for i in $(seq 20); do cat part.gz; done >line.gz");
    REFUSES("phitilde graph line.gz --max-memory 20M", 3, "line.gz:1: so long a line");
    if (SANITIZED)
        return;
    REFUSES("ulimit -v 300000; phitilde graph line.gz", 3, "memory");
    REFUSES("phitilde graph line.gz", 3, "longer than the limit of 256 MiB");
}
