#include "graphs/formats/columns.h"

#include "graphs/formats/column_names.h"

static bool has_number(const pt_sample *sample, size_t row)
{
    for (size_t i = 0; i < sample->rows.at[row].width; i++)
        if (pt_sample_is_number(sample, row, i))
            return true;
    return false;
}

static bool starts_with_numbers(const pt_sample *sample, size_t row)
{
    return pt_sample_is_number(sample, row, 0) && pt_sample_is_number(sample, row, 1);
}

static bool find_named_header(pt_columns *columns, const pt_sample *sample)
{
    for (size_t row = 0; row <= PT_MAX_TITLES && row < sample->rows.count; row++) {
        if (starts_with_numbers(sample, row))
            return false;
        /* A title may well say "from" and "to", but it is not as wide as the rows below it. */
        const size_t width = sample->rows.at[row].filled;
        const bool fits = row + 1 == sample->rows.count || width <= sample->rows.at[row + 1].width;
        size_t end[2];
        if (fits && pt_find_roles(end, sample, row) &&
            (!has_number(sample, row) || (end[0] == 0 && end[1] == 1))) {
            memcpy(columns->end, end, sizeof end);
            columns->titles = row;
            return true;
        }
    }
    return false;
}

static bool find_commented_header(size_t end[2], const pt_sheet *sheet)
{
    const pt_sample *comment = &sheet->last_comment, *sample = &sheet->sample;
    size_t found[2];
    if (!pt_find_roles(found, comment, 0) && !pt_find_twins(found, comment, 0, sample, 0))
        return false;
    const size_t width = comment->rows.at[0].width;
    if (width != 2 && !(sample->rows.count && width == sample->rows.at[0].width))
        return false;
    /* Between spaces it may be a sentence, "edges from to", unless it names nothing else. */
    if (width > 2 && sheet->csv.separator == PT_CSV_BLANKS && found[0] + 1 != found[1] &&
        found[1] + 1 != found[0])
        return false;
    memcpy(end, found, sizeof found);
    return true;
}

bool pt_names_endpoints(const pt_sheet *sheet)
{
    pt_columns columns;
    return find_named_header(&columns, &sheet->sample) || find_commented_header(columns.end, sheet);
}

/* Rows of text at the top that stand above a clear header, or are unlike the rest in width. */
static size_t count_titles(const pt_sheet *sheet)
{
    const pt_sample *sample = &sheet->sample;
    size_t row = 0, end[2];
    while (row < PT_MAX_TITLES && row < sample->rows.count && !starts_with_numbers(sample, row))
        row++;
    if (row && starts_with_numbers(sample, row) && pt_find_twins(end, sample, row - 1, sample, row))
        return row - 1;
    if (!pt_sample_cell(sample, 0, 0).count && !pt_sample_cell(sample, 0, 1).count &&
        pt_find_twins(end, sample, 1, sample, 2))
        return 1; /* names for groups of columns, as NodeXL has them */
    for (row = 0; row < PT_MAX_TITLES && row + 1 < sample->rows.count; row++) {
        const pt_sample_row at = sample->rows.at[row];
        const size_t usual = sample->rows.at[sample->rows.count - 1].width;
        const bool odd = at.filled < 2 || (at.width != usual && at.width != sheet->csv.width);
        const bool lacks_one_name =
            at.filled > 1 && at.width + 1 == usual && has_number(sample, row + 1);
        if (!odd || lacks_one_name || pt_sample_is_number(sample, row, 0) ||
            (at.width == 2 && pt_sample_is_number(sample, row, 1)))
            break;
    }
    return row;
}

/* Words above numbers, or an unnamed first column. */
static bool looks_like_header(const pt_sample *sample, size_t row)
{
    if (row + 1 >= sample->rows.count || sample->rows.at[row].filled < 2)
        return false;
    const size_t width = sample->rows.at[row].filled;
    if (!pt_sample_cell(sample, row, 0).count)
        return width > 2 && pt_sample_cell(sample, row + 1, 0).count;
    if (has_number(sample, row))
        return false;
    if (pt_sample_numbers_from(sample, row + 1, 0) || pt_sample_numbers_from(sample, row + 1, 1))
        return true;
    for (size_t i = 2; i < width; i++) {
        if (pt_column_key_at(sample, row, i).text[0] &&
            !pt_column_is_called(sample, row, i, "na nan null none inf") &&
            pt_sample_numbers_from(sample, row + 1, i))
            return true;
    }
    return false;
}

