#include "graphs/formats/formats.h"

enum {
    HEAD_BYTES = 1 << 16
};

bool pt_is_stream_filler(pt_span line)
{
    return !line.count || line.at[0] == '#' ||
           (line.at[0] == '>' && (pt_span_starts(line, ">A ") || pt_span_starts(line, ">Z ") ||
                                  pt_is_among(line, ">>graph6<< >>sparse6<< >>digraph6<<")));
}

static pt_span take_stream_line(pt_span *text)
{
    for (pt_span line; pt_span_take_line(text, &line);)
        if (!pt_is_stream_filler(pt_span_trim(line)))
            return pt_span_trim(line);
    return pt_span_of("");
}

static bool is_code(pt_span line)
{
    for (size_t i = line.count && strchr(":;&", line.at[0]); i < line.count; i++)
        if (line.at[i] < '?' || line.at[i] > '~')
            return false;
    return line.count > 0;
}

/* A title of one word is in graph6's alphabet too, but the row below it is not. */
static bool starts_stream(pt_span text, const char *header, const char *marks)
{
    if (pt_span_starts(text, header))
        return true;
    const pt_span first = take_stream_line(&text), second = take_stream_line(&text);
    if (!is_code(first) || (second.count && !is_code(second)))
        return false;
    if (*marks)
        return strchr(marks, first.at[0]) != NULL;
    const size_t n = (size_t)(first.at[0] - '?');
    const bool fits = first.at[0] == '~' || first.count == 1 + (n * (n - 1) / 2 + 5) / 6;
    return first.at[0] >= '?' &&
           (fits || !(memchr(first.at, '|', first.count) || strchr("{[", first.at[0])));
}

static bool is_graph6(pt_head head)
{
    return starts_stream(head.text, ">>graph6<<", "");
}

static bool is_sparse6(pt_head head)
{
    return starts_stream(head.text, ">>sparse6<<", ":;");
}

static bool is_digraph6(pt_head head)
{
    return starts_stream(head.text, ">>digraph6<<", "&");
}

static bool is_konect(pt_head head)
{
    pt_span line = pt_take_content_line(&head.text, "");
    return pt_span_is(pt_take_word(&line), "%") && pt_is_konect_kind(pt_take_word(&line));
}

/* The first row is the default. METIS, which has no mark of its own, is tried last. */
/* As we write it. Its first label may look like the start of any other format. */
static bool is_own_edge_list(pt_head head)
{
    static const char columns[] = "\n# FromNodeId\tToNodeId\n";
    return pt_span_starts(head.text, "# Nodes: ") &&
           memmem(head.text.at, head.text.count, columns, sizeof columns - 1);
}

static const pt_format formats[] = {
    {"csv", "CSV", "csv tsv txt", NULL, pt_read_edges_or_matrix},
    {"edgelist", "edge list", "edges edgelist el ncol", is_own_edge_list, pt_read_edge_list},
    {"matrix", "adjacency matrix", "", NULL, pt_read_matrix},
    {"graph6", "graph6", "g6 graph6", is_graph6, NULL},
    {"sparse6", "sparse6", "s6 sparse6", is_sparse6, NULL},
    {"digraph6", "digraph6", "d6 digraph6", is_digraph6, NULL},
    {"mtx", "Matrix Market", "mtx mm", pt_is_matrix_market, pt_read_matrix_market},
    {"konect", "KONECT", "", is_konect, pt_read_edge_list},
    {"dimacs", "DIMACS", "dimacs col clq gr", pt_is_dimacs, pt_read_dimacs},
    {"pajek", "Pajek", "net paj pajek", pt_is_pajek, pt_read_pajek},
    {"graphml", "GraphML", "graphml", pt_is_graphml, pt_read_graphml},
    {"gml", "GML", "gml", pt_is_gml, pt_read_gml},
    {"metis", "METIS", "graph metis chaco", pt_is_metis, pt_read_metis},
};

static bool contains(pt_span text, const char *part)
{
    return memmem(text.at, text.count, part, strlen(part)) != NULL;
}

static bool is_dot(pt_span text)
{
    pt_span line = pt_take_content_line(&text, "#/*");
    const bool opens = contains(line, "{") || pt_span_starts(pt_span_trim(text), "{");
    const bool is_attribute = contains(line, "{'") || contains(line, "{}");
    pt_span word = pt_take_word(&line);
    const char *brace = memchr(word.at, '{', word.count);
    word.count = brace ? (size_t)(brace - word.at) : word.count;
    return opens && !is_attribute && pt_is_among(word, "strict graph digraph");
}

static bool is_gexf(pt_span text)
{
    return pt_span_starts(pt_span_trim(text), "<") && contains(text, "<gexf");
}

static bool is_markup(pt_span text)
{
    text = pt_span_trim(text);
    return pt_span_starts(text, "<?xml") || pt_span_starts(text, "<!") ||
           pt_span_starts(text, "<html");
}

