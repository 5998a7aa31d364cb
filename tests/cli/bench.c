#include "experiments/experiments.h"
#include "tests/support/test.h"

#define SMALL "phitilde bench matchings -q --on petersen -k 3 -o out "
/* A folder for the PATH that holds the program but no gnuplot. */
#define BARE "mkdir -p bare; ln -sf \"$(command -v phitilde)\" bare/; PATH=$PWD/bare "

/* Times are never checked. */
TEST(a_quick_run_writes_every_table_and_figure)
{
    const outcome got = run("phitilde bench --quick -q --seed 7 --threads 2 -o out");
    REQUIRE(got.status == 0 && !*got.err, "status %d: %.1500s", got.status, got.err);
    for (size_t i = 0; i < PT_EXPERIMENTS; i++) {
        for (const pt_bench_table *const *table = pt_experiments[i]->tables; *table; table++) {
            const char *csv = read_file(format("%s/out/%s.csv", scratch(), (*table)->name));
            CONTAINS(csv, format("%s,csv_format,version,seed,cpu,", (*table)->columns));
            CONTAINS(csv, ",1," PT_VERSION ",7,");
            CONTAINS(csv, ",2,1\n");
            CONTAINS(got.out, (*table)->title);
            CHECK(!strstr(csv, "/tmp"));
            run_ok("for f in $(echo %s | tr , ' '); do grep -q '</svg>' out/$f.svg && "
                   "grep -qa '%%%%EOF' out/$f.pdf || exit 1; done",
                   (*table)->figures ? (*table)->figures : "");
        }
    }
    CHECK(!strstr(run_ok("ls -A out"), "partial"));
    run_ok(
        "! grep -P ',ok(,[^,]*){4},0,' out/matchings.csv"); /* each time had its answer compared */
    run_ok("! grep -F 'scale(0.00)' out/*.svg"); /* librsvg would refuse the whole file */
}

TEST(replot_draws_the_same_figure_from_the_csv_alone)
{
    run_ok(SMALL "&& mkdir kept && cp out/*.csv kept");
    run_ok("phitilde bench --replot -o kept --figures drawn && cmp out/matchings.svg "
           "drawn/matchings.svg && cmp out/matchings.csv kept/matchings.csv");
    REFUSES("phitilde bench --replot -o none", 2, "no results");
    REFUSES("phitilde bench gap --replot -o kept", 2, "there is no kept/gap.csv");
    REFUSES("sed 's/,1," PT_VERSION "/,2,9/' out/matchings.csv >kept/matchings.csv; "
            "phitilde bench --replot -o kept",
            2, "matchings.csv:2: csv_format is \"2\"");
    REFUSES("cut -d, -f2- out/matchings.csv >kept/matchings.csv; phitilde bench --replot -o kept",
            2, "no column \"family\"");
    REFUSES("head -c -30 out/matchings.csv >kept/matchings.csv; phitilde bench --replot -o kept", 2,
            "matchings.csv:7:");
}

TEST(the_committed_results_can_be_drawn)
{
    run_ok("phitilde bench --replot -o $ROOT/results --figures . && test -s single-p.pdf");
}

TEST(a_baseline_gets_the_graph_and_k)
{
    scratch_file("a graph.txt", "a b\nb c\nc d\n");
    const char *json =
        run_ok("phitilde bench matchings --json --on \"$PWD/a graph.txt\" -k 1 -o out "
               "--baseline 'file=awk \"END { print \\\"edges:\\\", NR * {k} }\" {graph}' "
               "--baseline 'stdin=wc -l'");
    CONTAINS(json,
             "\"graph\": \"a graph.txt\", \"n\": 4, \"m\": 3, \"k\": 1, \"method\": \"file\", "
             "\"status\": \"ok\"");
    CONTAINS(json, "\"compared\": 7, \"answer\": \"3\"");
}

TEST(a_lying_baseline_is_status_1_and_spoils_nothing)
{
    const char *before = run_ok(SMALL ">/dev/null && cat out/matchings.csv");
    REFUSES(SMALL "-k 4 --baseline 'liar=echo 145'", 1,
            "4-matchings of petersen: patterns gives 90, but liar gives 145");
    ck_assert_str_eq(run_ok("cat out/matchings.csv"), before);
    ck_assert_str_eq(run_ok("grep liar out/matchings.partial.csv | cut -d, -f5-7"), "3,liar,ok\n");
    REFUSES("phitilde bench matchings --on petersen -k 3 "
            "--baseline 'fickle=sh -c \"test -e seen && echo 1 || echo 145; touch seen\"'",
            1, "its next run gives 1");
}

TEST(an_answer_that_nothing_confirms_does_not_count)
{
    REFUSES("phitilde bench matchings --on gnm:5000,30000 -k 9 -o out --baseline 'liar=echo 7'", 0,
            "only liar could count the 9-matchings");
    ck_assert_str_eq(run_ok("grep liar out/matchings.csv | cut -d, -f8,9"), "unchecked,\n");
}

