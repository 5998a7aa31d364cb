#include "graphs/formats/sheet.h"

#include "graphs/formats/readers.h"

enum {
    SAMPLE_BYTES = 1 << 15
};

static pt_span word_after(pt_span line, const char *key)
{
    const char *found = memmem(line.at, line.count, key, strlen(key));
    if (!found)
        return pt_span_of("");
    pt_span rest = {found + strlen(key), line.count - (size_t)(found - line.at) - strlen(key)};
    pt_span word = pt_take_word(&rest);
    word.count -= word.count && strchr(",;", word.at[word.count - 1]);
    return word;
}

static bool declare(pt_sheet *sheet, pt_span edges, pt_span left, pt_span right, pt_error *err)
{
    pt_declared *declared = &sheet->declared;
    if (declared->given || !pt_is_digits(edges) || !pt_is_digits(left) || !pt_is_digits(right))
        return true;
    declared->given = true;
    return pt_reading_count(sheet->reading, &declared->vertices[0], left, "vertices", err) &&
           pt_reading_count(sheet->reading, &declared->vertices[1], right, "vertices", err) &&
           pt_reading_count(sheet->reading, &declared->edges, edges, "edges", err);
}

static void note_isolated(pt_sheet *sheet, pt_span cell)
{
    pt_text label = {0};
    const size_t quoted = cell.count > 1 && cell.at[0] == '"' && cell.at[cell.count - 1] == '"';
    for (size_t i = quoted; i + quoted < cell.count; i += quoted && cell.at[i] == '"' ? 2 : 1)
        pt_text_add_char(&label, cell.at[i]);
    if (label.count)
        pt_table_intern(&sheet->isolated, pt_text_span(&label));
    pt_free(label.at);
}

/* `comment` is without its mark. */
static bool read_top_comment(pt_sheet *sheet, char mark, pt_span comment, pt_error *err)
{
    pt_span rest = comment;
    const pt_span first = pt_take_word(&rest);
    if (sheet->declared.given && pt_span_starts(comment, " Isolated:\t")) {
        note_isolated(sheet, pt_span_trim(rest));
        return true;
    }
    if (mark == '%' && !sheet->konect && pt_is_konect_kind(first)) {
        sheet->konect = true;
        sheet->bipartite |= pt_span_is(first, "bip");
        return true;
    }
    if (sheet->konect) {
        const pt_span left = pt_take_word(&rest), right = pt_take_word(&rest);
        return declare(sheet, first, left, right.count ? right : left, err);
    }
    const pt_span nodes = word_after(comment, "Nodes:");
    return declare(sheet, word_after(comment, "Edges:"), nodes, nodes, err);
}

static bool is_hex(char c)
{
    return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'F');
}

/* Whether the comment's mark sticks to a word, as in #tag or %C3%85sa, and another cell follows. */
static bool could_be_row(const pt_sheet *sheet, pt_span line)
{
    if (sheet->reading->options->comments || line.count < 3)
        return false;
    const bool is_encoded = line.at[0] == '%' && is_hex(line.at[1]) && is_hex(line.at[2]);
    if (!is_encoded && (line.at[0] != '#' || strchr(" \t#!-=*", line.at[1])))
        return false;
    size_t words = 0;
    for (pt_span rest = line, word; (word = pt_take_word(&rest)).count && word.at[0] != '{';)
        words++;
    if (sheet->csv.separator == PT_CSV_BLANKS)
        return words == PT_MAX(sheet->csv.width, 2) ||
               (words == 2 && memchr(line.at, '{', line.count));
    if (sheet->csv.separator)
        return memchr(line.at, sheet->csv.separator, line.count) != NULL;
    return words <= 3
               ? words > 1 || memchr(line.at, ',', line.count) || memchr(line.at, ';', line.count)
               : false;
}