static bool is_json(pt_span text)
{
    text = pt_span_trim(text);
    if (!text.count || !strchr("{[", text.at[0]))
        return false;
    text = pt_span_trim((pt_span){text.at + 1, text.count - 1});
    return text.count && strchr("\"{[", text.at[0]);
}

static bool is_ucinet(pt_span text)
{
    const bool sized = contains(text, "n=") || contains(text, "N=") || contains(text, "n = ");
    return sized && pt_span_is_nocase(pt_take_word(&text), "dl");
}

static bool is_gdf(pt_span text)
{
    return pt_span_starts(text, "nodedef>");
}

static bool is_leda(pt_span text)
{
    return pt_span_starts(pt_take_content_line(&text, "#"), "LEDA.GRAPH");
}

/* Most of these would pass for an edge list, and give a wrong graph. */
static const struct {
    const char *title, *extensions;
    bool (*recognises)(pt_span text);
} unread[] = {
    {"DOT", "dot gv", is_dot},
    {"GEXF", "gexf", is_gexf},
    {"HTML or XML other than GraphML", "html xml", is_markup},
    {"JSON", "json cyjs", is_json},
    {"UCINET DL", "dl", is_ucinet},
    {"GDF", "gdf", is_gdf},
    {"LEDA", "gw leda", is_leda},
    {"a list of neighbours for each vertex", "adjlist", NULL},
    {"SIF", "sif", NULL},
    {"TGF", "tgf", NULL},
    {"LGL", "lgl", NULL},
};

pt_span pt_extension_of(const char *path)
{
    size_t length = strlen(path);
    if (length > 3 && pt_span_is_nocase(pt_span_of(path + length - 3), ".gz"))
        length -= 3;
    const char *dot = memrchr(path, '.', length);
    return dot ? (pt_span){dot + 1, length - (size_t)(dot + 1 - path)} : pt_span_of("");
}

static const pt_format *format_by_extension(const char *path)
{
    for (size_t i = 0; i < PT_COUNT(formats); i++)
        if (pt_is_among(pt_extension_of(path), formats[i].extensions))
            return &formats[i];
    return NULL;
}

static bool find_named(const pt_format **format, const char *name, pt_error *err)
{
    for (size_t i = 0; i < PT_COUNT(formats); i++)
        if (strcmp(formats[i].name, name) == 0) {
            *format = &formats[i];
            return true;
        }
    return pt_fail(err, PT_BAD_INPUT, "there is no format \"%s\"; there are %s",
                   pt_show(pt_span_of(name)).text, PT_FORMAT_NAMES);
}

static const pt_format *format_by_content(pt_head head, bool streams_only)
{
    for (size_t i = 0; i < PT_COUNT(formats); i++)
        if (formats[i].recognises && !(streams_only && formats[i].read) &&
            formats[i].recognises(head))
            return &formats[i];
    return NULL;
}

static bool refuse_unread(const pt_reading *r, pt_span text, pt_error *err)
{
    const pt_span extension = pt_extension_of(pt_input_name(r->input));
    for (size_t i = 0; i < PT_COUNT(unread); i++)
        if ((unread[i].recognises && unread[i].recognises(text)) ||
            pt_is_among(extension, unread[i].extensions))
            return pt_reading_reject(r, err,
                                     "this is %s, which is not read; convert it to an edge list or "
                                     "GraphML, or give --format if it is something else",
                                     unread[i].title);
    return true;
}

/* A mark may lie below any number of comments, so the head grows until it has other lines. */
static bool peek_head(pt_head *head, pt_input *input, pt_error *err)
{
    for (size_t wanted = HEAD_BYTES;; wanted *= 2) {
        if (!pt_input_peek(input, wanted, &head->text, err))
            return false;
        head->whole = head->text.count < wanted;
        pt_span rest = head->text;
        pt_take_content_line(&rest, "#%c");
        if (head->whole || rest.count > HEAD_BYTES / 2 || wanted >= 64 * HEAD_BYTES)
            return true;
    }
}

bool pt_find_format(const pt_format **format, const pt_reading *r, pt_error *err)
{
    if (r->options->format)
        return find_named(format, r->options->format, err);
    pt_head head = {0};
    if (!pt_input_peek(r->input, 1, &head.text, err))
        return false;
    if ((*format = format_by_content(head, true)))
        return true;
    if (!peek_head(&head, r->input, err))
        return false;
    if ((*format = format_by_content(head, false)))
        return true;
    if (!refuse_unread(r, head.text, err))
        return false;
    *format = format_by_extension(pt_input_name(r->input));
    if (!*format)
        *format = &formats[0];
    /* A command before the pipe has probably failed, and no check should pass on that. */
    return head.text.count || strcmp(pt_input_name(r->input), "stdin") != 0 ||
           pt_reading_reject(r, err, "nothing to read; with --format an empty input is accepted");
}
