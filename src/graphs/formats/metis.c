/* After the METIS manual, "Graph file": a header "n m [fmt [ncon]]", and then a line for each
 * vertex with its size, its weights, and its neighbours, each perhaps with a weight. */
#include <stdlib.h>

#include "graphs/formats/readers.h"

typedef struct {
    uint64_t leading; /* numbers before a line's neighbours */
    bool has_edge_weights;
} layout;

/* What follows n and m in the header. */
static bool parse_layout(layout *l, pt_span rest)
{
    const pt_span fmt = pt_take_word(&rest), ncon = pt_take_word(&rest);
    uint64_t flags = 0, weights = 1;
    if ((fmt.count && !pt_parse_u64(&flags, fmt)) ||
        (ncon.count && !pt_parse_u64(&weights, ncon)) || pt_take_word(&rest).count || flags > 111 ||
        flags % 10 > 1 || flags / 10 % 10 > 1 || weights > PT_MAX_LINE)
        return false;
    *l = (layout){flags / 100 + flags / 10 % 10 * PT_MAX(weights, 1), flags % 10};
    return true;
}

static bool skip_numbers(pt_span *line, uint64_t count)
{
    for (; count; count--)
        if (!pt_is_digits(pt_take_word(line)))
            return false;
    return true;
}

static bool is_comment(pt_span line)
{
    line = pt_span_trim(line);
    return line.count && (line.at[0] == '%' || line.at[0] == '#');
}

/* The first lines of a file, taken for METIS. */
typedef struct {
    pt_edges down, up; /* the entries of lower and of higher neighbours, with u > v */
    uint32_t lines;
    bool has_blank, has_non_pair;
} trial;

static bool try_lines(trial *t, pt_span text, uint64_t n, layout l)
{
    for (pt_span line; pt_span_take_line(&text, &line);) {
        if (is_comment(line) || (t->lines == n && !pt_span_trim(line).count))
            continue;
        const uint32_t v = ++t->lines;
        uint64_t w, words = l.leading;
        if (v > n || !skip_numbers(&line, l.leading))
            return false;
        for (pt_span word; (word = pt_take_word(&line)).count; words += 1 + l.has_edge_weights) {
            if (!pt_parse_u64(&w, word) || !w || w > n || w == v ||
                !skip_numbers(&line, l.has_edge_weights))
                return false;
            pt_edges *entries = w < v ? &t->down : &t->up;
            PT_PUSH(*entries, (pt_edge){PT_MAX(v, (uint32_t)w), PT_MIN(v, (uint32_t)w)});
        }
        t->has_blank |= !words;
        t->has_non_pair |= words && words != 2;
    }
    return true;
}

/* Whether the lines list some edges among their vertices, and each at both ends. */
static bool is_symmetric(trial *t)
{
    if (!t->down.count || !t->up.count)
        return false;
    qsort(t->down.at, t->down.count, sizeof(pt_edge), pt_edge_compare);
    qsort(t->up.at, t->up.count, sizeof(pt_edge), pt_edge_compare);
    size_t within = 0;
    while (within < t->up.count && t->up.at[within].u <= t->lines)
        within++;
    return within == t->down.count && memcmp(t->down.at, t->up.at, within * sizeof(pt_edge)) == 0;
}

/* The format has no mark, but more than a few rows of an edge list never have its symmetry. A file
 * that has only its counts is METIS too, and damaged. */
bool pt_is_metis(pt_head head)
{
    pt_span header = pt_take_content_line(&head.text, "%#");
    uint64_t n, m;
    layout l;
    if (!pt_parse_u64(&n, pt_take_word(&header)) || !pt_parse_u64(&m, pt_take_word(&header)) ||
        n > PT_MAX_VERTICES || !parse_layout(&l, header))
        return false;
    trial t = {0};
    bool is = try_lines(&t, head.text, n, l) && t.has_non_pair;
    const bool counts = head.whole && (t.down.count == m || t.up.count == m);
    if (is && is_symmetric(&t))
        is = counts || !head.whole || t.down.count > 3;
    else
        is = is && counts && t.lines == n && t.has_blank;
    pt_free(t.down.at);
    pt_free(t.up.at);
    return is;
}

