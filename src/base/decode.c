#include "base/decode.h"

#include <errno.h>

#define BYTES(literal)                                                                             \
    {                                                                                              \
        literal, sizeof(literal) - 1                                                               \
    }

static bool holds_at(pt_span bytes, size_t offset, pt_span magic)
{
    return bytes.count >= offset + magic.count &&
           memcmp(bytes.at + offset, magic.at, magic.count) == 0;
}

static bool refuse_container(pt_span bytes, pt_error *err)
{
    static const struct {
        size_t offset;
        pt_span magic;
        const char *name, *advice;
    } containers[] = {
        {0, BYTES("PK\3\4"), "a zip archive or an xlsx or ods workbook",
         "unpack it, or save the sheet as CSV"},
        {0, BYTES("\xd0\xcf\x11\xe0"), "an xls workbook", "save the sheet as CSV"},
        {4, BYTES("1AY&SY"), "packed with bzip2", "unpack it with bzcat"},
        {0, BYTES("\xfd\x37zXZ"), "packed with xz", "unpack it with xzcat"},
        {0, BYTES("\x28\xb5\x2f\xfd"), "packed with zstd", "unpack it with zstdcat"},
        {0, BYTES("\x04\x22\x4d\x18"), "packed with lz4", "unpack it with lz4cat"},
        {0, BYTES("\x1f\x9d"), "packed with compress", "unpack it with zcat"},
        {0, BYTES("\x1f\x8b"), "packed with gzip twice", "unpack it with zcat"},
        {0, BYTES("7z\xbc\xaf"), "a 7z archive", "unpack it"},
        {0, BYTES("Rar!\x1a"), "a rar archive", "unpack it"},
        {257, BYTES("ustar\0"), "a tar archive", "unpack it"},
        {257, BYTES("ustar  \0"), "a tar archive", "unpack it"},
        {0, BYTES("SQLite format 3\0"), "an SQLite database", "export it as CSV"},
        {0, BYTES("PAR1\x15"), "a Parquet file", "export it as CSV"},
        {0, BYTES("\x93NUMPY"), "a NumPy array", "write it with numpy.savetxt"},
        {0, BYTES("\x89HDF"), "an HDF5 file", "export it as text"},
        {0, BYTES("MATLAB 5.0 MAT"), "a MATLAB file", "export it as text"},
        {0, BYTES("\x80\x04\x95"), "a Python pickle", "export it as text"},
        {0, BYTES("%PDF-"), "a PDF document", "give a text file"},
        {0, BYTES("{\\rtf"), "an RTF document", "save it as plain text"},
        {0, BYTES("version https://git-lfs"), "a Git LFS pointer", "run git lfs pull"},
    };
    for (size_t i = 0; i < PT_COUNT(containers); i++)
        if (holds_at(bytes, containers[i].offset, containers[i].magic))
            return pt_fail(err, PT_BAD_INPUT, "this is %s, which is not read here; %s",
                           containers[i].name, containers[i].advice);
    return true;
}

static const char *marked_encoding(pt_span bytes)
{
    static const struct {
        pt_span mark;
        const char *name;
    } marks[] = {{BYTES("\xef\xbb\xbf"), "UTF-8"},
                 {BYTES("\xff\xfe\0\0"), "UTF-32LE"},
                 {BYTES("\0\0\xfe\xff"), "UTF-32BE"},
                 {BYTES("\xff\xfe"), "UTF-16LE"},
                 {BYTES("\xfe\xff"), "UTF-16BE"}};
    for (size_t i = 0; i < PT_COUNT(marks); i++)
        if (holds_at(bytes, 0, marks[i].mark))
            return marks[i].name;
    return NULL;
}

