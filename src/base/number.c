#include "base/number.h"

#include <float.h>
#include <mpfr.h>

bool pt_parse_u64(uint64_t *out, pt_span text)
{
    uint64_t value = 0;
    for (size_t i = 0; i < text.count; i++) {
        const uint8_t digit = (uint8_t)(text.at[i] - '0');
        if (digit > 9 || __builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, digit, &value))
            return false;
    }
    *out = value;
    return text.count > 0;
}

/* True for a minus, typed or pasted. */
static bool take_sign(pt_span *rest)
{
    return !pt_span_take(rest, "+") && (pt_span_take(rest, "-") || pt_span_take(rest, "−"));
}

static void set_digits(fmpz_t out, pt_span whole, pt_span fraction)
{
    pt_text digits = {0};
    pt_text_add_span(&digits, whole);
    pt_text_add_span(&digits, fraction);
    fmpz_set_str(out, digits.at, 10);
    pt_free(digits.at);
}

static pt_status take_decimal(fmpq_t out, pt_span *rest)
{
    const pt_span whole = pt_span_take_digits(rest);
    const pt_span fraction = pt_span_take(rest, ".") ? pt_span_take_digits(rest) : (pt_span){"", 0};
    if (whole.count + fraction.count == 0)
        return PT_BAD_INPUT;

    int64_t shift = -(int64_t)fraction.count;
    if (pt_span_take(rest, "e") || pt_span_take(rest, "E")) {
        const bool negative = take_sign(rest);
        const pt_span digits = pt_span_take_digits(rest);
        uint64_t exponent;
        if (digits.count == 0)
            return PT_BAD_INPUT;
        if (!pt_parse_u64(&exponent, digits) || exponent > PT_MAX_DIGITS)
            return PT_LIMIT;
        shift += negative ? -(int64_t)exponent : (int64_t)exponent;
    }
    if (whole.count + fraction.count > PT_MAX_DIGITS)
        return PT_LIMIT;

    set_digits(fmpq_numref(out), whole, fraction);
    fmpz_set_ui(fmpq_denref(out), 10);
    fmpz_pow_ui(fmpq_denref(out), fmpq_denref(out), (uint64_t)(shift < 0 ? -shift : shift));
    if (shift > 0) {
        fmpz_mul(fmpq_numref(out), fmpq_numref(out), fmpq_denref(out));
        fmpz_one(fmpq_denref(out));
    }
    fmpq_canonicalise(out);
    return PT_OK;
}

bool pt_parse_rational(fmpq_t out, pt_span text, pt_error *err)
{
    fmpq_t divisor;
    fmpq_init(divisor);
    fmpq_one(divisor);

    pt_span rest = pt_span_trim(text);
    const bool negative = take_sign(&rest);
    pt_status status = take_decimal(out, &rest);
    rest = pt_span_trim(rest);
    if (status == PT_OK && pt_span_take(&rest, "/")) {
        rest = pt_span_trim(rest);
        status = take_decimal(divisor, &rest);
    } else if (pt_span_take(&rest, "%")) {
        fmpq_set_si(divisor, 100, 1);
    }
    const bool by_zero = fmpq_is_zero(divisor);
    if (!by_zero)
        fmpq_div(out, out, divisor);
    if (negative)
        fmpq_neg(out, out);
    fmpq_clear(divisor);

    if (status == PT_LIMIT)
        return pt_fail(err, PT_LIMIT, "\"%s\" passes the limit of %d digits for a number",
                       pt_show(text).text, PT_MAX_DIGITS);
    if (status != PT_OK || rest.count)
        return pt_fail(err, PT_BAD_INPUT,
                       "\"%s\" is not a number; write one like 1/3, 0.25, 1e-3 or 25%%",
                       pt_show(text).text);
    return !by_zero || pt_fail(err, PT_BAD_INPUT, "\"%s\" divides by zero", pt_show(text).text);
}

bool pt_parse_probability(fmpq_t out, pt_span text, pt_error *err)
{
    if (!pt_parse_rational(out, text, err))
        return false;
    if (fmpq_sgn(out) < 0 || fmpz_cmp(fmpq_numref(out), fmpq_denref(out)) > 0)
        return pt_fail(err, PT_BAD_INPUT, "the probability %s lies outside [0, 1]",
                       pt_show(text).text);
    return true;
}

void pt_text_add_fmpz(pt_text *text, const fmpz_t x)
{
    PT_RESERVE(*text, text->count + fmpz_sizeinbase(x, 10) + 2);
    text->count += strlen(fmpz_get_str(text->at + text->count, 10, x));
}

void pt_text_add_fmpq(pt_text *text, const fmpq_t x)
{
    pt_text_add_fmpz(text, fmpq_numref(x));
    if (!fmpz_is_one(fmpq_denref(x))) {
        pt_text_add_char(text, '/');
        pt_text_add_fmpz(text, fmpq_denref(x));
    }
}

static void add_rounded(pt_text *text, const fmpq_t x, uint32_t digits, pt_rounding rounding)
{
    static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDD, MPFR_RNDU};
    const size_t room = digits + 32;
    mpfr_t value;
    mpfr_init2(value, 4 * (mpfr_prec_t)digits + 64);
    fmpq_get_mpfr(value, x, modes[rounding]);
    PT_RESERVE(*text, text->count + room);
    text->count += (size_t)mpfr_snprintf(text->at + text->count, room, "%.*R*g", (int)digits,
                                         modes[rounding], value);
    mpfr_clear(value);
}

/* Is the decimal on the side of x that the rounding asks for? */
static bool rounds_towards(pt_span decimal, const fmpq_t x, pt_rounding rounding)
{
    fmpq_t value;
    fmpq_init(value);
    pt_error too_long;
    const bool ok = pt_parse_rational(value, decimal, &too_long) &&
                    (rounding == PT_ROUND_UP ? fmpq_cmp(value, x) >= 0 : fmpq_cmp(value, x) <= 0);
    fmpq_clear(value);
    return ok;
}

/* The nearest decimal comes first: going through binary would push an exact 2e-6 outwards. */
void pt_text_add_decimal(pt_text *text, const fmpq_t x, uint32_t digits, pt_rounding rounding)
{
    const size_t start = text->count;
    add_rounded(text, x, digits, PT_ROUND_NEAREST);
    if (rounding == PT_ROUND_NEAREST ||
        rounds_towards((pt_span){text->at + start, text->count - start}, x, rounding))
        return;
    text->count = start;
    add_rounded(text, x, digits, rounding);
}

double pt_nearest_double(const fmpq_t x)
{
    mpfr_t rounded;
    mpfr_init2(rounded, DBL_MANT_DIG);
    fmpq_get_mpfr(rounded, x, MPFR_RNDN);
    const double nearest = mpfr_get_d(rounded, MPFR_RNDN);
    mpfr_clear(rounded);
    return nearest;
}