static bool read_header(pt_reading *r, uint64_t *m, layout *l, pt_error *err)
{
    pt_span line;
    uint64_t n;
    if (!pt_reading_line(r, &line, "%#", err))
        return false;
    if (!line.at)
        return pt_reading_reject(r, err, "it ends before the METIS header \"n m\"");
    return pt_reading_count(r, &n, pt_take_word(&line), "vertices", err) &&
           pt_reading_count(r, m, pt_take_word(&line), "edges", err) &&
           (parse_layout(l, line) ||
            pt_reading_fail(r, err,
                            "a METIS header is \"n m\", perhaps with fmt (up to three digits 0 or "
                            "1) and ncon; --format names another format")) &&
           pt_reading_set_size(r, n, err);
}

static bool read_vertex(pt_reading *r, uint32_t v, pt_span line, layout l, pt_error *err)
{
    if (!skip_numbers(&line, l.leading))
        return pt_reading_fail(r, err, "expected %" PRIu64 " whole numbers before the neighbours",
                               l.leading);
    for (pt_span word; (word = pt_take_word(&line)).count;) {
        uint32_t w;
        bool ignored;
        if (!pt_reading_index(r, &w, word, r->n, err) ||
            (l.has_edge_weights && !pt_reading_entry(r, &ignored, pt_take_word(&line), err)) ||
            !pt_reading_add(r, v, w, err))
            return false;
    }
    return true;
}

static bool read_vertices(pt_reading *r, uint32_t *lines, layout l, pt_error *err)
{
    for (pt_span line; pt_input_line(r->input, &line, err);) {
        if (!line.at)
            return true;
        if (is_comment(line) || (*lines == r->n && !pt_span_trim(line).count))
            continue;
        if (*lines == r->n)
            return pt_reading_fail(r, err,
                                   "a line too many for METIS with %" PRIu32 " vertices, where a "
                                   "blank line is a vertex too; --format names another format",
                                   r->n);
        if (!read_vertex(r, (*lines)++, line, l, err))
            return false;
    }
    return false;
}

/* Keeps one of each edge's two entries, after checking that both are there. */
static bool keep_one_side(pt_reading *r, pt_error *err)
{
    pt_edge *entries = r->edges.at;
    size_t rising = 0;
    for (size_t i = 0; i < r->edges.count; i++)
        if (entries[i].u <= entries[i].v) {
            const pt_edge e = entries[i];
            entries[i] = entries[rising];
            entries[rising++] = e;
        }
    const size_t bounds[] = {0, rising, r->edges.count};
    r->edges.count = rising;
    bool ok = true;
    for (size_t side = 0; ok && side < 2 && entries; side++) {
        pt_graph other;
        pt_graph_init(&other, r->n, entries + bounds[!side], bounds[!side + 1] - bounds[!side],
                      NULL);
        for (size_t i = bounds[side]; ok && i < bounds[side + 1]; i++) {
            const uint32_t u = entries[i].u, v = entries[i].v;
            if (u != v && !pt_graph_has_edge(&other, u, v))
                ok = pt_reading_reject(r, err,
                                       "the edge %" PRIu32 "-%" PRIu32 " is listed at %" PRIu32
                                       " but not at %" PRIu32 "; METIS lists it at both ends",
                                       u + 1, v + 1, u + 1, v + 1);
        }
        pt_graph_clear(&other);
    }
    return ok;
}

bool pt_read_metis(pt_reading *r, pt_error *err)
{
    uint64_t m;
    layout l;
    uint32_t lines = 0;
    if (!read_header(r, &m, &l, err) || !read_vertices(r, &lines, l, err))
        return false;
    /* Editors drop the blank lines of isolated vertices at the end; then all edges are there. */
    if (lines < r->n && r->edges.count != 2 * m &&
        !pt_reading_mismatch(r, "vertices", r->n, lines, err))
        return false;
    return keep_one_side(r, err) &&
           (r->edges.count == m || pt_reading_mismatch(r, "edges", m, r->edges.count, err));
}
