#include "tests/support/test.h"

TEST(prints_the_polynomial_and_its_value)
{
    ck_assert_str_eq(run_ok("phitilde phi petersen -k 2 -p 50%%"),
                     "Φ̃^2(p) = 15*p^2 + 60*p^3 + 150*p^4\nΦ̃^2(1/2) = 165/8 ≈ 20.625\n");
    CONTAINS(run_ok("phitilde phi zachary -p 0.5 --json"), "\"399261/32\"");
    CONTAINS(run_ok("phitilde phi vertex -k 1 --uncertain-edges --json | tr -d ' '"),
             "\"coefficients\":[\"0\",\"0\",\"0\",\"0\"]");
    CONTAINS(run_ok("phitilde phi edge --json --timing"), "\"compute\"");
    CONTAINS(run_ok("phitilde phi triangle --subdivide 2 -k 1 -p 1"), "(1) = 6\n");
}

TEST(the_routes_agree_on_every_graph_of_up_to_seven_vertices)
{
    run_ok(
        "for n in 1 2 3 4 5 6 7; do $(command -v nauty-geng geng | head -1) -q $n; done >all.g6; "
        "test $(wc -l <all.g6) = 1252");
    static const char *const asked[] = {"-k 3", "-k 4", "-k 2 --uncertain-edges"};
    for (size_t i = 0; i < PT_COUNT(asked); i++)
        run_ok(
            "for m in worlds expand patterns; do phitilde phi all.g6 %s --method $m >$m || exit; "
            "done; test $(wc -l <worlds) = 1252 && cmp worlds expand && cmp worlds patterns",
            asked[i]);
}

static double number_after(const char *text, const char *key)
{
    CONTAINS(text, key);
    const char *at = strstr(text, key) + strlen(key);
    return strtod(at + strspn(at, "\": "), NULL);
}

TEST(the_samplers_cover_the_exact_value)
{
    static const char *const methods[] = {"sample", "paper"};
    for (size_t i = 0; i < PT_COUNT(methods); i++) {
        const char *out =
            run_ok("phitilde phi zachary -p 1/2 --delta 1e-6 --json --method %s", methods[i]);
        CHECK(number_after(out, "\"low") <= 399261.0 / 32 &&
              399261.0 / 32 <= number_after(out, "\"high"));
    }
    const char *out =
        run_ok("phitilde phi 2-path -k 2 -p 1/2 --uncertain-edges --method sample --json");
    CHECK(number_after(out, "\"low") <= 0.3125 && 0.3125 <= number_after(out, "\"high"));
    CONTAINS(run_ok("phitilde phi zachary -p 1/2 --method paper"), "73778");
}

TEST(refusals_name_the_cause)
{
    REFUSES("phitilde phi petersen -k 0", 2, "-k");
    REFUSES("phitilde phi petersen -p 1/0", 2, "1/0");
    REFUSES("phitilde phi petersn", 2, "petersen");
    REFUSES("phitilde phi petersen --method sample", 2, "needs -p");
    REFUSES("phitilde phi petersen --epsilon 0.1", 0, "no effect on an exact method");
    REFUSES("phitilde phi grid:100,100 -k 12", 3, "--max-work");
    REFUSES("phitilde phi grid:100,100 -k 12", 3, "--method sample");
    REFUSES("phitilde phi zachary -p 1/2 --method sample --max-samples 10", 3, "--max-samples");
}

TEST(a_thread_that_cannot_start_is_a_limit)
{
    if (!SANITIZED)
        REFUSES("ulimit -v 400000; OMP_STACKSIZE=1G phitilde phi barabasi:20000,5 -k 5 --threads 2",
                3, "--threads");
}

TEST(offers_max_work_only_where_it_helps)
{
    REFUSES("phitilde phi grid:100,100 -k 12", 3, "which --max-work does not lift");
    REFUSES("phitilde phi 50-cycle -k 12 --method worlds", 3, "--max-work lifts it");
}
