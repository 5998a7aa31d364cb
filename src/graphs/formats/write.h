/* The table of formats that are written. Each but DOT reads back as the same graph. */
#ifndef PT_GRAPHS_FORMATS_WRITE_H
#define PT_GRAPHS_FORMATS_WRITE_H

#include <stdio.h>

#include "base/table.h"
#include "graphs/graph.h"

#define PT_WRITER_NAMES "edgelist|graph6|sparse6|dot"

/* Start from {.file = ..., .context = ...}; pt_free(writing.text.at) releases it. */
typedef struct {
    FILE *file;
    const pt_context *context;
    const pt_table *labels; /* key v for vertex v; NULL numbers the vertices from 0 */
    pt_text text;           /* not yet written */
} pt_writing;

typedef struct {
    const char *name;
    const char *extensions;
    bool has_labels, holds_many;
    /* Fails only past a limit. A failed write shows in ferror. */
    bool (*write)(pt_writing *writing, const pt_graph *g, pt_error *err);
} pt_writer;

/* The writer of that name or, if `name` is NULL, for that path's extension. NULL if none is. */
const pt_writer *pt_find_writer(const char *name, const char *path);

/* The first label that is empty or holds a control character, or else {0}. If there is one, the
 * writers number the vertices, with a note. */
pt_span pt_unwritable_label(const pt_table *labels);

#endif
