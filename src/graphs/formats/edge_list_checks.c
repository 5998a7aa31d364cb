#include "graphs/formats/edge_list.h"

#include <stdlib.h>

static bool first_edge_stands_alone(const pt_edges *edges)
{
    const pt_edge first = edges->at[0];
    for (size_t i = 1; i < edges->count; i++) {
        const pt_edge e = edges->at[i];
        if (e.u == first.u || e.u == first.v || e.v == first.u || e.v == first.v)
            return false;
    }
    return edges->count > 1 && first.u != first.v;
}

/* Whether the ids below the first row could be those of n vertices; `tightly`, up to the last. */
static bool ids_fit(const pt_edge_list *list, uint64_t n, bool tightly)
{
    const pt_edges *edges = &list->sheet->reading->edges;
    uint32_t least = UINT32_MAX, most = 0;
    for (size_t i = 1; i < edges->count; i++) {
        least = PT_MIN(least, PT_MIN(edges->at[i].u, edges->at[i].v));
        most = PT_MAX(most, PT_MAX(edges->at[i].u, edges->at[i].v));
    }
    if (least >= PT_SMALL_IDS)
        return !tightly && list->ids[0]->words.count <= n;
    return (tightly ? most + 1 == n : most < n) || (most == n && least > 0);
}

/* Whether the first row could be "n m", "m n" or "n n m" above m edges, each listed once or twice.
 * A file may be cut short, so a row that stands out is doubtful even if its m is wrong. */
static bool first_row_could_count(const pt_edge_list *list)
{
    const pt_sample *sample = &list->sheet->sample;
    const pt_edges *edges = &list->sheet->reading->edges;
    const size_t row = list->columns.titles, width = sample->rows.at[row].filled;
    const uint64_t below = edges->count - 1;
    uint64_t n, second, m;
    if (width > 3 || !below || !pt_parse_u64(&n, pt_sample_cell(sample, row, 0)) ||
        !pt_parse_u64(&second, pt_sample_cell(sample, row, 1)) ||
        !pt_parse_u64(&m, pt_sample_cell(sample, row, width - 1)))
        return false;
    const bool is_wider = width > sample->rows.at[sample->rows.count - 1].filled;
    const bool counts = m == below || (below > 4 && below % 2 == 0 && m == below / 2);
    if (is_wider || (counts && (width == 2 || second == n)))
        return ids_fit(list, n, false);
    return width == 2 && below > 4 &&
           ((n == below && ids_fit(list, m, true)) ||
            (m > below && first_edge_stands_alone(edges) && ids_fit(list, n, true)));
}

/* Whether the first row is "n m" above wider rows, at most n, that hold numbers from 1 to n. */
static bool could_be_metis(const pt_edge_list *list)
{
    const pt_sample *sample = &list->sheet->sample;
    const pt_edges *edges = &list->sheet->reading->edges;
    uint64_t n;
    if (list->sheet->csv.separator != PT_CSV_BLANKS || list->sheet->reading->options->columns ||
        sample->rows.count < 4 || sample->rows.at[0].filled >= sample->rows.at[1].filled ||
        !pt_parse_u64(&n, pt_sample_cell(sample, 0, 0)) || edges->count - 1 > n)
        return false;
    for (size_t i = 1; i < edges->count; i++) {
        const pt_edge e = edges->at[i];
        if (!e.u || !e.v || e.u > n || e.v > n)
            return false;
    }
    return true;
}

static bool has_digit(pt_span text)
{
    return strpbrk(text.at, "0123456789") != NULL;
}

bool pt_edge_list_starts_as_pandas(const pt_edge_list *list)
{
    const pt_sample *sample = &list->sheet->sample;
    const size_t width = sample->rows.count ? sample->rows.at[0].filled : 0;
    uint64_t number;
    for (size_t i = 0; i < width; i++)
        if (!pt_parse_u64(&number, pt_sample_cell(sample, 0, i)) || number != i)
            return false;
    return width > 1 && list->sheet->csv.separator != PT_CSV_BLANKS;
}

/* As an edge, 0 and 1 would recur, or 2 would follow them. */
static bool could_number_columns(const pt_edge_list *list)
{
    return pt_edge_list_starts_as_pandas(list) && !pt_ids_have(list->ids[0], pt_span_of("2"));
}

