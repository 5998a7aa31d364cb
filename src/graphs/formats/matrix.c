/* Adjacency matrices, bare or with labels above the columns, before the rows, or both. */
#include "graphs/formats/columns.h"

typedef struct {
    size_t titles; /* rows above the matrix: text, or its size */
    bool has_header, has_corner, has_row_labels;
    size_t first_row, columns; /* of entries */
} shape;

static bool is_entry(pt_span cell)
{
    return pt_csv_kind_of(cell) != PT_CSV_TEXT || pt_span_is_nocase(cell, "true") ||
           pt_span_is_nocase(cell, "false");
}

/* What stands for "no edge" in a matrix of distances, or of data with gaps. */
static bool is_gap(pt_span cell)
{
    return pt_csv_is_missing(cell) || pt_is_among(cell, "inf infinity .");
}

static bool has_words(const pt_sample *sample, size_t row, size_t from)
{
    for (size_t i = from; i < sample->rows.at[row].filled; i++)
        if (!is_entry(pt_sample_cell(sample, row, i)) && pt_sample_cell(sample, row, i).count > 0 &&
            !is_gap(pt_sample_cell(sample, row, i)))
            return true;
    return false;
}

/* A first row of "0 1 2 ..." or "1 2 3 ..." above a square of that size, as pandas writes it. */
static bool numbers_columns(const pt_sample *sample, size_t row)
{
    const size_t width = sample->rows.at[row].width;
    uint64_t start, number;
    if (width < 3 || !pt_parse_u64(&start, pt_sample_cell(sample, row, 0)) || start > 1 ||
        (sample->whole && sample->rows.count != row + width + 1))
        return false;
    for (size_t i = 0; i < width; i++)
        if (!pt_parse_u64(&number, pt_sample_cell(sample, row, i)) || number != start + i)
            return false;
    return true;
}

/* Whether the row is a name for the corner, and then the first cells of the rows below. */
static bool names_rows_below(const pt_sample *sample, size_t row)
{
    const size_t labels = PT_MIN(sample->rows.at[row].width, sample->rows.count - row) - 1;
    for (size_t i = 1; i <= labels; i++)
        if (pt_sample_cell(sample, row, i).at != pt_sample_cell(sample, row + i, 0).at)
            return false;
    return labels > 2 && !is_entry(pt_sample_cell(sample, row, 0));
}

static size_t count_titles(const pt_sheet *sheet)
{
    const pt_sample *sample = &sheet->sample;
    size_t row = sheet->reading->options->header == PT_HEADER_COUNTS;
    for (; row < PT_MAX_TITLES && row + 1 < sample->rows.count; row++) {
        const pt_sample_row at = sample->rows.at[row];
        const size_t below = sample->rows.at[row + 1].width, usual = sheet->csv.width;
        uint64_t size;
        const bool is_size = pt_parse_u64(&size, pt_sample_cell(sample, row, 0)) && size == below;
        const bool lacks_corner = at.width + 1 == usual && pt_sample_is_key(sample, row + 1, 0);
        const bool is_odd = at.filled == 1 || (at.width != usual && !lacks_corner);
        if (!(at.filled == 1 && is_size) && !(is_odd && has_words(sample, row, 0)))
            break;
    }
    return row;
}

static shape shape_of(const pt_sheet *sheet)
{
    const pt_sample *sample = &sheet->sample;
    const pt_header header = sheet->reading->options->header;
    shape s = {.titles = count_titles(sheet)};
    s.first_row = s.titles;
    if (s.titles >= sample->rows.count)
        return s;
    const size_t top = s.titles, width = sample->rows.at[top].width;
    const size_t below = top + 1 < sample->rows.count ? sample->rows.at[top + 1].width : width;
    const bool corner = !pt_sample_cell(sample, top, 0).count || names_rows_below(sample, top);
    s.has_header =
        header == PT_HEADER_COLUMN_NAMES ||
        (header == PT_HEADER_AUTO && (corner || width + 1 == below || has_words(sample, top, 1) ||
                                      numbers_columns(sample, top)));
    s.first_row += s.has_header;
    const pt_span first = pt_sample_cell(sample, s.first_row, 0);
    s.has_row_labels = (first.count && !is_entry(first) && !is_gap(first)) ||
                       (s.has_header && (corner || width + 1 == below));
    s.has_corner = s.has_header && s.has_row_labels && width + 1 != below;
    const size_t cells = s.has_header || !s.has_row_labels ? sample->rows.at[top].filled : width;
    s.columns = cells - (s.has_header ? s.has_corner : s.has_row_labels);
    return s;
}

typedef struct {
    bool numeric, binary, zero_diagonal, symmetric, labels_agree;
} evidence;

static bool spells(pt_span cell, char digit)
{
    if (pt_span_is_nocase(cell, digit == '0' ? "false" : "true"))
        return true;
    return cell.count ? cell.at[0] == digit && (cell.count == 1 || strchr(".,", cell.at[1])) &&
                            !cell.at[1 + strspn(cell.at + 1, ".,0e+")]
                      : digit == '0';
}

