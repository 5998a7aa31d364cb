/* Finding and naming the separator. */
#include "base/csv.h"

enum {
    SAMPLE_BYTES = 1 << 15,
    SAMPLE_ROWS = 100
};

/* In the order that breaks a tie: a file with semicolons and commas has decimal commas. */
static const struct {
    char separator;
    const char *name, *plural;
} separators[] = {{'\t', "tab", "tabs"},
                  {';', "semicolon", "semicolons"},
                  {',', "comma", "commas"},
                  {'|', "bar", "bars"},
                  {PT_CSV_BLANKS, "space", "spaces"}};

bool pt_csv_parse_separator(char *separator, const char *name, pt_error *err)
{
    *separator = name[0];
    if (strcmp(name, "\\t") == 0)
        name = "tab";
    for (size_t i = 0; i < PT_COUNT(separators); i++)
        if (strcmp(name, separators[i].name) == 0) {
            *separator = separators[i].separator;
            return true;
        }
    if (strlen(name) == 1 && (uint8_t)name[0] < 128 && !strchr("\"\r\n", name[0]))
        return true;
    return pt_fail(err, PT_BAD_INPUT,
                   "--separator takes one character, or comma, semicolon, tab, bar or space, "
                   "not \"%s\"",
                   pt_show(pt_span_of(name)).text);
}

const char *pt_csv_separator_name(char separator)
{
    for (size_t i = 0; i < PT_COUNT(separators); i++)
        if (separators[i].separator == separator)
            return separators[i].plural;
    return "the given separator";
}

/* Counts the cells of the record that begins with `line`, and takes its further lines from `text`.
 * An empty row has none. Quotes are seen after any likely separator, so that all agree on them. */
static size_t count_cells(pt_span line, pt_span *text, char separator)
{
    size_t cells = 1;
    bool quoted = false, may_open = true, empty = true;
    do
        for (size_t i = 0; i < line.count; i++) {
            const char c = line.at[i];
            const bool blank = c == ' ' || c == '\t';
            if (c == '"' && (quoted || may_open)) {
                quoted = !quoted;
                may_open = true;
            } else if (!quoted) {
                const bool splits = separator == PT_CSV_BLANKS
                                        ? blank && i + 1 < line.count && line.at[i + 1] > ' '
                                        : c == separator;
                cells += splits;
                may_open = splits || strchr("\t;,|", c) || (may_open && blank);
            }
            empty = empty && (blank || c == '"' || strchr(";,|", c));
        }
    while (quoted && pt_span_take_line(text, &line));
    return empty ? 0 : cells;
}

typedef struct {
    size_t score, width;
} fit;

/* Rows above the first that splits may be titles; from there on most rows must split. */
static fit fit_of(const pt_csv *csv, pt_span text, char separator)
{
    size_t widths[SAMPLE_ROWS], rows = 0, titles = 0, split = 0, usual = 0;
    for (pt_span line; titles + rows < SAMPLE_ROWS && pt_span_take_line(&text, &line);) {
        if (pt_csv_is_comment(csv, line))
            continue;
        const size_t width =
            count_cells(separator == PT_CSV_BLANKS ? pt_span_trim(line) : line, &text, separator);
        split += width > 1;
        if (width && split)
            widths[rows++] = width;
        else
            titles += width;
    }
    fit best = {0, 1};
    if (2 * split < rows || split < PT_MIN(titles, 2))
        return best;
    for (size_t i = 0; i < rows; i++) {
        size_t alike = 0;
        for (size_t j = 0; j < rows; j++)
            alike += widths[j] == widths[i];
        if (widths[i] > 1 && alike > usual) {
            usual = alike;
            best = (fit){split + alike, widths[i]};
        }
    }
    return best;
}

bool pt_csv_start(pt_csv *csv, pt_error *err)
{
    pt_span text, line;
    if (!pt_input_peek(csv->input, SAMPLE_BYTES, &text, err))
        return false;
    pt_span rest = text;
    if (pt_span_take_line(&rest, &line) && line.count == 5 && pt_span_starts(line, "sep=") &&
        line.at[4] != '"') {
        if (!csv->separator)
            csv->separator = line.at[4];
        pt_input_skip(csv->input, line.count + 1, 1);
        text = rest;
    }
    if (!csv->separator) {
        char found = ',';
        for (size_t i = 0, best = 0; separators[i].separator != PT_CSV_BLANKS; i++) {
            const size_t score = fit_of(csv, text, separators[i].separator).score;
            if (score > best) {
                best = score;
                found = separators[i].separator;
            }
        }
        csv->separator = found;
    }
    csv->width = fit_of(csv, text, csv->separator).width;
    return true;
}
