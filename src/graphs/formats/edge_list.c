/* Edge lists: SNAP's, KONECT's, and the CSV of Gephi, pandas, R and spreadsheets. */
#include "graphs/formats/edge_list.h"

#include "graphs/formats/plain_edges.h"

static bool read_counts(pt_edge_list *list, pt_error *err)
{
    pt_sheet *sheet = list->sheet;
    pt_declared *declared = &sheet->declared;
    if (!pt_sheet_next(sheet, err))
        return false;
    const pt_csv_cell *cells = sheet->csv.cells.at;
    const size_t count = sheet->csv.cells.count;
    if (count < 1 || count > 3)
        return pt_reading_fail(sheet->reading, err,
                               "--header counts expects a first row \"n\", \"n m\" or \"n n m\"");
    *declared = (pt_declared){.given = true, .edges = UINT64_MAX};
    return pt_reading_count(sheet->reading, &declared->vertices[0], cells[0].text, "vertices",
                            err) &&
           pt_reading_count(sheet->reading, &declared->vertices[1], cells[count == 3].text,
                            "vertices", err) &&
           (count == 1 || pt_reading_count(sheet->reading, &declared->edges, cells[count - 1].text,
                                           "edges", err));
}

/* A dictionary of attributes, or a comment, ends the cells that count. */
static size_t width_of(const pt_csv *csv)
{
    for (size_t i = 2; i < csv->cells.count; i++) {
        const pt_csv_cell cell = csv->cells.at[i];
        if (!cell.quoted && cell.text.count && strchr("{#%", cell.text.at[0]))
            return i;
    }
    return csv->cells.count;
}

/* Rows of several widths are a sign of adjacency lists, or of separators inside labels. */
static bool check_width(pt_edge_list *list, pt_error *err)
{
    const pt_sheet *sheet = list->sheet;
    const pt_csv *csv = &sheet->csv;
    const size_t width = list->width = width_of(csv);
    list->narrowest = PT_MIN(list->narrowest, width);
    list->widest = PT_MAX(list->widest, width);
    if (width > 2 && !list->has_words) {
        const pt_csv_cell third = csv->cells.at[2], last = csv->cells.at[width - 1];
        list->has_words = !third.quoted && third.text.count && last.text.count &&
                          pt_csv_kind_of(third.text) == PT_CSV_TEXT;
    }
    const size_t allowed = list->has_words ? 0 : csv->separator == PT_CSV_BLANKS ? 1 : SIZE_MAX;
    if (list->widest - list->narrowest <= allowed || sheet->reading->options->columns ||
        sheet->konect || (csv->separator == '\t' && list->has_words))
        return true;
    return pt_reading_fail(sheet->reading, err,
                           "rows have from %zu to %zu cells, as adjacency lists or labels with %s "
                           "would; quote such labels, or give --columns %zu,%zu to ignore the rest",
                           list->narrowest, list->widest, pt_csv_separator_name(csv->separator),
                           list->columns.end[0] + 1, list->columns.end[1] + 1);
}

/* Drops the comment of "1,2 # note". After a word it may be a part of the label. */
static pt_span without_comment(pt_span cell)
{
    pt_span rest = cell;
    const pt_span word = pt_take_word(&rest);
    return rest.count && pt_is_digits(word) && pt_span_starts(pt_take_word(&rest), "#") ? word
                                                                                        : cell;
}

static pt_span endpoint_at(const pt_csv *csv, size_t column)
{
    if (column >= csv->cells.count)
        return pt_span_of("");
    const pt_csv_cell cell = csv->cells.at[column];
    if (cell.quoted || !cell.text.count)
        return cell.text;
    if (pt_span_is(cell.text, "#") && csv->separator == PT_CSV_BLANKS)
        return pt_span_of("");
    return cell.text.at[0] <= '9' ? without_comment(cell.text) : cell.text;
}