/* Two words that no other row has are more likely to be names of columns than an edge. */
static bool check_first_words(pt_edge_list *list, pt_error *err)
{
    pt_reading *r = list->sheet->reading;
    const pt_sample *sample = &list->sheet->sample;
    const size_t row = list->columns.titles, *end = list->columns.end;
    const pt_span u = pt_sample_cell(sample, row, end[0]), v = pt_sample_cell(sample, row, end[1]);
    const bool has_number = pt_sample_is_number(sample, row, end[0]) ||
                            pt_sample_is_number(sample, row, end[1]) ||
                            pt_sample_is_number(sample, row, 2);
    if ((has_number && !could_number_columns(list)) || !first_edge_stands_alone(&r->edges))
        return true;
    const pt_span below = pt_sample_cell(sample, row + 1, end[0]);
    if (!has_number && ((u.count == below.count && u.count < 3 && !pt_span_is(u, "u")) ||
                        (has_digit(u) && has_digit(v) && has_digit(below))))
        return true; /* they look like the other ids */
    return pt_reading_reject(
        r, err,
        "the first row (\"%s\", \"%s\") may be a header or an edge, as no other "
        "row has these labels; give --header names or --header none",
        pt_show(u).text, pt_show(v).text);
}

static bool check_header_is_no_edge(const pt_edge_list *list, pt_error *err)
{
    for (size_t side = 0; side < 2; side++) {
        const pt_span name = pt_edge_list_column_name(list, side);
        if (!pt_is_digits(name) && pt_ids_have(list->ids[side], name))
            return pt_reading_reject(list->sheet->reading, err,
                                     "\"%s\" names a column and a vertex, so its first row may be "
                                     "a header or an edge; give --header names or --header none",
                                     pt_show(name).text);
    }
    return true;
}

static bool is_spreadsheet_error(const char *line)
{
    return pt_is_among((pt_span){line, strcspn(line, ",;| \t")},
                       "#N/A #REF! #VALUE! #NAME? #DIV/0! #NUM! #NULL!");
}

/* Among ids that are numbers, "#1 2" is an edge that was struck out. */
static bool check_comments(const pt_edge_list *list, pt_error *err)
{
    const pt_sheet *sheet = list->sheet;
    const pt_ids *ids = list->ids[0];
    const bool is_on_top = sheet->lookalike_line <= sheet->top_lines;
    const bool has_numbers =
        ids->seen.count || (ids->words.count && pt_is_digits(pt_table_key(&ids->words, 0)));
    if (!sheet->lookalike_line || (is_on_top && list->columns.is_sure) ||
        (has_numbers && !is_spreadsheet_error(sheet->lookalike.at)))
        return true;
    return pt_fail(err, PT_BAD_INPUT,
                   "%s:%" PRIu64
                   ": \"%s\" may be a comment, or an edge whose label begins with %c; "
                   "give --comments '#%%' or --comments none",
                   pt_input_name(sheet->csv.input), sheet->lookalike_line,
                   pt_show(pt_text_span(&sheet->lookalike)).text, sheet->lookalike.at[0]);
}

/* As in "a,b" or "1 2", but not in "Doe, J". */
static bool could_be_two_cells(pt_span id)
{
    const char *mark = strpbrk(id.at, ",;");
    if (mark)
        return mark[1] && mark[1] != ' ';
    const pt_span first = pt_take_word(&id), second = pt_take_word(&id);
    return pt_is_digits(first) && pt_is_digits(second);
}

static bool check_separator(const pt_edge_list *list, pt_error *err)
{
    const pt_sheet *sheet = list->sheet;
    const pt_sample *sample = &sheet->sample;
    const size_t first = pt_columns_first_edge(&list->columns);
    const bool is_printed_by_scipy = pt_span_starts(pt_sample_cell(sample, first, 0), "(") &&
                                     pt_sample_numbers_from(sample, first, 1);
    if (!list->columns.is_sure && !sheet->reading->options->separator &&
        (sheet->blanks_fit_too || is_printed_by_scipy))
        return pt_reading_reject(
            sheet->reading, err,
            "split at %s, the rows begin like \"%s\" and \"%s\", which may not "
            "be the endpoints; --separator says where rows split",
            pt_csv_separator_name(sheet->csv.separator),
            pt_show(pt_sample_cell(sample, first, 0)).text,
            pt_show(pt_sample_cell(sample, first, 1)).text);
    for (size_t side = 0; side < 2 && !sheet->reading->options->separator; side++) {
        const size_t column = list->columns.end[side];
        size_t row = list->columns.titles;
        while (!pt_sample_quoted(sample, row, column) &&
               could_be_two_cells(pt_sample_cell(sample, row, column)))
            row++;
        if (row == sample->rows.count && row > list->columns.titles)
            return pt_reading_reject(sheet->reading, err,
                                     "split at %s, each row has a label like \"%s\", which may be "
                                     "two cells; --separator says where rows split",
                                     pt_csv_separator_name(sheet->csv.separator),
                                     pt_show(pt_sample_cell(sample, row - 1, column)).text);
    }
    return true;
}

