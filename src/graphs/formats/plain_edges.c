#include "graphs/formats/plain_edges.h"

#include <endian.h>

#include "base/csv.h"

/* Reads up to eight digits at once, and gives their count: 0 if there is a leading zero. */
static inline uint32_t take_small_id(uint32_t *id, const char *at)
{
    const uint64_t ones = 0x0101010101010101;
    uint64_t word;
    memcpy(&word, at, sizeof word);
    word = le64toh(word) ^ '0' * ones;
    const uint64_t others = (word | (word + 0x76 * ones)) & 0x80 * ones;
    const uint32_t digits = others ? (uint32_t)__builtin_ctzll(others) / 8 : 8;
    if (!digits || (!(word & 0xFF) && digits > 1))
        return 0;
    word <<= 64 - 8 * digits;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    *id = (uint32_t)(word * 10000 + (word >> 32));
    return digits;
}

static inline bool separates(char c, char separator)
{
    return c == separator || (separator == PT_CSV_BLANKS && c == '\t');
}

static inline bool is_numeric(char c)
{
    return (c >= '0' && c <= '9') || c == '.' || c == '-';
}

/* The start of the next line, or NULL if this one is not plain. */
static inline const char *take_row(pt_edge *edge, const char *at, char separator, size_t width)
{
    uint32_t digits = take_small_id(&edge->u, at);
    if (!digits || !separates(at[digits], separator))
        return NULL;
    at += digits + 1;
    if (!(digits = take_small_id(&edge->v, at)))
        return NULL;
    at += digits;
    for (size_t cell = 2; cell < width; cell++) {
        if (!separates(*at, separator) || !is_numeric(*++at))
            return NULL;
        while (is_numeric(*at))
            at++;
    }
    at += *at == ' ';
    return *at == '\n' ? at + 1 : NULL;
}

bool pt_read_plain_edges(pt_reading *r, pt_ids *const ids[2], char separator, size_t width,
                         pt_error *err)
{
    const size_t shortest_row = 4, most_rows = 1 << 14;
    for (pt_span text; !is_numeric(separator);) {
        if (!pt_input_peek(r->input, 1, &text, err))
            return false;
        const size_t room = PT_MIN(text.count / shortest_row, most_rows);
        if (!pt_reading_reserve(r, room, err))
            return false;
        pt_edge *edges = r->edges.at;
        size_t count = r->edges.count;
        const char *at = text.at, *end = at + text.count, *next = NULL;
        for (const size_t full = count + room; at < end && count < full; at = next) {
            pt_edge edge;
            if (!(next = take_row(&edge, at, separator, width)))
                break;
            pt_ids_add_small(ids[0], edge.u);
            pt_ids_add_small(ids[1], edge.v);
            edges[count++] = edge;
        }
        pt_input_skip(r->input, (size_t)(at - text.at), count - r->edges.count);
        r->edges.count = count;
        if (!next)
            break;
    }
    return true;
}
