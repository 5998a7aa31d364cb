#include "tests/support/test.h"

TEST(the_shipped_claims_hold_by_the_fast_counters)
{
    for (uint32_t i = 0; i < 2; i++) {
        const char *file = i ? "classics" : "paper";
        CONTAINS(run_ok("phitilde check -f $ROOT/claims/%s.claims --all 6", file),
                 "tested on 209 graphs");
        CONTAINS(
            run_ok("phitilde check -f $ROOT/claims/%s.claims --on zachary --on gnm:150,600", file),
            "hold, 0 refuted");
    }
}

TEST(counts_that_no_plan_serves_are_counted_alone)
{
    run_ok("phitilde check 'at(phi(12), 1) == m^12' 'sub(14-cycle) == 24' 'sub(heawood) == 1' --on "
           "heawood");
}

TEST(the_first_failure_is_reported_on_any_number_of_threads)
{
    run_ok("nauty-geng -q 8 >all.g6");
    const char *first = run_ok("nauty-pickg -q -T40: all.g6 | sed -n 1p | tr -d '\\n'");
    const char *place = run_ok("grep -nxF '%s' all.g6 | cut -d: -f1 | tr -d '\\n'", first);
    for (uint32_t threads = 1; threads <= 5; threads += 2) {
        const outcome got = run(
            "phitilde check 'sub(triangle) <= 39' 'm >= 0' --on - --threads %u <all.g6", threads);
        CHECK(got.status == 1);
        CONTAINS(got.out, format("on graph %s of stdin", place));
        CONTAINS(got.out, format("graph6: %s\n", first));
        CONTAINS(got.out, "tested on 12346 graphs");
    }
}

TEST(large_values_leave_the_machine_integers)
{
    CHECK(run("phitilde check '(4*m)^16*(4*m)^16 == 0' --all 4").status == 1);
    CHECK(run("phitilde check 'sum_e((2^20*du)^4) <= 0' --all 4").status == 1);
    run_ok("phitilde check 'sum_v(d^21) == sum_e(du^20 + dv^20)' 'm^24/3^60 >= 0' --all 7");
}

TEST(a_large_counterexample_is_named_by_its_place)
{
    const outcome got = run("phitilde check 'm <= n' --on 5-cycle --on grid:300,300 --json");
    CONTAINS(run_ok("phitilde check 'm == n' --on paw --json"),
             "\"graph\": {\"vertices\": 4, \"edges\": 4}");
    CONTAINS(got.out, "\"graph6\": null, \"vertices\": 90000");
    CONTAINS(got.out, "\"source\": \"grid:300,300\", \"position\": 1");
}

TEST(nothing_checked_is_no_success)
{
    REFUSES("phitilde check 'm == m'", 2, "--on GRAPH");
    REFUSES("phitilde check 'refute m == n' --all 3", 2, "no claim to check");
    REFUSES("phitilde check 'm == m' --on - --format graph6 </dev/null", 2, "no graph");
    REFUSES("printf 'Bw\\nBw\\nD?\\n' | phitilde check 'm == m' --on -", 2, "stdin:3");
    REFUSES("echo 'm == m' | phitilde check -f - --on -", 2, "only once");
    REFUSES("phitilde check 'm == m' --all 3 --subdivide 2", 2, "goes with --on");
    REFUSES("phitilde check 'at(m/p, 0) == 0' --all 3", 2, "on the graph g6:A_");
    REFUSES("phitilde check 'm^(10^9) == 0' --on paw", 3, "bits");
    REFUSES("phitilde check 'm == m' --all 13", 3, "12");
    REFUSES("phitilde check 'm == m' --all 12", 3, "--shard");
    REFUSES("phitilde check 'm == m' --all 3 --shard 4/3", 2, "I/N");
    REFUSES("phitilde check 'm == 1' --all 4 --shard 1/2 --tap", 2, "don't go together");
    REFUSES("phitilde check 'm == m' --all 4 -o - --tap", 2, "don't go together");
    REFUSES("phitilde check 'm == m' --on edge --timeout 5", 2, "goes with --all");
    CONTAINS(run_ok("phitilde check 'refute m == n' 'a: m == m' --all 3 --tap"),
             "1..1\nok 1 - a\n");
}

