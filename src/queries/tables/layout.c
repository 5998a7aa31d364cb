#include "queries/tables/layout.h"

#include "queries/tables/model.h"
#include "queries/tables/typing.h"

enum {
    MAX_TITLE_ROWS = 30
};

#define fail_in_row(l, row, err, ...)                                                              \
    (pt_error_set(err, PT_BAD_INPUT, __VA_ARGS__),                                                 \
     pt_fail_within(err, "%s:%" PRIu64 ": ", pt_input_name((l)->csv.input), (row)->line))

static const pt_record *end_of(const pt_layout *l)
{
    return l->records.at + l->records.count;
}

static const char *first_cell(const pt_layout *l, const pt_record *row)
{
    return l->text.at + row->start;
}

static const char *next_cell(const char *cell)
{
    return cell + strlen(cell) + 1;
}

static size_t count_kinds(const pt_layout *l, const pt_record *row, pt_cell_kind from,
                          pt_cell_kind to)
{
    pt_text buffer = {0};
    size_t count = 0;
    const char *cell = first_cell(l, row);
    for (uint32_t i = 0; i < row->count; i++, cell = next_cell(cell)) {
        const pt_cell_kind kind = pt_cell_kind_of(pt_span_of(cell), &buffer);
        count += kind >= from && kind <= to;
    }
    pt_free(buffer.at);
    return count;
}

static bool has_cell(const pt_layout *l, const pt_record *row, bool (*is_wanted)(const char *))
{
    const char *cell = first_cell(l, row);
    for (uint32_t i = 0; i < row->count; i++, cell = next_cell(cell))
        if (is_wanted(cell))
            return true;
    return false;
}

/* Whether some column has the one kind of cell in `row`, and the other kind in `later`. */
static bool has_pair(const pt_layout *l, const pt_record *row, bool (*upper)(const char *),
                     const pt_record *later, bool (*lower)(const char *))
{
    if (later == end_of(l))
        return false;
    const char *cell = first_cell(l, row), *below = first_cell(l, later);
    for (uint32_t i = 0; i < PT_MIN(row->count, later->count); i++) {
        if (upper(cell) && lower(below))
            return true;
        cell = next_cell(cell);
        below = next_cell(below);
    }
    return false;
}

/* Such as 1/3 or 25%. */
static bool spells_share(const char *cell)
{
    pt_error ignored;
    fmpq_t p;
    fmpq_init(p);
    const bool share = strpbrk(cell, "/%") && pt_parse_probability(p, pt_span_of(cell), &ignored);
    fmpq_clear(p);
    return share;
}

static bool has_numbers(const pt_layout *l, const pt_record *row)
{
    return row < end_of(l) &&
           (count_kinds(l, row, PT_CELL_INTEGER, PT_CELL_ID) || has_cell(l, row, spells_share));
}

static bool holds_only_words(const pt_layout *l, const pt_record *row)
{
    return row < end_of(l) && count_kinds(l, row, PT_CELL_WORD, PT_CELL_WORD) == row->count &&
           !has_numbers(l, row);
}

/* A header may begin with # too, but then no row with a column p follows it. */
static bool is_comment(const pt_layout *l, const pt_record *row)
{
    return row->hashed &&
           (row->count != l->csv.width ||
            (!has_cell(l, row, pt_is_probability_name) && holds_only_words(l, row + 1) &&
             has_cell(l, row + 1, pt_is_probability_name)));
}

static bool may_be_comment(const pt_layout *l, const pt_record *row)
{
    return row->hashed && first_cell(l, row)[1] && !has_cell(l, row, pt_is_probability_name) &&
           holds_only_words(l, row + 1) && (row->count == 1 || has_numbers(l, row + 2));
}

/* A short row of two names that lacks only one is rather a header above ragged rows. */
static bool may_be_title(const pt_layout *l, const pt_record *row)
{
    const char *first = first_cell(l, row);
    if (is_comment(l, row))
        return true;
    return l->csv.width > 1 && !pt_is_probability_name(first) &&
           ((row->filled == 1 && *first) || row->count + 1 < l->csv.width);
}

static size_t count_titles(const pt_layout *l)
{
    const pt_record *rows = l->records.at;
    const size_t last = PT_MIN(l->records.count - 1, (size_t)MAX_TITLE_ROWS);
    size_t below = 0;
    while (below < last && may_be_title(l, rows + below))
        below++;
    const bool is_header = !may_be_title(l, rows + below) &&
                           !count_kinds(l, rows + below, PT_CELL_INTEGER, PT_CELL_ID);
    return is_header ? below : 0;
}