static bool fail_one_endpoint(const pt_edge_list *list, const pt_span ends[2], pt_error *err)
{
    const pt_reading *r = list->sheet->reading;
    const pt_span only = ends[0].count ? ends[0] : ends[1];
    if (!only.count)
        return pt_reading_fail(r, err,
                               "columns %zu and %zu hold no endpoints; --columns names others",
                               list->columns.end[0] + 1, list->columns.end[1] + 1);
    const char *advice = "";
    if (!r->edges.count && list->sheet->csv.cells.count > 2)
        advice = ". --columns says where they are";
    else if (!r->edges.count && list->sheet->csv.cells.count == 1 && pt_is_digits(only))
        advice = ". If it is the number of vertices, give --header counts";
    else if (!r->edges.count || memchr(only.at, ' ', only.count))
        advice = ". --separator says what stands between them, and # begins a comment";
    return pt_reading_fail(r, err, "one endpoint only (\"%s\"); each row needs two%s",
                           pt_show(only).text, advice);
}

/* "(0, 1) (0, 2)", "[1, 2]" and "1: 2" would split into ids that nobody meant. */
static bool is_fragment(pt_span id)
{
    static const char brackets[] = "()[]{}";
    const char *bracket = strchr(brackets, id.at[0]);
    if (bracket && (bracket - brackets) % 2 == 0)
        return !memchr(id.at, bracket[1], id.count);
    return id.at[id.count - 1] == ':' && pt_is_digits((pt_span){id.at, id.count - 1});
}

static bool check_label(const pt_edge_list *list, size_t side, pt_span id, pt_error *err)
{
    const pt_sheet *sheet = list->sheet;
    const bool quoted = sheet->csv.cells.at[list->columns.end[side]].quoted;
    if (quoted && memchr(id.at, '\n', id.count))
        return pt_reading_fail(sheet->reading, err,
                               "the label \"%s\" runs over several lines; is a quote missing?",
                               pt_show(id).text);
    if (!quoted && side == 0 && !sheet->reading->options->separator && is_fragment(id))
        return pt_reading_fail(sheet->reading, err,
                               "\"%s\" seems to be a piece of a list; quote each label, or say "
                               "with --separator that the row splits so",
                               pt_show(id).text);
    if (!quoted && pt_is_rounded(id))
        return pt_reading_fail(
            sheet->reading, err,
            "the id %s seems to have been rounded by a spreadsheet, which merges "
            "vertices; save the ids as text, or quote it if it is right",
            pt_show(id).text);
    if (!quoted && (pt_span_is(id, "{}") || pt_span_starts(id, "{'")))
        return pt_reading_fail(sheet->reading, err,
                               "attributes stand in place of an endpoint, as in a multiline "
                               "adjacency list, which is not read; convert it to an edge list");
    return pt_reading_label_fits(sheet->reading, &list->ids[side]->words, id, err);
}

static bool repeats_header(const pt_edge_list *list, const pt_span ends[2])
{
    for (size_t side = 0; side < 2; side++)
        if (!list->columns.has_header || pt_is_digits(ends[side]) ||
            !pt_spans_equal_nocase(ends[side], pt_edge_list_column_name(list, side)))
            return false;
    return true;
}

/* The "|---|:--|" below a header in Markdown. */
static bool underlines_header(const pt_edge_list *list, const pt_span ends[2])
{
    if (!list->columns.has_header || list->sheet->reading->edges.count)
        return false;
    for (size_t side = 0; side < 2; side++)
        for (size_t i = 0; i < ends[side].count; i++)
            if (ends[side].count < 2 || !strchr("-:=", ends[side].at[i]))
                return false;
    return true;
}

