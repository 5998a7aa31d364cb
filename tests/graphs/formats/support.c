#include "tests/graphs/formats/support.h"

char last_note[1024];

static void keep_note(const char *message)
{
    snprintf(last_note, sizeof last_note, "%s", message);
}

static void describe(pt_text *text, const pt_graph *g, const pt_table *labels)
{
    pt_text_add(text, "%s%u:", text->count ? " | " : "", g->n);
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v) {
            if (u < v && labels)
                pt_text_add(text, " %s-%s", pt_table_key(labels, u).at, pt_table_key(labels, v).at);
            else if (u < v)
                pt_text_add(text, " %u-%u", u, v);
        }
}

const char *graph_in(const char *name, const char *content, pt_read_options options)
{
    const pt_context context = {.note = keep_note};
    pt_graph_source *source;
    const pt_graph *g;
    pt_text text = {0};
    options.keep_labels = true;
    bool ok = pt_source_open_memory(&source, name, pt_span_of(content),
                                    &(pt_source_options){.read = options}, &context, &err);
    while (ok && (ok = pt_source_next(source, &g, &err)) && g)
        describe(&text, g, pt_source_labels(source));
    const char *described = ok ? format("%s", pt_text_string(&text)) : NULL;
    pt_source_close(source);
    pt_free(text.at);
    return described;
}

bool same_graph(const pt_graph *a, const pt_graph *b)
{
    return a->n == b->n && a->m == b->m &&
           memcmp(a->start, b->start, (a->n + 1) * sizeof *a->start) == 0 &&
           memcmp(a->adjacent, b->adjacent, 2 * sizeof *a->adjacent * a->m) == 0;
}
