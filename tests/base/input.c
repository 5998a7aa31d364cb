#include "base/input.h"
#include "base/decode.h"
#include "tests/support/test.h"

#define BYTES(literal) ((pt_span){literal, sizeof(literal) - 1})

/* The lines, each followed by a slash; NULL if the input is refused. */
static const char *lines_of(pt_span bytes, const char *encoding)
{
    pt_input *in;
    pt_text text = {0};
    pt_span line;
    bool ok = pt_input_open_memory(&in, "file", bytes, encoding, &plain, &err);
    while (ok && (ok = pt_input_line(in, &line, &err)) && line.at)
        pt_text_add(&text, "%.*s/", PT_SPAN_ARG(line));
    const char *kept = ok ? format("%s", pt_text_string(&text)) : NULL;
    pt_input_close(in);
    pt_free(text.at);
    return kept;
}

static const char *text_of(const char *name)
{
    pt_text text = {0};
    const bool ok = pt_read_text(&text, format("%s/%s", scratch(), name), NULL, &plain, &err);
    const char *kept = ok ? format("%s", pt_text_string(&text)) : NULL;
    pt_free(text.at);
    return kept;
}

TEST(mends_line_ends)
{
    ck_assert_str_eq(lines_of(BYTES("a\r\nb\rc\n\r\n\rd"), NULL), "a/b/c///d/");
    ck_assert_str_eq(lines_of(BYTES("a\r\n\x1a"), NULL), "a/");
    ck_assert_str_eq(lines_of(BYTES(""), NULL), "");
    ck_assert_str_eq(lines_of(BYTES("\n"), NULL), "/");
}

TEST(decodes_what_is_marked_named_or_likely)
{
    ck_assert_str_eq(lines_of(BYTES("\xef\xbb\xbfé\n\xef\xbb\xbfx"), NULL), "é/x/");
    ck_assert_str_eq(lines_of(BYTES("\xff\xfe\xe9\0\r\0\n\0\x3d\xd8\0\xde"), NULL), "é/😀/");
    ck_assert_str_eq(lines_of(BYTES("\xfe\xff\0\xe9"), "latin2"), "é/");
    ck_assert_str_eq(lines_of(BYTES("\xff\xfe\0\0x\0\0\0"), NULL), "x/");
    ck_assert_str_eq(lines_of(BYTES("x\0y\0"), NULL), "xy/");
    ck_assert_str_eq(lines_of(BYTES("\0x\0y"), NULL), "xy/");
    ck_assert_str_eq(lines_of(BYTES("caf\xe9 \x80"), NULL), "café €/");
    ck_assert_str_eq(lines_of(BYTES("\xb3\xf3"), "latin2"), "łó/");
    ck_assert_str_eq(lines_of(BYTES("\x95\x5c"), "shift_jis"), "表/");
}

TEST(refuses_what_is_no_text)
{
    FAILS(lines_of(BYTES("é\n\xe9\n"), NULL), PT_BAD_INPUT, "file:2: the text is partly UTF-8");
    FAILS(lines_of(BYTES("\xe9\né\n"), NULL), PT_BAD_INPUT, "--encoding");
    FAILS(lines_of(BYTES("\xe9"), "utf-8"), PT_BAD_INPUT, "UTF-8");
    FAILS(lines_of(BYTES("abc\nd\0"), NULL), PT_BAD_INPUT, "file:2: a zero byte");
    FAILS(lines_of(BYTES("\xff\xfex\0y"), NULL), PT_BAD_INPUT, "cut short");
    FAILS(lines_of(BYTES("x"), "klingon"), PT_BAD_INPUT, "no encoding \"klingon\"");
    FAILS(lines_of(BYTES("\xfd\x37zXZ\0"), NULL), PT_BAD_INPUT, "xz");
    FAILS(text_of("missing"), PT_BAD_INPUT, "missing: can't open it");
    FAILS(text_of("."), PT_BAD_INPUT, "directory");
    run_ok("echo x >x && tar czf x.tgz x");
    FAILS(text_of("x.tgz"), PT_BAD_INPUT, "tar archive");
}

TEST(bytes_may_arrive_one_by_one)
{
    const pt_span files[] = {BYTES("\xef\xbb\xbfx\r\n€\r\n"), BYTES("x\r\n\x80\r"),
                             BYTES("\xff\xfex\0\r\0\n\0\xac\x20\n\0")};
    for (size_t i = 0; i < PT_COUNT(files); i++) {
        pt_decoder decoder = {0};
        pt_text text = {0};
        for (size_t at = 0; at <= files[i].count; at++)
            OK(pt_decode(&decoder, &text, (pt_span){files[i].at + at, at < files[i].count}, &err));
        ck_assert_str_eq(pt_text_string(&text), "x\n€\n");
        pt_decoder_clear(&decoder);
        pt_free(text.at);
    }
}

TEST(unpacks_gzip_and_checks_it)
{
    run_ok("seq 60000 >plain && gzip <plain >one && head -c -4 one >short && "
           "{ head -n 9 plain | gzip; tail -n +10 plain | gzip; head -c 9 /dev/zero; } >two && "
           "{ head -c -8 one; echo 1234567; } >damaged && head -c 3000000 /dev/zero | tr '\\0' x | "
           "gzip >flat");
    CHECK(strcmp(text_of("one"), text_of("plain")) == 0);
    CHECK(strcmp(text_of("two"), read_file(format("%s/plain", scratch()))) == 0);
    CHECK(strlen(text_of("flat")) == 3000001);
    FAILS(text_of("short"), PT_BAD_INPUT, "cut short");
    FAILS(text_of("damaged"), PT_BAD_INPUT, "damaged (");
}
