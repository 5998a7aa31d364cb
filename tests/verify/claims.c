#include "verify/claims.h"
#include "tests/support/test.h"

static bool reads(const char *text)
{
    pt_claims claims = {0};
    const bool ok = pt_claims_read(&claims, "f", pt_span_of(text), &err);
    pt_claims_clear(&claims);
    return ok;
}

static const char *repeated(const char *part, size_t times)
{
    pt_text text = {0};
    for (size_t i = 0; i < times; i++)
        pt_text_add(&text, "%s", part);
    const char *whole = format("%s", text.at);
    pt_free(text.at);
    return whole;
}

TEST(statements_have_labels_loops_and_continuations)
{
    pt_claims claims = {0};
    OK(pt_claims_read(
        &claims, "f",
        pt_span_of("# note\nlet x = m\n\nB.2/a-b: refute x ≤ # why\n  k\u00A0·\u00A0l"
                   "  for k in 1..2, l in k..2\n3.8:n==n\nm  ==\n\tm for k in -1..-1\n"),
        &err));
    CHECK(claims.count == 5 && claims.at[0].refute && !claims.at[3].refute);
    ck_assert_str_eq(claims.at[1].label, "B.2/a-b");
    ck_assert_str_eq(claims.at[1].name, "B.2/a-b (k = 1, l = 2)");
    ck_assert_str_eq(claims.at[1].text, "x <= k * l");
    ck_assert_str_eq(claims.at[3].name, "3.8");
    ck_assert_str_eq(claims.at[4].name, "m == m (k = -1)");
    pt_claims_clear(&claims);
}

TEST(arithmetic_binds_as_usual)
{
    static const char *const truths[] = {"-2^2 == -4",
                                         "2^3^2 == 512",
                                         "12/3/2 == 2",
                                         "12/3*2 == 8",
                                         "1-2-3-4+5 == -3",
                                         "1-2+3-4-5+6-7 == -8",
                                         "2*-3 == −6",
                                         "(1+p)² == 1 + 2×p + p**2",
                                         "0^0 == 1",
                                         "binom(1/2, 2) == -1/8",
                                         "fact(0) + fact(5) == 121",
                                         "0.25e1 == 5/2"};
    for (size_t i = 0; i < PT_COUNT(truths); i++) {
        pt_claims claims = {0};
        OK(pt_claims_read(&claims, "f", pt_span_of(truths[i]), &err));
        REQUIRE(fmpz_poly_q_is_zero(claims.at->slack->constant), "%s", truths[i]);
        pt_claims_clear(&claims);
    }
}

TEST(bad_input_is_named_with_its_place)
{
    static const char *const rows[][2] = {
        {"m == m\nm + == 1",
         "f:2:5: expected a number, a name or \"(\", found \"==\"\n  m + == 1\n      ^"},
        {"m = m", "expected \"==\""},
        {"m == m == m", "the end of the line"},
        {"6p == m", "a product needs its *"},
        {"m == m\n  n == n", "continues the one before"},
        {"(m + 1)^(-1) == 1", "at least 0"},
        {"m^m == 1", "constant whole number"},
        {"m^(1/2) == 1", "constant whole number"},
        {"m^p == 1", "constant whole number"},
        {"at(p, m) == 1", "constant number"},
        {"at(m, p) == 1", "constant number"},
        {"1/m == 1", "nothing but numbers and p"},
        {"m/(p - p) == 1", "division by zero"},
        {"at(1/p, 0) == 1", "pole"},
        {"coeff(1/(1 - p), 2) == 1", "polynomial in p"},
        {"phi(0) == 1", "at least 1"},
        {"subdivided(0, m) == 1", "at least 1"},
        {"fact(-1) == 1", "at least 0"},
        {"d == 1", "only inside a sum_v"},
        {"sum_e(d) == 1", "only inside a sum_v"},
        {"sum_v(du) == 1", "only inside a sum_e"},
        {"sum_v(subdivided(2, d)) == 1", "over the same graph"},
        {"let x = d", "only inside a sum_v"},
        {"phi(1) <= m", "free of p"},
        {"sumv(d) == 1", "did you mean \"sum_v\""},
        {"triangle == 1", "counted by sub"},
        {"sub(gnm:5,3) == 1", "random"},
        {"let m = 1", "can't be rebound"},
        {"m == m for p in 1..2", "can't be rebound"},
        {"m == m for k in 2..1", "is empty"},
        {"m == m for k in 1..2 for k in 1..2", "has a loop already"},
        {"m == m for k in 1..2 == 3", "the end of the line"},
        {"m == m for k in 1..2\nk == 1", "unknown name \"k\""},
        {"m == m, k in 1..2", "the end of the line"},
        {"label:", "found the end of the line"},
    };
    for (size_t i = 0; i < PT_COUNT(rows); i++)
        REQUIRE(!reads(rows[i][0]) && err.status == PT_BAD_INPUT && strstr(err.message, rows[i][1]),
                "%s: %s", rows[i][0], err.message);
}

TEST(limits_are_refused)
{
    FAILS(reads("2^2^2^2^2^2 == m"), PT_LIMIT, "limit");
    FAILS(reads("(1 + p)^100000 == m"), PT_LIMIT, "bits");
    FAILS(reads("binom(p, 100000) == m"), PT_LIMIT, "bits");
    FAILS(reads("fact(10^9) == m"), PT_LIMIT, "bits");
    FAILS(reads("1e999999999 == m"), PT_LIMIT, "digits");
    FAILS(reads("m^(10^30) == m"), PT_LIMIT, "limit");
    FAILS(reads("sub(1000000-clique) == m"), PT_LIMIT, "64 vertices");
    FAILS(reads("sub(33-matching) == m"), PT_LIMIT, "64 vertices");
    FAILS(reads("m == m for k in 1..10^9"), PT_LIMIT, "100000 claims");
    FAILS(reads("m == 2^(10^6) for k in 1..10^4"), PT_LIMIT, "terms");
    FAILS(reads(format("%sm == m", repeated("(", 100000))), PT_LIMIT, "nested");
    FAILS(reads(format("%sm == m", repeated("-", 100000))), PT_LIMIT, "nested");
    FAILS(reads(format("let x = m\n%s", repeated("let x = x + 1\n", 5000))), PT_LIMIT, "nested");
    FAILS(reads(format("let x = 3\n%s", repeated("let x = x*x\n", 100))), PT_LIMIT, "bits");
    OK(reads(format("%sm == m", repeated("m + ", 100000))));
}

static pt_bounds bounds_of(const char *text)
{
    pt_claims store = {0};
    const pt_expr *e = pt_claims_read_expression(&store, "x", pt_span_of(text), &err);
    OK(e);
    const pt_bounds bounds = e->bounds;
    pt_claims_clear(&store);
    return bounds;
}

TEST(bounds_never_wrap_around)
{
    CHECK(bounds_of("((((m^65536)^65536)^65536)^65536)^65536").edges == PT_MAX_COUNT);
    CHECK(bounds_of("subdivided(2, sum_e(phi(10^9)^(10^9)))").vertices == PT_MAX_COUNT);
    CHECK(bounds_of("(m^3)^0").edges == 3);
}
