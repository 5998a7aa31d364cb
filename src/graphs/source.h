/* A GRAPH operand as a stream of graphs: a file, "-" for stdin, or a name of the vocabulary.
 * A file that exists wins over a name. How a file was read is told in one note. */
#ifndef PT_GRAPHS_SOURCE_H
#define PT_GRAPHS_SOURCE_H

#include "base/table.h"
#include "graphs/formats/graph6.h"
#include "graphs/formats/options.h"

typedef struct {
    pt_read_options read;
    uint64_t subdivide; /* each graph G arrives as G^(l); 0 is as 1 */
} pt_source_options;

typedef struct pt_graph_source pt_graph_source;

/* `options` may be NULL. The operand, the options' strings and the context, whose seed the
 * generators use, must outlive the source. On failure *source is NULL. */
bool pt_source_open(pt_graph_source **source, const char *operand, const pt_source_options *options,
                    const pt_context *context, pt_error *err);
/* The same for a file's bytes. */
bool pt_source_open_memory(pt_graph_source **source, const char *name, pt_span bytes,
                           const pt_source_options *options, const pt_context *context,
                           pt_error *err);
void pt_source_close(pt_graph_source *source); /* takes NULL too */

/* The next graph, valid until the next call; NULL at the end. Only a stream that is said to be
 * graph6, by --format or its extension, may hold no graph at all.
 *     while ((ok = pt_source_next(source, &g, err)) && g) */
bool pt_source_next(pt_graph_source *source, const pt_graph **g, pt_error *err);

/* Puts the current graph into the caller's buffer, where it outlives the next call. It reuses the
 * buffer's arrays, so batches for other threads are filled without allocating. */
void pt_source_keep(pt_graph_source *source, pt_graph_buffer *buffer);

/* Whether more than one graph may come: the file is graph6, sparse6 or digraph6. */
bool pt_source_is_stream(const pt_graph_source *source);

/* Whether the next line of a stream has arrived, so that pt_source_next will not wait. */
bool pt_source_is_ready(const pt_graph_source *source);

/* With keep_labels: the current graph's labels, key v for vertex v; NULL if it has none. */
const pt_table *pt_source_labels(const pt_graph_source *source);

/* The operand's graph; it is an error if it holds several. On failure *g is all zero. */
bool pt_source_one(pt_graph *g, const char *operand, const pt_source_options *options,
                   const pt_context *context, pt_error *err);

#endif
