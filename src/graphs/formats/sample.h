/* The first rows of a file, split into cells. Equal texts are stored once, so they have one
 * address. */
#ifndef PT_GRAPHS_FORMATS_SAMPLE_H
#define PT_GRAPHS_FORMATS_SAMPLE_H

#include "base/csv.h"
#include "base/table.h"

#define PT_SAMPLE_ROWS 200

typedef struct {
    size_t first, width; /* in the sample's cells */
    size_t filled;       /* the width without the empty cells at the end */
} pt_sample_row;

typedef struct {
    PT_ARRAY(pt_sample_row) rows;
    pt_table texts;
    pt_u32s cells; /* twice the text's number, plus 1 if it was quoted */
    bool whole;    /* these are all the file's rows */
} pt_sample;

/* Fills an empty sample. A fault only ends it; that is reported when the reader comes to it. */
void pt_sample_take(pt_sample *sample, pt_span text, char separator, const char *comments,
                    const pt_context *context);
void pt_sample_clear(pt_sample *sample);

/* Empty outside the sample. */
pt_span pt_sample_cell(const pt_sample *sample, size_t row, size_t column);
bool pt_sample_quoted(const pt_sample *sample, size_t row, size_t column);
bool pt_sample_is_number(const pt_sample *sample, size_t row, size_t column);
/* Whether there are rows from `row` on, and all have a number in that column. */
bool pt_sample_numbers_from(const pt_sample *sample, size_t row, size_t column);

/* Whether no two cells of the column are equal, from `row` on. */
bool pt_sample_is_key(const pt_sample *sample, size_t row, size_t column);
/* How many texts occur in both columns, from `row` on. With one column twice: how many it has. */
size_t pt_sample_shared(const pt_sample *sample, size_t row, size_t column, size_t other);

#endif
