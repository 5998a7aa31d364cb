/* The one vocabulary of graphs and patterns.
 *
 *   graph := part ("+" part)*
 *   part  := SIZE "-" FAMILY | NAME | GENERATOR ":" ARG ("," ARG)* | "g6:" GRAPH6 | "[" walks "]"
 *
 * The whole text is read, and its size held against pt_graph_fits, before anything is built.
 * Messages give the line and column, with a caret. On failure there is nothing to clear. */
#ifndef PT_GRAPHS_VOCABULARY_H
#define PT_GRAPHS_VOCABULARY_H

#include "base/lexer.h"
#include "graphs/graph.h"

/* All of `text` as a graph. Random generators draw from the context's seed. */
bool pt_graph_named(pt_graph *g, pt_span text, const pt_context *context, pt_error *err);

/* The same without random generators. */
bool pt_pattern_named(pt_graph *g, pt_span text, const pt_context *context, pt_error *err);

/* Names that may stand for a size, as k does in `k-matching`. `find` is false for any other. */
typedef struct {
    bool (*find)(int64_t *value, pt_span name, const void *scope);
    const void *scope;
} pt_size_names;

/* A pattern within a longer text: it starts at the lexer's token and stops before the first token
 * that can't continue it. Errors point into the lexer's source. `names` may be NULL. */
bool pt_pattern_read(pt_graph *g, pt_lexer *lexer, const pt_size_names *names,
                     const pt_context *context, pt_error *err);

#endif