static void fake_geng(const char *script)
{
    run_ok("mkdir -p bin");
    scratch_file("bin/nauty-geng", format("#!/bin/sh\nPATH=${PATH#*:}\n%s\n", script));
    run_ok("chmod +x bin/nauty-geng");
}

TEST(a_missing_dying_or_hanging_geng_is_reported)
{
    static const char line[] = "PATH=$PWD/bin:$PATH phitilde check 'm == m' --all 5 -o out.json";
    REFUSES("p=$(command -v phitilde); PATH=/nowhere $p check 'm == m' --all 3", 2,
            "install the package nauty");
    run_ok("echo old >out.json");
    fake_geng("nauty-geng \"$@\" | sed 9q");
    REFUSES(line, 2, "geng listed 9 graphs on 4 vertices, but there are 11");
    fake_geng("nauty-geng \"$@\"; kill -9 $$");
    REFUSES(line, 2, "nauty-geng");
    fake_geng("echo nonsense");
    REFUSES(line, 2, "which is no graph");
    fake_geng("printf @");
    REFUSES(line, 2, "middle of a graph");
    fake_geng("echo $$ >pid; exec sleep 100");
    REFUSES(format("%s --timeout 1", line), 3, "geng hangs");
    CHECK(run("[ -s pid ] && kill -0 $(cat pid)").status != 0);
    ck_assert_str_eq(run_ok("cat out.json"), "old\n");
}

static const char claims[] = "'a: sum_v(d) == 2*m' 'b: sub(5-cycle) <= 20' 'c: n >= 1'";

static void make_parts(void)
{
    run("for i in 1 2 3; do phitilde check %s --all 7 --shard $i/3 -o $i.json; done", claims);
}

TEST(merged_parts_equal_the_whole)
{
    make_parts();
    static const char *const forms[] = {"", "--json", "--tap"};
    for (size_t i = 0; i < PT_COUNT(forms); i++) {
        const outcome whole = run("phitilde check %s --all 7 %s", claims, forms[i]);
        const outcome merged = run("phitilde check --merge 2.json 3.json 1.json %s", forms[i]);
        CHECK(whole.status == 1 && merged.status == 1);
        ck_assert_str_eq(whole.out, merged.out);
    }
    CONTAINS(
        run_ok("for i in $(seq 0 19); do phitilde check 'm >= 0' --all 3 --shard $i/20; done | "
               "phitilde check --merge -"),
        "tested on 8 graphs");
}

TEST(merging_refuses_bad_parts)
{
    static const char *const rows[][2] = {
        {"true", "it is empty"},
        {"head -n 2 3.json", "cut short"},
        {"head -c -20 3.json", "cut short"},
        {"tail -n 2 3.json", "cut short"},
        {"cat 2.json", "is repeated"},
        {"sed 's/\"format\": 1/\"format\": 2/' 3.json", "format 2"},
        {"sed 's/\"index\": 0/\"index\": 7/' 3.json", "damaged"},
        {"sed 's/\"refuted\"/\"holds\"/' 3.json", "damaged"},
        {"sed 's/\\[1, 1, 2,/[1, 1, 1,/' 3.json", "the parts cover 1 graphs on 2 vertices"},
        {"phitilde check 'a: m == m' 'b: m == m' 'c: m == m' --all 7 --shard 0/3", "other claims"},
        {"sed 's/\"count\": 3/\"count\": 4/' 3.json", "one of 4 parts"},
        {"phitilde check 'm == m' --all 2 --json", "no result of"},
    };
    make_parts();
    for (size_t i = 0; i < PT_COUNT(rows); i++)
        REFUSES(format("%s >x.json; phitilde check --merge 1.json 2.json x.json", rows[i][0]), 2,
                rows[i][1]);
    REFUSES("phitilde check --merge 1.json 3.json", 2, "1 of 3 parts is missing: 2/3");
    REFUSES("phitilde check --merge", 2, "needs the files");
    REFUSES("phitilde check --merge [123].json -f $ROOT/claims/paper.claims", 2, "those of -f");
}
