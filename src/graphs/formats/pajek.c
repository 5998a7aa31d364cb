/* After Batagelj and Mrvar's Pajek manual: *Vertices, and then any number of sections of edges. */
#include "graphs/formats/readers.h"

typedef struct pajek pajek;
typedef bool line_reader(pajek *p, pt_span line, pt_error *err);

struct pajek {
    pt_reading *r;
    line_reader *read; /* of the current section; NULL before the first */
    bool has_vertices;
    uint64_t first_mode; /* of a two-mode network: how many vertices are the matrix's rows */
    uint64_t entries;    /* of the current matrix, so far */
};

bool pt_is_pajek(pt_head head)
{
    pt_span line = pt_take_content_line(&head.text, "%#");
    return pt_is_among(pt_take_word(&line), "*vertices *network");
}

static bool read_vertex(pajek *p, pt_span line, pt_error *err)
{
    uint32_t v;
    if (!pt_reading_index(p->r, &v, pt_take_word(&line), p->r->n, err))
        return false;
    line = pt_span_trim(line);
    const char *end = pt_span_starts(line, "\"") ? memchr(line.at + 1, '"', line.count - 1) : NULL;
    pt_reading_name(
        p->r, v, end ? (pt_span){line.at + 1, (size_t)(end - line.at) - 1} : pt_take_word(&line));
    return true;
}

/* An edge may begin with the number of its relation, as in "2: 1 3". */
static bool read_edge(pajek *p, pt_span line, pt_error *err)
{
    pt_span first = pt_take_word(&line);
    if (first.count && first.at[first.count - 1] == ':')
        first = pt_take_word(&line);
    uint32_t u, v;
    return pt_reading_index(p->r, &u, first, p->r->n, err) &&
           pt_reading_index(p->r, &v, pt_take_word(&line), p->r->n, err) &&
           pt_reading_add(p->r, u, v, err);
}

/* A minus sign before a neighbour gives the edge a negative weight. */
static bool read_list(pajek *p, pt_span line, pt_error *err)
{
    uint32_t u, v;
    if (!pt_reading_index(p->r, &u, pt_take_word(&line), p->r->n, err))
        return false;
    for (pt_span word; (word = pt_take_word(&line)).count;) {
        if (word.count > 1 && word.at[0] == '-')
            word = (pt_span){word.at + 1, word.count - 1};
        if (!pt_reading_index(p->r, &v, word, p->r->n, err) || !pt_reading_add(p->r, u, v, err))
            return false;
    }
    return true;
}

static uint64_t matrix_size(const pajek *p)
{
    return (p->first_mode ? p->first_mode : p->r->n) * (p->r->n - p->first_mode);
}

static bool read_entries(pajek *p, pt_span line, pt_error *err)
{
    const uint64_t columns = p->r->n - p->first_mode;
    for (pt_span word; (word = pt_take_word(&line)).count; p->entries++) {
        bool nonzero;
        if (!columns || p->entries == matrix_size(p))
            return pt_reading_fail(p->r, err, "the matrix has more than its %" PRIu64 " entries",
                                   p->entries);
        if (!pt_reading_entry(p->r, &nonzero, word, err) ||
            (nonzero && !pt_reading_add(p->r, (uint32_t)(p->entries / columns),
                                        (uint32_t)(p->first_mode + p->entries % columns), err)))
            return false;
    }
    return true;
}

/* The lines of a project's partitions and vectors. */
static bool skip_line(pajek *p, pt_span line, pt_error *err)
{
    (void)p, (void)line, (void)err;
    return true;
}

static bool read_size(pajek *p, pt_span line, pt_error *err)
{
    uint64_t n;
    if (p->has_vertices)
        return pt_reading_fail(p->r, err, "a second network begins; give each a file of its own");
    p->has_vertices = true;
    p->read = read_vertex;
    if (!pt_reading_count(p->r, &n, pt_take_word(&line), "vertices", err) ||
        !pt_reading_set_size(p->r, n, err))
        return false;
    const pt_span mode = pt_take_word(&line);
    return !pt_is_digits(mode) || (pt_parse_u64(&p->first_mode, mode) && p->first_mode <= n) ||
           pt_reading_fail(p->r, err, "the first mode has more vertices than the network");
}

static bool end_section(pajek *p, pt_error *err)
{
    return p->read != read_entries || p->entries == matrix_size(p) ||
           pt_reading_mismatch(p->r, "matrix entries", matrix_size(p), p->entries, err);
}

static bool begin_section(pajek *p, pt_span line, pt_error *err)
{
    static const struct {
        const char *names;
        line_reader *read;
    } sections[] = {{"*edges *arcs", read_edge},
                    {"*edgeslist *arcslist", read_list},
                    {"*matrix", read_entries},
                    {"*partition *vector *permutation *cluster *hierarchy", skip_line},
                    {"*network", NULL}};
    const pt_span name = pt_take_word(&line);
    if (pt_span_is_nocase(name, "*vertices"))
        return p->read == skip_line || read_size(p, line, err);
    p->entries = 0;
    for (size_t i = 0; i < PT_COUNT(sections); i++)
        if (pt_is_among(name, sections[i].names)) {
            p->read = sections[i].read;
            return p->has_vertices || !p->read || p->read == skip_line ||
                   pt_reading_fail(p->r, err, "%s comes before *Vertices", pt_show(name).text);
        }
    return pt_reading_fail(p->r, err, "Pajek's section \"%s\" is not read", pt_show(name).text);
}

bool pt_read_pajek(pt_reading *r, pt_error *err)
{
    pajek p = {.r = r};
    pt_span line;
    bool ok = true;
    while (ok && (ok = pt_reading_line(r, &line, "%#", err)) && line.at) {
        if (line.at[0] == '*')
            ok = end_section(&p, err) && begin_section(&p, line, err);
        else if (p.read)
            ok = p.read(&p, line, err);
        else
            ok = pt_reading_fail(r, err,
                                 "expected Pajek's *Vertices, not \"%s\"; --format names another "
                                 "format",
                                 pt_show(line).text);
    }
    if (!ok || !end_section(&p, err))
        return false;
    if (p.read == read_vertex && !r->edges.count && !r->options->ignore_counts)
        return pt_reading_reject(r, err,
                                 "there is no *Edges or *Arcs section; is it cut short? "
                                 "--ignore-counts reads it as it is");
    return p.has_vertices || pt_reading_reject(r, err, "there is no *Vertices line");
}
