#include "queries/tables/typing.h"

#include "base/csv.h"

enum {
    DOUBLE_DIGITS = 15
};

static bool skip(pt_span *rest, const char *prefix)
{
    if (!rest->count || rest->at[0] != prefix[0] || !pt_span_starts(*rest, prefix))
        return false;
    *rest = (pt_span){rest->at + strlen(prefix), rest->count - strlen(prefix)};
    return true;
}

static bool skip_space(pt_span *rest)
{
    return skip(rest, " ") || skip(rest, "\u00A0") || skip(rest, "\u202F");
}

/* Three points make a network address, and plain spaces with no fraction a telephone number. */
static bool copy_groups(pt_text *plain, pt_span *rest, char mark)
{
    uint32_t points = 0, spaces = 0;
    for (;;) {
        pt_span ahead = *rest;
        if (!skip(&ahead, mark == '.' ? "," : ".") && !skip(&ahead, "'") && !skip_space(&ahead))
            break;
        const pt_span group = pt_span_take_digits(&ahead);
        if (group.count != 3)
            break;
        points += rest->at[0] == '.';
        spaces += rest->at[0] == ' ';
        pt_text_add_span(plain, group);
        *rest = ahead;
    }
    return (points < 3 && !spaces) || (rest->count && rest->at[0] == mark);
}

static bool copy_exponent(pt_text *plain, pt_span *rest)
{
    if (!skip(rest, "e") && !skip(rest, "E")) {
        if (rest->count)
            skip_space(rest);
        if (skip(rest, "%"))
            pt_text_add(plain, "e-2");
        return true;
    }
    pt_text_add(plain, "e%s", !skip(rest, "+") && skip(rest, "-") ? "-" : "");
    const pt_span digits = pt_span_take_digits(rest);
    pt_text_add_span(plain, digits);
    return digits.count && digits.count <= 3;
}

/* Writes the number as SQL would. False if the cell is none under that decimal mark. */
static bool respell(pt_text *plain, pt_span rest, char mark)
{
    plain->count = 0;
    if (!skip(&rest, "+") && (skip(&rest, "-") || skip(&rest, "\u2212")))
        pt_text_add_char(plain, '-');
    const pt_span whole = pt_span_take_digits(&rest);
    pt_span fraction = {0};
    pt_text_add_span(plain, whole);
    if (whole.count > 1 && whole.at[0] == '0')
        return false;
    if (whole.count && whole.count <= 3 && whole.at[0] != '0' && !copy_groups(plain, &rest, mark))
        return false;
    if (skip(&rest, mark == '.' ? "." : ",")) {
        fraction = pt_span_take_digits(&rest);
        pt_text_add_char(plain, '.');
        pt_text_add_span(plain, fraction);
    }
    return whole.count + fraction.count && copy_exponent(plain, &rest) && !rest.count;
}

/* PT_CELL_WORD unless it is digits after at most a sign. */
static pt_cell_kind read_integer(int64_t *value, pt_span cell)
{
    const bool plus = skip(&cell, "+"), minus = !plus && skip(&cell, "-");
    const pt_span digits = pt_span_take_digits(&cell);
    if (!digits.count || cell.count)
        return PT_CELL_WORD;
    if (plus && digits.count < 7 && digits.at[0] != '0') /* too short for a telephone number */
        return PT_CELL_WORD;
    if (plus || (digits.count > 1 && digits.at[0] == '0'))
        return PT_CELL_ID;
    *value = 0;
    for (size_t i = 0; i < digits.count; i++)
        if (__builtin_mul_overflow(*value, 10, value) ||
            __builtin_add_overflow(*value, minus ? '0' - digits.at[i] : digits.at[i] - '0', value))
            return PT_CELL_ID;
    return PT_CELL_INTEGER;
}

pt_cell_kind pt_cell_kind_of(pt_span cell, pt_text *buffer)
{
    int64_t ignored;
    if (!cell.count)
        return PT_CELL_EMPTY;
    const pt_cell_kind kind = read_integer(&ignored, cell);
    if (kind != PT_CELL_WORD)
        return kind;
    const bool point = respell(buffer, cell, '.'), comma = respell(buffer, cell, ',');
    if (point != comma)
        return point ? PT_CELL_POINT : PT_CELL_COMMA;
    if (!point)
        return pt_csv_is_missing(cell) ? PT_CELL_MISSING : PT_CELL_WORD;
    return memchr(cell.at, '.', cell.count)   ? PT_CELL_EITHER_POINT
           : memchr(cell.at, ',', cell.count) ? PT_CELL_EITHER_COMMA
                                              : PT_CELL_NUMBER;
}