/* Whole numbers may name columns if they are quoted, years, pandas' 0, or several in order. */
static bool has_odd_integers(const pt_layout *l, const pt_record *row)
{
    uint64_t number, last = 0, count = 0, usual = 0, rises = 0, falls = 0;
    const char *cell = first_cell(l, row);
    for (uint32_t i = 0; i < row->count; i++, cell = next_cell(cell))
        if (pt_parse_u64(&number, pt_span_of(cell))) {
            usual += number == 0 || (number >= 1700 && number <= 2200);
            rises += count && number > last;
            falls += count && number < last;
            last = number;
            count++;
        }
    const bool in_order = (count > 1 && rises + 1 == count) || (count > 2 && falls + 1 == count);
    return usual < count && !in_order && !row->quoted && !has_cell(l, row, pt_is_probability_name);
}

/* A column may be named 25%, but hardly if the next row has its like there. */
static bool holds_data(const pt_layout *l, const pt_record *row)
{
    return has_pair(l, row, spells_share, row + 1, spells_share) ||
           count_kinds(l, row, PT_CELL_POINT, PT_CELL_EITHER_COMMA) ||
           count_kinds(l, row, PT_CELL_INTEGER, PT_CELL_ID) == row->filled;
}

static bool ends_with_probability_name(const char *cell)
{
    const char *space = strrchr(cell, ' ');
    return space && pt_is_probability_name(space + 1);
}

static bool check_header(const pt_layout *l, bool separator_given, pt_error *err)
{
    const pt_record *header = l->records.at + l->header;
    if (holds_data(l, header))
        return fail_in_row(l, header, err,
                           "this row holds numbers, where the names of the columns must stand; add "
                           "a header such as \"name,p\"");
    if (has_odd_integers(l, header))
        return fail_in_row(
            l, header, err,
            "this row may be the header or data; quote all its names, or add a header");
    if (may_be_comment(l, header))
        return fail_in_row(l, header, err,
                           "this may be a comment or the header; remove the line, or its #");
    return separator_given || header->count > 1 ||
           !ends_with_probability_name(first_cell(l, header)) || !holds_only_words(l, header + 1) ||
           fail_in_row(l, header, err,
                       "this may be one column or several; give --separator space or --separator "
                       "comma");
}

static bool repeats_header(const pt_layout *l, const pt_record *row)
{
    const pt_record *header = l->records.at + l->header;
    const char *name = first_cell(l, header), *cell = first_cell(l, row);
    uint32_t same = 0;
    for (; same < PT_MIN(header->count, row->count) && strcmp(name, cell) == 0; same++) {
        name = next_cell(name);
        cell = next_cell(cell);
    }
    return same == header->count && same == row->count;
}

/* Files that were joined keep their headers. In a table of words alone, such a row may be data. */
static void drop_repeated_headers(pt_layout *l, pt_text *manner)
{
    pt_record *const first = l->records.at + l->header + 1;
    const pt_record *const end = end_of(l), *repeat = first;
    while (repeat < end && !repeats_header(l, repeat))
        repeat++;
    if (repeat == end)
        return;
    bool sure = false;
    for (const pt_record *row = first; row < end && !sure; row++)
        sure = !repeats_header(l, row) && has_numbers(l, row);
    pt_text_add(manner, "; line %" PRIu64 " repeats the header, and such rows are %s", repeat->line,
                sure ? "skipped" : "read as data");
    pt_record *kept = first;
    for (const pt_record *row = first; row < end; row++)
        if (!sure || !repeats_header(l, row))
            *kept++ = *row;
    l->records.count = (size_t)(kept - l->records.at);
}

static bool heads_shares(const pt_layout *l, const pt_record *row)
{
    if (!has_cell(l, row, pt_is_probability_name))
        return false;
    for (const pt_record *later = row + 1; later < end_of(l); later++)
        if (has_pair(l, row, pt_is_probability_name, later, spells_share))
            return true;
    return false;
}

static bool check_rows(const pt_layout *l, pt_error *err)
{
    const pt_record *header = l->records.at + l->header;
    const bool is_certain = !has_cell(l, header, pt_is_probability_name);
    for (const pt_record *row = header + 1; row < end_of(l); row++) {
        if (row->hashed && pt_span_starts(pt_span_of(first_cell(l, row)), "# "))
            return fail_in_row(
                l, row, err, "this may be a comment or a row; remove it, or quote its first cell");
        if (is_certain && row - header <= MAX_TITLE_ROWS && heads_shares(l, row))
            return fail_in_row(l, row, err,
                               "this looks like the header; remove the lines above it");
    }
    return true;
}

bool pt_layout_settle(pt_layout *layout, bool separator_given, pt_text *manner, pt_error *err)
{
    layout->header = count_titles(layout);
    if (layout->header)
        pt_text_add(manner, "; the header is line %" PRIu64 ", below a title",
                    layout->records.at[layout->header].line);
    if (layout->csv.empty_rows)
        pt_text_add(manner, "; skipped %" PRIu64 " row%s of empty cells", layout->csv.empty_rows,
                    layout->csv.empty_rows == 1 ? "" : "s");
    if (!check_header(layout, separator_given, err))
        return false;
    drop_repeated_headers(layout, manner);
    return check_rows(layout, err);
}
