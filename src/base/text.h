/* Strings: a view of bytes, a growing buffer, and the helpers that messages need. */
#ifndef PT_BASE_TEXT_H
#define PT_BASE_TEXT_H

#include <stdarg.h>
#include <string.h>

#include "base/array.h"

/* Bytes that belong to someone else; not NUL-terminated. */
typedef struct {
    const char *at;
    size_t count;
} pt_span;

/* For printf's "%.*s". */
#define PT_SPAN_ARG(span) (int)(span).count, (span).at

static inline pt_span pt_span_of(const char *string)
{
    return (pt_span){string, strlen(string)};
}

static inline pt_span pt_span_after(pt_span span, size_t count)
{
    return (pt_span){span.at + count, span.count - count};
}

/* For ASCII alone. Those of <ctype.h> follow the locale of a program that links the library. */
static inline char pt_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool pt_is_letter(char c)
{
    return pt_lower(c) >= 'a' && pt_lower(c) <= 'z';
}

static inline bool pt_is_letter_or_digit(char c)
{
    return pt_is_letter(c) || (c >= '0' && c <= '9');
}

/* The bytes of a no-break space at the start: 2 or 0. */
static inline size_t pt_span_no_break_space(pt_span span)
{
    return span.count > 1 && span.at[0] == '\xc2' && span.at[1] == '\xa0' ? 2 : 0;
}

/* These move `rest` past what they take: the prefix if it is there, and any leading digits. */
bool pt_span_take(pt_span *rest, const char *prefix);
pt_span pt_span_take_digits(pt_span *rest);

bool pt_span_is(pt_span span, const char *string);
bool pt_span_is_nocase(pt_span span, const char *string);
bool pt_spans_equal_nocase(pt_span a, pt_span b);
bool pt_span_starts(pt_span span, const char *prefix);
pt_span pt_span_trim(pt_span span); /* drops ASCII white space at both ends */
char *pt_span_copy(pt_span span);   /* NUL-terminated; the caller calls pt_free */

/* All zero is empty; pt_free(text.at) releases it. The functions keep a NUL after `count`. */
typedef PT_ARRAY(char) pt_text;

void pt_text_add(pt_text *text, const char *format, ...) PT_PRINTF(2);
void pt_text_add_list(pt_text *text, const char *format, va_list args);
void pt_text_add_span(pt_text *text, pt_span span);
void pt_text_add_char(pt_text *text, char c);
const char *pt_text_string(pt_text *text); /* never NULL; valid until the text changes */

static inline pt_span pt_text_span(const pt_text *text)
{
    return (pt_span){text->at ? text->at : "", text->count};
}

/* The columns that UTF-8 text takes on a terminal. Combining marks take none. */
size_t pt_span_width(pt_span span);

/* Users' text as a message shows it: shortened, and with control characters escaped.
 * Use it within one expression: pt_fail(err, ..., "unknown name \"%s\"", pt_show(name).text). */
typedef struct {
    char text[96];
} pt_shown;
pt_shown pt_show(pt_span span);

/* Finds the known name that is nearest to a misspelt one. Start from {.wanted = ...}, offer each
 * known name, and end the message with pt_nearest_hint(&nearest).text. */
typedef struct {
    pt_span wanted;
    const char *best;
    size_t distance;
} pt_nearest;
void pt_nearest_offer(pt_nearest *nearest, const char *known);
pt_shown pt_nearest_hint(const pt_nearest *nearest); /* `; did you mean "x"?`, or empty */

#endif
