/* A file of rows and columns, an edge list or a matrix, as its top shows it: the comments above the
 * first row, the separator, and a sample of rows from which the rest of its layout is judged. */
#ifndef PT_GRAPHS_FORMATS_SHEET_H
#define PT_GRAPHS_FORMATS_SHEET_H

#include "graphs/formats/reading.h"
#include "graphs/formats/sample.h"

/* The most rows that may stand above a header. */
#define PT_MAX_TITLES 10

/* What a header says: SNAP's "# Nodes: 5 Edges: 4", KONECT's "% 4 5 5", or a row "5 4". */
typedef struct {
    bool given;
    uint64_t edges, vertices[2]; /* the second count is of a bipartite graph's other side */
} pt_declared;

typedef struct {
    pt_reading *reading;
    pt_csv csv;
    pt_sample sample;
    pt_sample last_comment; /* the one just above the first row, split as a row is */
    pt_declared declared;
    bool konect, bipartite;
    bool blanks_fit_too; /* split at white space, the rows would look more like edges */
    pt_table isolated;   /* the labels of "# Isolated:" comments */
    pt_text lookalike;   /* the first comment that could be a row, such as #tag,other */
    uint64_t lookalike_line;
    uint64_t top_lines; /* of comments above the first row */
} pt_sheet;

/* Consumes the comments at the top. Clear the sheet whatever the result. */
bool pt_sheet_open(pt_sheet *sheet, pt_reading *r, pt_error *err);
/* As pt_csv_next, and looks out for comments that could be rows. */
bool pt_sheet_next(pt_sheet *sheet, pt_error *err);
bool pt_sheet_skip(pt_sheet *sheet, size_t rows, pt_error *err);
void pt_sheet_clear(pt_sheet *sheet);

/* The two ways to read a sheet, and the choice between them, which fails if both are likely. */
bool pt_sheet_read_edges(pt_sheet *sheet, pt_error *err);
bool pt_sheet_read_matrix(pt_sheet *sheet, pt_error *err);
bool pt_sheet_is_matrix(const pt_sheet *sheet, bool *is_matrix, pt_error *err);

#endif
