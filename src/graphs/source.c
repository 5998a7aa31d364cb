#include "graphs/source.h"

#include <errno.h>
#include <sys/stat.h>

#include "graphs/formats/formats.h"
#include "graphs/subdivide.h"
#include "graphs/vocabulary.h"

struct pt_graph_source {
    const char *operand;
    pt_source_options options;
    const pt_context *context;
    pt_reading reading;      /* without an input if the operand is a name */
    const pt_format *format; /* NULL likewise */
    pt_graph_buffer plain, subdivided;
    pt_dropped dropped;
    uint64_t count;
    bool ended;
};

static pt_graph_source *new_source(const char *operand, const pt_source_options *options,
                                   const pt_context *context)
{
    pt_graph_source *source = PT_NEW(pt_graph_source, 1);
    *source = (pt_graph_source){.operand = operand, .context = context};
    if (options)
        source->options = *options;
    source->reading = (pt_reading){.options = &source->options.read, .context = context};
    return source;
}

static bool find_format(pt_graph_source **source, bool opened, pt_error *err)
{
    if (opened && pt_find_format(&(*source)->format, &(*source)->reading, err))
        return true;
    pt_source_close(*source);
    *source = NULL;
    return false;
}

/* A missing file gets a file's message, unless the operand may be meant as a name. */
static bool is_file(const char *operand)
{
    struct stat status;
    if (strcmp(operand, "-") == 0)
        return true;
    const bool exists = stat(operand, &status) == 0;
    if (exists && !S_ISDIR(status.st_mode))
        return true;
    if (strpbrk(operand, ":["))
        return false;
    return strpbrk(operand, "/.") || (!exists && errno == EACCES);
}

bool pt_source_open(pt_graph_source **source, const char *operand, const pt_source_options *options,
                    const pt_context *context, pt_error *err)
{
    *source = new_source(operand, options, context);
    pt_reading *r = &(*source)->reading;
    return !is_file(operand) ||
           find_format(source,
                       pt_input_open(&r->input, operand, r->options->encoding, context, err), err);
}

bool pt_source_open_memory(pt_graph_source **source, const char *name, pt_span bytes,
                           const pt_source_options *options, const pt_context *context,
                           pt_error *err)
{
    *source = new_source(name, options, context);
    pt_reading *r = &(*source)->reading;
    return find_format(
        source, pt_input_open_memory(&r->input, name, bytes, r->options->encoding, context, err),
        err);
}

void pt_source_close(pt_graph_source *source)
{
    if (!source)
        return;
    pt_input_close(source->reading.input);
    pt_reading_clear(&source->reading);
    pt_graph_buffer_clear(&source->plain);
    pt_graph_buffer_clear(&source->subdivided);
    pt_free(source);
}

static void add_counted(pt_text *text, uint64_t count, const char *one, const char *many)
{
    pt_text_add(text, "%" PRIu64 " %s", count, count == 1 ? one : many);
}

static void note_reading(pt_graph_source *source)
{
    pt_reading *r = &source->reading;
    const pt_dropped *dropped = &source->dropped;
    pt_text note = {0};
    pt_text_add(&note, "%s: %s%s: ", pt_input_name(r->input),
                r->title ? r->title : source->format->title, pt_input_manner(r->input));
    if (source->format->read) {
        add_counted(&note, source->plain.graph.n, "vertex, ", "vertices, ");
        add_counted(&note, source->plain.graph.m, "edge", "edges");
    } else {
        add_counted(&note, source->count, "graph", "graphs");
    }
    if (dropped->loops || dropped->repeats) {
        pt_text_add(&note, "; dropped ");
        add_counted(&note, dropped->loops, "loop and ", "loops and ");
        add_counted(&note, dropped->repeats, "repeat", "repeats");
    }
    if (r->zeros) {
        pt_text_add(&note, "; ");
        add_counted(&note, r->zeros, "stored zero is no edge", "stored zeros are no edges");
    }
    pt_note(source->context, "%s%s", note.at, pt_text_string(&r->remarks));
    pt_free(note.at);
}