/* A large table misses the cache three times for each id. In batches the misses overlap. */
static void look_up_waiting(pt_edge_list *list)
{
    enum {
        BATCH = 32 /* edges */
    };
    const size_t count = list->lengths.count / 2;
    pt_edge *edges = list->sheet->reading->edges.at;
    const size_t first = list->sheet->reading->edges.count - count;
    const char *at = list->waiting.at;
    for (size_t done = 0; done < count; done += BATCH) {
        const size_t size = PT_MIN(count - done, BATCH);
        pt_span ids[2][BATCH] = {0};
        for (size_t i = 0; i < 2 * size; at += list->lengths.at[2 * done + i++])
            ids[i % 2][i / 2] = (pt_span){at, list->lengths.at[2 * done + i]};
        for (size_t side = 0; side < 2; side++)
            pt_table_prefetch(&list->ids[side]->words, ids[side], size);
        for (size_t i = 0; i < size; i++) {
            edges[first + done + i].u = pt_ids_add(list->ids[0], ids[0][i]);
            edges[first + done + i].v = pt_ids_add(list->ids[1], ids[1][i]);
        }
    }
    list->waiting.count = list->lengths.count = 0;
}

static bool read_row(pt_edge_list *list, pt_error *err)
{
    const pt_csv *csv = &list->sheet->csv;
    const pt_span ends[2] = {endpoint_at(csv, list->columns.end[0]),
                             endpoint_at(csv, list->columns.end[1])};
    if (!ends[0].count || !ends[1].count)
        return fail_one_endpoint(list, ends, err);
    if (repeats_header(list, ends) /* as in files that were joined */ ||
        underlines_header(list, ends))
        return true;
    if (!check_label(list, 0, ends[0], err) || !check_label(list, 1, ends[1], err) ||
        !check_width(list, err))
        return false;
    for (size_t side = 0; side < 2; side++) {
        pt_text_add_span(&list->waiting, ends[side]);
        PT_PUSH(list->lengths, (uint32_t)ends[side].count);
    }
    return pt_reading_add(list->sheet->reading, 0, 0, err);
}

static bool could_be_plain(const pt_edge_list *list)
{
    const pt_span first = list->sheet->csv.cells.at[0].text;
    return list->columns.end[0] == 0 && list->columns.end[1] == 1 && first.count <= 8 &&
           pt_is_digits(first);
}

static bool read_rows(pt_edge_list *list, pt_error *err)
{
    const size_t batch_bytes = 4096;
    pt_sheet *sheet = list->sheet;
    bool ok = true;
    while (ok && (ok = pt_sheet_next(sheet, err)) && sheet->csv.cells.count &&
           (ok = read_row(list, err))) {
        const bool plain = could_be_plain(list);
        if (plain || list->waiting.count > batch_bytes)
            look_up_waiting(list);
        ok = !plain ||
             pt_read_plain_edges(sheet->reading, list->ids, sheet->csv.separator, list->width, err);
    }
    if (ok)
        look_up_waiting(list);
    return ok;
}

/* Turns the edges' codes into vertices. The first side's come first. */
static void number_vertices(pt_edge_list *list)
{
    pt_reading *r = list->sheet->reading;
    const pt_ids *left = list->ids[0], *right = list->ids[1];
    const uint32_t offset = left == right ? 0 : left->small + left->words.count;
    r->n = offset + right->small + right->words.count;
    if (left == right && pt_ids_run_from(left, 0))
        return;
    r->from_one = left == right && pt_ids_run_from(left, 1);
    for (size_t i = 0; i < r->edges.count; i++) {
        const pt_edge e = r->edges.at[i];
        r->edges.at[i] =
            r->from_one ? (pt_edge){e.u - 1, e.v - 1}
                        : (pt_edge){pt_ids_vertex(left, e.u), offset + pt_ids_vertex(right, e.v)};
    }
    if (r->options->keep_labels && !r->from_one) {
        pt_ids_label(left, &r->labels, left == right ? "" : "left:");
        if (left != right)
            pt_ids_label(right, &r->labels, "right:");
    }
}

