#include "tests/support/test.h"

TEST(it_writes_the_papers_lemmas)
{
    CONTAINS(
        run_ok("phitilde derive 'phi(3)' --json"),
        "phi(3) == p^2*sub(edge) + 6*p^3*sub(2-path) + 6*p^4*sub(2-matching) + 6*p^3*sub(triangle) "
        "+ 6*p^4*sub(3-star) + 6*p^4*sub(3-path) + 6*p^5*sub(2-path + edge) + "
        "6*p^6*sub(3-matching)");
    CONTAINS(run_ok("phitilde derive 'subdivided(2, sub(3-matching))' --json"),
             "2*sub(triangle) + 4*sub(3-star) + 4*sub(3-path) + 6*sub(2-path + edge) + "
             "8*sub(3-matching)");
    CONTAINS(run_ok("phitilde derive 'phi(3)' --basis hom"),
             "# patterns with a cycle\n    + p^3*(1 - p)^3*hom(triangle)\n");
    CONTAINS(run_ok("phitilde derive 'phi(3)' --basis hom --json"),
             "{\"pattern\": \"triangle\", \"graph6\": \"Bw\", \"forest\": false, \"coefficient\": "
             "\"p^3*(1 - p)^3\"}");
}

TEST(prove_accepts_what_it_writes)
{
    static const char *const lines[] = {
        "'phi(5)'",
        "'phi(5)' --basis hom",
        "'m - m' --basis hom",
        "'3 - n/(2 - 2*p^2)'",
        "'1 - ind(edge + vertex)' --basis hom",
        "'subdivided(3, sub(2-path + edge))'",
        "'m^2 # note'",
        "'sub([a-b, b-c]) − sub(g6:Bw)'",
        "'sub(triangle)' --from '1 - phi(3)' --from 'm + n' --from p",
        "'sub(triangle)' --from=-'phi(3)/2'",
        "'hom(triangle)' --basis hom"};
    for (size_t i = 0; i < PT_COUNT(lines); i++)
        CONTAINS(run_ok("phitilde derive %s | phitilde prove -f -", lines[i]), "proved");
}

TEST(long_subdivisions_go_through_the_fast_counters)
{
    CONTAINS(run_ok("phitilde derive 'subdivided(7, n*sub(3-matching))' | phitilde prove -f -"),
             "proved");
    /* A path of l edges has binom(l - 2, 3) of them. */
    CONTAINS(run_ok("phitilde derive 'subdivided(1000, sub(3-matching))'"),
             " 165170996*sub(edge)\n");
}

TEST(it_finds_reductions)
{
    const char *out = run_ok("phitilde derive 'sub(triangle)' --from 'phi(3)'");
    CONTAINS(out, "1/(6*p^3*(1 - p)^3)*phi(3)");
    CONTAINS(out, "breaks down at p = 0 and p = 1");
    CONTAINS(run_ok("phitilde derive 'sub(4-cycle)' --from 'at(phi(4), 1/2)' --from 'm*at(phi(3), "
                    "1/2)' --json"),
             "\"found\": true, \"weights\": [\"32/3\", \"-32/3\"]");
    CONTAINS(run_ok("phitilde derive 'sub(triangle)' --from '(1 + p^2)*hom(triangle)' --from "
                    "'sub(triangle)'"),
             "the roots of 1 + p^2");
}

TEST(a_reduction_breaks_down_where_an_expression_that_it_uses_is_undefined)
{
    CONTAINS(run_ok("phitilde derive 'sub(triangle)' --from 'hom(triangle)/(1 - 2*p)' --from "
                    "'hom(4-cycle)/(1 - 3*p)'"),
             "breaks down at p = 1/2.\n");
}

TEST(it_names_the_terms_in_the_way)
{
    const outcome none = run("phitilde derive 'sub(4-cycle)' --from 'at(phi(4), 1/2)'");
    CHECK(none.status == 1);
    CONTAINS(none.out, "no such combination");
    CONTAINS(none.out, "hom(triangle + edge)");
    CONTAINS(run("phitilde derive 'sub(triangle)' --from m --json").out, "\"found\": false");
}

TEST(latex_shows_both_sides)
{
    const char *out = run_ok("phitilde derive '(m - (n - 1))*sum_v(d^2)/(1 - p)' --latex");
    CONTAINS(out, "\\begin{align*}\n  \\left(m - \\left(n - 1\\right)\\right) \\cdot "
                  "\\left(\\sum_{w \\in V} d^{2}\\right)");
    CONTAINS(out, "&= -\\frac{2}{(1 - p)} \\cdot \\mathrm{sub}(\\mbox{edge + vertex})");
}

TEST(it_refuses_bad_input_and_large_bounds)
{
    REFUSES("phitilde derive 'm == m'", 2, "the end of the expression");
    REFUSES("phitilde derive m --from 'x'", 2, "--from:1:1");
    REFUSES("phitilde derive m --from m --basis sub", 2, "hom basis");
    REFUSES("phitilde derive 'phi(20)'", 3, "20 edges");
    REFUSES("phitilde derive 'phi(4)' --basis hom --max-work 1e6", 3, "--max-work");
}
