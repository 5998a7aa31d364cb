/* What a user may say about how a graph file is read. All zero lets the file speak for itself. */
#ifndef PT_GRAPHS_FORMATS_OPTIONS_H
#define PT_GRAPHS_FORMATS_OPTIONS_H

#include <stdbool.h>

#define PT_FORMAT_NAMES                                                                            \
    "edgelist|csv|matrix|graph6|sparse6|digraph6|mtx|dimacs|metis|konect|pajek|gml|graphml"
#define PT_HEADER_NAMES "auto|none|names|counts"

/* What the first row of an edge list or a matrix is, in the order of PT_HEADER_NAMES. */
typedef enum {
    PT_HEADER_AUTO,
    PT_HEADER_NONE,
    PT_HEADER_COLUMN_NAMES,
    PT_HEADER_COUNTS /* "n m" */
} pt_header;

typedef struct {
    const char *format;   /* one of PT_FORMAT_NAMES */
    const char *encoding; /* see pt_input_open */
    const char *columns;  /* "A,B": the endpoints' columns, by name or by number from 1 */
    const char *comments; /* the characters that begin a comment, in place of # and % */
    pt_header header;
    char separator;     /* see pt_csv */
    bool bipartite;     /* first and second endpoints, or rows and columns, are separate sets */
    bool ignore_counts; /* read a file whose header declares other counts than it holds */
    bool keep_labels;
} pt_read_options;

#endif
