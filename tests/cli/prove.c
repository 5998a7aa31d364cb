#include "tests/support/test.h"

static const char *verdict(const char *claim, int status)
{
    const outcome got = run("phitilde prove -- '%s'", claim);
    REQUIRE(got.status == status, "%s: status %d\n%s%s", claim, got.status, got.out, got.err);
    return got.out;
}

TEST(the_shipped_claims_are_proved)
{
    CONTAINS(run_ok("phitilde prove -f $ROOT/claims/paper.claims"),
             "3 refuted as expected, 0 failed");
    CONTAINS(run_ok("phitilde prove -f $ROOT/claims/classics.claims"), "0 failed, 0 undecided");
}

TEST(a_proof_gives_its_bounds_and_graphs)
{
    const char *out = verdict("sub(3-path) + 3*sub(triangle) == sum_e((du - 1)*(dv - 1))", 0);
    CONTAINS(out, "3 edges, 4 vertices and no isolated vertex");
    CONTAINS(out, "the 7 graphs");
    CONTAINS(run_ok("phitilde prove --json 'coeff(phi(8), 16) == fact(8)*sub(8-matching)'"),
             "\"verdict\": \"proved\", \"ok\": true, \"graphs\": 788");
}

TEST(a_false_identity_shows_its_smallest_counterexample_and_missing_term)
{
    const char *out = verdict("sub(3-path) == sum_e((du - 1)*(dv - 1))", 1);
    CONTAINS(out, "smallest counterexample: triangle");
    CONTAINS(out, "[0-1, 0-2, 1-2]\n  graph6: Bw\n  left:   0\n  right:  3\n");
    CONTAINS(out, "left - right == -3*sub(triangle)");
    CONTAINS(verdict("binom(n, 7) == 0", 1), "7 vertices, 0 edges");
    CONTAINS(verdict("1 == 2", 1), "0 vertices, 0 edges");
    CONTAINS(verdict("subdivided(2, n) == n", 1), "counterexample: edge");
    CONTAINS(verdict("sub(7-clique) == 0", 1), "7-clique");
}

TEST(inequalities_are_proved_refuted_or_undecided)
{
    CONTAINS(verdict("m^2 >= m", 0), "sum of sub(H)");
    CONTAINS(verdict("m <= binom(n, 2)", 0), "sum of ind(H)");
    CONTAINS(verdict("n^2 >= 4*m", 1), "counterexample: triangle");
    CONTAINS(verdict("sub(paw) <= sub(3-star)", 1), "counterexample: diamond");
    CONTAINS(verdict("n <= 5", 1), "6 vertices, 0 edges");
    CONTAINS(verdict("m <= 1000", 1), "refuted");
    CONTAINS(verdict("(m - 2)^2 >= 0", 3), "nor among those on up to 8 vertices");
}

TEST(refute_turns_the_status_around)
{
    CONTAINS(verdict("refute m == n", 0), "refuted, as expected");
    CONTAINS(verdict("refute m == m", 1), "was to be refuted");
    verdict("refute m^30 == 0", 3);
    verdict("sub(k-star) == sum_v(binom(d, k)) for k in 1..3", 1);
    CHECK(run("phitilde prove 'm^30 == 0' 'm == n' 'm^30 == 0'").status == 1);
}

TEST(poles_are_errors_wherever_they_sit)
{
    verdict("coeff(phi(3)/p^2, 0) == m", 0);
    verdict("at(phi(2)/p^2, 0) == m", 0);
    verdict("m*(1 - p^2)/(1 - p) == m + m*p", 0);
    REFUSES("phitilde prove 'at(phi(3)/p^3, 0) == 0'", 2, "pole");
    REFUSES("phitilde prove 'coeff(sub(triangle)/p, 0) == m'", 2, "on the graph g6:Bw");
    REFUSES("phitilde prove 'at(sub(triangle)/(1 - p), 1)^0 == 1'", 2, "pole");
    REFUSES("phitilde prove 'refute sum_e(coeff((du - dv)/p, 0)) == 1'", 2, "polynomial");
}

