#include "tests/support/test.h"

TEST(numbers_are_read_exactly)
{
    static const char *const rows[][2] = {
        {"1/3", "1/3"}, {"0.25", "1/4"},  {"1e-3", "1/1000"}, {"25%", "1/4"},     {".5", "1/2"},
        {"2.", "2"},    {"−1.5", "-3/2"}, {"1.5E2", "150"},   {" 2 / 6 ", "1/3"}, {"007", "7"}};
    fmpq_t x;
    fmpq_init(x);
    for (size_t i = 0; i < PT_COUNT(rows); i++) {
        OK(pt_parse_rational(x, pt_span_of(rows[i][0]), &err));
        ck_assert_str_eq(fmpq_text(x), rows[i][1]);
    }
    fmpq_clear(x);
}

TEST(bad_numbers_are_refused)
{
    static const char *const bad[] = {"", "-", "1/", "1e", "0x10", "1 2", "1/2/3", "nan", "1,5"};
    fmpq_t x;
    fmpq_init(x);
    for (size_t i = 0; i < PT_COUNT(bad); i++)
        FAILS(pt_parse_rational(x, pt_span_of(bad[i]), &err), PT_BAD_INPUT, "not a number");
    FAILS(pt_parse_rational(x, pt_span_of("1/0"), &err), PT_BAD_INPUT, "divides by zero");
    FAILS(pt_parse_rational(x, pt_span_of("1e-999999999"), &err), PT_LIMIT, "limit");
    FAILS(pt_parse_probability(x, pt_span_of("1.2"), &err), PT_BAD_INPUT, "outside [0, 1]");
    uint64_t whole;
    CHECK(pt_parse_u64(&whole, pt_span_of("18446744073709551615")) && whole == UINT64_MAX);
    CHECK(!pt_parse_u64(&whole, pt_span_of("18446744073709551616")));
    fmpq_clear(x);
}

TEST(decimals_round_as_asked_at_any_magnitude)
{
    fmpq_t x;
    fmpq_init(x);
    OK(pt_parse_rational(x, pt_span_of("2e400/3"), &err));
    pt_text text = {0};
    pt_text_add_decimal(&text, x, 3, PT_ROUND_DOWN);
    pt_text_add_char(&text, ' ');
    pt_text_add_decimal(&text, x, 3, PT_ROUND_UP);
    ck_assert_str_eq(text.at, "6.66e+399 6.67e+399");
    text.count = 0;
    fmpq_set_si(x, 2, 1000000);
    pt_text_add_decimal(&text, x, 10, PT_ROUND_DOWN);
    pt_text_add_decimal(&text, x, 10, PT_ROUND_UP);
    ck_assert_str_eq(text.at, "2e-062e-06");
    pt_free(text.at);
    fmpq_clear(x);
}
