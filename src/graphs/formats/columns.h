/* Where an edge list's rows begin, and which of its columns are the endpoints. */
#ifndef PT_GRAPHS_FORMATS_COLUMNS_H
#define PT_GRAPHS_FORMATS_COLUMNS_H

#include "graphs/formats/sheet.h"

typedef struct {
    size_t titles;   /* rows above the header, or above the first edge */
    bool has_header; /* the row after the titles names the columns */
    bool is_sure;    /* a header, a comment or an option has said that the next row is an edge */
    size_t end[2];   /* the endpoints' columns */
} pt_columns;

static inline size_t pt_columns_first_edge(const pt_columns *columns)
{
    return columns->titles + columns->has_header;
}

bool pt_find_columns(pt_columns *columns, const pt_sheet *sheet, pt_error *err);

/* Fails if the rows seem to be adjacency lists. */
bool pt_check_not_neighbours(const pt_columns *columns, const pt_sheet *sheet, pt_error *err);

/* For two adjacent columns that nothing has named: fails if the rows suggest another reading. */
bool pt_check_default_columns(const pt_columns *columns, const pt_sheet *sheet, pt_error *err);

/* For two that the header names: fails if the first two columns make the better edge list. */
bool pt_check_named_columns(const pt_columns *columns, const pt_sheet *sheet, pt_error *err);

/* Whether one of the first rows, or the comment above them, names a source and a target. */
bool pt_names_endpoints(const pt_sheet *sheet);

#endif
