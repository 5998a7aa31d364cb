/* The reader of --probs files. */
#include "base/csv.h"
#include "circuits/variables.h"

#define NO_COLUMN SIZE_MAX

enum {
    MOST_TITLE_ROWS = 20
};

typedef struct {
    pt_variables *v;
    pt_csv csv;
    size_t width; /* of the header; 0 if there is none */
    size_t name, block;
    PT_ARRAY(size_t) chances; /* the columns of multiplicity 1, 2, ... */
    pt_table block_names;
    pt_u32s blocks;
    pt_text buffer;
} reader;

static pt_span without_comment(pt_span line)
{
    const char *hash = memchr(line.at, '#', line.count);
    return pt_span_trim((pt_span){line.at, hash ? (size_t)(hash - line.at) : line.count});
}

/* Excel's "sep=;" is no assignment. */
static bool names_separator(pt_span line)
{
    return pt_span_starts(line, "sep=") && line.count <= 5 &&
           !strchr("01", line.at[line.count - 1]);
}

static bool holds_assignments(pt_span text)
{
    pt_span line;
    while (pt_span_take_line(&text, &line)) {
        line = without_comment(line);
        const char *sign = memchr(line.at, '=', line.count);
        if (line.count)
            return sign && pt_is_name((pt_span){line.at, (size_t)(sign - line.at)}) &&
                   !names_separator(line);
    }
    return true;
}

static bool read_assignments(pt_variables *v, pt_input *in, pt_error *err)
{
    pt_span line;
    bool ok;
    while ((ok = pt_input_line(in, &line, err)) && line.at)
        if (without_comment(line).count && !pt_variables_assign(v, without_comment(line), err))
            return pt_input_within(in, err);
    return ok;
}

static pt_span cell_at(const reader *r, size_t column)
{
    return column < r->csv.cells.count ? pt_span_trim(r->csv.cells.at[column].text)
                                       : (pt_span){"", 0};
}

static size_t column_called(const reader *r, const char *const *names, size_t count)
{
    for (size_t column = 0; column < r->csv.cells.count; column++)
        for (size_t i = 0; i < count; i++)
            if (pt_span_is_nocase(cell_at(r, column), names[i]))
                return column;
    return NO_COLUMN;
}

static bool has_number(const reader *r)
{
    for (size_t column = 1; column < r->csv.cells.count; column++) {
        const pt_span cell = cell_at(r, column);
        if (cell.count && strchr("0123456789.,-+", cell.at[0]))
            return true;
    }
    return false;
}

static void find_chances(reader *r)
{
    static const char *const single[] = {"p", "prob", "probability"};
    size_t column = column_called(r, single, PT_COUNT(single));
    if (column != NO_COLUMN) {
        PT_PUSH(r->chances, column);
        return;
    }
    for (size_t j = 1;; j++) {
        r->buffer.count = 0;
        pt_text_add(&r->buffer, "p%zu", j);
        const char *numbered = r->buffer.at;
        if ((column = column_called(r, &numbered, 1)) == NO_COLUMN)
            return;
        PT_PUSH(r->chances, column);
    }
}

static bool is_chance_column(const reader *r, size_t column)
{
    for (size_t j = 0; j < r->chances.count; j++)
        if (r->chances.at[j] == column)
            return true;
    return false;
}

/* A column such as p3 without p2, or prob beside p, would be dropped without a word. */
static bool check_header(const reader *r, pt_error *err)
{
    for (size_t column = 0; column < r->width; column++) {
        const pt_span title = cell_at(r, column);
        if (column != r->name &&
            (pt_span_is_nocase(title, "choice") || pt_span_is_nocase(title, "mult")))
            return pt_fail(err, PT_BAD_INPUT,
                           "the column \"%s\" has a meaning only in the tables of query; write it "
                           "into the polynomial, and remove it here",
                           pt_show(title).text);
        uint64_t j;
        const bool numbered = title.count > 1 && (title.at[0] | 0x20) == 'p' &&
                              pt_parse_u64(&j, (pt_span){title.at + 1, title.count - 1});
        if (!is_chance_column(r, column) &&
            (numbered || pt_span_is_nocase(title, "p") || pt_span_is_nocase(title, "prob") ||
             pt_span_is_nocase(title, "probability")))
            return pt_fail(err, PT_BAD_INPUT,
                           "the column \"%s\" does not fit the others: have one column p, or p1, "
                           "p2, ... without a gap",
                           pt_show(title).text);
    }
    return true;
}

/* The names are in the column called so, or else in the first that has a title and no other role.
 */