/* Takes the next line if it is blank or a comment; otherwise line->at is NULL. */
static bool take_comment(pt_sheet *sheet, pt_span *line, pt_error *err)
{
    pt_input *input = sheet->csv.input;
    pt_span text, next;
    *line = (pt_span){0};
    if (!pt_input_peek(input, 1, &text, err))
        return false;
    if (!pt_span_take_line(&text, &next))
        return true;
    const pt_span trimmed = pt_span_trim(next);
    if (trimmed.count && !pt_csv_is_comment(&sheet->csv, next) &&
        (sheet->reading->options->comments || !pt_span_starts(trimmed, "// ")))
        return true;
    pt_input_skip(input, next.count + 1, 1);
    *line = trimmed;
    if (!sheet->lookalike_line && could_be_row(sheet, trimmed)) {
        sheet->lookalike_line = pt_input_line_number(input);
        pt_text_add_span(&sheet->lookalike, trimmed);
    }
    return true;
}

static bool read_top(pt_sheet *sheet, pt_text *last, pt_error *err)
{
    for (pt_span line; take_comment(sheet, &line, err);) {
        if (!line.at)
            return true;
        sheet->top_lines++;
        if (!line.count)
            continue;
        const pt_span comment = {line.at + 1, line.count - 1};
        if (!read_top_comment(sheet, line.at[0], comment, err))
            return false;
        last->count = 0;
        pt_text_add_span(last, comment);
    }
    return false;
}

/* Tabs, commas and semicolons also occur in files whose columns are set off by white space. This
 * tells of one line whether it is such a file's: "1 2<tab>0.5", "a b 0,5", "a b {'x': 1, 'y': 2}".
 */
static bool splits_at_blanks(pt_span line, char separator)
{
    const char *mark = memchr(line.at, separator, line.count);
    pt_span rest = line;
    const pt_span u = pt_take_word(&rest), v = pt_take_word(&rest), third = pt_take_word(&rest);
    if (separator == '\t')
        return pt_is_digits(u) && pt_is_digits(v) && (!mark || mark >= v.at + v.count);
    return third.count && mark > third.at &&
           (strchr("{[", third.at[0]) || pt_csv_kind_of(third) != PT_CSV_TEXT);
}

static bool has_spaces_in_cells(pt_span line)
{
    for (size_t i = 1; i + 1 < line.count; i++)
        if (line.at[i] == ' ' && line.at[i - 1] != '\t' && line.at[i + 1] != '\t')
            return true;
    return false;
}

static bool prefers_blanks(const pt_csv *csv, pt_span text)
{
    size_t marked = 0, spaced = 0, blank_like = 0, unmarked = 0;
    for (size_t i = 0; i < PT_SAMPLE_ROWS && text.count; i++) {
        const pt_span line = pt_take_content_line(&text, csv->comments);
        const bool has_mark = memchr(line.at, csv->separator, line.count) != NULL;
        marked += has_mark;
        spaced += has_mark && has_spaces_in_cells(line);
        unmarked += !has_mark && has_spaces_in_cells(line);
        blank_like += has_mark && splits_at_blanks(line, csv->separator);
    }
    /* A header may be the one line that is unlike the others. */
    if (!marked || (blank_like && blank_like + (marked > 2) >= marked))
        return true;
    return csv->separator == '\t' ? unmarked && !spaced : csv->width < 2 && unmarked > marked;
}

static bool find_separator(pt_sheet *sheet, pt_span *text, pt_error *err)
{
    pt_csv *csv = &sheet->csv;
    const bool open = !csv->separator;
    if (!pt_csv_start(csv, err) || !pt_input_peek(csv->input, SAMPLE_BYTES, text, err))
        return false;
    if (!open || !((sheet->konect && csv->separator == '\t') || prefers_blanks(csv, *text)))
        return true;
    csv->separator = PT_CSV_BLANKS;
    return pt_csv_start(csv, err) && pt_input_peek(csv->input, SAMPLE_BYTES, text, err);
}

