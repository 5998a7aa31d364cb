#include "base/text.h"

#include <stdio.h>

bool pt_span_is(pt_span span, const char *string)
{
    return span.count == strlen(string) && pt_span_starts(span, string);
}

bool pt_spans_equal_nocase(pt_span a, pt_span b)
{
    for (size_t i = 0; a.count == b.count && i < a.count; i++)
        if (pt_lower(a.at[i]) != pt_lower(b.at[i]))
            return false;
    return a.count == b.count;
}

bool pt_span_is_nocase(pt_span span, const char *string)
{
    return pt_spans_equal_nocase(span, pt_span_of(string));
}

bool pt_span_starts(pt_span span, const char *prefix)
{
    const size_t length = strlen(prefix);
    return span.count >= length && (length == 0 || memcmp(span.at, prefix, length) == 0);
}

bool pt_span_take(pt_span *rest, const char *prefix)
{
    if (!pt_span_starts(*rest, prefix))
        return false;
    *rest = pt_span_after(*rest, strlen(prefix));
    return true;
}

pt_span pt_span_take_digits(pt_span *rest)
{
    pt_span digits = {rest->at, 0};
    while (digits.count < rest->count && (uint8_t)(rest->at[digits.count] - '0') <= 9)
        digits.count++;
    if (digits.count)
        *rest = pt_span_after(*rest, digits.count);
    return digits;
}

static bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

pt_span pt_span_trim(pt_span span)
{
    while (span.count && is_space(span.at[0]))
        span = (pt_span){span.at + 1, span.count - 1};
    while (span.count && is_space(span.at[span.count - 1]))
        span.count--;
    return span;
}

char *pt_span_copy(pt_span span)
{
    pt_text copy = {0};
    pt_text_add_span(&copy, span);
    return copy.at;
}

void pt_text_add_list(pt_text *text, const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    const int needed = vsnprintf(NULL, 0, format, args);
    const size_t length = needed > 0 ? (size_t)needed : 0;
    PT_RESERVE(*text, text->count + length + 1);
    vsnprintf(text->at + text->count, length + 1, format, again);
    va_end(again);
    text->count += length;
}

void pt_text_add(pt_text *text, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    pt_text_add_list(text, format, args);
    va_end(args);
}

void pt_text_add_span(pt_text *text, pt_span span)
{
    PT_RESERVE(*text, text->count + span.count + 1);
    if (span.count)
        memcpy(text->at + text->count, span.at, span.count);
    text->count += span.count;
    text->at[text->count] = '\0';
}

void pt_text_add_char(pt_text *text, char c)
{
    pt_text_add_span(text, (pt_span){&c, 1});
}

const char *pt_text_string(pt_text *text)
{
    pt_text_add_span(text, (pt_span){"", 0});
    return text->at;
}

static bool continues_character(char c)
{
    return ((uint8_t)c & 0xC0) == 0x80;
}

size_t pt_span_width(pt_span span)
{
    size_t width = 0;
    for (size_t i = 0; i < span.count; i++) {
        const uint8_t byte = (uint8_t)span.at[i];
        const uint8_t next = i + 1 < span.count ? (uint8_t)span.at[i + 1] : 0;
        const bool combining = byte == 0xCC || (byte == 0xCD && next < 0xB0); /* U+0300..036F */
        const bool wide = byte >= 0xE3 && byte <= 0xED;                       /* CJK and Hangul */
        if (!continues_character(span.at[i]) && !combining)
            width += wide ? 2 : 1;
    }
    return width;
}

pt_shown pt_show(pt_span span)
{
    pt_shown shown = {""};
    size_t length = 0, i = 0;
    for (; i < span.count && length < sizeof shown.text - 8; i++) {
        if (length >= 60 && !continues_character(span.at[i]))
            break;
        const uint8_t byte = (uint8_t)span.at[i];
        if (byte < ' ' || byte == 0x7F)
            length += (size_t)snprintf(shown.text + length, 5, "\\x%02x", byte);
        else
            shown.text[length++] = span.at[i];
    }
    if (i < span.count)
        memcpy(shown.text + length, "...", 4);
    return shown;
}

enum {
    LONGEST_COMPARED = 48
};

/* Edit distance without regard to case; swapping two neighbours is one edit. */
static size_t edit_distance(pt_span a, pt_span b)
{
    size_t d[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= a.count; i++)
        for (size_t j = 0; j <= b.count; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            const bool differ = pt_lower(a.at[i - 1]) != pt_lower(b.at[j - 1]);
            d[i][j] = PT_MIN(PT_MIN(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && a.at[i - 1] == b.at[j - 2] && a.at[i - 2] == b.at[j - 1])
                d[i][j] = PT_MIN(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[a.count][b.count];
}

void pt_nearest_offer(pt_nearest *nearest, const char *known)
{
    const pt_span name = pt_span_of(known);
    if (name.count > LONGEST_COMPARED || nearest->wanted.count > LONGEST_COMPARED)
        return;
    const size_t distance = edit_distance(nearest->wanted, name);
    const bool near = 2 * distance <= PT_MAX(name.count, nearest->wanted.count);
    if (near && (!nearest->best || distance < nearest->distance)) {
        nearest->best = known;
        nearest->distance = distance;
    }
}

pt_shown pt_nearest_hint(const pt_nearest *nearest)
{
    pt_shown hint = {""};
    if (nearest->best)
        snprintf(hint.text, sizeof hint.text, "; did you mean \"%s\"?", nearest->best);
    return hint;
}
