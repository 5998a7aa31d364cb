#include "graphs/vocabulary.h"

#include <ctype.h>

#include "base/number.h"
#include "base/table.h"
#include "graphs/formats/graph6.h"
#include "graphs/generators.h"
#include "graphs/igraph.h"

/* One operand of a disjoint union: a generator that has yet to run, or else a finished graph. */
typedef struct {
    const pt_generator *generator;
    pt_generator_args args;
    pt_graph graph;
} part;

typedef struct {
    pt_lexer *lexer;
    const pt_size_names *names;
    bool allows_random;
    const pt_context *context;
    PT_ARRAY(part) parts;
    pt_graph_size size;
} reader;

static const char *here(const reader *r)
{
    return r->lexer->token.text.at;
}

static const char *end_of_text(const reader *r)
{
    return r->lexer->source.text.at + r->lexer->source.text.count;
}

#define refuse(r, at, err, ...) pt_fail_at(err, PT_BAD_INPUT, &(r)->lexer->source, at, __VA_ARGS__)

/* Gives a place to a failure that has none. */
static bool fail_from(const reader *r, const char *at, pt_error *err)
{
    return pt_fail_at(err, err->status, &r->lexer->source, at, "%s", err->message);
}

static bool add_part(reader *r, part p, const char *at, pt_error *err)
{
    PT_PUSH(r->parts, p);
    pt_graph_size size = {p.graph.n, p.graph.m};
    if (p.generator && p.generator->random && !r->allows_random)
        return refuse(r, at, err, "%s is random, so it can't be a pattern", p.generator->name);
    if (p.generator && !p.generator->measure(&size, &p.args, err))
        return fail_from(r, at, err);
    r->size.n += size.n;
    r->size.m += size.m;
    return pt_graph_fits(r->size.n, r->size.m, r->context, err) || fail_from(r, at, err);
}

static bool size_of_token(uint64_t *size, const reader *r, pt_token token, pt_error *err)
{
    const char *at = token.text.at;
    int64_t value;
    if (token.kind == PT_TOKEN_NAME && r->names &&
        r->names->find(&value, token.text, r->names->scope)) {
        *size = (uint64_t)value;
        return value >= 0 || refuse(r, at, err, "a size can't be negative, but %s is %lld",
                                    pt_show(token.text).text, (long long)value);
    }
    if (pt_parse_u64(size, token.text))
        return true;
    size_t digits = 0;
    while (digits < token.text.count && isdigit((uint8_t)at[digits]))
        digits++;
    if (digits && digits == token.text.count)
        return pt_fail_at(err, PT_LIMIT, &r->lexer->source, at,
                          "the size %s passes the limit of %d vertices and %d edges",
                          pt_show(token.text).text, PT_MAX_VERTICES, PT_MAX_EDGES);
    return refuse(r, at, err, "a size is a whole number%s, not \"%s\"",
                  r->names ? " or a loop variable" : " in digits", pt_show(token.text).text);
}

static bool read_size(uint64_t *size, reader *r, pt_error *err)
{
    const pt_token token = r->lexer->token;
    if (token.kind != PT_TOKEN_NUMBER && token.kind != PT_TOKEN_NAME)
        return pt_lexer_unexpected(r->lexer, "a whole number", err);
    pt_lexer_next(r->lexer);
    return size_of_token(size, r, token, err);
}

static bool read_chance(double *chance, reader *r, pt_error *err)
{
    const char *from = here(r), *to = from;
    while (r->lexer->token.kind == PT_TOKEN_NUMBER || pt_lexer_sees(r->lexer, "/") ||
           pt_lexer_sees(r->lexer, "%")) {
        to = here(r) + r->lexer->token.text.count;
        pt_lexer_next(r->lexer);
    }
    if (to == from)
        return pt_lexer_unexpected(r->lexer, "a probability", err);
    fmpq_t p;
    fmpq_init(p);
    const bool ok = pt_parse_probability(p, (pt_span){from, (size_t)(to - from)}, err);
    *chance = ok ? fmpq_get_d(p) : 0;
    fmpq_clear(p);
    return ok || fail_from(r, from, err);
}

static const pt_generator *generator_named(pt_span name)
{
    for (const pt_generator *row = pt_generators; row->name; row++)
        if (pt_span_is_nocase(name, row->name))
            return row;
    return NULL;
}