static void find_header(pt_columns *columns, const pt_sheet *sheet, bool *named)
{
    const pt_sample *sample = &sheet->sample;
    const pt_header header = sheet->reading->options->header;
    const bool may_have = header == PT_HEADER_AUTO || header == PT_HEADER_COLUMN_NAMES;
    *named = header != PT_HEADER_COLUMN_NAMES && find_commented_header(columns->end, sheet);
    columns->is_sure = *named || header != PT_HEADER_AUTO || sheet->konect;
    if (*named || !may_have || sheet->konect)
        return;
    if ((*named = find_named_header(columns, sample))) {
        columns->has_header = columns->is_sure = true;
        return;
    }
    const size_t titles = count_titles(sheet);
    const bool is_header = header == PT_HEADER_COLUMN_NAMES || looks_like_header(sample, titles);
    const bool has_pandas_0 = pt_column_is_called(sample, titles, 0, "level0");
    *named = pt_find_twins(columns->end, sample, titles, sample, titles + 1) &&
             (is_header || has_pandas_0 || !has_number(sample, titles));
    columns->has_header = sample->rows.count && (*named || is_header);
    if (columns->has_header ||
        (pt_sample_numbers_from(sample, titles, 0) && pt_sample_numbers_from(sample, titles, 1)))
        columns->titles = titles;
    if (!*named)
        memcpy(columns->end, (size_t[]){0, 1}, sizeof columns->end);
    columns->is_sure |= columns->has_header;
}

/* Whether the first column counts the rows, from 0 or 1. */
static bool counts_rows(const pt_sample *sample, size_t first)
{
    uint64_t start, number;
    if (!pt_parse_u64(&start, pt_sample_cell(sample, first, 0)) || start > 1)
        return false;
    for (size_t row = first; row < sample->rows.count; row++)
        if (!pt_parse_u64(&number, pt_sample_cell(sample, row, 0)) || number != start + row - first)
            return false;
    return true;
}

/* Whether columns 2 and 3 make as good an edge list as a path's or tree's columns 1 and 2. */
static bool edges_could_follow(const pt_sample *sample, size_t first, bool header_is_short)
{
    size_t steps = 0, words = 0, whole = 0, changes = 0;
    const size_t rows = sample->rows.count - first;
    for (size_t row = first; row < sample->rows.count; row++) {
        const pt_span u = pt_sample_cell(sample, row, 1), v = pt_sample_cell(sample, row, 2);
        steps += u.at == pt_sample_cell(sample, row + 1, 0).at; /* equal texts are stored once */
        changes += v.at != pt_sample_cell(sample, first, 2).at;
        whole += pt_is_digits(u) && pt_is_digits(v);
        words += v.count && v.at[0] != '{' && !pt_sample_is_number(sample, row, 1) &&
                 !pt_sample_is_number(sample, row, 2);
    }
    const bool has_row_names = /* as R writes them */
        pt_sample_quoted(sample, first, 0) && !pt_sample_quoted(sample, first, 1);
    if (header_is_short || has_row_names)
        return words == rows || whole == rows;
    return changes && (words == rows || (whole == rows && rows > 3 && steps + 1 < rows));
}

/* As "date, sender, receiver" and "friendship_id, user_id, friend_id" do. */
static bool begins_with_attribute(const pt_sample *sample, size_t header)
{
    size_t ids = 0;
    for (size_t i = 0; i < 3; i++) {
        const pt_column_key name = pt_column_key_at(sample, header, i);
        const size_t length = strlen(name.text);
        ids += length > 2 && strcmp(name.text + length - 2, "id") == 0;
    }
    return ids == 3 || pt_column_is_called(sample, header, 0,
                                           "id date time datetime timestamp year day t weight");
}

