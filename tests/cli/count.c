#include "tests/support/test.h"

TEST(counts_are_listed_under_the_patterns_as_typed)
{
    ck_assert_str_eq(run_ok("phitilde count zachary triangle 3-matching '[a-b, c-d]'"),
                     "triangle       45\n3-matching  41937\n[a-b, c-d]   2475\n");
    CONTAINS(run_ok("phitilde count zachary triangle --json"),
             "{\"graph\": {\"vertices\": 34, \"edges\": 78}, \"counts\": {\"triangle\": \"45\"}");
    CONTAINS(run_ok("phitilde count zachary triangle --hom"), " 270\n");
    CONTAINS(run_ok("phitilde count zachary 2-path --induced"), " 393\n");
    CONTAINS(run_ok("phitilde count 4-clique 6-cycle --subdivide 2"), " 4\n");
}

TEST(every_method_counts_matchings)
{
    static const char *const methods[] = {"patterns", "backtrack", "subsets",
                                          "deletion", "frontier",  "interpolate"};
    for (size_t i = 0; i < PT_COUNT(methods); i++) {
        const char *out =
            run_ok("phitilde count petersen 4-matching 'edge + edge' 6-matching --json --method %s",
                   methods[i]);
        CONTAINS(out, "{\"4-matching\": \"90\", \"edge + edge\": \"75\", \"6-matching\": \"0\"}");
        CONTAINS(out, format("\"methods\": {\"4-matching\": \"%s\"", methods[i]));
    }
}

TEST(all_matchings_lists_them_from_size_0)
{
    CONTAINS(run_ok("phitilde count 9-cycle --all-matchings --json"),
             "\"matchings\": [\"1\", \"9\", \"27\", \"30\", \"9\"]");
    ck_assert_str_eq(run_ok("phitilde count triangle vertex --all-matchings"),
                     "vertex      3\n0-matching  1\n1-matching  3\n");
    CONTAINS(run_ok("phitilde count 36-clique --all-matchings"), " 221643095476699771875\n");
}

TEST(a_stream_gives_a_line_for_each_graph)
{
    scratch_file("two.g6", "C~\nCr\n");
    ck_assert_str_eq(run_ok("phitilde count two.g6 triangle --all-matchings"),
                     "4\t1\t6\t3\n0\t1\t4\t2\n");
    ck_assert_str_eq(run_ok("phitilde count - edge --json <two.g6 | wc -l"), "2\n");
}

TEST(timing_is_reported_only_when_asked_for)
{
    CONTAINS(run_ok("phitilde count zachary edge --json --timing"), "\"seconds\": {\"read\":");
    CONTAINS(run_ok("phitilde count zachary edge --timing 2>&1"), "to compute");
    CHECK(!strstr(run_ok("phitilde count zachary edge --json"), "seconds"));
}

TEST(bad_requests_name_their_cause)
{
    REFUSES("phitilde count zachary", 2, "say what to count");
    REFUSES("phitilde count zachary triangel", 2, "did you mean \"triangle\"");
    REFUSES("phitilde count zachary edge --hom --induced", 2, "don't go together");
    REFUSES("phitilde count zachary --all-matchings --hom", 2, "don't go together");
    REFUSES("phitilde count zachary --all-matchings --method patterns", 2, "one size");
    REFUSES("phitilde count zachary triangle --method frontier", 2, "only copies of matchings");
    REFUSES("phitilde count zachary 2-matching --hom --method interpolate", 2, "only copies");
}

TEST(too_much_work_is_refused_with_the_ways_out)
{
    const outcome got = run("phitilde count barabasi:20000,5 triangle 12-matching");
    CHECK(got.status == 3 && !*got.out);
    CONTAINS(got.err, "estimated");
    CONTAINS(got.err, "--max-work");
    CONTAINS(got.err, "--method sample");
    REFUSES("phitilde count barabasi:20000,5 --all-matchings", 3, "--max-work");
    REFUSES("phitilde count zachary 12-matching --method subsets", 3, "Without --method");
    REFUSES("phitilde count zachary 3-matching --method subsets --max-work 1000", 3, "estimated");
}