/* For a name that is unknown, or known in another role. */
static bool refuse_name(const reader *r, pt_span name, const char *role, pt_error *err)
{
    const pt_generator *known = generator_named(name);
    if (known && known->arguments)
        return refuse(r, name.at, err, "write this one as %s:%s", known->name, known->arguments);
    if (known)
        return refuse(r, name.at, err, "write this one with its size first, as in 4-%s",
                      known->name);
    pt_nearest nearest = {.wanted = name};
    for (const pt_generator *row = pt_generators; row->name; row++)
        pt_nearest_offer(&nearest, row->name);
    for (const pt_small_graph *row = pt_small_graphs; row->name; row++)
        pt_nearest_offer(&nearest, row->name);
    for (const char *const *famous = pt_famous_names; *famous; famous++)
        pt_nearest_offer(&nearest, *famous);
    if (nearest.best && pt_span_is_nocase(name, nearest.best))
        return refuse(r, name.at, err, "%s is one graph, and takes no size", nearest.best);
    return refuse(r, name.at, err, "unknown %s \"%s\"%s", role, pt_show(name).text,
                  pt_nearest_hint(&nearest).text);
}

static bool read_family(reader *r, pt_token size, pt_error *err)
{
    const pt_token name = r->lexer->token;
    if (name.kind != PT_TOKEN_NAME)
        return pt_lexer_unexpected(r->lexer, "a family such as path (edges go in [ ])", err);
    part p = {.generator = generator_named(name.text)};
    if (!p.generator || p.generator->arguments)
        return refuse_name(r, name.text, "family", err);
    pt_lexer_next(r->lexer);
    return size_of_token(&p.args.a, r, size, err) && add_part(r, p, size.text.at, err);
}

static bool read_generator(reader *r, pt_span name, pt_error *err)
{
    part p = {.generator = generator_named(name)};
    if (!p.generator || !p.generator->arguments)
        return refuse_name(r, name, "generator", err);
    if (!read_size(&p.args.a, r, err))
        return false;
    const char *second = strchr(p.generator->arguments, ',');
    if (second && !pt_lexer_accept(r->lexer, ","))
        return refuse_name(r, name, "generator", err);
    if (second && !(strcmp(second, ",P") == 0 ? read_chance(&p.args.chance, r, err)
                                              : read_size(&p.args.b, r, err)))
        return false;
    return add_part(r, p, name.at, err);
}

static bool read_name(reader *r, pt_span name, pt_error *err)
{
    part p = {0};
    for (const pt_small_graph *row = pt_small_graphs; row->name; row++)
        if (pt_span_is_nocase(name, row->name)) {
            pt_small_graph_build(&p.graph, row);
            return add_part(r, p, name.at, err);
        }
    for (const char *const *famous = pt_famous_names; *famous; famous++)
        if (pt_span_is_nocase(name, *famous))
            return pt_igraph_famous(&p.graph, *famous, err) && add_part(r, p, name.at, err);
    return refuse_name(r, name, "graph", err);
}

/* graph6 is made of the characters from ? to ~, which the lexer would split. */
static bool read_graph6(reader *r, pt_error *err)
{
    pt_span code = {here(r), 0};
    while (code.at + code.count < end_of_text(r) && code.at[code.count] >= '?' &&
           code.at[code.count] <= '~')
        code.count++;
    if (!code.count)
        return pt_lexer_unexpected(r->lexer, "graph6 text", err);
    part p = {0};
    if (!pt_graph6_decode(&p.graph, code, r->context, err))
        return fail_from(r, code.at, err);
    pt_lexer_seek(r->lexer, code.at + code.count);
    return add_part(r, p, code.at, err);
}

typedef struct {
    pt_table labels, seen;
    pt_edges edges;
} edge_list;

/* A label is read by bytes where it starts with a digit, since the lexer takes 1e-2 for a number.
 */
static bool read_vertex(uint32_t *v, edge_list *list, reader *r, pt_error *err)
{
    pt_span label = {here(r),
                     r->lexer->token.kind == PT_TOKEN_NAME ? r->lexer->token.text.count : 0};
    while (label.at + label.count < end_of_text(r) && pt_is_letter_or_digit(label.at[label.count]))
        label.count++;
    if (!label.count)
        return pt_lexer_unexpected(r->lexer, "a vertex", err);
    *v = pt_table_intern(&list->labels, label);
    pt_lexer_seek(r->lexer, label.at + label.count);
    return true;
}

/* a, a-b, or a-b-c. */
static bool read_walk(edge_list *list, reader *r, pt_error *err)
{
    uint32_t u, v;
    if (!read_vertex(&u, list, r, err))
        return false;
    for (; pt_lexer_accept(r->lexer, "-"); u = v) {
        const char *at = here(r);
        if (!read_vertex(&v, list, r, err))
            return false;
        const pt_edge edge = {PT_MIN(u, v), PT_MAX(u, v)};
        if (u == v)
            return refuse(r, at, err, "this edge is a loop, and graphs are simple");
        if (pt_table_intern(&list->seen, PT_KEY(&edge, 1)) < list->edges.count)
            return refuse(r, at, err, "this edge is there already, and graphs are simple");
        PT_PUSH(list->edges, edge);
    }
    return true;
}

