/* After Himsolt, "GML: A portable Graph File Format": keys, each with a number, a string or a list.
 * Ids are text, so they may pass 32 bits. Nothing recurses, so lists may nest to any depth. */

#include "graphs/formats/readers.h"

typedef enum {
    END,
    WORD,
    STRING,
    OPEN,
    CLOSE
} token_kind;

typedef struct {
    pt_reading *r;
    pt_span line; /* what is left of it */
    token_kind kind;
    pt_text text; /* of a word or a string */
    pt_text key, label;
} gml;

bool pt_is_gml(pt_head head)
{
    for (pt_span line; (line = pt_take_content_line(&head.text, "#")).count;) {
        pt_span rest = {line.at, (size_t)(head.text.at - line.at) + head.text.count};
        const pt_span key = pt_take_word(&rest);
        if (pt_span_starts(key, "graph[") ||
            (pt_span_is(key, "graph") && pt_span_starts(pt_take_word(&rest), "[")))
            return true;
        if (!pt_is_among(key, "creator version comment"))
            return false;
        if (memmem(line.at, line.count, " graph [", 8))
            return true;
    }
    return false;
}

static void advance(gml *g, size_t count)
{
    g->line = (pt_span){g->line.at + count, g->line.count - count};
}

static bool take_string(gml *g, pt_error *err)
{
    const uint64_t first = pt_input_line_number(g->r->input);
    for (advance(g, 1); g->line.at;) {
        const char *end = memchr(g->line.at, '"', g->line.count);
        const pt_span piece = {g->line.at, end ? (size_t)(end - g->line.at) : g->line.count};
        if (g->text.count <= PT_MAX_LABEL) /* a longer one can only be skipped or refused */
            pt_text_add_span(&g->text, piece);
        if (end) {
            advance(g, piece.count + 1);
            return true;
        }
        if (g->text.count <= PT_MAX_LABEL)
            pt_text_add_char(&g->text, ' ');
        if (!pt_input_line(g->r->input, &g->line, err))
            return false;
    }
    return pt_fail(err, PT_BAD_INPUT, "%s:%" PRIu64 ": a string opens here and is not closed",
                   pt_input_name(g->r->input), first);
}

static bool next_token(gml *g, pt_error *err)
{
    g->text.count = 0;
    g->kind = END;
    while (g->line.count && (uint8_t)g->line.at[0] <= ' ')
        advance(g, 1);
    if ((!g->line.count || g->line.at[0] == '#') && !pt_reading_line(g->r, &g->line, "#", err))
        return false;
    if (!g->line.at)
        return true;
    const char first = g->line.at[0];
    g->kind = first == '"' ? STRING : first == '[' ? OPEN : first == ']' ? CLOSE : WORD;
    if (g->kind == STRING)
        return take_string(g, err);
    size_t length = 1;
    while (g->kind == WORD && length < g->line.count && (uint8_t)g->line.at[length] > ' ' &&
           !strchr("[]\"", g->line.at[length]))
        length++;
    pt_text_add_span(&g->text, (pt_span){g->line.at, length});
    advance(g, length);
    return true;
}

/* Reads a key and the first token of its value, or else the token that ends the list. */
static bool next_pair(gml *g, token_kind ending, pt_error *err)
{
    if (!next_token(g, err))
        return false;
    if (g->kind == ending)
        return true;
    if (g->kind == END)
        return pt_reading_fail(g->r, err, "the file ends inside a list; is it cut short?");
    if (g->kind != WORD || !(pt_is_letter(g->text.at[0]) || g->text.at[0] == '_'))
        return pt_reading_fail(g->r, err, "expected a key of GML, not \"%s\"",
                               pt_show(pt_text_span(&g->text)).text);
    const pt_text key = g->text;
    g->text = g->key;
    g->key = key;
    if (!next_token(g, err))
        return false;
    return (g->kind != END && g->kind != CLOSE) ||
           pt_reading_fail(g->r, err, "the key \"%s\" has no value%s",
                           pt_show(pt_text_span(&key)).text,
                           g->kind == END ? "; is the file cut short?" : "");
}

static bool key_is(const gml *g, const char *key, bool of_list)
{
    return (g->kind == OPEN) == of_list && pt_span_is(pt_text_span(&g->key), key);
}

static bool skip_value(gml *g, pt_error *err)
{
    for (uint64_t depth = g->kind == OPEN; depth;
         depth += g->kind == OPEN, depth -= g->kind == CLOSE)
        if (!next_pair(g, CLOSE, err))
            return false;
    return true;
}

static bool take_id(gml *g, uint32_t *v, bool declares, pt_error *err)
{
    const uint64_t line = pt_input_line_number(g->r->input);
    if (*v != PT_ABSENT)
        return pt_reading_fail(g->r, err, "a second \"%s\" in one list", g->key.at);
    return (declares ? pt_reading_declare : pt_reading_mention)(g->r, v, pt_text_span(&g->text),
                                                                line, err);
}

static bool read_node(gml *g, pt_error *err)
{
    uint32_t v = PT_ABSENT;
    bool ok = true;
    g->label.count = 0;
    while (ok && (ok = next_pair(g, CLOSE, err)) && g->kind != CLOSE) {
        if (key_is(g, "label", false) && !g->label.count)
            pt_text_add_span(&g->label, pt_text_span(&g->text));
        ok = key_is(g, "id", false) ? take_id(g, &v, true, err) : skip_value(g, err);
    }
    if (ok && v == PT_ABSENT) { /* an isolated node needs no id; no id can hold a quote */
        g->text.count = 0;
        pt_text_add(&g->text, "\"%" PRIu32 "\"", g->r->n);
        ok = take_id(g, &v, true, err);
    }
    if (ok)
        pt_reading_name(g->r, v, pt_text_span(&g->label));
    return ok;
}

static bool read_edge(gml *g, pt_error *err)
{
    uint32_t u = PT_ABSENT, v = PT_ABSENT;
    bool ok = true;
    while (ok && (ok = next_pair(g, CLOSE, err)) && g->kind != CLOSE)
        ok = key_is(g, "source", false)   ? take_id(g, &u, false, err)
             : key_is(g, "target", false) ? take_id(g, &v, false, err)
                                          : skip_value(g, err);
    if (ok && (u == PT_ABSENT || v == PT_ABSENT))
        return pt_reading_fail(g->r, err, "the edge has no %s",
                               u == PT_ABSENT ? "source" : "target");
    return ok && pt_reading_add(g->r, u, v, err);
}

static bool read_graph(gml *g, pt_error *err)
{
    bool ok = true;
    while (ok && (ok = next_pair(g, CLOSE, err)) && g->kind != CLOSE)
        ok = key_is(g, "node", true)   ? read_node(g, err)
             : key_is(g, "edge", true) ? read_edge(g, err)
                                       : skip_value(g, err);
    return ok && pt_reading_all_declared(g->r, err);
}

bool pt_read_gml(pt_reading *r, pt_error *err)
{
    gml g = {.r = r};
    bool ok = true, has_graph = false;
    while (ok && (ok = next_pair(&g, END, err)) && g.kind != END) {
        const bool is_graph = key_is(&g, "graph", true);
        if (is_graph && has_graph)
            ok = pt_reading_fail(r, err, "a second graph begins; give each a file of its own");
        else
            ok = is_graph ? read_graph(&g, err) : skip_value(&g, err);
        has_graph |= is_graph;
    }
    pt_free(g.text.at);
    pt_free(g.key.at);
    pt_free(g.label.at);
    return ok && (has_graph || pt_reading_reject(r, err, "there is no \"graph [\" of GML in it"));
}
