/* Numbers in cells, and writing a cell. */
#include "base/csv.h"

static bool take_one_of(pt_span *rest, const char *characters)
{
    if (!rest->count || !rest->at[0] || !strchr(characters, rest->at[0]))
        return false;
    *rest = (pt_span){rest->at + 1, rest->count - 1};
    return true;
}

pt_csv_kind pt_csv_kind_of(pt_span cell)
{
    take_one_of(&cell, "+-");
    const bool leading_zero = pt_span_starts(cell, "0");
    const size_t whole = pt_span_take_digits(&cell).count;
    const bool comma = take_one_of(&cell, ",");
    const size_t fraction = comma || take_one_of(&cell, ".") ? pt_span_take_digits(&cell).count : 0;
    if (comma ? !whole || !fraction : !whole && !fraction)
        return PT_CSV_TEXT;
    if (comma && !cell.count && whole <= 3 && fraction == 3 && !leading_zero)
        return PT_CSV_EITHER_COMMA;
    if (take_one_of(&cell, "eE")) {
        take_one_of(&cell, "+-");
        if (!pt_span_take_digits(&cell).count)
            return PT_CSV_TEXT;
    }
    return cell.count ? PT_CSV_TEXT : comma ? PT_CSV_DECIMAL_COMMA : PT_CSV_NUMBER;
}

pt_span pt_csv_with_point(pt_text *buffer, pt_span cell)
{
    buffer->count = 0;
    pt_text_add_span(buffer, cell);
    char *comma = memchr(buffer->at, ',', buffer->count);
    if (comma)
        *comma = '.';
    return pt_text_span(buffer);
}

static bool is_fraction(pt_span cell)
{
    take_one_of(&cell, "+-");
    return pt_span_take_digits(&cell).count && take_one_of(&cell, "/") &&
           pt_span_take_digits(&cell).count && !cell.count;
}

static bool is_formula(pt_span cell)
{
    pt_span start = cell, trimmed = pt_span_trim(cell);
    return (take_one_of(&start, "\t\r") || take_one_of(&trimmed, "=+-@")) &&
           pt_csv_kind_of(cell) != PT_CSV_NUMBER && !is_fraction(cell);
}

/* Every likely separator counts, since the reader may guess another than the comma. */
static bool needs_quotes(pt_span cell)
{
    for (size_t i = 0; i < cell.count; i++)
        if (strchr("\",;|\t\r\n", cell.at[i]))
            return true;
    return pt_span_trim(cell).count != cell.count || pt_span_starts(cell, "#") ||
           (cell.count && memmem(cell.at, cell.count, "\u00a0", 2));
}

void pt_csv_add_quoted(pt_text *row, const char *prefix, pt_span cell)
{
    pt_text_add(row, "\"%s", prefix);
    for (size_t i = 0; i < cell.count; i++)
        pt_text_add_span(row, cell.at[i] == '"' ? pt_span_of("\"\"") : (pt_span){cell.at + i, 1});
    pt_text_add_char(row, '"');
}

void pt_csv_add_cell(pt_text *row, pt_span cell)
{
    const char *prefix = is_formula(cell) ? "'" : "";
    if (needs_quotes(cell)) {
        pt_csv_add_quoted(row, prefix, cell);
        return;
    }
    pt_text_add_span(row, pt_span_of(prefix));
    pt_text_add_span(row, cell);
}

pt_span pt_csv_without_zero_fraction(pt_span cell)
{
    pt_span rest = cell;
    const pt_span whole = pt_span_take_digits(&rest);
    return whole.count && (pt_span_is(rest, ".0") || pt_span_is(rest, ",0")) ? whole : cell;
}

bool pt_csv_is_missing(pt_span cell)
{
    static const char *const marks[] = {"NA",   "N/A", "#N/A", "NULL", "NaN",
                                        "None", "\\N", "-",    "?"};
    for (size_t i = 0; cell.count <= 4 && i < PT_COUNT(marks); i++)
        if (pt_span_is_nocase(cell, marks[i]))
            return true;
    return false;
}
