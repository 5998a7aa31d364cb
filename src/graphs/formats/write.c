#include "graphs/formats/write.h"

#include "base/csv.h"
#include "graphs/formats/formats.h"
#include "graphs/formats/graph6.h"
#include "graphs/formats/reading.h"

enum {
    BLOCK = 1 << 16
};

/* Writes the text once there is that much of it. False if the file takes no more. */
static bool drain(pt_writing *w, size_t least)
{
    if (w->text.count < least)
        return true;
    const bool written = fwrite(w->text.at, 1, w->text.count, w->file) == w->text.count;
    w->text.count = 0;
    return written;
}

static void add_number(pt_text *text, uint32_t number)
{
    char digits[10];
    size_t first = sizeof digits;
    do
        digits[--first] = (char)('0' + number % 10);
    while (number /= 10);
    pt_text_add_span(text, (pt_span){digits + first, sizeof digits - first});
}

/* Labels are NUL-terminated. */
static bool is_bare(pt_span label)
{
    return !strchr("#%([{/", label.at[0]) && !strpbrk(label.at, " \",;|") &&
           !strstr(label.at, "\u00a0") && label.at[label.count - 1] != ':' && !pt_is_rounded(label);
}

static void add_id(pt_text *text, const pt_table *labels, uint32_t v)
{
    if (!labels)
        add_number(text, v);
    else if (is_bare(pt_table_key(labels, v)))
        pt_text_add_span(text, pt_table_key(labels, v));
    else
        pt_csv_add_quoted(text, "", pt_table_key(labels, v));
}

static bool fits_a_line(pt_span label)
{
    for (size_t i = 0; i < label.count; i++)
        if ((uint8_t)label.at[i] < ' ')
            return false;
    return label.count && !strstr(label.at, "\ufeff");
}

pt_span pt_unwritable_label(const pt_table *labels)
{
    for (uint32_t v = 0; labels && v < labels->count; v++)
        if (!fits_a_line(pt_table_key(labels, v)))
            return pt_table_key(labels, v);
    return (pt_span){0};
}

static const pt_table *usable_labels(const pt_writing *w)
{
    const pt_span label = pt_unwritable_label(w->labels);
    if (label.at)
        pt_note(w->context, "the label \"%s\" can't be written, so the vertices are numbered",
                pt_show(label).text);
    return label.at ? NULL : w->labels;
}

/* As SNAP writes it. The count of nodes brings back isolated vertices, and comments their labels.
 */
static bool write_edge_list(pt_writing *w, const pt_graph *g, pt_error *err)
{
    (void)err;
    const pt_table *labels = usable_labels(w);
    pt_text *text = &w->text;
    pt_text_add(text, "# Nodes: %" PRIu32 " Edges: %" PRIu32 "\n", g->n, g->m);
    for (uint32_t v = 0; labels && v < g->n && drain(w, BLOCK); v++)
        if (!pt_degree(g, v)) {
            pt_text_add(text, "# Isolated:\t");
            add_id(text, labels, v);
            pt_text_add_char(text, '\n');
        }
    pt_text_add(text, "# FromNodeId\tToNodeId\n");
    for (uint32_t u = 0; u < g->n && drain(w, BLOCK); u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v) {
                add_id(text, labels, u);
                pt_text_add_char(text, '\t');
                add_id(text, labels, v);
                pt_text_add_char(text, '\n');
            }
    drain(w, 1);
    return true;
}

/* Graphviz reads escapes and entities in a label. */
static void add_dot_label(pt_text *text, pt_span label)
{
    pt_text_add(text, " [label=\"");
    for (size_t i = 0; i < label.count; i++) {
        if (label.at[i] == '"' || label.at[i] == '\\')
            pt_text_add_char(text, '\\');
        pt_text_add_span(text,
                         label.at[i] == '&' ? pt_span_of("&amp;") : (pt_span){label.at + i, 1});
    }
    pt_text_add(text, "\"]");
}

static bool write_dot(pt_writing *w, const pt_graph *g, pt_error *err)
{
    (void)err;
    const pt_table *labels = usable_labels(w);
    pt_text_add(&w->text, "graph {\n");
    for (uint32_t v = 0; v < g->n && drain(w, BLOCK); v++)
        if (labels || !pt_degree(g, v)) {
            pt_text_add(&w->text, "  %" PRIu32, v);
            if (labels)
                add_dot_label(&w->text, pt_table_key(labels, v));
            pt_text_add(&w->text, ";\n");
        }
    for (uint32_t u = 0; u < g->n && drain(w, BLOCK); u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v)
                pt_text_add(&w->text, "  %" PRIu32 " -- %" PRIu32 ";\n", u, v);
    pt_text_add(&w->text, "}\n");
    drain(w, 1);
    return true;
}

/* A line that could not be read back is not written. */
static bool line_fits(double bytes, const char *format, const char *instead, pt_error *err)
{
    return bytes <= PT_MAX_LINE ||
           pt_fail(err, PT_LIMIT,
                   "as %s this graph is a line of %.0f MiB, and the limit is %d MiB; give --to %s",
                   format, bytes / (1 << 20), PT_MAX_LINE >> 20, instead);
}

static void end_line(pt_writing *w)
{
    pt_text_add_char(&w->text, '\n');
    drain(w, 1);
}

static bool write_graph6(pt_writing *w, const pt_graph *g, pt_error *err)
{
    const double bytes = (double)g->n * g->n / 12;
    if (!line_fits(bytes, "graph6", "sparse6", err) ||
        !pt_memory_fits(bytes, "the line of graph6", w->context, err))
        return false;
    pt_graph6_encode(&w->text, g);
    end_line(w);
    return true;
}

static bool write_sparse6(pt_writing *w, const pt_graph *g, pt_error *err)
{
    pt_sparse6_encode(&w->text, g);
    if (!line_fits((double)w->text.count, "sparse6", "edgelist", err))
        return false;
    end_line(w);
    return true;
}

const pt_writer *pt_find_writer(const char *name, const char *path)
{
    static const pt_writer writers[] = {
        {"edgelist", "txt tsv edges edgelist el", true, false, write_edge_list},
        {"graph6", "g6 graph6", false, true, write_graph6},
        {"sparse6", "s6 sparse6", false, true, write_sparse6},
        {"dot", "dot gv", true, true, write_dot},
    };
    for (size_t i = 0; i < PT_COUNT(writers); i++)
        if (name ? strcmp(name, writers[i].name) == 0
                 : pt_is_among(pt_extension_of(path), writers[i].extensions))
            return &writers[i];
    return NULL;
}
