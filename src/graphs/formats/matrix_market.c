/* After Boisvert, Pozo and Remington, "The Matrix Market Exchange Formats: Initial Design". */
#include "graphs/formats/readers.h"

typedef struct {
    pt_reading *r;
    bool is_array, is_general, is_skew;
    uint32_t values; /* in an entry: none for a pattern, two for a complex number */
    uint64_t rows, columns, entries;
    uint32_t offset;      /* of the columns' vertices, if it is bipartite */
    uint32_t row, column; /* of an array's next entry */
} market;

static bool is_banner(pt_span word)
{
    return pt_is_among(word, "%%MatrixMarket %MatrixMarket");
}

bool pt_is_matrix_market(pt_head head)
{
    for (pt_span line; (line = pt_take_content_line(&head.text, "#")).count && line.at[0] == '%';)
        if (is_banner(pt_take_word(&line)))
            return true;
    return false;
}

static bool expect(const market *m, pt_span word, const char *known, pt_error *err)
{
    return pt_is_among(word, known) ||
           pt_reading_fail(m->r, err, "the banner has \"%s\" in place of one of: %s",
                           pt_show(word).text, known);
}

static bool read_banner(market *m, pt_error *err)
{
    pt_span line;
    do {
        if (!pt_reading_line(m->r, &line, "#", err))
            return false;
        if (!line.at || line.at[0] != '%')
            return pt_reading_reject(
                m->r, err,
                "there is no %%%%MatrixMarket banner; if it is a list of edges "
                "under a row of counts, give --format edgelist --header counts");
    } while (!is_banner(pt_take_word(&line)));
    const pt_span object = pt_take_word(&line), layout = pt_take_word(&line);
    const pt_span field = pt_take_word(&line), symmetry = pt_take_word(&line);
    m->is_array = pt_span_is_nocase(layout, "array");
    m->is_general = pt_span_is_nocase(symmetry, "general");
    m->is_skew = pt_span_is_nocase(symmetry, "skew-symmetric");
    m->values = pt_span_is_nocase(field, "pattern") ? 0 : 1 + pt_span_is_nocase(field, "complex");
    return expect(m, object, "matrix", err) && expect(m, layout, "coordinate array", err) &&
           expect(m, field,
                  m->is_array ? "real double integer unsigned-integer complex"
                              : "real double integer unsigned-integer complex pattern",
                  err) &&
           expect(m, symmetry, "general symmetric skew-symmetric hermitian", err);
}

static bool read_size(market *m, pt_error *err)
{
    pt_reading *r = m->r;
    pt_span line;
    if (!pt_reading_line(r, &line, "%#", err))
        return false;
    if (!line.at)
        return pt_reading_reject(r, err, "it ends before the size of the matrix");
    if (!pt_reading_count(r, &m->rows, pt_take_word(&line), "rows", err) ||
        !pt_reading_count(r, &m->columns, pt_take_word(&line), "columns", err) ||
        (!m->is_array && !pt_reading_count(r, &m->entries, pt_take_word(&line), "entries", err)))
        return false;
    if (m->rows != m->columns && !(r->options->bipartite && m->is_general))
        return pt_reading_fail(
            r, err, "the matrix is not square (%" PRIu64 "x%" PRIu64 ")%s", m->rows, m->columns,
            m->is_general ? "; --bipartite takes rows and columns for different vertices"
                          : ", yet said to be symmetric");
    if (m->is_array)
        m->entries = m->is_general ? m->rows * m->columns
                                   : m->rows * (m->rows + 1) / 2 - (m->is_skew ? m->rows : 0);
    m->row = m->is_skew;
    if (r->options->bipartite) {
        m->offset = (uint32_t)m->rows;
        pt_text_add(&r->remarks, "; bipartite, so rows and columns are different vertices");
    }
    return pt_reading_set_size(r, m->offset + m->columns, err);
}

/* An array goes down one column after another; with a symmetry, from the diagonal on. */
static void advance(market *m)
{
    if (++m->row < m->rows)
        return;
    m->column++;
    m->row = m->is_general ? 0 : m->column + m->is_skew;
}

static bool read_entry(market *m, pt_span *line, pt_error *err)
{
    pt_reading *r = m->r;
    uint32_t row = m->row, column = m->column;
    if (m->is_array)
        advance(m);
    else if (!pt_reading_index(r, &row, pt_take_word(line), m->rows, err) ||
             !pt_reading_index(r, &column, pt_take_word(line), m->columns, err))
        return false;
    bool is_edge = !m->values;
    for (uint32_t i = 0; i < m->values; i++) {
        const pt_span value = pt_take_word(line);
        bool nonzero = true;
        if (!pt_is_among(value, "inf +inf -inf infinity -infinity") &&
            !pt_reading_entry(r, &nonzero, value, err))
            return false;
        is_edge |= nonzero;
    }
    r->zeros += !is_edge && !m->is_array;
    const bool is_mirrored = m->offset && !m->is_general && row != column;
    return !is_edge || (pt_reading_add(r, row, m->offset + column, err) &&
                        (!is_mirrored || pt_reading_add(r, column, m->offset + row, err)));
}

bool pt_read_matrix_market(pt_reading *r, pt_error *err)
{
    market m = {.r = r};
    if (!read_banner(&m, err) || !read_size(&m, err))
        return false;
    uint64_t found = 0;
    for (pt_span line; pt_reading_line(r, &line, "%#", err);) {
        if (!line.at)
            return found == m.entries || pt_reading_mismatch(r, "entries", m.entries, found, err);
        do {
            if (found++ == m.entries && m.is_array)
                return pt_reading_fail(r, err, "the array has more than its %" PRIu64 " entries",
                                       m.entries);
            if (!read_entry(&m, &line, err))
                return false;
        } while (m.is_array && line.count);
    }
    return false;
}