bool pt_edge_list_rule_out_doubts(pt_edge_list *list, pt_error *err)
{
    const pt_sheet *sheet = list->sheet;
    pt_reading *r = sheet->reading;
    if (!check_comments(list, err) || !check_separator(list, err))
        return false;
    if (list->columns.has_header)
        return r->options->header != PT_HEADER_AUTO || r->options->columns ||
               check_header_is_no_edge(list, err);
    if (list->columns.is_sure || sheet->declared.given || !r->edges.count ||
        list->columns.titles >= sheet->sample.rows.count)
        return true;
    if (first_row_could_count(list))
        return pt_reading_reject(r, err,
                                 "the first row may be an edge, or a header that counts the "
                                 "vertices and the %zu edges below it; give --header none or "
                                 "--header counts",
                                 r->edges.count - 1);
    if (could_be_metis(list))
        return pt_reading_reject(r, err,
                                 "this may be METIS, or a list of edges with further columns; give "
                                 "--format metis, --header counts or --header none");
    return sheet->bipartite || check_first_words(list, err);
}

/* Headers count rows, arcs in both directions, or distinct edges with or without the loops. */
static bool counts_edges(const pt_edge_list *list, uint64_t declared)
{
    pt_edges *edges = &list->sheet->reading->edges;
    if (declared == edges->count || declared == UINT64_MAX)
        return true;
    if (declared > edges->count || list->sheet->bipartite)
        return false; /* also when it is twice the rows, since half the file may be missing */
    pt_edge *sorted = PT_NEW_RAW(pt_edge, edges->count);
    for (size_t i = 0; i < edges->count; i++) {
        const pt_edge e = edges->at[i];
        sorted[i] = (pt_edge){PT_MIN(e.u, e.v), PT_MAX(e.u, e.v)};
    }
    qsort(sorted, edges->count, sizeof *sorted, pt_edge_compare);
    uint64_t distinct = 0, loops = 0;
    for (size_t i = 0; i < edges->count; i++)
        if (i == 0 || pt_edge_compare(&sorted[i - 1], &sorted[i]) != 0) {
            distinct++;
            loops += sorted[i].u == sorted[i].v;
        }
    pt_free(sorted);
    return declared == distinct || declared == distinct - loops;
}

static bool match_vertices(pt_reading *r, pt_ids *ids, uint64_t declared, pt_error *err)
{
    const uint32_t found = pt_ids_settle(ids);
    if (declared < found)
        return pt_reading_mismatch(r, "vertices", declared, found, err);
    if (declared == found)
        return true;
    const double table_bytes = 64 * ((double)declared - PT_SMALL_IDS);
    if (!pt_graph_fits((double)(r->n + declared), (double)r->edges.count, r->context, err) ||
        !pt_memory_fits(table_bytes, "so many ids", r->context, err))
        return pt_fail_within(err, "%s: ", pt_input_name(r->input));
    pt_ids_fill(ids, (uint32_t)declared);
    pt_text_add(&r->remarks, "; its header adds %" PRIu64 " isolated", declared - found);
    return true;
}

bool pt_edge_list_match_counts(pt_edge_list *list, pt_error *err)
{
    const pt_sheet *sheet = list->sheet;
    const pt_declared *declared = &sheet->declared;
    pt_reading *r = sheet->reading;
    const uint32_t left = pt_ids_settle(list->ids[0]), right = pt_ids_settle(list->ids[1]);
    if (!declared->given)
        return true;
    if (!counts_edges(list, declared->edges))
        return pt_reading_mismatch(r, "edges", declared->edges, r->edges.count, err);
    if (!sheet->bipartite)
        return match_vertices(r, list->ids[0], declared->vertices[0], err);
    if (!sheet->konect) /* one count does not tell the sides' sizes */
        return declared->vertices[0] == left + right ||
               pt_reading_mismatch(r, "vertices", declared->vertices[0], left + right, err);
    if (!match_vertices(r, list->ids[0], declared->vertices[0], err))
        return false;
    r->n = pt_ids_settle(list->ids[0]);
    return match_vertices(r, list->ids[1], declared->vertices[1], err);
}