static bool read_whole_file(pt_graph_source *source, pt_error *err)
{
    pt_reading *r = &source->reading;
    if (!source->format->read(r, err))
        return false;
    const bool labelled = r->options->keep_labels && source->options.subdivide < 2;
    const double label_bytes = labelled && (r->from_one || r->labels.count) ? 64.0 * r->n : 0;
    if (!pt_graph_fits(r->n, (double)r->edges.count, source->context, err) ||
        !pt_memory_fits(label_bytes, "keeping the labels", source->context, err))
        return pt_fail_within(err, "%s: ", pt_input_name(r->input));
    if (labelled)
        pt_reading_settle_labels(r);
    else
        pt_table_clear(&r->labels);
    pt_graph_init(&source->plain.graph, r->n, r->edges.at, r->edges.count, &source->dropped);
    pt_free(r->edges.at);
    r->edges = (pt_edges){0};
    note_reading(source);
    return true;
}

static bool read_stream_line(pt_graph_source *source, pt_error *err)
{
    pt_input *input = source->reading.input;
    for (pt_span line; pt_input_line(input, &line, err);) {
        if (!line.at) {
            source->ended = true;
            note_reading(source);
            return true;
        }
        line = pt_span_trim(line);
        if (!pt_is_stream_filler(line))
            return pt_graph6_decode_into(&source->plain, line, &source->dropped, source->context,
                                         err) ||
                   pt_input_within(input, err);
    }
    return false;
}

static bool read_plain(pt_graph_source *source, pt_error *err)
{
    if (pt_source_is_stream(source))
        return read_stream_line(source, err);
    source->ended = source->count > 0;
    if (source->ended)
        return true;
    if (source->format)
        return read_whole_file(source, err);
    pt_graph g;
    if (!pt_graph_named(&g, pt_span_of(source->operand), source->context, err))
        return false;
    source->plain.graph = g;
    return true;
}

static pt_graph_buffer *current(pt_graph_source *source)
{
    return source->options.subdivide > 1 ? &source->subdivided : &source->plain;
}

bool pt_source_next(pt_graph_source *source, const pt_graph **g, pt_error *err)
{
    *g = NULL;
    if (!source->ended && !read_plain(source, err))
        return false;
    if (source->ended)
        return true;
    if (source->options.subdivide > 1) {
        pt_graph longer;
        pt_graph_buffer_clear(&source->subdivided);
        if (!pt_subdivide(&longer, &source->plain.graph, source->options.subdivide, source->context,
                          err))
            return false;
        source->subdivided.graph = longer;
    }
    source->count++;
    *g = &current(source)->graph;
    return true;
}

/* It copies, since an incremental line of sparse6 needs the graph before it. */
void pt_source_keep(pt_graph_source *source, pt_graph_buffer *buffer)
{
    const pt_graph *g = &current(source)->graph;
    const size_t starts = (size_t)g->n + 1, ends = 2 * (size_t)g->m;
    pt_graph *copy = &buffer->graph;
    *copy = (pt_graph){
        g->n, g->m, pt_array_grow(copy->start, &buffer->start_capacity, starts, sizeof *g->start),
        pt_array_grow(copy->adjacent, &buffer->adjacent_capacity, ends, sizeof *g->adjacent)};
    memcpy(copy->start, g->start, starts * sizeof *g->start);
    memcpy(copy->adjacent, g->adjacent, ends * sizeof *g->adjacent);
}

bool pt_source_is_stream(const pt_graph_source *source)
{
    return source->format && !source->format->read;
}

bool pt_source_is_ready(const pt_graph_source *source)
{
    return pt_source_is_stream(source) && pt_input_has_line(source->reading.input);
}

const pt_table *pt_source_labels(const pt_graph_source *source)
{
    return source->reading.labels.count ? &source->reading.labels : NULL;
}

static bool take_only_graph(pt_graph *g, pt_graph_source *source, pt_error *err)
{
    const pt_graph *next;
    if (!pt_source_next(source, &next, err))
        return false;
    if (!next)
        return pt_reading_reject(&source->reading, err, "it holds no graph");
    if (!pt_source_next(source, &next, err))
        return false;
    if (next)
        return pt_reading_reject(&source->reading, err,
                                 "it holds several graphs, and one is wanted here; "
                                 "\"head -n 1\" picks the first");
    *g = current(source)->graph;
    *current(source) = (pt_graph_buffer){0};
    return true;
}

bool pt_source_one(pt_graph *g, const char *operand, const pt_source_options *options,
                   const pt_context *context, pt_error *err)
{
    pt_graph_source *source;
    *g = (pt_graph){0};
    const bool ok =
        pt_source_open(&source, operand, options, context, err) && take_only_graph(g, source, err);
    pt_source_close(source);
    return ok;
}
