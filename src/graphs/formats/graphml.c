/* After the GraphML Primer. Nested graphs are flattened, and a group is a vertex too. */
#include <expat.h>

#include "graphs/formats/readers.h"

/* Elements within one another. Past it: PT_LIMIT. */
#define PT_MAX_XML_DEPTH 1000

typedef struct {
    pt_reading *r;
    XML_Parser parser;
    pt_error *err;
    bool failed, has_graph;
    uint32_t depth;
    uint32_t foreign_depth; /* of the element, such as <data>, whose content is skipped; or 0 */
} graphml;

bool pt_is_graphml(pt_head head)
{
    const pt_span text = pt_span_trim(head.text);
    return pt_span_starts(text, "<") && (memmem(text.at, text.count, "<graphml", 8) ||
                                         memmem(text.at, text.count, ":graphml ", 9));
}

static uint64_t line_of(const graphml *g)
{
    return pt_input_line_number(g->r->input);
}

static bool find_attribute(const graphml *g, pt_span *value, const char **attributes,
                           const char *name)
{
    for (; *attributes; attributes += 2)
        if (strcmp(*attributes, name) == 0) {
            *value = pt_span_of(attributes[1]);
            return true;
        }
    return pt_reading_fail(g->r, g->err, "the element lacks its \"%s\"", name);
}

static bool read_node(graphml *g, const char **attributes)
{
    pt_span id;
    uint32_t v;
    return find_attribute(g, &id, attributes, "id") &&
           pt_reading_declare(g->r, &v, id, line_of(g), g->err);
}

static bool read_edge(graphml *g, const char **attributes)
{
    pt_span source, target;
    uint32_t u, v;
    return find_attribute(g, &source, attributes, "source") &&
           find_attribute(g, &target, attributes, "target") &&
           pt_reading_mention(g->r, &u, source, line_of(g), g->err) &&
           pt_reading_mention(g->r, &v, target, line_of(g), g->err) &&
           pt_reading_add(g->r, u, v, g->err);
}

static bool read_element(graphml *g, const char *name, const char **attributes)
{
    const char *colon = strrchr(name, ':');
    const pt_span local = pt_span_of(colon ? colon + 1 : name);
    if (g->depth > PT_MAX_XML_DEPTH) {
        pt_error_set(g->err, PT_LIMIT, "elements nest deeper than the limit of %d; flatten them",
                     PT_MAX_XML_DEPTH);
        return pt_input_within(g->r->input, g->err);
    }
    if (g->foreign_depth)
        return true;
    if (g->depth == 1)
        return pt_span_is(local, "graphml") ||
               pt_reading_fail(g->r, g->err, "expected <graphml>, not <%s>", pt_show(local).text);
    if (pt_span_is(local, "node"))
        return read_node(g, attributes);
    if (pt_span_is(local, "edge"))
        return read_edge(g, attributes);
    if (pt_span_is(local, "hyperedge") || pt_span_is(local, "locator"))
        return pt_reading_fail(g->r, g->err, "a <%s> can't be read into a graph", local.at);
    if (!pt_span_is(local, "graph"))
        g->foreign_depth = g->depth;
    else if (g->depth == 2 && g->has_graph)
        return pt_reading_fail(g->r, g->err, "a second graph begins; give each a file of its own");
    else
        g->has_graph = true;
    return true;
}

static void stop(graphml *g)
{
    g->failed = true;
    XML_StopParser(g->parser, XML_FALSE);
}

static void XMLCALL on_start(void *data, const char *name, const char **attributes)
{
    graphml *g = data;
    g->depth++;
    if (!g->failed && !read_element(g, name, attributes))
        stop(g);
}

static void XMLCALL on_end(void *data, const char *name)
{
    graphml *g = data;
    (void)name;
    if (g->foreign_depth == g->depth--)
        g->foreign_depth = 0;
}

/* An entity made of entities can grow without bound, and an external one would read other files. */
static void XMLCALL on_entity(void *data, const char *name, int is_parameter, const char *value,
                              int length, const char *base, const char *system_id,
                              const char *public_id, const char *notation)
{
    graphml *g = data;
    (void)is_parameter, (void)base, (void)system_id, (void)public_id, (void)notation;
    if (g->failed || (value && !memchr(value, '&', (size_t)length)))
        return;
    pt_error_set(g->err, value ? PT_LIMIT : PT_BAD_INPUT,
                 "the XML entity \"%s\" %s; write it out, as xmllint --noent does",
                 pt_show(pt_span_of(name)).text,
                 value ? "holds entities, and the limit on their nesting is 1"
                       : "is in another file, which is not opened");
    (void)pt_input_within(g->r->input, g->err);
    stop(g);
}

static bool feed(graphml *g, pt_span text, bool last)
{
    if (XML_Parse(g->parser, text.at, (int)text.count, last) == XML_STATUS_OK || g->failed)
        return !g->failed;
    const enum XML_Error code = XML_GetErrorCode(g->parser);
    const bool is_limit =
        code == XML_ERROR_NO_MEMORY || code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH;
    pt_error_set(g->err, is_limit ? PT_LIMIT : PT_BAD_INPUT, "XML: %s%s", XML_ErrorString(code),
                 last ? "; is the file cut short?" : "");
    return pt_input_within(g->r->input, g->err);
}

/* Line by line, so that the input's line is the place of a message. expat scans an unfinished
 * token anew with each call, so as one grows, so do the pieces. */
static bool feed_all(graphml *g)
{
    pt_input *input = g->r->input;
    for (size_t fed = 0;;) {
        const XML_Index done = XML_GetCurrentByteIndex(g->parser);
        const size_t open = fed - (size_t)PT_MAX(done, 0), wanted = open < 1024 ? 1 : open;
        pt_span text, line;
        if (open > PT_MAX_LINE) {
            pt_error_set(g->err, PT_LIMIT, "a tag or comment passes the limit of %d MiB",
                         PT_MAX_LINE >> 20);
            return pt_input_within(input, g->err);
        }
        if (!pt_input_peek(input, wanted, &text, g->err))
            return false;
        if (!text.count)
            return feed(g, text, true);
        pt_span piece = {text.at, 0};
        for (; piece.count < wanted && pt_span_take_line(&text, &line);
             piece.count += line.count + 1)
            pt_input_skip(input, line.count + 1, 1);
        while (!fed && piece.count && (uint8_t)piece.at[0] <= ' ') /* none may precede <?xml */
            piece = (pt_span){piece.at + 1, piece.count - 1};
        if (!feed(g, piece, false))
            return false;
        fed += piece.count;
    }
}

bool pt_read_graphml(pt_reading *r, pt_error *err)
{
    /* The input has decoded the text, whatever its declaration says. */
    graphml g = {.r = r, .parser = XML_ParserCreate("UTF-8"), .err = err};
    if (!g.parser)
        return pt_fail(err, PT_LIMIT, "out of memory");
    XML_SetUserData(g.parser, &g);
    XML_SetElementHandler(g.parser, on_start, on_end);
    XML_SetEntityDeclHandler(g.parser, on_entity);
    const bool ok = feed_all(&g);
    XML_ParserFree(g.parser);
    return ok && (g.has_graph || pt_reading_reject(r, err, "there is no <graph> in it")) &&
           pt_reading_all_declared(r, err);
}
