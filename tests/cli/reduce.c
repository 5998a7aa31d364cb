#include "tests/support/test.h"

TEST(the_karate_club_by_default)
{
    const char *out = run_ok("phitilde reduce");
    CONTAINS(out, "399261/32");
    CONTAINS(out, "#triangle = 45 and #3-matching = 41937");
    CONTAINS(out, "brute force");
    CONTAINS(out, "Theorem C.5");
    run_ok("test $(phitilde reduce | wc -l) -le 24");

    const char *json = run_ok("phitilde reduce --json | tr -d ' '");
    CONTAINS(json, "\"phi\":\"399261/32\"");
    CONTAINS(json, "\"matchings\":\"41937\"");
    CONTAINS(json, "\"matrix\":[[\"-1/2\",\"-5/8\"],[\"25/4\",\"25/4\"]]");
    CONTAINS(json, "\"determinant\":\"25/32\",\"triangles\":\"45\"");
    CONTAINS(json, "\"ok\":true}\n");
}

TEST(any_feasible_k_and_any_graph)
{
    CONTAINS(run_ok("phitilde reduce dodecahedron -k 10 -p 0.9"), "10! = 36\n");
    CONTAINS(run_ok("phitilde reduce '[]'"), "#triangle = 0");
    CONTAINS(run_ok("phitilde reduce 'triangle + vertex' -k 1 -p 1/3"), "#triangle = 1");
    CONTAINS(run_ok("phitilde reduce barabasi:3000,4 -k 4"), "checks hold");
    ck_assert_str_eq(run_ok("printf 'Bw\\nC~\\n' | phitilde reduce - --json | wc -l"), "2\n");
}

TEST(the_output_does_not_depend_on_the_threads)
{
    run_ok("cmp <(phitilde reduce gnm:300,900 --threads 1) <(phitilde reduce gnm:300,900 --threads "
           "2)");
}

TEST(a_sampler_at_its_limit_is_no_failure)
{
    const char *out = run_ok("phitilde reduce -p 1e-6 --max-samples 100");
    CONTAINS(out, "--max-samples");
    CONTAINS(out, "#triangle = 45");
}

TEST(refusals_name_the_cause)
{
    REFUSES("phitilde reduce -p 0", 2, "singular");
    REFUSES("phitilde reduce -p 1", 2, "singular");
    REFUSES("phitilde reduce -p 3/2", 2, "between 0 and 1");
    REFUSES("phitilde reduce -p 1/0", 2, "1/0");
    REFUSES("phitilde reduce -k 0", 2, "-k");
    REFUSES("phitilde reduce missing.txt", 2, "missing.txt");
    REFUSES("phitilde reduce --timeout 1", 2, "--oracle");
    REFUSES("phitilde reduce grid:100,100 -k 12", 3, "--method sample");
}

/* Reads the instance's files and asks `phi`. With a first argument it adds that edge to R. */
static const char oracle[] =
    "extra=; if [ $# = 2 ]; then extra=$1; shift; fi\n"
    "k=$(grep -o 'Q1 e' \"$1/query.sql\" | wc -l); p=$(sed -n '2s/.*,//p' \"$1/T.csv\")\n"
    "{ tail -n +2 \"$1/R.csv\"; echo $extra; } | tr , ' ' | phitilde phi - -q -k $k -p $p |\n"
    "  awk 'NR == 2 { print $3 }'\n";

TEST(an_honest_oracle_passes)
{
    scratch_file("oracle.sh", oracle);
    CONTAINS(
        run_ok(
            "mkdir t; TMPDIR=$PWD/t phitilde reduce house -k 2 --oracle 'sh oracle.sh' && rmdir t"),
        "checks hold");
}

TEST(a_lying_oracle_is_status_1)
{
    scratch_file("oracle.sh", oracle);
    const outcome consistent = run("phitilde reduce house --oracle 'sh oracle.sh 98,99'");
    CHECK(consistent.status == 1);
    CONTAINS(consistent.out, "FAILED");
    const outcome constant = run("phitilde reduce --json --oracle \"sh -c 'echo 7'\" | tr -d ' '");
    CHECK(constant.status == 1);
    CONTAINS(constant.out, "\"ok\":false}\n");
}

TEST(a_broken_oracle_is_reported)
{
    REFUSES("phitilde reduce --oracle ./nothing-here", 2, "nothing-here");
    REFUSES("phitilde reduce --oracle false", 2, "status 1");
    REFUSES("phitilde reduce --oracle true", 2, "printed nothing");
    REFUSES("phitilde reduce --oracle \"sh -c 'echo 1 2'\"", 2, "printed \"1 2\"");
    REFUSES("phitilde reduce --oracle \"sh -c 'kill -9 \\$\\$'\"", 2, "signal");
    REFUSES("phitilde reduce --oracle \"sh -c 'sleep 30'\" --timeout 0.1", 3, "--timeout");
    REFUSES("phitilde reduce --oracle ''", 2, "oracle");
}

TEST(a_hub_does_not_draw_in_brute_force)
{
    CONTAINS(run_ok("phitilde reduce 100000-star --epsilon 0.1"), "ok against hom counts\n");
}

TEST(our_own_query_command_passes_as_an_oracle)
{
    scratch_file("oracle.sh", "phitilde query -q --dir \"$1\" -f \"$1/query.sql\" --json |\n"
                              "  sed 's/.*\"expected\": *\"//; s/\".*//'\n");
    CONTAINS(run_ok("phitilde reduce house --oracle 'sh oracle.sh'"), "checks hold");
}

TEST(has_its_own_defaults_for_the_sampler)
{
    CONTAINS(run_ok("phitilde reduce --help"), "(default 1e-6)");
    CONTAINS(run_ok("phitilde reduce --help"), "(default 1e8 / k)");
    CONTAINS(run_ok("phitilde reduce --delta 0.001 --max-samples 5000"), "δ = 0.001");
    CONTAINS(run_ok("phitilde reduce --max-samples 5000"), "from 5000 samples");
    REFUSES("phitilde reduce --delta 1", 2, "--delta");
}
