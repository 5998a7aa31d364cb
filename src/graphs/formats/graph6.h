/* One line of Brendan McKay's formats: graph6, sparse6 and digraph6. Any thread may call these. */
#ifndef PT_GRAPHS_FORMATS_GRAPH6_H
#define PT_GRAPHS_FORMATS_GRAPH6_H

#include "base/text.h"
#include "graphs/graph.h"

/* A graph whose arrays serve one line after another. All zero is empty. */
typedef struct {
    pt_graph graph;
    size_t start_capacity, adjacent_capacity;
} pt_graph_buffer;

static inline void pt_graph_buffer_clear(pt_graph_buffer *buffer)
{
    pt_graph_clear(&buffer->graph);
    *buffer = (pt_graph_buffer){0};
}

/* Decodes a line, without its newline, in any of the three formats. An incremental line of sparse6
 * changes the graph that the buffer holds. graph6 allocates nothing once the buffer is large
 * enough. What is dropped is added to `dropped` unless that is NULL. The message gives no place. */
bool pt_graph6_decode_into(pt_graph_buffer *buffer, pt_span line, pt_dropped *dropped,
                           const pt_context *context, pt_error *err);
/* The same for a new graph. On failure *g is all zero. */
bool pt_graph6_decode(pt_graph *g, pt_span line, const pt_context *context, pt_error *err);

/* These append the code, without a newline. graph6 takes n^2/12 bytes. */
void pt_graph6_encode(pt_text *text, const pt_graph *g);
void pt_sparse6_encode(pt_text *text, const pt_graph *g);

#endif