bool pt_cell_misleads(pt_span cell)
{
    if (!cell.count)
        return false;
    size_t digits = 0, letters = 0;
    for (size_t i = 0; i < cell.count; i++) {
        digits += cell.at[i] >= '0' && cell.at[i] <= '9';
        letters += pt_is_letter(cell.at[i]);
    }
    pt_span rest = cell;
    const bool starts_with_year = pt_span_take_digits(&rest).count == 4 && skip(&rest, "-");
    const bool code = letters && pt_is_letter(cell.at[0]);
    return digits > letters && !starts_with_year && !code;
}

void pt_cells_add(pt_cell_census *census, pt_span cell, uint64_t line, pt_text *buffer)
{
    const pt_cell_kind kind = pt_cell_kind_of(pt_span_trim(cell), buffer);
    if (!census->counts[kind]++) {
        census->first[kind].cell = cell;
        census->first[kind].line = line;
    }
    census->long_integers |= kind == PT_CELL_INTEGER && cell.count > DOUBLE_DIGITS;
    for (size_t i = 0; kind == PT_CELL_NUMBER && i < cell.count; i++)
        census->scaled |= pt_lower(cell.at[i]) == 'e' || cell.at[i] == '%';
}

/* Among words, a spelling such as 1.10 or 2E3 is more likely a code than a number. */
bool pt_cells_is_numeric(const pt_cell_census *census)
{
    const uint64_t *counts = census->counts;
    uint64_t numbers = 0;
    for (pt_cell_kind kind = PT_CELL_INTEGER; kind < PT_CELL_ID; kind++)
        numbers += counts[kind];
    return numbers && !counts[PT_CELL_ID] &&
           (numbers > counts[PT_CELL_WORD] ||
            (numbers == counts[PT_CELL_INTEGER] && !counts[PT_CELL_MISSING]));
}

char pt_cells_mark(const pt_cell_census *census)
{
    const bool point = census->counts[PT_CELL_POINT], comma = census->counts[PT_CELL_COMMA];
    return (char)(point == comma ? 0 : point ? '.' : ',');
}

pt_cell_kind pt_cells_doubt(const pt_cell_census *census, char mark, char separator)
{
    const uint64_t *counts = census->counts;
    if (mark != ',' && counts[PT_CELL_COMMA])
        return PT_CELL_COMMA;
    if (mark == ',' && counts[PT_CELL_POINT])
        return PT_CELL_POINT;
    if (!mark && counts[PT_CELL_EITHER_COMMA])
        return PT_CELL_EITHER_COMMA;
    return !mark && separator == ';' && counts[PT_CELL_EITHER_POINT] ? PT_CELL_EITHER_POINT
                                                                     : PT_CELL_EMPTY;
}

pt_affinity pt_cells_affinity(const pt_cell_census *census, char mark)
{
    const pt_cell_kind sure = mark == ',' ? PT_CELL_COMMA : PT_CELL_POINT;
    const pt_cell_kind either = mark == ',' ? PT_CELL_EITHER_COMMA : PT_CELL_EITHER_POINT;
    const bool fractions = census->counts[sure] || census->counts[either] || census->scaled;
    return fractions && !census->long_integers ? PT_AFFINITY_REAL : PT_AFFINITY_NUMERIC;
}

pt_datum pt_numeric_cell(pt_span cell, char mark, pt_text *buffer)
{
    int64_t integer;
    const pt_span bare = pt_span_trim(cell);
    if (read_integer(&integer, bare) == PT_CELL_INTEGER)
        return pt_integer_datum(integer);
    if (respell(buffer, bare, mark == ',' ? ',' : '.'))
        return pt_text_datum(pt_text_span(buffer));
    return !bare.count || pt_csv_is_missing(bare) ? (pt_datum){0} : pt_text_datum(cell);
}