static evidence evidence_of(const pt_sample *sample, const shape *s)
{
    evidence e = {true, true, true, true, s->has_header && s->has_row_labels};
    const size_t rows = sample->rows.count - s->first_row, left = s->has_row_labels;
    for (size_t i = 0; i < rows; i++) {
        const size_t row = s->first_row + i;
        bool is_named = false;
        for (size_t j = 0; j < s->columns; j++) {
            const pt_span cell = pt_sample_cell(sample, row, left + j);
            const bool zero = spells(cell, '0') || is_gap(cell) || (i == j && !is_entry(cell));
            e.numeric &= zero || is_entry(cell);
            e.binary &= zero || spells(cell, '1');
            e.zero_diagonal &= zero || i != j;
            /* Equal texts are stored once. */
            e.symmetric &=
                j >= rows || cell.at == pt_sample_cell(sample, s->first_row + j, left + i).at;
            is_named |= pt_sample_cell(sample, row, 0).at ==
                        pt_sample_cell(sample, s->titles, s->has_corner + j).at;
        }
        e.labels_agree &= is_named;
    }
    return e;
}

/* Whether the words of the first row come again among rows that are mostly numbers, as they do in a
 * labelled matrix with a row or a column out of place. */
static bool labels_recur(const pt_sample *sample, const shape *s)
{
    const pt_sample_row top = sample->rows.at[s->titles];
    bool *is_below = PT_NEW(bool, sample->texts.count);
    size_t entries = 0, words = 0, recurring = 0;
    for (size_t i = top.first + top.width; i < sample->cells.count; i++) {
        const pt_span cell = pt_table_key(&sample->texts, sample->cells.at[i] / 2);
        is_below[sample->cells.at[i] / 2] = cell.count && !is_entry(cell);
        entries += is_entry(cell);
        words += cell.count && !is_entry(cell);
    }
    for (size_t i = 0; i < top.width; i++)
        recurring += is_below[sample->cells.at[top.first + i] / 2];
    pt_free(is_below);
    return recurring > 2 && recurring + 2 >= top.width && entries > words;
}

/* Whether the first two entries are 0 or 1 in all rows but one. As edges they would make no graph,
 * so this is a matrix with a stray row or column of text. */
static bool begins_with_bits(const pt_sample *sample, const shape *s)
{
    size_t others = 0;
    for (size_t row = s->first_row; row < sample->rows.count; row++) {
        const pt_span u = pt_sample_cell(sample, row, s->has_row_labels);
        const pt_span v = pt_sample_cell(sample, row, s->has_row_labels + 1U);
        others += !pt_is_among(u, "0 1 0.0 1.0") || !pt_is_among(v, "0 1 0.0 1.0");
    }
    return s->columns > 3 && sample->rows.count > s->first_row + 3 && others < 2;
}

static bool ask(const pt_sheet *sheet, const char *kind, size_t columns, pt_error *err)
{
    return pt_reading_reject(sheet->reading, err,
                             "this may be a %s matrix with %zu columns, or a list of edges "
                             "with further columns; give --format matrix or --format edgelist",
                             kind, columns);
}

bool pt_sheet_is_matrix(const pt_sheet *sheet, bool *is_matrix, pt_error *err)
{
    enum {
        WIDER_THAN_EDGES = 6
    };
    const pt_sample *sample = &sheet->sample;
    const shape s = shape_of(sheet);
    *is_matrix = false;
    if (sheet->declared.given || sheet->konect || sheet->reading->options->columns ||
        s.columns < 2 || s.first_row >= sample->rows.count || pt_names_endpoints(sheet))
        return true;
    const size_t rows = sample->rows.count - s.first_row;
    const evidence e = evidence_of(sample, &s);
    const bool is_wide = s.columns >= WIDER_THAN_EDGES;
    if (!e.numeric || (rows < 2 && !is_wide))
        return !(labels_recur(sample, &s) || begins_with_bits(sample, &s)) ||
               ask(sheet, "labelled", s.columns, err);
    const bool is_square = sample->whole ? rows == s.columns : rows <= s.columns;
    const bool is_regular = e.zero_diagonal || e.symmetric;
    *is_matrix = (e.binary && s.columns > 2) || (is_wide && is_regular) ||
                 (e.labels_agree && rows <= s.columns && (e.zero_diagonal || s.columns > 2));
    const bool is_likely =
        is_square ? is_regular || is_wide : s.columns > 3 && rows > 2 && is_regular;
    if (*is_matrix || s.columns < 3)
        return true;
    /* Rows with names of their own and numbers alone: two kinds of vertices, if it is a matrix. */
    const bool has_two_modes = s.has_header && !is_entry(pt_sample_cell(sample, s.first_row, 0)) &&
                               pt_sample_is_key(sample, s.first_row, 0);
    *is_matrix = has_two_modes && sheet->bipartite;
    if (*is_matrix)
        return true;
    if (has_two_modes || labels_recur(sample, &s))
        return ask(sheet, "labelled", s.columns, err);
    return !(is_likely || (is_wide && !s.has_header)) || ask(sheet, "weighted", s.columns, err);
}

