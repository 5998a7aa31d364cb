#include "tests/support/test.h"

static void require_value(const char *arguments, const char *value)
{
    const char *out = run_ok("phitilde expect --json %s", arguments);
    REQUIRE(strstr(out, format("{\"value\": \"%s\"", value)), "%s: %s", arguments, out);
}

TEST(polynomials_are_read_as_people_type_them)
{
    static const char *const spellings[] = {
        "(X + 2*Y)*(2*X - Y)",
        "(X+2Y)(2X-Y)",
        "(X\u00A0+\u00A02·Y)×(2X − Y)",
        "2X² + 3X Y − 2Y²",
        "2X^{2} + 3X*Y + -2Y**2",
        "[X + 2Y]\n*(2X\n- Y)  # the figure",
        "let A = X + 2Y; let B = 2X - Y; A B",
        "let A = X +\n 2Y\n\nlet A = A(2X - Y) in A\n",
        "(X/2 + Y)(X - 0.5Y)*2^2",
        "-(-X - 2Y)(1/2*4X - Y^1) + 1 - X^0",
    };
    for (size_t i = 0; i < PT_COUNT(spellings); i++) {
        scratch_file("poly", spellings[i]);
        require_value("-f poly --prob X=1/3 --prob Y=20%", "7/15");
    }
    require_value("-- '-2^2 + 2^3^2 + 1^1000000000000'", "509");
    require_value("'1e−3*X' -p 1/2", "1/2000");
}

TEST(every_exact_method_gives_the_known_answers)
{
    static const char *const methods[] = {"auto", "worlds", "expand"};
    for (size_t i = 0; i < PT_COUNT(methods); i++) {
        const char *by = format("--method %s", methods[i]);
        require_value(format("%s '(X+Y)^2' -p 1/2", by), "3/2");
        require_value(format("%s '(X+Y)^2' -p 1/2 --block X,Y", by), "1");
        require_value(format("%s U --prob U=1/2,1/4 --moment 3", by), "5/2");
        require_value(format("%s 'U*X + U' --prob U=1/2,1/4 -p 1/4 --block X,U", by), "1");
        require_value(
            format("%s 'a*a + a*b + b*c' --prob a=.9 --prob b=.5 --prob c=.4 --moment 2", by),
            "317/100");
        require_value(format("%s 'X*Y + Y*Z' -p 1/2 --probability", by), "3/8");
    }
    require_value("'X/2 + Y/2 - Z' -p 1/2 --probability", "1/8");
}

TEST(show_and_stats_give_the_papers_example)
{
    const char *out = run_ok("phitilde expect '(X+2Y)(2X-Y)' -p 1/2 --show --stats");
    CONTAINS(out, "[(X, 2), (X*Y, -1), (X*Y, 4), (Y, -2)]");
    CONTAINS(out, "2*X^2 + 3*X*Y - 2*Y^2");
    CONTAINS(out, "2*X + 3*X*Y - 2*Y\n");
    CONTAINS(run_ok("phitilde expect '(X+2Y)(2X-Y)' -p 1/2 --block X,Y --stats --json"),
             "{\"size\": 10, \"depth\": 3, \"degree\": 5, \"mass\": \"9\", \"gamma\": \"5/9\"");
    CONTAINS(run_ok("phitilde expect '(X+Y)(X-Y)+Y^2' --dot"), "[label=\"4/5\"]");
}

TEST(past_the_limit_gamma_is_estimated_and_marked)
{
    const outcome got =
        run("phitilde expect '(X+Y+Z)^3' -p 1/3 --block X,Y --stats --json --max-work 100");
    CHECK(got.status == 3);
    CONTAINS(got.out, "\"gamma\": \"0.4"); /* 4/9 */
    CONTAINS(got.out, "\"gamma_exact\": false");
    CONTAINS(got.err, "--method sample");
}

TEST(estimates_do_not_depend_on_the_threads)
{
    static const char *const methods[] = {"sample", "paper", "monte-carlo",
                                          "karp-luby --probability"};
    for (size_t i = 0; i < PT_COUNT(methods); i++) {
        const char *line =
            format("phitilde expect '(X*Y+Y*Z)^2' -p 1/2 --json --method %s", methods[i]);
        const char *one = run_ok("%s --threads 1", line);
        ck_assert_str_eq(one, run_ok("%s --threads 3", line));
        ck_assert_str_ne(one, run_ok("%s --seed 2", line));
    }
    CONTAINS(run_ok("phitilde expect 'X-Y' -p 1/2 --method paper --json"), "\"samples\": 73778");
}

TEST(at_the_limit_on_samples_the_interval_is_still_given)
{
    const outcome got =
        run("phitilde expect 'X*Y' -p 1/2 --block X,Y --method sample --max-samples 1e4 --json");
    CHECK(got.status == 3);
    CONTAINS(got.out, "\"value\": \"0\", \"low\": \"0\", \"high\": \"0.00");
    CONTAINS(got.out, "\"samples\": 10000");
    CONTAINS(got.err, "--max-samples");
}

