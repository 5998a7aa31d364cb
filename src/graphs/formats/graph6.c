/* After "Description of graph6, sparse6 and digraph6 encodings", formats.txt in nauty. */
#include "graphs/formats/graph6.h"

#include <inttypes.h>

enum {
    BIAS = 63,       /* a byte holds six bits plus this */
    LONG_SIZE = 126, /* announces a size of several bytes */
    SMALL = 64       /* up to here graph6 is decoded on the stack */
};

static uint32_t six_bits(char c)
{
    return (uint32_t)(uint8_t)c - BIAS;
}

static bool check_alphabet(pt_span code, const char *format, pt_error *err)
{
    for (size_t i = 0; i < code.count; i++)
        if (six_bits(code.at[i]) > 63)
            return pt_fail(err, PT_BAD_INPUT, "%s holds only the characters ? to ~, not \"%s\"",
                           format, pt_show(pt_span_after(code, i)).text);
    return true;
}

static bool take_size(uint32_t *n, pt_span *code, const char *format, const pt_context *context,
                      pt_error *err)
{
    size_t marks = 0;
    while (marks < 2 && marks < code->count && code->at[marks] == LONG_SIZE)
        marks++;
    const size_t length = marks ? 4 * marks : 1;
    if (code->count < length)
        return pt_fail(err, PT_BAD_INPUT, "the %s code ends before its number of vertices", format);
    uint64_t size = 0;
    for (size_t i = marks; i < length; i++)
        size = size << 6 | six_bits(code->at[i]);
    *code = pt_span_after(*code, length);
    *n = (uint32_t)size;
    return size <= SMALL || pt_graph_fits((double)size, 0, context, err);
}

static bool check_length(pt_span data, uint64_t bits, uint32_t n, const char *format, pt_error *err)
{
    const uint64_t needed = (bits + 5) / 6;
    if (data.count != needed)
        return pt_fail(err, PT_BAD_INPUT,
                       "the %s code is too %s: %" PRIu32 " vertices need %" PRIu64
                       " bytes after the size, and there are %zu",
                       format, data.count < needed ? "short" : "long", n, needed, data.count);
    if (needed && six_bits(data.at[needed - 1]) & ((1U << (6 * needed - bits)) - 1))
        return pt_fail(err, PT_BAD_INPUT, "the %s code is damaged: its padding is not zero",
                       format);
    return true;
}

/* No branch depends on the edges, since a sweep over all small graphs would mispredict each. */
static void decode_small(pt_graph_buffer *buffer, uint32_t n, pt_span data)
{
    uint8_t triangle[SMALL * SMALL / 2];
    for (size_t i = 0; i < data.count; i++)
        for (uint32_t bit = 0; bit < 6; bit++)
            triangle[6 * i + bit] = six_bits(data.at[i]) >> (5 - bit) & 1;

    pt_graph *g = &buffer->graph;
    uint32_t *start = pt_array_grow(g->start, &buffer->start_capacity, n + 1, sizeof *start);
    uint32_t *adjacent =
        pt_array_grow(g->adjacent, &buffer->adjacent_capacity, n * n, sizeof *adjacent);
    size_t count = 0;
    for (uint32_t v = 0; v < n; v++) {
        start[v] = (uint32_t)count;
        const size_t column = v * (v - 1) / 2;
        for (uint32_t w = 0; w < v; w++) {
            adjacent[count] = w;
            count += triangle[column + w];
        }
        size_t at = column + 2 * v;
        for (uint32_t w = v + 1; w < n; at += w++) {
            adjacent[count] = w;
            /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): the length is checked */
            count += triangle[at];
        }
    }
    start[n] = (uint32_t)count;
    *g = (pt_graph){n, (uint32_t)(count / 2), start, adjacent};
}