/* As with "TP53|7157 MDM2|4193": the first two columns share ids only if blanks part them. */
static bool blanks_fit_too(const pt_sheet *sheet, pt_span text)
{
    if (sheet->csv.separator == PT_CSV_BLANKS || pt_sample_shared(&sheet->sample, 0, 0, 1))
        return false;
    pt_sample split = {0};
    pt_sample_take(&split, text, PT_CSV_BLANKS, sheet->csv.comments, sheet->reading->context);
    const size_t shared = pt_sample_shared(&split, 0, 0, 1);
    const size_t fewer =
        PT_MIN(pt_sample_shared(&split, 0, 0, 0), pt_sample_shared(&split, 0, 1, 1));
    pt_sample_clear(&split);
    return shared > 1 && 3 * shared >= fewer;
}

bool pt_sheet_open(pt_sheet *sheet, pt_reading *r, pt_error *err)
{
    const pt_read_options *options = r->options;
    const char *comments = options->comments ? options->comments : "#%";
    *sheet = (pt_sheet){.reading = r,
                        .csv = {.input = r->input,
                                .separator = options->separator,
                                .comments = strcmp(comments, "none") == 0 ? "" : comments},
                        .bipartite = options->bipartite};
    pt_text last = {0};
    pt_span text;
    const bool ok = read_top(sheet, &last, err) && find_separator(sheet, &text, err);
    if (ok) {
        const char separator = sheet->csv.separator;
        pt_sample_take(&sheet->sample, text, separator, sheet->csv.comments, r->context);
        sheet->sample.whole &= text.count < SAMPLE_BYTES;
        sheet->blanks_fit_too = !options->separator && blanks_fit_too(sheet, text);
        const pt_span names = pt_span_trim(pt_text_span(&last));
        const bool splits = memchr(names.at, separator, names.count) != NULL;
        pt_sample_take(&sheet->last_comment, names, (char)(splits ? separator : PT_CSV_BLANKS),
                       NULL, r->context);
    }
    pt_free(last.at);
    return ok;
}

bool pt_sheet_next(pt_sheet *sheet, pt_error *err)
{
    for (pt_span line; take_comment(sheet, &line, err);)
        if (!line.at)
            return pt_csv_next(&sheet->csv, err);
    return false;
}

bool pt_sheet_skip(pt_sheet *sheet, size_t rows, pt_error *err)
{
    for (; rows; rows--)
        if (!pt_sheet_next(sheet, err))
            return false;
    return true;
}

void pt_sheet_clear(pt_sheet *sheet)
{
    pt_csv_clear(&sheet->csv);
    pt_sample_clear(&sheet->sample);
    pt_sample_clear(&sheet->last_comment);
    pt_table_clear(&sheet->isolated);
    pt_free(sheet->lookalike.at);
}

bool pt_is_konect_kind(pt_span word)
{
    return pt_span_is(word, "sym") || pt_span_is(word, "asym") || pt_span_is(word, "bip");
}

static bool read_sheet(pt_reading *r, bool is_matrix, bool is_known, pt_error *err)
{
    pt_sheet sheet;
    const bool ok = pt_sheet_open(&sheet, r, err) &&
                    (is_known || pt_sheet_is_matrix(&sheet, &is_matrix, err)) &&
                    (is_matrix ? pt_sheet_read_matrix : pt_sheet_read_edges)(&sheet, err);
    r->title = is_matrix ? "adjacency matrix" : sheet.konect ? "KONECT" : "edge list";
    pt_sheet_clear(&sheet);
    return ok;
}

bool pt_read_edge_list(pt_reading *r, pt_error *err)
{
    return read_sheet(r, false, true, err);
}

bool pt_read_matrix(pt_reading *r, pt_error *err)
{
    return read_sheet(r, true, true, err);
}

bool pt_read_edges_or_matrix(pt_reading *r, pt_error *err)
{
    return read_sheet(r, false, false, err);
}
