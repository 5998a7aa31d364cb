/* An edge list while it is read, and the checks that need all of its rows. */
#ifndef PT_GRAPHS_FORMATS_EDGE_LIST_H
#define PT_GRAPHS_FORMATS_EDGE_LIST_H

#include "graphs/formats/columns.h"
#include "graphs/formats/ids.h"

typedef struct {
    pt_sheet *sheet;
    pt_columns columns;
    pt_ids *ids[2]; /* of the first and the second endpoints: one set, unless it is bipartite */
    size_t width, narrowest, widest; /* in cells: of the last row, and of all */
    bool has_words;                  /* some row's third cell is text */
    pt_text waiting;                 /* the ids of the last edges, which have no codes yet */
    pt_u32s lengths;                 /* of those ids */
} pt_edge_list;

/* NUL-terminated. Only for a list with a header, which lacks a name for R's column of row names. */
static inline pt_span pt_edge_list_column_name(const pt_edge_list *list, size_t side)
{
    const pt_sample *sample = &list->sheet->sample;
    const size_t row = list->columns.titles;
    const size_t *end = list->columns.end;
    const bool shifted = PT_MAX(end[0], end[1]) == sample->rows.at[row].width;
    return pt_sample_cell(sample, row, end[side] - (shifted && end[side]));
}

/* Whether the first row is "0,1" or "0,1,2…", as pandas calls columns that have no names. */
bool pt_edge_list_starts_as_pandas(const pt_edge_list *list);

/* Fails if the file has a second likely reading, and names the option that chooses. The edges
 * hold codes. */
bool pt_edge_list_rule_out_doubts(pt_edge_list *list, pt_error *err);

/* Holds the list against the counts that it declares, adds the isolated vertices that they imply,
 * and settles the ids. */
bool pt_edge_list_match_counts(pt_edge_list *list, pt_error *err);

#endif
