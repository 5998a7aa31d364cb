/* Which columns of a CSV file hold numbers, and how those are written. */
#ifndef PT_QUERIES_TABLES_TYPING_H
#define PT_QUERIES_TABLES_TYPING_H

#include "queries/datum.h"

typedef enum {
    PT_CELL_EMPTY,
    PT_CELL_MISSING,      /* NA, NULL, \N */
    PT_CELL_INTEGER,      /* 7, -12 */
    PT_CELL_NUMBER,       /* 1e3, 25%, 1'000: the same under either decimal mark */
    PT_CELL_POINT,        /* 0.5, 1,234.5 */
    PT_CELL_COMMA,        /* 0,5, 1.234,5 */
    PT_CELL_EITHER_POINT, /* 1.234 */
    PT_CELL_EITHER_COMMA, /* 1,234 */
    PT_CELL_ID,           /* 007, +4930123, or more digits than 64 bits hold */
    PT_CELL_WORD,
    PT_CELL_KINDS
} pt_cell_kind;

pt_cell_kind pt_cell_kind_of(pt_span cell, pt_text *buffer);

/* Is it mostly digits, as $20.25 and 31/01/2024 are, but no ISO date, which sorts as it should? */
bool pt_cell_misleads(pt_span cell);

/* What a column holds. All zero is empty. */
typedef struct {
    uint64_t counts[PT_CELL_KINDS];
    struct {
        pt_span cell;
        uint64_t line;
    } first[PT_CELL_KINDS];
    bool long_integers; /* which a double may not hold */
    bool scaled;        /* some number has an exponent or a percent sign */
} pt_cell_census;

void pt_cells_add(pt_cell_census *census, pt_span cell, uint64_t line, pt_text *buffer);
bool pt_cells_is_numeric(const pt_cell_census *census);

/* The decimal mark that some cell proves and none belies, or 0. */
char pt_cells_mark(const pt_cell_census *census);

/* The kind of a cell that is at odds with `mark`, or, if that is 0, that can't be read without it;
 * PT_CELL_EMPTY if there is none. */
pt_cell_kind pt_cells_doubt(const pt_cell_census *census, char mark, char separator);

/* For a numeric column: REAL if it has fractions, so that 3 / 2 is 1.5 in every row. */
pt_affinity pt_cells_affinity(const pt_cell_census *census, char mark);

/* A cell of a numeric column. A fraction comes as plain text in `buffer`, for SQLite to convert as
 * it does a query's constants. */
pt_datum pt_numeric_cell(pt_span cell, char mark, pt_text *buffer);

#endif