static bool read_edge_list(reader *r, const char *at, pt_error *err)
{
    edge_list list = {0};
    bool ok = true;
    while (ok && !pt_lexer_accept(r->lexer, "]"))
        ok = read_walk(&list, r, err) &&
             (pt_lexer_sees(r->lexer, "]") || pt_lexer_accept(r->lexer, ",") ||
              pt_lexer_unexpected(r->lexer, "\",\" or \"]\"", err));
    if (ok) {
        part p = {0};
        pt_graph_init(&p.graph, list.labels.count, list.edges.at, list.edges.count, NULL);
        ok = add_part(r, p, at, err);
    }
    pt_table_clear(&list.labels);
    pt_table_clear(&list.seen);
    pt_free(list.edges.at);
    return ok;
}

static bool read_part(reader *r, pt_error *err)
{
    const pt_token first = r->lexer->token;
    if (pt_lexer_accept(r->lexer, "["))
        return read_edge_list(r, first.text.at, err);
    if (first.kind != PT_TOKEN_NAME && first.kind != PT_TOKEN_NUMBER)
        return pt_lexer_unexpected(r->lexer, "a graph such as triangle or 3-path", err);
    pt_lexer_next(r->lexer);
    if (pt_lexer_accept(r->lexer, "-"))
        return read_family(r, first, err);
    if (first.kind == PT_TOKEN_NUMBER)
        return pt_lexer_unexpected(r->lexer, "\"-\" and a family, as in 3-path", err);
    if (!pt_lexer_accept(r->lexer, ":"))
        return read_name(r, first.text, err);
    return pt_span_is(first.text, "g6") ? read_graph6(r, err) : read_generator(r, first.text, err);
}

/* Appends a part's edges, on vertices from `*n` up. */
static void append_part(pt_edges *edges, uint32_t *n, const part *p, pt_random random)
{
    const size_t first = edges->count;
    pt_graph_size size = {p->graph.n, p->graph.m};
    pt_error none; /* the arguments have been measured before */
    if (p->generator && p->generator->measure(&size, &p->args, &none))
        p->generator->build(edges, &p->args, &random);
    for (uint32_t u = 0; u < p->graph.n; u++)
        PT_EACH_NEIGHBOUR (&p->graph, u, v)
            if (u < v)
                PT_PUSH(*edges, (pt_edge){u, v});
    for (size_t i = first; *n && i < edges->count; i++)
        edges->at[i] = (pt_edge){edges->at[i].u + *n, edges->at[i].v + *n};
    *n += (uint32_t)size.n;
}

static bool build_union(pt_graph *g, const reader *r, pt_error *err)
{
    pt_edges edges = {0};
    PT_RESERVE(edges, (size_t)r->size.m);
    uint32_t n = 0;
    for (size_t i = 0; i < r->parts.count; i++)
        append_part(&edges, &n, &r->parts.at[i], pt_random_stream(r->context->seed, ~(uint64_t)i));
    /* gnp may draw more edges than its mean. */
    const bool ok = pt_graph_fits(n, (double)edges.count, r->context, err);
    if (ok)
        pt_graph_init(g, n, edges.at, edges.count, NULL);
    pt_free(edges.at);
    return ok;
}

static bool read_graph(pt_graph *g, reader r, bool to_the_end, pt_error *err)
{
    *g = (pt_graph){0};
    bool ok = read_part(&r, err);
    while (ok && pt_lexer_accept(r.lexer, "+"))
        ok = read_part(&r, err);
    while (ok && to_the_end && r.lexer->token.kind == PT_TOKEN_NEWLINE)
        pt_lexer_next(r.lexer);
    if (ok && to_the_end && r.lexer->token.kind != PT_TOKEN_END)
        ok = pt_lexer_unexpected(r.lexer, "\"+\" or the end", err);
    ok = ok && build_union(g, &r, err);
    for (size_t i = 0; i < r.parts.count; i++)
        pt_graph_clear(&r.parts.at[i].graph);
    pt_free(r.parts.at);
    return ok;
}

bool pt_graph_named(pt_graph *g, pt_span text, const pt_context *context, pt_error *err)
{
    pt_lexer lexer;
    pt_lexer_init(&lexer, (pt_source){"graph", text});
    return read_graph(g, (reader){.lexer = &lexer, .allows_random = true, .context = context}, true,
                      err);
}

bool pt_pattern_named(pt_graph *g, pt_span text, const pt_context *context, pt_error *err)
{
    pt_lexer lexer;
    pt_lexer_init(&lexer, (pt_source){"pattern", text});
    return read_graph(g, (reader){.lexer = &lexer, .context = context}, true, err);
}

bool pt_pattern_read(pt_graph *g, pt_lexer *lexer, const pt_size_names *names,
                     const pt_context *context, pt_error *err)
{
    return read_graph(g, (reader){.lexer = lexer, .names = names, .context = context}, false, err);
}
