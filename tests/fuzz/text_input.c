/* gzip and the encodings. The text must not depend on where the bytes are cut. */
#include "base/decode.h"
#include "base/input.h"
#include "tests/fuzz/support/fuzz.h"

static bool decode_in_steps(pt_text *text, pt_span bytes, size_t step, const char *encoding)
{
    pt_decoder decoder = {.encoding = encoding};
    pt_error err;
    bool ok = true;
    for (size_t at = 0; ok && at < bytes.count; at += step)
        ok = pt_decode(&decoder, text, (pt_span){bytes.at + at, PT_MIN(step, bytes.count - at)},
                       &err);
    ok = ok && pt_decode(&decoder, text, pt_span_of(""), &err);
    pt_decoder_clear(&decoder);
    return ok;
}

static void compare_cuts(pt_span bytes, const char *encoding)
{
    pt_text whole = {0}, pieces = {0};
    /* One way round only: a container's mark shows only in a piece that is long enough. */
    if (decode_in_steps(&whole, bytes, bytes.count, encoding)) {
        FUZZ_REQUIRE(decode_in_steps(&pieces, bytes, 4 + bytes.count % 3, encoding));
        FUZZ_REQUIRE(pt_span_is(pt_text_span(&pieces), pt_text_string(&whole)));
    }
    pt_free(whole.at);
    pt_free(pieces.at);
}

static void read_lines(pt_span bytes, const char *encoding)
{
    pt_input *in;
    pt_error err;
    pt_span line;
    bool ok = pt_input_open_memory(&in, "input", bytes, encoding, &fuzz_context, &err);
    for (uint64_t i = 1; ok && i < 5000 && (ok = pt_input_line(in, &line, &err)) && line.at; i++) {
        FUZZ_REQUIRE(!memchr(line.at, '\r', line.count) && !memchr(line.at, 0, line.count));
        FUZZ_REQUIRE(line.at[line.count] == '\n' && pt_input_line_number(in) == i);
    }
    if (!ok)
        fuzz_check_refusal(&err);
    pt_input_close(in);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const encodings[] = {NULL, NULL, "UTF-16BE", "UTF-8", NULL};
    const pt_span bytes = {(const char *)data, size};
    compare_cuts(bytes, encodings[size % PT_COUNT(encodings)]);
    read_lines(bytes, encodings[size % PT_COUNT(encodings)]);
    return 0;
}
