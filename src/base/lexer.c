#include "base/lexer.h"

#include <stdarg.h>
#include <stdio.h>

static bool starts_character(char c)
{
    return ((uint8_t)c & 0xC0) != 0x80;
}

/* The part of the line around `at`, and a caret under `at`. */
static void add_excerpt(pt_text *text, const char *line, const char *at, const char *end)
{
    enum {
        REACH = 70
    };
    const char *from = at - PT_MIN(at - line, REACH), *to = at;
    while (from < at && !starts_character(*from))
        from++;
    while (to < end && *to != '\n' && (to - at < REACH || !starts_character(*to)))
        to++;
    const char *indent = from > line ? "  ..." : "  ";
    pt_text_add(text, "\n%s", indent);
    for (const char *c = from; c < to; c++)
        pt_text_add_span(text, (pt_span){(uint8_t)*c < ' ' ? " " : c, 1});
    const size_t column = strlen(indent) + pt_span_width((pt_span){from, (size_t)(at - from)});
    pt_text_add(text, "%s\n%*s^", to < end && *to != '\n' ? "..." : "", (int)column, "");
}

void pt_source_error(pt_error *err, pt_status status, const pt_source *source, const char *at,
                     const char *format, ...)
{
    char cause[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(cause, sizeof cause, format, args);
    va_end(args);

    const char *line = source->text.at;
    size_t number = 1, column = 1;
    for (const char *c = line; c < at; c++) {
        column += starts_character(*c);
        if (*c == '\n') {
            line = c + 1;
            number++;
            column = 1;
        }
    }
    pt_text excerpt = {0};
    add_excerpt(&excerpt, line, at, source->text.at + source->text.count);
    pt_error_set(err, status, "%s:%zu:%zu: %s%s", source->name, number, column, cause, excerpt.at);
    pt_free(excerpt.at);
}

/* The index of the first string that the text starts with, or `count`. */
static size_t first_match(pt_span text, const char *const *strings, size_t count)
{
    size_t i = 0;
    while (i < count &&
           !(text.count && text.at[0] == strings[i][0] && pt_span_starts(text, strings[i])))
        i++;
    return i;
}

static pt_span skip_blanks(pt_span rest)
{
    static const char *const blanks[] = {" ",      "\t",     "\n ",     "\n\t",   "\u00A0",
                                         "\u2002", "\u2003", "\u2009",  "\u200A", "\u200B",
                                         "\u202F", "\uFEFF", "\n\u00A0"};
    /* A comment must not hide what an editor shows on the next line. */
    static const char *const line_ends[] = {"\n", "\r", "\xC2\x85", "\u2028", "\u2029"};
    for (;;) {
        const size_t blank = first_match(rest, blanks, PT_COUNT(blanks));
        if (blank < PT_COUNT(blanks)) {
            rest = pt_span_after(rest, strlen(blanks[blank]));
        } else if (pt_span_is(rest, "\r") || pt_span_starts(rest, "\r\n")) {
            rest = pt_span_after(rest, 1);
        } else if (rest.count && rest.at[0] == '#') {
            while (rest.count &&
                   first_match(rest, line_ends, PT_COUNT(line_ends)) == PT_COUNT(line_ends))
                rest = pt_span_after(rest, 1);
        } else {
            return rest;
        }
    }
}

static uint8_t byte_at(pt_span text, size_t i)
{
    return i < text.count ? (uint8_t)text.at[i] : 0;
}

static bool digit_at(pt_span text, size_t i)
{
    return byte_at(text, i) >= '0' && byte_at(text, i) <= '9';
}

static size_t end_of_digits(pt_span text, size_t i)
{
    while (digit_at(text, i))
        i++;
    return i;
}

static size_t number_length(pt_span text)
{
    size_t i = end_of_digits(text, 0);
    if (byte_at(text, i) == '.' && digit_at(text, i + 1))
        i = end_of_digits(text, i + 1);
    if (i == 0 || (byte_at(text, i) | 0x20) != 'e')
        return i;
    pt_span exponent = pt_span_after(text, i + 1);
    if (!pt_span_take(&exponent, "-") && !pt_span_take(&exponent, "+"))
        pt_span_take(&exponent, "−");
    return pt_span_take_digits(&exponent).count ? text.count - exponent.count : i;
}

/* The bytes of the letter at i: ASCII, accented Latin, Greek or Cyrillic. 0 if it is none. */
static size_t letter_length(pt_span text, size_t i)
{
    const uint8_t first = byte_at(text, i), second = byte_at(text, i + 1);
    if (first == '_' || pt_is_letter((char)first))
        return 1;
    const bool latin = first >= 0xC3 && first <= 0xC5, other = first >= 0xCE && first <= 0xD1;
    const bool sign = first == 0xC3 && (second == 0x97 || second == 0xB7); /* × and ÷ */
    return (latin || other) && !sign && (second & 0xC0) == 0x80 ? 2 : 0;
}

static size_t name_length(pt_span text)
{
    size_t i = letter_length(text, 0);
    while (i > 0 && (digit_at(text, i) || letter_length(text, i)))
        i += PT_MAX(1, letter_length(text, i));
    return i;
}

/* The value saturates, far above any power that is within the limits. */
static size_t power_length(uint64_t *value, pt_span text)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    size_t length = 0, digit;
    while ((digit = first_match(pt_span_after(text, length), raised, 10)) < 10) {
        *value = PT_MIN(10 * *value + digit, UINT64_MAX / 16);
        length += strlen(raised[digit]);
    }
    return length;
}