/* A matrix in long form has a row for each pair of vertices, with 0 where there is no edge. */
static void remark_on_zeros(const pt_edge_list *list)
{
    const pt_sample *sample = &list->sheet->sample;
    const size_t column = PT_MAX(list->columns.end[0], list->columns.end[1]) + 1;
    for (size_t row = pt_columns_first_edge(&list->columns); row < sample->rows.count; row++)
        if (sample->rows.at[row].filled == column + 1 &&
            pt_is_among(pt_sample_cell(sample, row, column), "0 0.0 0,0 false")) {
            pt_text_add(&list->sheet->reading->remarks, "; rows with 0 in column %zu are edges too",
                        column + 1);
            return;
        }
}

/* If the pair 0, 1 comes again, it does not matter whether the first row is pandas' header. */
static void remark_on_numbered_columns(const pt_edge_list *list)
{
    const pt_edges *edges = &list->sheet->reading->edges;
    if (list->columns.is_sure || list->sheet->declared.given || edges->count < 2 ||
        !pt_edge_list_starts_as_pandas(list))
        return;
    const pt_edge first = edges->at[0];
    for (size_t i = 1; i < edges->count; i++)
        if ((edges->at[i].u == first.u && edges->at[i].v == first.v) ||
            (edges->at[i].u == first.v && edges->at[i].v == first.u))
            return;
    pt_text_add(&list->sheet->reading->remarks,
                "; the first row, 0 and 1, is an edge: if pandas wrote it as the header, give "
                "--header names");
}

static void remark_on_layout(const pt_edge_list *list)
{
    const pt_sheet *sheet = list->sheet;
    const pt_columns *columns = &list->columns;
    pt_text *remarks = &sheet->reading->remarks;
    if (!sheet->reading->edges.count && !sheet->declared.given)
        pt_text_add(remarks, "; warning: it has no rows");
    if (columns->titles)
        pt_text_add(remarks, "; skipped %zu title row%s", columns->titles,
                    columns->titles > 1 ? "s" : "");
    if (columns->has_header)
        pt_text_add(remarks, "; columns \"%s\" and \"%s\"",
                    pt_show(pt_edge_list_column_name(list, 0)).text,
                    pt_show(pt_edge_list_column_name(list, 1)).text);
    else if (list->widest > 2)
        pt_text_add(remarks, "; columns %zu and %zu of %zu", columns->end[0] + 1,
                    columns->end[1] + 1, list->widest);
    if (sheet->bipartite)
        pt_text_add(remarks, "; bipartite, so the two columns name different vertices");
    remark_on_zeros(list);
    remark_on_numbered_columns(list);
    pt_ids_remark(list->ids[0], remarks);
    if (sheet->bipartite)
        pt_ids_remark(list->ids[1], remarks);
}

static bool read_list(pt_edge_list *list, pt_error *err)
{
    pt_sheet *sheet = list->sheet;
    if (!pt_find_columns(&list->columns, sheet, err) ||
        !pt_sheet_skip(sheet, pt_columns_first_edge(&list->columns), err) ||
        (sheet->reading->options->header == PT_HEADER_COUNTS && !read_counts(list, err)) ||
        !read_rows(list, err))
        return false;
    for (uint32_t i = 0; i < sheet->isolated.count; i++)
        pt_ids_add(list->ids[0], pt_table_key(&sheet->isolated, i));
    if (!pt_edge_list_rule_out_doubts(list, err) || !pt_edge_list_match_counts(list, err))
        return false;
    number_vertices(list);
    remark_on_layout(list);
    return true;
}

bool pt_sheet_read_edges(pt_sheet *sheet, pt_error *err)
{
    pt_ids sides[2] = {0};
    pt_edge_list list = {
        .sheet = sheet, .ids = {&sides[0], &sides[sheet->bipartite]}, .narrowest = SIZE_MAX};
    const bool ok = read_list(&list, err);
    pt_free(list.waiting.at);
    pt_free(list.lengths.at);
    pt_ids_clear(&sides[0]);
    pt_ids_clear(&sides[1]);
    return ok;
}