/* UTF-16 without a mark shows by the zero half of its first two characters. */
static const char *unmarked_encoding(pt_span bytes)
{
    const char *b = bytes.at;
    if (bytes.count >= 4 && !b[0] == !b[2] && !b[1] == !b[3] && !b[0] != !b[1])
        return b[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

static bool start(pt_decoder *decoder, pt_span bytes, pt_error *err)
{
    decoder->started = true;
    if (!refuse_container(bytes, err))
        return false;
    const char *marked = marked_encoding(bytes);
    if (marked || !decoder->encoding)
        decoder->encoding = marked ? marked : unmarked_encoding(bytes);
    if (!decoder->encoding)
        return true;
    decoder->seen = PT_SEEN_UTF8;
    const pt_span name = pt_span_of(decoder->encoding);
    if (pt_span_is_nocase(name, "UTF-8")) {
        decoder->encoding = NULL;
        return true;
    }
    /* A suffix such as //IGNORE would have iconv drop characters. */
    if (name.count && !strchr(name.at, '/')) {
        decoder->converter = iconv_open("UTF-8", name.at);
        decoder->converting = decoder->converter != (iconv_t)-1;
    }
    return decoder->converting ||
           pt_fail(err, PT_BAD_INPUT, "there is no encoding \"%s\"; \"iconv -l\" lists them",
                   pt_show(name).text);
}

/* The length of the UTF-8 character at `at`, of which `left` bytes are there; 0 if it is none. */
static size_t utf8_length(const uint8_t *at, size_t left)
{
    if (at[0] < 0xC2 || at[0] > 0xF4)
        return 0;
    const size_t length = at[0] < 0xE0 ? 2 : at[0] < 0xF0 ? 3 : 4;
    const uint8_t low = at[0] == 0xE0 ? 0xA0 : at[0] == 0xF0 ? 0x90 : 0x80;
    const uint8_t high = at[0] == 0xED ? 0x9F : at[0] == 0xF4 ? 0x8F : 0xBF;
    for (size_t i = 1; i < length && i < left; i++)
        if (i == 1 ? at[i] < low || at[i] > high : (at[i] & 0xC0) != 0x80)
            return 0;
    return length;
}

static void add_windows_1252(pt_text *text, uint8_t byte)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
        0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    const uint32_t code = byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
    if (code >= 0x800)
        text->at[text->count++] = (char)(0xE0 | code >> 12);
    text->at[text->count++] = (char)((code >= 0x800 ? 0x80 : 0xC0) | (code >> 6 & 0x3F));
    text->at[text->count++] = (char)(0x80 | (code & 0x3F));
}

/* Copies the character that begins with a byte above 127. *used is 0 if its rest is to come. */
static bool copy_wide(pt_decoder *decoder, pt_text *text, pt_span rest, bool last, size_t *used,
                      pt_error *err)
{
    const uint8_t *at = (const uint8_t *)rest.at;
    const size_t length = utf8_length(at, rest.count);
    *used = 0;
    if (length > rest.count && !last)
        return true;
    const bool is_utf8 = length && length <= rest.count;
    /* Amid a code page, only the commonest letters of UTF-8 are too unlikely to be chance. */
    if (decoder->seen == PT_SEEN_LEGACY ? is_utf8 && at[0] == 0xC3
                                        : !is_utf8 && decoder->seen == PT_SEEN_UTF8)
        return pt_fail(err, PT_BAD_INPUT,
                       "the text is partly UTF-8 and partly not (byte 0x%02x); if it is all in "
                       "one code page, name that, as in --encoding windows-1252",
                       at[0]);
    if (decoder->seen == PT_SEEN_ASCII)
        decoder->seen = is_utf8 ? PT_SEEN_UTF8 : PT_SEEN_LEGACY;
    *used = decoder->seen == PT_SEEN_UTF8 ? length : 1;
    if (decoder->seen == PT_SEEN_LEGACY) {
        add_windows_1252(text, at[0]);
    } else if (!pt_span_starts(rest, "\xef\xbb\xbf")) { /* joined files have marks inside */
        memcpy(text->at + text->count, at, length);
        text->count += length;
    }
    return true;
}

enum {
    DOS_END_OF_FILE = 0x1A
};

/* Copies the bytes, from the first on, that need no second look. */
static size_t copy_plain(char *to, pt_span from)
{
    const uint64_t ones = 0x0101010101010101;
    size_t i = 0;
    for (uint64_t word; i + 8 <= from.count; i += 8) {
        memcpy(&word, from.at + i, 8);
        if ((word | (word - ones) | ((word ^ '\r' * ones) - ones) |
             ((word ^ DOS_END_OF_FILE * ones) - ones)) &
            0x80 * ones)
            break;
        memcpy(to + i, &word, 8);
    }
    for (; i < from.count; i++) {
        const uint8_t byte = (uint8_t)from.at[i];
        if (!byte || byte > 127 || byte == '\r' || byte == DOS_END_OF_FILE)
            break;
        to[i] = from.at[i];
    }
    return i;
}

/* Checks the characters and mends the line ends. Leaves half a character in *rest. */
static bool clean(pt_decoder *decoder, pt_text *text, pt_span *rest, bool last, pt_error *err)
{
    PT_RESERVE(*text, text->count + 3 * rest->count);
    for (size_t used = 1; rest->count && used;
         *rest = (pt_span){rest->at + used, rest->count - used}) {
        const uint8_t byte = (uint8_t)rest->at[0];
        const bool ends_crlf = decoder->after_cr && byte == '\n';
        decoder->after_cr = byte == '\r';
        used = 1;
        if (!byte)
            return pt_fail(err, PT_BAD_INPUT,
                           "a zero byte: this is no text file, or --encoding must name its "
                           "encoding");
        if (byte == '\r')
            text->at[text->count++] = '\n';
        else if (byte < 128 && !ends_crlf && byte != DOS_END_OF_FILE)
            text->count += used = copy_plain(text->at + text->count, *rest);
        else if (byte > 127 && !copy_wide(decoder, text, *rest, last, &used, err))
            return false;
    }
    return true;
}

static bool convert(pt_decoder *decoder, pt_text *text, pt_span *rest, bool last, pt_error *err)
{
    pt_text *converted = &decoder->converted;
    int fault = E2BIG;
    while (fault == E2BIG) {
        PT_RESERVE(*converted, 2 * rest->count + 64);
        char *from = (char *)rest->at, *to = converted->at;
        size_t room = converted->capacity;
        fault = iconv(decoder->converter, &from, &rest->count, &to, &room) == SIZE_MAX ? errno : 0;
        if (last && !fault) /* some encodings hold a letter back, in case an accent follows */
            iconv(decoder->converter, NULL, NULL, &to, &room);
        rest->at = from;
        pt_span utf8 = {converted->at, converted->capacity - room};
        if (!clean(decoder, text, &utf8, true, err))
            return false;
    }
    if (!fault || (fault == EINVAL && !last))
        return true;
    return pt_fail(err, PT_BAD_INPUT, "the text is %s %s",
                   fault == EINVAL ? "cut short in its" : "not valid",
                   pt_show(pt_span_of(decoder->encoding)).text);
}

/* Four bytes tell every mark, but a short first line of a pipe must not wait for more. */
static bool tells_encoding(pt_span bytes)
{
    return bytes.count >= 4 || (bytes.count > 1 && bytes.at[bytes.count - 1] == '\n' &&
                                !memchr(bytes.at, 0, bytes.count));
}

bool pt_decode(pt_decoder *decoder, pt_text *text, pt_span chunk, pt_error *err)
{
    const bool last = !chunk.count;
    pt_text held = decoder->held;
    decoder->held = (pt_text){0};
    if (held.count || last) {
        pt_text_add_span(&held, chunk);
        chunk = pt_text_span(&held);
    }
    bool ok = decoder->started || !(last || tells_encoding(chunk)) || start(decoder, chunk, err);
    if (ok && decoder->started)
        ok = (decoder->converting ? convert : clean)(decoder, text, &chunk, last, err);
    if (ok && chunk.count)
        pt_text_add_span(&decoder->held, chunk);
    pt_free(held.at);
    return ok;
}

void pt_decoder_clear(pt_decoder *decoder)
{
    if (decoder->converting)
        iconv_close(decoder->converter);
    pt_free(decoder->held.at);
    pt_free(decoder->converted.at);
}