/* The set bits of a matrix: whole rows if it is directed, and else the upper triangle's columns. */
static bool matrix_edges(pt_edges *edges, uint32_t n, pt_span data, bool directed,
                         const pt_context *context, pt_error *err)
{
    size_t count = 0;
    for (size_t i = 0; i < data.count; i++)
        count += (size_t)__builtin_popcount(six_bits(data.at[i]));
    if (!pt_graph_fits(n, (double)count, context, err))
        return false;
    PT_RESERVE(*edges, count);
    uint64_t first = 0; /* of vertex v's bits */
    uint32_t v = 0;
    for (size_t i = 0; i < data.count; i++)
        for (uint32_t bit = 0, bits = six_bits(data.at[i]); bits; bit++, bits = bits << 1 & 63) {
            if (!(bits & 32))
                continue;
            for (; 6 * i + bit >= first + (directed ? n : v); v++)
                first += directed ? n : v;
            PT_PUSH(*edges, (pt_edge){(uint32_t)(6 * i + bit - first), v});
        }
    return true;
}

/* The bits that sparse6 spends on a vertex. */
static uint32_t vertex_bits(uint32_t n)
{
    return n > 1 ? 32 - (uint32_t)__builtin_clz(n - 1) : 0;
}

static bool sparse_edges(pt_edges *edges, uint32_t n, pt_span data, const pt_context *context,
                         pt_error *err)
{
    const uint32_t k = vertex_bits(n);
    uint64_t left = 6 * (uint64_t)data.count, held = 0, v = 0;
    const uint64_t pairs = left / (k + 1);
    if (!pt_graph_fits(n, (double)pairs, context, err))
        return false;
    for (uint32_t have = 0; left > k; left -= k + 1) {
        for (; have <= k; have += 6, data = pt_span_after(data, 1))
            held = held << 6 | six_bits(data.at[0]);
        have -= k + 1;
        const uint64_t x = held >> have & ((UINT64_C(1) << k) - 1);
        v += held >> (have + k) & 1;
        if (PT_MAX(v, x) >= n) /* only padding may name no vertex */
            return left < 6 || pt_fail(err, PT_BAD_INPUT,
                                       "the sparse6 code names vertex %" PRIu64 " of only %" PRIu32,
                                       PT_MAX(v, x), n);
        if (x > v)
            v = x;
        else
            PT_PUSH(*edges, (pt_edge){(uint32_t)x, (uint32_t)v});
    }
    /* Padding is ones, though its first bit may be zero. */
    const uint64_t ones = left ? (UINT64_C(1) << (left - 1)) - 1 : 0;
    return (left < 6 && (held & ones) == ones) ||
           pt_fail(err, PT_BAD_INPUT, "the sparse6 code is cut short, in the middle of an edge");
}

static void replace(pt_graph_buffer *buffer, uint32_t n, const pt_edges *edges, pt_dropped *dropped)
{
    pt_dropped now;
    pt_graph_buffer_clear(buffer);
    pt_graph_init(&buffer->graph, n, edges->at, edges->count, &now);
    if (dropped)
        *dropped = (pt_dropped){dropped->loops + now.loops, dropped->repeats + now.repeats};
}

static void add_difference(pt_edges *edges, const pt_graph *g, const pt_graph *without)
{
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v && !pt_graph_has_edge(without, u, v))
                PT_PUSH(*edges, (pt_edge){u, v});
}

/* Turns the edges that an incremental line toggles into those of the new graph. */
static bool toggle(pt_edges *edges, const pt_graph *old, const pt_context *context, pt_error *err)
{
    if (!pt_graph_fits(old->n, (double)(edges->count + old->m), context, err))
        return false;
    pt_graph changes;
    pt_dropped dropped;
    pt_graph_init(&changes, old->n, edges->at, edges->count, &dropped);
    edges->count = 0;
    add_difference(edges, old, &changes);
    add_difference(edges, &changes, old);
    pt_graph_clear(&changes);
    return !dropped.repeats ||
           pt_fail(err, PT_BAD_INPUT, "an incremental line of sparse6 changes one edge twice");
}

static pt_span without_header(pt_span line)
{
    static const char *const headers[] = {">>graph6<<", ">>sparse6<<", ">>digraph6<<"};
    for (size_t i = 0; i < PT_COUNT(headers); i++)
        if (pt_span_starts(line, headers[i]))
            return pt_span_after(line, strlen(headers[i]));
    return line;
}

