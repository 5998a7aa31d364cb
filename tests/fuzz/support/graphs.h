/* What must hold of every graph that a reader gives. */
#ifndef TESTS_FUZZ_SUPPORT_GRAPHS_H
#define TESTS_FUZZ_SUPPORT_GRAPHS_H

#include "graphs/formats/write.h"
#include "graphs/source.h"
#include "tests/fuzz/support/fuzz.h"

static inline void fuzz_check_simple(const pt_graph *g)
{
    FUZZ_REQUIRE(g->start[0] == 0 && g->start[g->n] == 2 * g->m);
    for (uint32_t v = 0; v < g->n; v++)
        PT_EACH_NEIGHBOUR (g, v, w) {
            FUZZ_REQUIRE(w < g->n && w != v && pt_graph_has_edge(g, w, v));
            FUZZ_REQUIRE(w_at == g->start[v] || g->adjacent[w_at - 1] < w);
        }
}

/* A graph's vertex v in the copy that was read back, where a label that is a number has none. */
static inline uint32_t fuzz_vertex(const pt_table *labels, const pt_table *copied, uint32_t v)
{
    if (!labels || !copied)
        return labels ? (uint32_t)strtoul(pt_table_key(labels, v).at, NULL, 10) : v;
    return pt_table_find(copied, pt_table_key(labels, v));
}

static inline void fuzz_check_round_trip(const pt_graph *g, const pt_table *labels,
                                         const char *format)
{
    static const pt_context roomy = {0};
    const pt_writer *writer = pt_find_writer(format, "");
    char *text;
    size_t size;
    pt_error err;
    pt_writing writing = {
        .file = open_memstream(&text, &size), .context = &roomy, .labels = labels};
    FUZZ_REQUIRE(writer->write(&writing, g, &err) && fclose(writing.file) == 0);
    if (!writer->has_labels || pt_unwritable_label(labels).at)
        labels = NULL;

    pt_graph_source *source;
    const pt_graph *copy;
    const pt_source_options options = {.read.keep_labels = true};
    FUZZ_REQUIRE(
        pt_source_open_memory(&source, "copy", (pt_span){text, size}, &options, &roomy, &err));
    FUZZ_REQUIRE(pt_source_next(source, &copy, &err) && copy);
    FUZZ_REQUIRE(copy->n == g->n && copy->m == g->m);
    const pt_table *copied = pt_source_labels(source);
    for (uint32_t v = 0; v < g->n; v++) {
        const uint32_t image = fuzz_vertex(labels, copied, v);
        FUZZ_REQUIRE(image < g->n);
        PT_EACH_NEIGHBOUR (g, v, w)
            FUZZ_REQUIRE(pt_graph_has_edge(copy, image, fuzz_vertex(labels, copied, w)));
    }
    pt_source_close(source);
    pt_free(writing.text.at);
    free(text);
}

/* Reads the bytes as a graph file, and writes each small graph and reads it back. */
static inline void fuzz_read_graphs(pt_span bytes, pt_read_options read, const char *written)
{
    pt_graph_source *source;
    const pt_graph *g;
    pt_error err;
    read.keep_labels = true;
    bool ok = pt_source_open_memory(&source, "input", bytes, &(pt_source_options){.read = read},
                                    &fuzz_context, &err);
    for (uint32_t i = 0; ok && i < 8 && (ok = pt_source_next(source, &g, &err)) && g; i++) {
        const pt_table *labels = pt_source_labels(source);
        FUZZ_REQUIRE(!labels || labels->count == g->n);
        fuzz_check_simple(g);
        if (g->n < 300)
            fuzz_check_round_trip(g, labels, written);
    }
    if (!ok)
        fuzz_check_refusal(&err);
    pt_source_close(source);
}

#endif
