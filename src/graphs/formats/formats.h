/* The table of formats that are read, and the choice among them. */
#ifndef PT_GRAPHS_FORMATS_FORMATS_H
#define PT_GRAPHS_FORMATS_FORMATS_H

#include "graphs/formats/readers.h"

typedef struct {
    const char *name; /* for --format */
    const char *title;
    const char *extensions;                     /* with spaces between them */
    bool (*recognises)(pt_head head);           /* may be NULL */
    bool (*read)(pt_reading *r, pt_error *err); /* NULL if each line is a graph of graph6.h */
} pt_format;

/* By --format, else by content, else by extension. Refuses, by name, a format that is not read.
 * It consumes nothing, and waits for only one line of a stream of graphs. */
bool pt_find_format(const pt_format **format, const pt_reading *r, pt_error *err);

/* Whether a stream of graphs skips this trimmed line: a blank, a comment, or nauty's log. */
bool pt_is_stream_filler(pt_span line);

/* The path's extension, under a last ".gz", without its dot. */
pt_span pt_extension_of(const char *path);

#endif
