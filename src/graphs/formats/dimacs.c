/* The formats of the DIMACS challenges on cliques and colouring ("p edge", "p col") and on shortest
 * paths ("p sp"), and their variant of the PACE challenges, whose edges have no letter. */
#include "graphs/formats/readers.h"

static const char PROBLEMS[] = "edge edges col clq mat sp max min asn tw td ds cep";

bool pt_is_dimacs(pt_head head)
{
    pt_span line = pt_take_content_line(&head.text, "c#%");
    return pt_span_is(pt_take_word(&line), "p") && pt_is_among(pt_take_word(&line), PROBLEMS) &&
           pt_is_digits(pt_take_word(&line)) && pt_is_digits(pt_take_word(&line));
}

static bool read_problem(pt_reading *r, uint64_t *m, pt_error *err)
{
    pt_span line;
    if (!pt_reading_line(r, &line, "c#%", err))
        return false;
    if (!line.at || !pt_span_is(pt_take_word(&line), "p"))
        return pt_reading_fail(r, err,
                               "DIMACS begins with a line such as \"p edge 5 4\"; --format names "
                               "another format");
    const pt_span problem = pt_take_word(&line);
    if (!pt_is_among(problem, PROBLEMS))
        return pt_reading_fail(r, err, "the problem \"%s\" is none of: %s", pt_show(problem).text,
                               PROBLEMS);
    uint64_t n;
    return pt_reading_count(r, &n, pt_take_word(&line), "vertices", err) &&
           pt_reading_count(r, m, pt_take_word(&line), "edges", err) &&
           pt_reading_set_size(r, n, err);
}

static bool read_line(pt_reading *r, pt_span line, pt_error *err)
{
    pt_span rest = line;
    const pt_span kind = pt_take_word(&rest);
    if (pt_is_digits(kind))
        rest = line;
    else if (!pt_span_is(kind, "e") && !pt_span_is(kind, "a"))
        /* Weights of vertices, the geometry, and the generator's parameters. */
        return pt_is_among(kind, "n d v x") ||
               pt_reading_fail(r, err, "expected an edge such as \"e 1 2\", not \"%s\"",
                               pt_show(line).text);
    uint32_t u, v;
    return pt_reading_index(r, &u, pt_take_word(&rest), r->n, err) &&
           pt_reading_index(r, &v, pt_take_word(&rest), r->n, err) && pt_reading_add(r, u, v, err);
}

/* Some files list each edge in both directions, and count it once. */
static bool counts_edges(const pt_reading *r, uint64_t m)
{
    if (r->edges.count != 2 * m)
        return r->edges.count == m;
    pt_graph g;
    pt_graph_init(&g, r->n, r->edges.at, r->edges.count, NULL);
    const bool equal = g.m == m;
    pt_graph_clear(&g);
    return equal;
}

bool pt_read_dimacs(pt_reading *r, pt_error *err)
{
    uint64_t m;
    pt_span line;
    bool ok = read_problem(r, &m, err);
    while (ok && (ok = pt_reading_line(r, &line, "c#%", err)) && line.at)
        ok = read_line(r, line, err);
    return ok && (counts_edges(r, m) || pt_reading_mismatch(r, "edges", m, r->edges.count, err));
}