static pt_token symbol(pt_span text)
{
    static const char *const typed[] = {"==", "<=", ">=", "!=", "..", "**", "−", "–", "·",
                                        "⋅",  "×",  "∗",  "÷",  "≤",  "⩽",  "≥", "⩾", "≠"};
    static const char *const plain[] = {"==", "<=", ">=", "!=", "..", "^",  "-",  "-",  "*",
                                        "*",  "*",  "*",  "/",  "<=", "<=", ">=", ">=", "!="};
    _Static_assert(PT_COUNT(typed) == PT_COUNT(plain), "one meaning for each sign");
    const size_t known = first_match(text, typed, PT_COUNT(typed));
    if (known < PT_COUNT(typed))
        return (pt_token){
            PT_TOKEN_SYMBOL, {text.at, strlen(typed[known])}, pt_span_of(plain[known]), 0};
    pt_span one = {text.at, 1};
    while (one.count < text.count && one.count < 4 && !starts_character(text.at[one.count]))
        one.count++;
    return (pt_token){PT_TOKEN_SYMBOL, one, one, 0};
}

static pt_token token_at(pt_span text)
{
    pt_token token = {.kind = PT_TOKEN_END, .text = {text.at, 0}};
    if (byte_at(text, 0) == '\n') {
        token.kind = PT_TOKEN_NEWLINE;
        token.text.count = 1;
    } else if ((token.text.count = number_length(text))) {
        token.kind = PT_TOKEN_NUMBER;
    } else if ((token.text.count = name_length(text))) {
        token.kind = PT_TOKEN_NAME;
    } else if ((token.text.count = power_length(&token.value, text))) {
        token.kind = PT_TOKEN_POWER;
    } else if (text.count) {
        return symbol(text);
    }
    token.plain = token.text;
    return token;
}

void pt_lexer_seek(pt_lexer *lexer, const char *at)
{
    const pt_span text = lexer->source.text;
    lexer->token = token_at(skip_blanks(pt_span_after(text, (size_t)(at - text.at))));
}

void pt_lexer_init(pt_lexer *lexer, pt_source source)
{
    *lexer = (pt_lexer){.source = source};
    pt_lexer_seek(lexer, source.text.at);
}

void pt_lexer_next(pt_lexer *lexer)
{
    pt_lexer_seek(lexer, lexer->token.text.at + lexer->token.text.count);
}

void pt_lexer_skip_line_ends(pt_lexer *lexer)
{
    while (lexer->token.kind == PT_TOKEN_NEWLINE)
        pt_lexer_next(lexer);
}

bool pt_lexer_sees(const pt_lexer *lexer, const char *plain)
{
    return pt_span_is(lexer->token.plain, plain);
}

bool pt_lexer_accept(pt_lexer *lexer, const char *plain)
{
    if (!pt_lexer_sees(lexer, plain))
        return false;
    pt_lexer_next(lexer);
    return true;
}

bool pt_lexer_expect(pt_lexer *lexer, const char *plain, pt_error *err)
{
    if (pt_lexer_accept(lexer, plain))
        return true;
    char quoted[32];
    snprintf(quoted, sizeof quoted, "\"%s\"", plain);
    return pt_lexer_unexpected(lexer, quoted, err);
}

void pt_lexer_error(const pt_lexer *lexer, const char *what, pt_error *err)
{
    const pt_token *token = &lexer->token;
    if (token->kind == PT_TOKEN_END || token->kind == PT_TOKEN_NEWLINE)
        pt_source_error(err, PT_BAD_INPUT, &lexer->source, token->text.at,
                        "expected %s, found the end of the line", what);
    else
        pt_source_error(err, PT_BAD_INPUT, &lexer->source, token->text.at,
                        "expected %s, found \"%s\"", what, pt_show(token->text).text);
}

bool pt_lexer_descend(pt_lexer *lexer, pt_error *err)
{
    return ++lexer->depth <= PT_MAX_NESTING ||
           pt_fail_at(
               err, PT_LIMIT, &lexer->source, lexer->token.text.at,
               "nested deeper than the limit of %d levels; name the inner parts with \"let\"",
               PT_MAX_NESTING);
}