TEST(a_hard_probability_turns_to_karp_luby)
{
    const char *out = run_ok(
        "for i in $(seq 40); do for j in $(seq $i); do echo \"+ a$i*b$j*c$((i*j%%41))\"; done; done"
        " | phitilde expect -f - -p 1/20 --probability --epsilon 0.2 --max-work 1e8 --json");
    CONTAINS(out, "\"estimate\"");
    CONTAINS(out, "\"bounds\"");
    CONTAINS(out, "\"method\": \"karp-luby\"");
}

TEST(files_of_probabilities_come_in_many_forms)
{
    static const char *const files[] = {
        "X=1/2\nU=1/4,1/8\n",
        "\uFEFF# chances\r\nX = 50%\r\n\r\nU = 0.25, 0.125 # two\r",
        "X,1/2\nU,1/4,1/8",
        "X 0.5\nU  0.25 0.125\n",
        "X\t0,5\nU\t0,25\t0,125\n",
        "X;0,5\nU;0,25;0,125\n",
        "sep=;\nX;0,5\nU;0,25;0,125\n",
        "Chances for 2024\n\n Variable ; P1 ; P2 \nX;50%;\n;;\nU;25%;12,5%\n",
        ",p2,p1,tuple\n0,0,\"0,5\",X\n1,1/8,1/4,\"U\"\n",
    };
    for (size_t i = 0; i < PT_COUNT(files); i++) {
        scratch_file("probs", files[i]);
        require_value("'X + U*U' --probs probs", "5/4");
    }
    scratch_file("probs", "name,block,p\nX,b,1/2\nY,b,1/4\nZ,,1/2\nW,,1/2\n");
    run_ok("iconv -t utf-16 probs | gzip >probs.gz");
    require_value("'X*Y + Z*W' --probs probs.gz", "1/4");
}

TEST(a_bad_file_of_probabilities_is_refused_with_its_line)
{
    static const char *const files[][2] = {
        {"X=1/2\nY=1.2\n", "probs:2: Y: the probability 1.2 lies outside"},
        {"X=1/2\nY 1/2\n", "probs:2: \"Y 1/2\" is not one assignment"},
        {"X,\nY,1/2\n", "probs:1: \"X\" has no probability"},
        {"X,half\nY,1/2\n", "probs:1: \"X\" has no probability"},
        {"X,1/2\nY\n", "probs:2: \"Y\" has no probability"},
        {"X,1/2\nX,1/3\n", "probs:2: X is given a probability twice"},
        {"name,p\nX,0,5\n", "probs:2: 3 cells, but the header has 2"},
        {"name,p1,p3\nX,0.1,0.1\n", "probs:1: the column \"p3\""},
        {"name,p,block\nX,0.5,NA\n", "probs:2: \"NA\" may be a block or none"},
        {"name,p,mult\nX,0.5,3\n", "probs:1: the column \"mult\""},
        {"name,p,block\nX,0.6,1\nY,0.6,1.0\n", "the block X,Y sum to 1.2"},
        {"1X,0.5\n", "probs:1: \"1X\" is no variable's name"},
        {"name,p,block\nX,0.6,b\nY,0.6,b\n", "the block X,Y sum to 1.2"},
    };
    for (size_t i = 0; i < PT_COUNT(files); i++) {
        scratch_file("probs", files[i][0]);
        REFUSES("phitilde expect X -p 1/2 --probs probs", 2, files[i][1]);
    }
}

