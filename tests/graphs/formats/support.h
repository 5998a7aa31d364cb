/* A file is given as text, and its graph is expected as "VERTICES: u-v u-v", under its labels. */
#ifndef TESTS_GRAPHS_FORMATS_SUPPORT_H
#define TESTS_GRAPHS_FORMATS_SUPPORT_H

#include "graphs/source.h"
#include "tests/support/test.h"

/* NULL if the file is refused; then `err` says why. Graphs of a stream are joined by " | ". */
const char *graph_in(const char *name, const char *content, pt_read_options options);
extern char last_note[1024];

#define READS(content, graph, ...)                                                                 \
    do {                                                                                           \
        const char *got_ = graph_in("file", content, (pt_read_options){__VA_ARGS__});              \
        REQUIRE(got_ &&strcmp(got_, graph) == 0, "%.300s\ngave %.1500s", content,                  \
                got_ ? got_ : err.message);                                                        \
    } while (0)

#define STOPS(wanted_status, content, part, ...)                                                   \
    do {                                                                                           \
        const char *got_ = graph_in("file", content, (pt_read_options){__VA_ARGS__});              \
        REQUIRE(!got_ && err.status == (wanted_status) && strstr(err.message, part),               \
                "%.300s\ngave %.1500s", content, got_ ? got_ : err.message);                       \
    } while (0)
#define REJECTS(...) STOPS(PT_BAD_INPUT, __VA_ARGS__)

bool same_graph(const pt_graph *a, const pt_graph *b);

#endif