TEST(past_a_limit_it_is_undecided)
{
    CONTAINS(verdict("phi(14) == phi(14)", 3), "14 edges, 28 vertices");
    CONTAINS(verdict("n^33 == 0", 3), "33 isolated");
    CONTAINS(verdict("subdivided(10^9, m) == m", 3), "--max-work");
    CONTAINS(verdict("subdivided(1000, phi(6)) == subdivided(1000, phi(6))", 3), "--max-work");
    CONTAINS(verdict("subdivided(10^5, subdivided(10^5, 0*m^0)) == 0", 3), "limit");
    CONTAINS(run("phitilde prove --max-work 100 'sub(4-path) >= 0'").out, "undecided");
}

TEST(claim_files_are_read_as_people_save_them)
{
    run_ok("printf '\\xef\\xbb\\xbfa: 2·m − m\\r\\n  ≥ m\\r\\nb: sub(2–path)\\xc2\\xa0≤ m × m' "
           ">bom.claims");
    run_ok("tail -c +4 bom.claims | iconv -t UTF-16 | gzip >wide.claims.gz");
    CONTAINS(run_ok("phitilde prove -f bom.claims"), "2 claims: 2 proved");
    CONTAINS(run_ok("phitilde prove -f - <wide.claims.gz"), "2 claims: 2 proved");
    CONTAINS(run_ok("echo 'let x = m' >x.claims; phitilde prove -f x.claims 'x == m'"), "proved");
    REFUSES("phitilde prove -f x.claims", 2, "no claim");
    REFUSES("echo '# none' >e.claims; phitilde prove -f bom.claims -f e.claims", 2,
            "e.claims: there is no claim");
    REFUSES("phitilde prove ''", 2, "no claim");
    REFUSES("phitilde prove bom.claims", 2, "after -f");
    REFUSES("phitilde prove -f absent", 2, "absent");
    REFUSES("phitilde prove 'm == m' >/dev/full", 2, "write");
}

TEST(tap_and_json_follow_the_verdicts)
{
    const outcome tap = run("phitilde prove --tap 'a: m == m' 'b: m == n' 'c: m^30 == 0'");
    CHECK(tap.status == 1);
    CONTAINS(tap.out, "1..3\nok 1 - a\nnot ok 2 - b\n# refuted\n");
    CONTAINS(tap.out, "not ok 3 - c\n# undecided\n");
    CONTAINS(run("phitilde prove --json 'phi(1) == m/2'").out,
             "\"counterexample\": {\"graph6\": \"A_\", \"vertices\": 2, \"edges\": 1, \"name\": "
             "\"edge\", "
             "\"edge_list\": [[0, 1]], \"left\": \"p^2\", \"right\": \"1/2\"}");
}

TEST(threads_change_nothing)
{
    const char *line = "phitilde prove 'sub(4-path + 4-star) + sub(8-cycle) == 0' --threads";
    ck_assert_str_eq(run("%s 1", line).out, run("%s 4", line).out);
}

TEST(nothing_that_was_typed_is_passed_over_or_reordered)
{
    scratch_file("defs", "let t = m\n");
    scratch_file("uses", "t == m\n");
    scratch_file("empty", "# nothing\n");
    ck_assert_int_eq(run("phitilde prove -f defs 'let t = n' -f uses").status, 1);
    ck_assert_int_eq(run("phitilde prove 'let t = n' -f defs -f uses").status, 0);
    REFUSES("phitilde prove -f defs -f uses -f empty", 2, "empty: there is no claim in it");
    REFUSES("phitilde prove 'refute: m == m'", 2, "remove the colon");
    REFUSES("phitilde prove $'m == m # x\\rm == n'", 2, "expected");
    REFUSES("phitilde prove $'m == 2*m # x\\r- m'", 2, "expected");
    run_ok("phitilde prove $'m == m # x\\r\\nn == n\\r'");
    ck_assert_int_eq(run("phitilde check 'm == 0' --on edge --on 1000000-clique").status, 1);
    REFUSES("phitilde prove $'m == m # x\\u2028m == n'", 2, "expected");
    REFUSES("phitilde check 'm == 0' --on edge --on zachry", 2, "zachary");
}
