/* The rows of a table's file, and which of them are titles, the header and data. */
#ifndef PT_QUERIES_TABLES_LAYOUT_H
#define PT_QUERIES_TABLES_LAYOUT_H

#include "base/csv.h"

typedef struct {
    uint64_t start, line;
    uint32_t count, filled; /* its cells, and those that are not empty */
    bool hashed;            /* it begins with a # outside quotes */
    bool quoted;            /* all its cells that are not empty */
} pt_record;

typedef struct {
    pt_csv csv;
    pt_text text; /* every cell, each with a NUL after it */
    PT_ARRAY(pt_record) records;
    size_t header; /* the records after it are data */
} pt_layout;

/* Sets `header`, drops the records that repeat it, and adds to `manner` what it passed over. Fails
 * where a row has two likely readings. There must be a record. */
bool pt_layout_settle(pt_layout *layout, bool separator_given, pt_text *manner, pt_error *err);

#endif