bool pt_graph6_decode_into(pt_graph_buffer *buffer, pt_span line, pt_dropped *dropped,
                           const pt_context *context, pt_error *err)
{
    if (line.count && line.at[0] == '>')
        line = without_header(line);
    const int mark = line.count ? line.at[0] : 0;
    const bool incremental = mark == ';', sparse = incremental || mark == ':';
    const bool directed = mark == '&';
    const char *format = sparse ? "sparse6" : directed ? "digraph6" : "graph6";
    pt_span data = sparse || directed ? pt_span_after(line, 1) : line;

    uint32_t n = buffer->graph.n;
    if (incremental && !buffer->graph.start)
        return pt_fail(err, PT_BAD_INPUT, "an incremental line of sparse6 needs a graph before it");
    if (!check_alphabet(data, format, err) ||
        (!incremental && !take_size(&n, &data, format, context, err)))
        return false;
    const uint64_t bits = directed ? (uint64_t)n * n : (uint64_t)n * (n - 1) / 2;
    if (!sparse && !check_length(data, bits, n, format, err))
        return false;
    if (!sparse && !directed && n <= SMALL) {
        decode_small(buffer, n, data);
        return true;
    }

    pt_edges edges = {0};
    const bool ok = (sparse ? sparse_edges(&edges, n, data, context, err)
                            : matrix_edges(&edges, n, data, directed, context, err)) &&
                    (!incremental || toggle(&edges, &buffer->graph, context, err));
    if (ok)
        replace(buffer, n, &edges, dropped);
    pt_free(edges.at);
    return ok;
}

bool pt_graph6_decode(pt_graph *g, pt_span line, const pt_context *context, pt_error *err)
{
    pt_graph_buffer buffer = {0};
    const bool ok = pt_graph6_decode_into(&buffer, line, NULL, context, err);
    *g = buffer.graph;
    return ok;
}

typedef struct {
    pt_text *text;
    uint64_t held;
    uint32_t have;
} bit_writer;

static void put_bits(bit_writer *writer, uint64_t bits, uint32_t count)
{
    pt_text *text = writer->text;
    PT_RESERVE(*text, text->count + 16);
    writer->held = writer->held << count | bits;
    for (writer->have += count; writer->have >= 6; writer->have -= 6)
        text->at[text->count++] = (char)(BIAS + (writer->held >> (writer->have - 6) & 63));
    text->at[text->count] = '\0';
}

static void put_size(bit_writer *writer, uint32_t n)
{
    const uint32_t marks = n < 63 ? 0 : n < 63 << 12 ? 1 : 2;
    put_bits(writer, (1U << 6 * marks) - 1, 6 * marks);
    put_bits(writer, n, marks ? 18 * marks : 6);
}

void pt_graph6_encode(pt_text *text, const pt_graph *g)
{
    put_size(&(bit_writer){.text = text}, g->n);
    const size_t length = ((size_t)g->n * (g->n - 1) / 2 + 5) / 6;
    PT_RESERVE(*text, text->count + length + 1);
    char *data = memset(text->at + text->count, BIAS, length);
    for (uint32_t v = 1; v < g->n; v++)
        PT_EACH_NEIGHBOUR (g, v, u) {
            if (u > v)
                break;
            const size_t bit = (size_t)v * (v - 1) / 2 + u;
            data[bit / 6] = (char)(data[bit / 6] + (32 >> bit % 6));
        }
    data[length] = '\0';
    text->count += length;
}

void pt_sparse6_encode(pt_text *text, const pt_graph *g)
{
    bit_writer writer = {.text = text};
    pt_text_add_char(text, ':');
    put_size(&writer, g->n);
    const uint32_t k = vertex_bits(g->n);
    const uint64_t step = UINT64_C(1) << k;
    uint32_t current = 0;
    for (uint32_t v = 1; v < g->n; v++)
        PT_EACH_NEIGHBOUR (g, v, u) {
            if (u > v)
                break;
            if (v > current + 1)
                put_bits(&writer, step | v, k + 1);
            put_bits(&writer, v == current + 1 ? step | u : u, k + 1);
            current = v;
        }
    /* Padding of ones alone would here spell a loop at the last vertex. */
    const uint32_t padding = (6 - writer.have) % 6;
    const bool spells_loop = g->n == step && current + 2 == g->n && padding > k;
    put_bits(&writer, (1U << (padding - spells_loop)) - 1, padding);
}