TEST(bad_input_names_the_culprit)
{
    static const char *const lines[][2] = {
        {"X --prob X=1.5", "X: the probability 1.5"},
        {"X --prob X=0,5", "multiplicity 2"},
        {"X -p -0.1", "-0.1"},
        {"X --prob X", "not one assignment"},
        {"U --prob U=3/4,1/2", "multiplicities of U sum to 1.25"},
        {"X+Y -p 0.6 --block X,Y", "the block X,Y sum to 1.2"},
        {"X+Y --prob X=1/2", "1:3: Y has no probability"},
        {"X --prob X=1/2 --block X,Y", "Y has no probability"},
        {"X -p 0.1 --block X,Y --block Z,X", "X is in two blocks"},
        {"'(X + Y' -p 1/2", "1:7: expected \")\""},
        {"'X + * Y' -p 1/2", "1:5: expected a number"},
        {"'X 2' -p 1/2", "found \"2\""},
        {"'X^Y' -p 1/2", "an exponent must be"},
        {"'X^-1' -p 1/2", "an exponent must be"},
        {"'X_{1} + X_{2}' -p 1/2", "write an index"},
        {"'X[i]' -p 1/2", "write an index"},
        {"'X(1)' -p 1/2", "write an index"},
        {"'sqrt(X)' -p 1/2", "no function sqrt"},
        {"'X/Y' -p 1/2", "a divisor must be"},
        {"'X/0' -p 1/2", "a divisor must be"},
        {"'2E+3Y' -p 1/2", "either one number or a sum"},
        {"'E*(2E-1)' -p 1/2", "either one number or a sum"},
        {"'2e1 + 3e2 + e1*e2' -p 1/2", "a multiple of a variable like e1"},
        {"'2E1' --prob E1=1/2", "a multiple of a variable like e1"},
        {"'e*(2e−1)' -p 1/2", "either one number or a sum"},
        {"'2e−3f' -p 1/2", "either one number or a sum"},
        {"'X and Y' -p 1/2", "a polynomial has no \"and\""},
        {"'let X = X + 1; X' -p 1/2", "X is a variable already"},
        {"'1_000*X' -p 1/2", "a number without _"},
        {"'let S = X\n+ Y' -p 1/2", "indent it to continue"},
        {"'let S = X\nlet T = S\n- S*Y' -p 1/2", "indent it to continue"},
        {"'let S = X' -p 1/2", "expected a polynomial"},
        {"''", "expected a polynomial"},
        {"-p 1/2", "one polynomial"},
        {"-f missing", "missing"},
        {"X-Y -p 1/2 --method sample", "no negative constants"},
        {"X/2 -p 1/2 --probability --method karp-luby", "1/2 is none"},
        {"X -p 1/2 --method karp-luby", "add --probability"},
        {"X -p 1/2 --probability --method paper", "moments only"},
        {"X -p 1/2 --epsilon 0", "--epsilon must lie"},
        {"X -p 1/2 --delta 1", "--delta must lie"},
        {"X -p 1/2 --moment 0", "--moment"},
    };
    for (size_t i = 0; i < PT_COUNT(lines); i++)
        REFUSES(format("phitilde expect %s", lines[i][0]), 2, lines[i][1]);
}

TEST(what_is_probably_not_meant_gets_a_note)
{
    CONTAINS(run("phitilde expect '2X^2 + 3XY - Y' -p 1/2").err, "XY is read as one variable");
    CONTAINS(run("phitilde expect X --prob x=1/3 -p 1/2").err, "x is not in the polynomial");
    CONTAINS(run("phitilde expect 'X_1X_2 + X_2X_3' -p 1/2").err, "X_1X_2 is read as one variable");
    CONTAINS(run("phitilde expect '2E1 + 3E2 + 1E3' -p 1/2").err, "3E2 is read as one number");
    CONTAINS(run("phitilde expect X --prob X=0,1").err, "always 2");
    ck_assert_str_eq(run("phitilde expect 'x1 + x11 + x' -p 1/2").err, "");
}

TEST(input_past_a_limit_gets_status_3)
{
    static const char *const lines[][2] = {
        {"'2^2^2^2^2^2'", "limit of 10^18"},
        {"'9^999999999'", "bits"},
        {"'(X+1)^1000000000000' -p 1/2 --max-work 1e7", "limit"},
        {"'X^1000000000000' -p 1/2 --method sample", "one sample"},
        {"X -p 1e-999999999", "digits"},
        {"X -p 1/2 --moment 1e9", "--moment"},
        {"X -p 1/2 --method paper --epsilon 1e-9", "--max-samples"},
        {"\"$(seq -f 'x%g' -s + 60)\" -p 1/2 --method worlds", "--method sample"},
        {"\"($(seq -f 'x%g' -s + 9000))^2\" -p 1/2 --method expand", "--method sample"},
        {"-f <(printf '(%.0s' $(seq 100000))", "nested deeper"},
        {"-f <(printf '2^%.0s' $(seq 100000))", "nested deeper"},
    };
    for (size_t i = 0; i < PT_COUNT(lines); i++)
        REFUSES(format("phitilde expect %s", lines[i][0]), 3, lines[i][1]);
}

TEST(large_easy_cases_are_exact)
{
    require_value("'X^1000000000000' -p 1/3", "1/3");
    /* The binomial's moments: E[S^2] = n(n + 1)/4 and E[S^3] = n²(n + 3)/8. */
    require_value("\"$(seq -f 'x%g' -s + 9000)\" -p 1/2 --moment 2", "20252250");
    require_value("\"$(seq -f 'x%g' -s + 9000)\" -p 1/2 --moment 3", "91155375000");
    require_value("-f <(echo 'let g = X'; yes 'let g = g*X + Y' | head -n 20000; echo g) -p 1/2",
                  "20003/4");
}

TEST(a_polynomial_may_begin_with_a_sign_below_a_let)
{
    CONTAINS(run_ok("phitilde expect 'let S = X\n-S*Y' -p 1/2"), "-1/4");
    CONTAINS(run_ok("phitilde expect 'let S = X;\n-Y' -p 1/2"), "-1/2");
}
