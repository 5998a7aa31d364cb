#include "base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "base/decode.h"
#include "base/input_bytes.h"

enum {
    PADDING = 8
};

struct pt_input {
    char *name;
    const pt_context *context;
    pt_bytes bytes;
    bool owns_fd, ended;
    pt_decoder decoder;
    pt_text text;
    size_t next, whole; /* text[next .. whole) is the whole lines that are not yet consumed */
    uint64_t line;
    pt_text manner;
};

static pt_input *new_input(const char *name, pt_bytes bytes, const char *encoding,
                           const pt_context *context)
{
    pt_input *in = PT_NEW(pt_input, 1);
    *in = (pt_input){.name = pt_span_copy(pt_span_of(name)),
                     .context = context,
                     .bytes = bytes,
                     .decoder = {.encoding = encoding}};
    pt_text_string(&in->text);
    return in;
}

bool pt_input_open(pt_input **in, const char *path, const char *encoding, const pt_context *context,
                   pt_error *err)
{
    *in = NULL;
    const bool is_stdin = strcmp(path, "-") == 0;
    const int fd = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return pt_fail(err, PT_BAD_INPUT, "%s: can't open it: %s", path, strerror(errno));
    *in = new_input(is_stdin ? "stdin" : path, (pt_bytes){.fd = fd}, encoding, context);
    (*in)->owns_fd = !is_stdin;
    return true;
}

bool pt_input_open_memory(pt_input **in, const char *name, pt_span bytes, const char *encoding,
                          const pt_context *context, pt_error *err)
{
    (void)err;
    *in = new_input(name, (pt_bytes){.fd = -1, .memory = bytes}, encoding, context);
    return true;
}

void pt_input_close(pt_input *in)
{
    if (!in)
        return;
    if (in->owns_fd)
        close(in->bytes.fd);
    pt_bytes_clear(&in->bytes);
    pt_decoder_clear(&in->decoder);
    pt_free(in->name);
    pt_free(in->text.at);
    pt_free(in->manner.at);
    pt_free(in);
}

/* Places a failure on the line that decoding has reached. */
static bool fail_ahead(const pt_input *in, pt_error *err)
{
    if (!in->line && !in->text.count)
        return pt_fail_within(err, "%s: ", in->name);
    uint64_t line = in->line + 1;
    for (size_t i = in->next; i < in->text.count; i++)
        line += in->text.at[i] == '\n';
    return pt_fail_within(err, "%s:%" PRIu64 ": ", in->name, line);
}

static void drop_consumed(pt_input *in)
{
    if (!in->next)
        return;
    memmove(in->text.at, in->text.at + in->next, in->text.count - in->next);
    in->text.count -= in->next;
    in->whole -= in->next;
    in->next = 0;
}

static bool line_fits(const pt_input *in, pt_error *err)
{
    if (in->text.count - in->whole > PT_MAX_LINE)
        return pt_fail(err, PT_LIMIT, "the line is longer than the limit of %d MiB; break it up",
                       PT_MAX_LINE >> 20);
    return pt_memory_fits(3 * (double)in->text.count, "so long a line", in->context, err);
}

static bool read_more(pt_input *in, pt_error *err)
{
    drop_consumed(in);
    pt_text *text = &in->text;
    const size_t old = text->count;
    const pt_seen seen = in->decoder.seen;
    pt_span chunk;
    if (!pt_bytes_next(&in->bytes, &chunk, err))
        return pt_fail_within(err, "%s: ", in->name);
    if (!line_fits(in, err) || !pt_decode(&in->decoder, text, chunk, err))
        return fail_ahead(in, err);
    if (in->decoder.seen == PT_SEEN_LEGACY && seen != PT_SEEN_LEGACY)
        pt_note(in->context,
                "%s: not UTF-8, so read as Windows-1252; --encoding names another code page",
                in->name);

    in->ended = !chunk.count;
    if (in->ended && text->count && text->at[text->count - 1] != '\n')
        pt_text_add_char(text, '\n');
    const char *last = memrchr(text->at + old, '\n', text->count - old);
    if (last)
        in->whole = (size_t)(last - text->at) + 1;
    PT_RESERVE(*text, text->count + PADDING);
    memset(text->at + text->count, 0, PADDING);
    return true;
}

bool pt_input_peek(pt_input *in, size_t wanted, pt_span *text, pt_error *err)
{
    while (in->whole - in->next < wanted && !in->ended)
        if (!read_more(in, err))
            return false;
    *text = (pt_span){in->text.at + in->next, in->whole - in->next};
    return true;
}

void pt_input_skip(pt_input *in, size_t bytes, uint64_t lines)
{
    in->next += bytes;
    in->line += lines;
}

bool pt_span_take_line(pt_span *text, pt_span *line)
{
    if (!text->count)
        return false;
    const char *end = memchr(text->at, '\n', text->count);
    *line = (pt_span){text->at, end ? (size_t)(end - text->at) : text->count};
    const size_t taken = line->count + (end != NULL);
    *text = (pt_span){text->at + taken, text->count - taken};
    return true;
}

bool pt_input_line(pt_input *in, pt_span *line, pt_error *err)
{
    pt_span text;
    *line = (pt_span){0};
    if (!pt_input_peek(in, 1, &text, err))
        return false;
    if (pt_span_take_line(&text, line))
        pt_input_skip(in, line->count + 1, 1);
    return true;
}

bool pt_input_has_line(const pt_input *in)
{
    return in->next < in->whole;
}

const char *pt_input_name(const pt_input *in)
{
    return in->name;
}

uint64_t pt_input_line_number(const pt_input *in)
{
    return in->line;
}

const char *pt_input_manner(pt_input *in)
{
    const char *encoding =
        in->decoder.seen == PT_SEEN_LEGACY ? "Windows-1252" : in->decoder.encoding;
    in->manner.count = 0;
    pt_text_add(&in->manner, "%s%s%s", in->bytes.gzip ? ", gzip" : "", encoding ? ", " : "",
                encoding ? encoding : "");
    return in->manner.at;
}

static bool append_rest(pt_text *text, pt_input *in, pt_error *err)
{
    const size_t old = text->count;
    for (pt_span lines, line; pt_input_peek(in, 1, &lines, err);) {
        const size_t size = text->count - old + lines.count;
        if (size > PT_MAX_TEXT)
            return pt_fail(err, PT_LIMIT, "%s: longer than the limit of %d MiB; split it", in->name,
                           PT_MAX_TEXT >> 20);
        if (!pt_memory_fits(3 * (double)size, "the text", in->context, err))
            return pt_fail_within(err, "%s: ", in->name);
        pt_text_add_span(text, lines);
        if (!lines.count)
            return true;
        while (pt_span_take_line(&lines, &line))
            pt_input_skip(in, line.count + 1, 1);
    }
    return false;
}

bool pt_read_text(pt_text *text, const char *path, const char *encoding, const pt_context *context,
                  pt_error *err)
{
    pt_input *in;
    const bool ok = pt_input_open(&in, path, encoding, context, err) && append_rest(text, in, err);
    pt_input_close(in);
    return ok;
}
