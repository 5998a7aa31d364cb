/* Separated values: RFC 4180, and what spreadsheets make of it. */
#ifndef PT_BASE_CSV_H
#define PT_BASE_CSV_H

#include "base/input.h"

/* Cells in a record. Past it, or past PT_MAX_LINE bytes in a record: PT_LIMIT. */
#define PT_MAX_CELLS 1000000
/* As a separator: any run of spaces and tabs. It is never sniffed. */
#define PT_CSV_BLANKS ' '

typedef struct {
    pt_span text; /* without its quotes; if it has none, without white space at the ends */
    bool quoted;
} pt_csv_cell;

/* Start from {.input = ...}, with the next two fields if they apply, and call pt_csv_start. */
typedef struct {
    pt_input *input;
    char separator;              /* 0 asks pt_csv_start to find it */
    const char *comments;        /* a line that begins with one of these characters is skipped */
    size_t width;                /* the usual number of cells near the top; a title row has fewer */
    uint64_t line;               /* on which the current record begins */
    uint64_t empty_rows;         /* so far; blank lines and comments don't count */
    PT_ARRAY(pt_csv_cell) cells; /* of the current record; valid until the next one */
    pt_text unquoted;
} pt_csv;

/* Sets `width`, and an unset separator: the one of Excel's "sep=;" line, or else whichever of tab,
 * semicolon, comma and bar splits the first lines most evenly. For a single column it is a comma.
 */
bool pt_csv_start(pt_csv *csv, pt_error *err);

/* The next record, which may span lines inside quotes. Rows with nothing but separators and white
 * space are skipped, except for "" in a single column, which is how an empty cell is written there.
 * At the end cells.count is 0. */
bool pt_csv_next(pt_csv *csv, pt_error *err);
bool pt_csv_is_comment(const pt_csv *csv, pt_span line);
void pt_csv_clear(pt_csv *csv); /* leaves the input open */

/* The value of a --separator option: one character, or comma, semicolon, tab, bar or space. */
bool pt_csv_parse_separator(char *separator, const char *name, pt_error *err);
const char *pt_csv_separator_name(char separator); /* "commas", "tabs", ... */

typedef enum {
    PT_CSV_TEXT,
    PT_CSV_NUMBER,        /* 7, -0.25, 1e-3 */
    PT_CSV_DECIMAL_COMMA, /* 0,25 or -1,5e-3 */
    PT_CSV_EITHER_COMMA   /* 1,234: a decimal comma, or one that groups thousands */
} pt_csv_kind;
pt_csv_kind pt_csv_kind_of(pt_span cell);

bool pt_csv_is_missing(pt_span cell); /* NA, NULL, \N and their like */

/* A column with gaps comes out of a data frame as 1.0, 2.0, ..., and must still match 1, 2, ... */
pt_span pt_csv_without_zero_fraction(pt_span cell);

/* Fills `buffer` with the cell, a point in place of its comma: "12,5%" gives "12.5%". */
pt_span pt_csv_with_point(pt_text *buffer, pt_span cell);

/* Appends one cell of a comma-separated row, quoted if need be. Text that a spreadsheet would run
 * as a formula gets an apostrophe in front; a number, such as -1.5 or -1/3, does not. */
void pt_csv_add_cell(pt_text *row, pt_span cell);
/* Appends the prefix and the cell within one pair of quotes. */
void pt_csv_add_quoted(pt_text *row, const char *prefix, pt_span cell);

#endif
