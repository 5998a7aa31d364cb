/* Reading records. */
#include "base/csv.h"

/* The bytes of white space at the start: a space, a no-break space, or a tab that is no
 * separator. */
static size_t blank_at(pt_span text, char separator)
{
    if (!text.count)
        return 0;
    if (text.at[0] == ' ' || (text.at[0] == '\t' && separator != '\t'))
        return 1;
    return pt_span_no_break_space(text);
}

static pt_span skip_blanks(pt_span text, char separator)
{
    for (size_t blank; (blank = blank_at(text, separator));)
        text = pt_span_after(text, blank);
    return text;
}

static pt_span trim_end(pt_span text)
{
    for (;;) {
        if (text.count && blank_at(pt_span_after(text, text.count - 1), 0))
            text.count--;
        else if (text.count > 1 && pt_span_no_break_space(pt_span_after(text, text.count - 2)))
            text.count -= 2;
        else
            return text;
    }
}

static bool ends_cell(pt_span rest, char separator)
{
    return !rest.count || rest.at[0] == separator ||
           (separator == PT_CSV_BLANKS && blank_at(rest, separator));
}

static pt_span take_bare(pt_span *rest, char separator)
{
    pt_span cell = {rest->at, 0};
    while (!ends_cell(pt_span_after(*rest, cell.count), separator))
        cell.count++;
    *rest = pt_span_after(*rest, cell.count);
    return trim_end(cell);
}

/* Where the quote that closes a cell is, or text.count. */
static size_t closing_quote(pt_span text)
{
    size_t i = 0;
    while (i < text.count && (text.at[i] != '"' || (i + 1 < text.count && text.at[i + 1] == '"')))
        i += text.at[i] == '"' ? 2 : 1;
    return i;
}

/* Files with tabs or spaces often know no quoting, so there "Weird Al" Yankovic is plain text. */
static bool opens_quote(pt_span rest, char separator)
{
    if (!rest.count || rest.at[0] != '"')
        return false;
    const size_t end = 1 + closing_quote(pt_span_after(rest, 1));
    if (end == rest.count || (separator != '\t' && separator != PT_CSV_BLANKS))
        return true;
    rest = pt_span_after(rest, end + 1);
    return ends_cell(rest, separator) || ends_cell(skip_blanks(rest, separator), separator);
}

static bool continue_record(pt_csv *csv, pt_span *rest, pt_error *err)
{
    pt_text_add_char(&csv->unquoted, '\n');
    if (!pt_input_line(csv->input, rest, err))
        return false;
    if (rest->at && csv->unquoted.count <= PT_MAX_LINE)
        return true;
    return pt_fail(err, rest->at ? PT_LIMIT : PT_BAD_INPUT,
                   "%s:%" PRIu64 ": a quote opens in this row and is not closed%s",
                   pt_input_name(csv->input), csv->line,
                   rest->at ? " within the limit on a line's length" : "");
}

static bool copy_quoted(pt_csv *csv, pt_span *rest, pt_error *err)
{
    *rest = pt_span_after(*rest, 1);
    for (;;) {
        const size_t end = closing_quote(*rest);
        PT_RESERVE(csv->unquoted, csv->unquoted.count + end);
        for (size_t i = 0; i < end; i += rest->at[i] == '"' ? 2 : 1)
            csv->unquoted.at[csv->unquoted.count++] = rest->at[i];
        if (end < rest->count) {
            *rest = pt_span_after(*rest, end + 1);
            break;
        }
        if (!continue_record(csv, rest, err))
            return false;
    }
    if (!ends_cell(*rest, csv->separator))
        *rest = skip_blanks(*rest, csv->separator);
    return ends_cell(*rest, csv->separator) ||
           pt_input_fail(csv->input, err,
                         "text after a closing quote (%s); a quote inside quotes is written twice",
                         pt_show(*rest).text);
}

/* A record with quotes may outlast its first line, so its cells are copied, one after another. */
static bool split(pt_csv *csv, pt_span rest, pt_error *err)
{
    const char separator = csv->separator;
    const bool copying = memchr(rest.at, '"', rest.count) != NULL;
    csv->unquoted.count = 0;
    for (bool more = true; more;) {
        if (csv->cells.count == PT_MAX_CELLS) {
            pt_error_set(err, PT_LIMIT, "the row passes the limit of %d cells", PT_MAX_CELLS);
            return pt_input_within(csv->input, err);
        }
        rest = skip_blanks(rest, separator);
        const size_t copied = csv->unquoted.count;
        pt_csv_cell cell = {.quoted = copying && opens_quote(rest, separator)};
        if (!cell.quoted)
            cell.text = take_bare(&rest, separator);
        else if (!copy_quoted(csv, &rest, err))
            return false;
        if (copying) {
            pt_text_add_span(&csv->unquoted, cell.text);
            cell.text.count = csv->unquoted.count - copied;
        }
        PT_PUSH(csv->cells, cell);
        if (separator == PT_CSV_BLANKS)
            rest = skip_blanks(rest, separator);
        more = rest.count > 0;
        rest = pt_span_after(rest, more && separator != PT_CSV_BLANKS);
    }
    for (size_t i = 0, at = 0; copying && i < csv->cells.count; at += csv->cells.at[i++].text.count)
        csv->cells.at[i].text.at = csv->unquoted.at + at;
    return true;
}

static bool is_empty_row(const pt_csv *csv)
{
    for (size_t i = 0; i < csv->cells.count; i++)
        if (csv->cells.at[i].text.count)
            return false;
    return csv->width != 1 || csv->cells.count != 1 || !csv->cells.at[0].quoted;
}

bool pt_csv_is_comment(const pt_csv *csv, pt_span line)
{
    line = skip_blanks(line, csv->separator);
    return csv->comments && line.count && strchr(csv->comments, line.at[0]);
}

bool pt_csv_next(pt_csv *csv, pt_error *err)
{
    for (;;) {
        pt_span line;
        csv->cells.count = 0;
        if (!pt_input_line(csv->input, &line, err))
            return false;
        if (!line.at)
            return true;
        csv->line = pt_input_line_number(csv->input);
        if (!pt_csv_is_comment(csv, line) && !split(csv, line, err))
            return false;
        if (!is_empty_row(csv))
            return true;
        csv->empty_rows += csv->cells.count > 1;
    }
}

void pt_csv_clear(pt_csv *csv)
{
    pt_free(csv->cells.at);
    pt_free(csv->unquoted.at);
    *csv = (pt_csv){0};
}