static bool skip_index(pt_columns *columns, const pt_sheet *sheet, bool named, pt_error *err)
{
    const pt_sample *sample = &sheet->sample;
    const size_t header = columns->titles, first = pt_columns_first_edge(columns);
    if (first >= sample->rows.count || sample->rows.at[first].width < 3 || sheet->konect)
        return true;
    const bool counts = counts_rows(sample, first);
    const bool is_short =
        columns->has_header && sample->rows.at[header].width + 1 == sample->rows.at[first].width;
    bool is_index = is_short && pt_sample_quoted(sample, header, 0) &&
                    pt_sample_quoted(sample, first, 0); /* as R writes the names of rows */
    const bool has_other_name = columns->has_header && !named && !is_short;
    if (has_other_name) /* pandas leaves two names empty above an index that is the edges */
        is_index =
            pt_column_key_at(sample, header, 0).text[0]
                ? pt_column_is_called(sample, header, 0, "index idx unnamed0 edge edgeid rowid") ||
                      (counts && pt_column_is_called(sample, header, 0, "id row no nr x"))
                : pt_sample_cell(sample, header, 1).count > 0;
    size_t skipped = is_index;
    /* pandas adds an index each time that a table is read and saved. */
    while (is_index && !is_short &&
           pt_span_starts(pt_sample_cell(sample, header, skipped), "Unnamed: 0"))
        skipped++;
    columns->end[0] += skipped;
    columns->end[1] += skipped;
    if (is_index || (named && !is_short))
        return true;
    const bool numbers_rows = counts || (is_short && pt_sample_is_key(sample, first, 0));
    const bool is_stamp = has_other_name && begins_with_attribute(sample, header);
    return !(is_stamp || (numbers_rows && edges_could_follow(sample, first, is_short))) ||
           pt_reading_reject(sheet->reading, err,
                             "the first column may be an index or an attribute; --columns 2,3 or "
                             "--columns 1,2 says where the endpoints are");
}

static bool find_asked_column(size_t *column, pt_columns *columns, const pt_sheet *sheet,
                              pt_span name, pt_error *err)
{
    const pt_sample *sample = &sheet->sample;
    uint64_t number;
    if (pt_parse_u64(&number, name) && number >= 1 && number <= PT_MAX_CELLS) {
        *column = number - 1;
        return true;
    }
    const pt_sample *places[] = {sample, &sheet->last_comment};
    for (size_t p = 0; p < PT_COUNT(places); p++)
        for (size_t row = 0; row <= PT_MAX_TITLES && row < places[p]->rows.count; row++)
            for (*column = 0; *column < places[p]->rows.at[row].width; ++*column) {
                const pt_span cell = pt_sample_cell(places[p], row, *column);
                if (!name.count || !pt_spans_equal_nocase(cell, name))
                    continue;
                columns->has_header = places[p] == sample;
                columns->titles = row;
                columns->is_sure = true;
                return true;
            }
    return pt_reading_reject(sheet->reading, err, "--columns: there is no column \"%s\"",
                             pt_show(name).text);
}

static bool find_asked_columns(pt_columns *columns, const pt_sheet *sheet, pt_error *err)
{
    const char *asked = sheet->reading->options->columns, *comma = strchr(asked, ',');
    if (comma) {
        const pt_span names[2] = {{asked, (size_t)(comma - asked)}, pt_span_of(comma + 1)};
        for (size_t i = 0; i < 2; i++)
            if (!find_asked_column(&columns->end[i], columns, sheet, pt_span_trim(names[i]), err))
                return false;
    }
    return (comma && columns->end[0] != columns->end[1]) ||
           pt_fail(err, PT_BAD_INPUT,
                   "--columns takes two different names or numbers, such as 2,3, not \"%s\"",
                   pt_show(pt_span_of(asked)).text);
}

static bool has_arrows(const pt_sample *sample, size_t first)
{
    for (size_t row = first; row < sample->rows.count; row++)
        if (pt_sample_quoted(sample, row, 1) || sample->rows.at[row].filled < 3 ||
            !pt_is_among(pt_sample_cell(sample, row, 1), "- -- -> --> <-> => → –"))
            return false;
    return first < sample->rows.count;
}

bool pt_find_columns(pt_columns *columns, const pt_sheet *sheet, pt_error *err)
{
    bool named;
    *columns = (pt_columns){.end = {0, 1}};
    find_header(columns, sheet, &named);
    if (sheet->reading->options->columns)
        return find_asked_columns(columns, sheet, err);
    if (has_arrows(&sheet->sample, pt_columns_first_edge(columns))) {
        memcpy(columns->end, (size_t[]){0, 2}, sizeof columns->end);
        return true;
    }
    return (named || pt_check_not_neighbours(columns, sheet, err)) &&
           skip_index(columns, sheet, named, err) &&
           (named ? pt_check_named_columns : pt_check_default_columns)(columns, sheet, err);
}