TEST(a_hanging_baseline_is_marked_and_dropped)
{
    run_ok("phitilde bench matchings -k 3 -o out --on heawood --on petersen --timeout 0.2 "
           "--baseline 'stuck=sleep 600'");
    ck_assert_str_eq(run_ok("grep stuck out/matchings.csv | cut -d, -f2,7,8"),
                     "petersen,timeout,\n");
}

TEST(a_broken_baseline_is_reported)
{
    REFUSES(SMALL "--baseline x=no-such-program-here", 2, "not found");
    REFUSES(SMALL "--baseline x=false", 2, "exited with status 1");
    REFUSES(SMALL "--baseline 'x=echo many'", 2, "whole number, but was \"many\"");
    REFUSES(SMALL "--baseline x", 2, "NAME=CMD");
    REFUSES(SMALL "--baseline 'patterns=echo 145'", 2, "another name");
    run_ok(SMALL "-k 4 --baseline 'frail=sh -c \"test {k} = 3 && echo 145\"'");
    ck_assert_str_eq(run_ok("grep frail out/matchings.csv | cut -d, -f7"), "ok\nfailed\n");
}

TEST(odd_names_stay_text)
{
    scratch_file("END `touch ran` it's,a_b.txt", "1 2\n3 4\n");
    scratch_file("name", "@LINE `touch ran` \"<&>' x^2\\");
    const outcome got = run("phitilde bench matchings single-p -q --on END* -k 2 -o '|touch ran' "
                            "--baseline \"$(cat name)=echo 1\"");
    REQUIRE(got.status == 0 && !*got.err, "status %d: %.1500s", got.status, got.err);
    CONTAINS(run_ok("cat ./\\|*/matchings.csv"), "\"'@LINE `touch ran` \"\"<&>' x^2\\");
    CONTAINS(run_ok("cat ./\\|*/matchings.svg"), "@LINE `touch ran` \u201D&lt;&amp;>' x^2\\");
    CONTAINS(run_ok("cat ./\\|*/matchings-k.svg"), "END `touch ran` it's,a_b.txt");
    run_ok("test ! -e ran");
}

TEST(an_interrupted_run_keeps_its_rows_and_leaves_nothing_else)
{
    scratch_file("slow.sh", "test $1 = 3 && exec echo 145; echo $$ >pid; exec sleep 600\n");
    run_ok("mkdir tmp; TMPDIR=$PWD/tmp " SMALL "-k 4 --timeout 600 --baseline 'x=sh slow.sh {k}' & "
           "until test -s pid; do kill -0 $! || exit 1; sleep 0.01; done; kill -9 $!; "
           "while kill -0 $(cat pid) || test -n \"$(ls tmp)\"; do sleep 0.01; done");
    ck_assert_str_eq(run_ok("ls -A out; grep -c ,145, out/*"), "matchings.partial.csv\n7\n");
    CONTAINS(run_ok("phitilde bench --replot -o out 2>&1 && test -s out/matchings.svg"),
             "7 rows of an unfinished run");
}

TEST(gnuplot_may_be_missing_but_not_broken)
{
    CONTAINS(run_ok(BARE "phitilde bench matchings --on petersen -k 3 -o out 2>&1"),
             "gnuplot was not found");
    ck_assert_str_eq(run_ok("ls out | grep -c csv$; ls out | wc -l"), "2\n2\n");
    REFUSES(BARE "phitilde bench --replot -o out", 2, "needs gnuplot");
    REFUSES("ln -s /bin/false bare/gnuplot; " BARE SMALL, 2, "\"gnuplot\" exited with status 1");
}

TEST(bad_usage_is_refused_before_any_work)
{
    REFUSES("phitilde bench matching", 2, "did you mean \"matchings\"");
    REFUSES("phitilde bench gap --baseline x=true", 2, "no chosen experiment takes --baseline");
    REFUSES("phitilde bench -k 0", 2, "-k takes");
    REFUSES("phitilde bench -k 3,", 2, "-k takes");
    REFUSES("phitilde bench -k 5..3", 2, "-k takes");
    REFUSES("phitilde bench -k 3..64", 3, "limit");
    REFUSES("phitilde bench gap --replot -k 3", 2, "don't go together");
    REFUSES("phitilde bench --on missing.txt", 2, "missing.txt");
    REFUSES("phitilde bench -o /dev/null/x", 2, "cannot make the folder");
    CHECK(!strstr(run_ok("ls -A"), "bench-results"));
    CONTAINS(run_ok("phitilde bench --list"), "--baseline");
}

TEST(graphs_without_edges_or_triangles_are_fine)
{
    run_ok("phitilde bench matchings gap single-p -q --quick -k 2 --on vertex --on edge --on edge");
    CONTAINS(run_ok("cat bench-results/gap.csv"), ",edge (3),");
    run_ok("phitilde bench single-p -q --quick --on vertex");
}