typedef struct {
    pt_sheet *sheet;
    shape shape;
    uint32_t rows;
    bool *seen; /* for each vertex, whether its row has come */
    bool has_gaps;
} matrix;

static bool read_header(matrix *m, pt_error *err)
{
    pt_reading *r = m->sheet->reading;
    for (uint32_t j = 0; j < m->shape.columns; j++) {
        const pt_span label = m->sheet->csv.cells.at[m->shape.has_corner + j].text;
        if (!pt_reading_label_fits(r, &r->names, label, err))
            return false;
        if (pt_table_intern(&r->names, label) != j)
            return pt_reading_fail(r, err, "two columns have the label \"%s\"",
                                   pt_show(label).text);
        PT_PUSH(r->named, j);
    }
    return true;
}

/* Rows are matched to columns by label; rows that are merely numbered, by place. */
static bool find_row(matrix *m, uint32_t *v, pt_error *err)
{
    pt_reading *r = m->sheet->reading;
    const pt_span label = m->sheet->csv.cells.at[0].text;
    *v = m->rows++;
    if (m->sheet->bipartite)
        *v += (uint32_t)m->shape.columns;
    else if (*v == m->shape.columns)
        return pt_reading_fail(r, err,
                               "a matrix with %zu columns has a row too many; give --bipartite if "
                               "rows and columns are different vertices, or --format edgelist",
                               m->shape.columns);
    if (m->shape.has_row_labels && (m->sheet->bipartite || !m->shape.has_header))
        pt_reading_name(r, *v, label);
    if (m->sheet->bipartite || !m->shape.has_row_labels || !m->shape.has_header)
        return true;
    uint64_t number;
    const uint32_t column = pt_table_find(&r->names, label);
    if (column != PT_ABSENT)
        *v = column;
    else if (!pt_parse_u64(&number, label) || number - *v > 1)
        return pt_reading_fail(r, err,
                               "no column has the row's label \"%s\"; give --bipartite if rows and "
                               "columns are different vertices",
                               pt_show(label).text);
    if (m->seen[*v])
        return pt_reading_fail(r, err, "a second row for \"%s\"", pt_show(label).text);
    return m->seen[*v] = true;
}

static bool read_row(matrix *m, pt_error *err)
{
    pt_reading *r = m->sheet->reading;
    const pt_csv *csv = &m->sheet->csv;
    const pt_csv_cell *entries = csv->cells.at + m->shape.has_row_labels;
    size_t count = csv->cells.count - m->shape.has_row_labels;
    while (count > m->shape.columns && !entries[count - 1].text.count)
        count--;
    if (count != m->shape.columns)
        return pt_reading_fail(r, err,
                               "this row of the matrix has %zu entries, and the first has %zu",
                               count, m->shape.columns);
    uint32_t v;
    if (!find_row(m, &v, err))
        return false;
    for (uint32_t w = 0; w < count; w++) {
        const pt_span cell = entries[w].text;
        bool nonzero = pt_span_is_nocase(cell, "true");
        m->has_gaps |= v != w && is_gap(cell);
        const bool is_word = !cell.count || is_gap(cell) || nonzero ||
                             pt_span_is_nocase(cell, "false") || (v == w && !is_entry(cell));
        if ((!is_word && !pt_reading_entry(r, &nonzero, cell, err)) ||
            (nonzero && !pt_reading_add(r, v, w, err)))
            return false;
    }
    return true;
}

static bool read_matrix(matrix *m, pt_error *err)
{
    pt_sheet *sheet = m->sheet;
    pt_reading *r = sheet->reading;
    bool ok = pt_sheet_skip(sheet, m->shape.first_row, err) &&
              (!m->shape.has_header || read_header(m, err));
    while (ok && (ok = pt_sheet_next(sheet, err)) && sheet->csv.cells.count)
        ok = read_row(m, err);
    if (!ok)
        return false;
    if (m->has_gaps)
        pt_text_add(&r->remarks, "; entries such as NA or Inf are no edges");
    if (sheet->bipartite)
        pt_text_add(&r->remarks, "; bipartite, so rows and columns are different vertices");
    else if (m->rows < m->shape.columns)
        return pt_reading_reject(r, err,
                                 "the matrix is not square (%" PRIu32 "x%zu); is it cut short? "
                                 "--bipartite takes rows and columns for different vertices",
                                 m->rows, m->shape.columns);
    r->n = (uint32_t)m->shape.columns + (sheet->bipartite ? m->rows : 0);
    return true;
}

bool pt_sheet_read_matrix(pt_sheet *sheet, pt_error *err)
{
    matrix m = {.sheet = sheet, .shape = shape_of(sheet)};
    m.seen = PT_NEW(bool, m.shape.columns);
    const bool ok = read_matrix(&m, err);
    pt_free(m.seen);
    return ok;
}