static bool take_header(reader *r)
{
    static const char *const name[] = {"variable", "var", "name"}, *const block[] = {"block"};
    if (r->csv.cells.count < 2 || has_number(r))
        return false;
    find_chances(r);
    if (!r->chances.count)
        return false;
    r->width = r->csv.cells.count;
    r->block = column_called(r, block, 1);
    r->name = column_called(r, name, PT_COUNT(name));
    for (size_t column = 0; r->name == NO_COLUMN && column < r->width; column++)
        if (cell_at(r, column).count && column != r->block && !is_chance_column(r, column))
            r->name = column;
    r->name = r->name == NO_COLUMN ? 0 : r->name;
    return true;
}

static bool join_block(reader *r, pt_error *err)
{
    const pt_span label = pt_csv_without_zero_fraction(cell_at(r, r->block));
    if (!label.count)
        return true;
    if (pt_csv_is_missing(label))
        return pt_fail(err, PT_BAD_INPUT,
                       "\"%s\" may be a block or none; give the block another name, or leave the "
                       "cell empty",
                       pt_show(label).text);
    const uint32_t id = pt_table_intern(&r->block_names, label);
    if (id == r->blocks.count)
        PT_PUSH(r->blocks, pt_variables_new_block(r->v));
    return pt_variables_join(r->v, cell_at(r, r->name), r->blocks.at[id], err);
}

static pt_span chance_at(const reader *r, size_t j)
{
    return cell_at(r, r->width ? r->chances.at[j] : j + 1);
}

static bool take_row(reader *r, pt_error *err)
{
    if (r->width && r->csv.cells.count > r->width)
        return pt_fail(err, PT_BAD_INPUT, "%zu cells, but the header has %zu", r->csv.cells.count,
                       r->width);
    size_t count = r->width ? r->chances.count : r->csv.cells.count - 1;
    while (count && !chance_at(r, count - 1).count)
        count--;
    if (!count)
        return pt_fail(err, PT_BAD_INPUT,
                       "\"%s\" has no probability; a row is a name and then its probability",
                       pt_show(cell_at(r, r->name)).text);
    uint32_t id;
    bool ok = pt_variables_declare(&id, r->v, cell_at(r, r->name), err);
    for (size_t j = 0; ok && j < count; j++)
        ok = pt_variables_add_chance(r->v, id, pt_csv_with_point(&r->buffer, chance_at(r, j)), err);
    return ok && join_block(r, err);
}

static bool fail_in_row(const reader *r, uint64_t line, pt_error *err)
{
    return pt_fail_within(err, "%s:%" PRIu64 ": ", pt_input_name(r->csv.input), line);
}

/* Reads up to the first row of data. A row without a number is a title, unless it begins with a
 * name and no header follows: then it is a variable that lacks its probability. */
static bool read_top(reader *r, pt_error *err)
{
    uint64_t doubtful_line = 0;
    pt_shown doubtful = {""};
    for (uint32_t row = 0; pt_csv_next(&r->csv, err); row++) {
        if (take_header(r))
            return (check_header(r, err) || fail_in_row(r, r->csv.line, err)) &&
                   pt_csv_next(&r->csv, err);
        const bool at_end = !r->csv.cells.count;
        if (!at_end && !has_number(r) && row < MOST_TITLE_ROWS) {
            if (!doubtful_line &&
                (pt_is_name(cell_at(r, 0)) || strpbrk(pt_show(cell_at(r, 0)).text, "0123456789"))) {
                doubtful_line = r->csv.line;
                doubtful = pt_show(cell_at(r, 0));
            }
            continue;
        }
        if (!doubtful_line)
            return true;
        pt_error_set(err, PT_BAD_INPUT,
                     "\"%s\" has no probability, and the row is no header either: that has a "
                     "column p, or p1, p2, ...",
                     doubtful.text);
        return fail_in_row(r, doubtful_line, err);
    }
    return false;
}

static bool read_table(reader *r, pt_span top, pt_error *err)
{
    bool separated = false;
    for (pt_span line; pt_span_take_line(&top, &line);)
        for (const char *sign = ",;\t|"; *sign; sign++)
            separated |= memchr(line.at, *sign, without_comment(line).count) != NULL;
    r->csv.separator = separated ? 0 : PT_CSV_BLANKS;
    if (!pt_csv_start(&r->csv, err) || !read_top(r, err))
        return false;
    while (r->csv.cells.count)
        if (!(take_row(r, err) || fail_in_row(r, r->csv.line, err)) || !pt_csv_next(&r->csv, err))
            return false;
    return true;
}

bool pt_variables_read(pt_variables *v, pt_input *in, pt_error *err)
{
    pt_span top;
    if (!pt_input_peek(in, 1 << 16, &top, err))
        return false;
    if (holds_assignments(top))
        return read_assignments(v, in, err);
    reader r = {.v = v, .csv = {.input = in, .comments = "#"}, .block = NO_COLUMN};
    const bool ok = read_table(&r, top, err);
    pt_csv_clear(&r.csv);
    pt_free(r.chances.at);
    pt_table_clear(&r.block_names);
    pt_free(r.blocks.at);
    pt_free(r.buffer.at);
    return ok;
}
