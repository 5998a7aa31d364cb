/* The one way to read a user's text file. Whatever arrives (gzip, a byte-order mark, UTF-16, a
 * legacy code page, CRLF or CR, no last newline), a reader sees UTF-8 lines that end in '\n' and
 * hold no NUL. A pipe is handed on as it arrives, and memory is that of the longest line.
 * Every message of these functions begins with the file's name. */
#ifndef PT_BASE_INPUT_H
#define PT_BASE_INPUT_H

#include <inttypes.h>

#include "base/text.h"

/* In bytes. Past them: PT_LIMIT. */
#define PT_MAX_LINE (1 << 28)
#define PT_MAX_TEXT (1 << 28) /* of a file that is read whole */

typedef struct pt_input pt_input;

/* "-" is stdin. `encoding` is a name that iconv knows, as --encoding gives it, or NULL: then text
 * that is neither UTF-8 nor UTF-16 is taken for Windows-1252, with a note. `context` must outlive
 * the input. On failure *in is NULL. */
bool pt_input_open(pt_input **in, const char *path, const char *encoding, const pt_context *context,
                   pt_error *err);
/* The same for a file's bytes, which must outlive the input. */
bool pt_input_open_memory(pt_input **in, const char *name, pt_span bytes, const char *encoding,
                          const pt_context *context, pt_error *err);
void pt_input_close(pt_input *in); /* takes NULL too */

/* The next line without its '\n', valid until the next call. At the end line->at is NULL:
 *     while ((ok = pt_input_line(in, &line, err)) && line.at) */
bool pt_input_line(pt_input *in, pt_span *line, pt_error *err);

/* Whole lines that lie ahead, not consumed: at least `wanted` bytes of them, or all that are left.
 * Eight more bytes may be read past their end. */
bool pt_input_peek(pt_input *in, size_t wanted, pt_span *text, pt_error *err);
/* Consumes the first `bytes` of what was peeked, which make up `lines` lines. */
void pt_input_skip(pt_input *in, size_t bytes, uint64_t lines);
/* Whether a line can be had without reading from the file. */
bool pt_input_has_line(const pt_input *in);

const char *pt_input_name(const pt_input *in);     /* the path, or "stdin" */
uint64_t pt_input_line_number(const pt_input *in); /* of the line consumed last, from 1 */
const char *pt_input_manner(pt_input *in);         /* ", gzip, UTF-16LE"; "" for plain UTF-8 */

/* pt_fail(PT_BAD_INPUT) and pt_fail_within, with "name:line: " in front. */
#define pt_input_within(in, err)                                                                   \
    pt_fail_within(err, "%s:%" PRIu64 ": ", pt_input_name(in), PT_MAX(pt_input_line_number(in), 1))
#define pt_input_fail(in, err, ...)                                                                \
    (pt_error_set(err, PT_BAD_INPUT, __VA_ARGS__), pt_input_within(in, err))

/* Appends a whole file, decoded. The caller frees `text` whatever the result. */
bool pt_read_text(pt_text *text, const char *path, const char *encoding, const pt_context *context,
                  pt_error *err);

/* Splits off the first line of `text`, and drops its '\n'. False if `text` is empty. */
bool pt_span_take_line(pt_span *text, pt_span *line);

#endif
