#include "graphs/canon.h"

#include <nausparse.h>

uint32_t pt_component_numbers(uint32_t *component, const pt_graph *g)
{
    uint32_t *stack = PT_NEW_RAW(uint32_t, g->n), count = 0;
    for (uint32_t v = 0; v < g->n; v++)
        component[v] = UINT32_MAX;
    for (uint32_t root = 0; root < g->n; root++) {
        if (component[root] != UINT32_MAX)
            continue;
        component[stack[0] = root] = count;
        for (uint32_t height = 1; height > 0;) {
            const uint32_t v = stack[--height];
            PT_EACH_NEIGHBOUR (g, v, w)
                if (component[w] == UINT32_MAX)
                    component[stack[height++] = w] = count;
        }
        count++;
    }
    pt_free(stack);
    return count;
}

pt_components pt_components_of(const pt_graph *g)
{
    uint32_t *component = PT_NEW(uint32_t, 2 * (size_t)g->n), *place = component + g->n;
    const uint32_t count = pt_component_numbers(component, g);
    pt_graph *parts = PT_NEW(pt_graph, count);
    for (uint32_t v = 0; v < g->n; v++) {
        place[v] = parts[component[v]].n++;
        parts[component[v]].m += pt_degree(g, v);
    }
    for (pt_graph *part = parts; part < parts + count; part++) {
        part->m /= 2;
        part->start = PT_NEW(uint32_t, (size_t)part->n + 1);
        part->adjacent = PT_NEW_RAW(uint32_t, 2 * (size_t)part->m);
    }
    for (uint32_t v = 0; v < g->n; v++) {
        const pt_graph *part = &parts[component[v]];
        uint32_t end = part->start[place[v]];
        PT_EACH_NEIGHBOUR (g, v, w)
            part->adjacent[end++] = place[w];
        part->start[place[v] + 1] = end;
    }
    pt_free(component);
    return (pt_components){count, parts};
}

void pt_components_clear(pt_components *components)
{
    for (uint32_t i = 0; i < components->count; i++)
        pt_graph_clear(&components->at[i]);
    pt_free(components->at);
    *components = (pt_components){0};
}

/* nauty's own group size is a float, but the indices along its chain of stabilisers are exact. Its
 * callback takes no pointer of ours, so the product lies behind the statistics that it does take.
 */
typedef struct {
    statsblk stats;
    fmpz *order;
} tally;

/* NOLINTNEXTLINE(readability-non-const-parameter): the signature is nauty's */
static void multiply_index(int *lab, int *ptn, int level, int *orbits, statsblk *stats, int vertex,
                           int index, int cell_size, int cells, int children, int n)
{
    (void)lab, (void)ptn, (void)level, (void)orbits, (void)vertex;
    (void)cell_size, (void)cells, (void)children, (void)n;
    fmpz *order = ((tally *)stats)->order;
    fmpz_mul_si(order, order, index);
}

/* Puts a connected graph in canonical form, and multiplies `order` by that of its group. */
static void canonise(pt_graph *g, fmpz_t order)
{
    const size_t n = g->n, ends = 2 * (size_t)g->m;
    if (n <= 2) {
        fmpz_mul_ui(order, order, n);
        return;
    }
    size_t *starts = PT_NEW_RAW(size_t, 2 * n);
    int *space = PT_NEW_RAW(int, 5 * n + ends);
    int *lab = space, *ptn = lab + n, *orbits = ptn + n, *degrees = orbits + n;
    for (uint32_t v = 0; v < n; v++) {
        starts[v] = g->start[v];
        degrees[v] = (int)pt_degree(g, v);
    }
    sparsegraph in = {.nde = ends,
                      .v = starts,
                      .nv = (int)n,
                      .d = degrees,
                      .e = (int *)g->adjacent,
                      .vlen = n,
                      .dlen = n,
                      .elen = ends};
    sparsegraph out = {.v = starts + n,
                       .d = degrees + n,
                       .e = degrees + 2 * n,
                       .vlen = n,
                       .dlen = n,
                       .elen = ends};
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.getcanon = TRUE;
    options.userlevelproc = multiply_index;
    tally result = {.order = order};
    sparsenauty(&in, lab, ptn, orbits, &options, &result.stats, &out);

    sortlists_sg(&out);
    for (uint32_t v = 0, end = 0; v < n; g->start[++v] = end)
        for (int i = 0; i < out.d[v]; i++)
            g->adjacent[end++] = (uint32_t)out.e[out.v[v] + (size_t)i];
    pt_free(starts);
    pt_free(space);
}

static int compare_numbers(const uint32_t *a, const uint32_t *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return a[i] > b[i] ? -1 : 1;
    return 0;
}

static int compare_graphs(const void *left, const void *right)
{
    const pt_graph *a = left, *b = right;
    int order = compare_numbers((uint32_t[]){a->m, a->n}, (uint32_t[]){b->m, b->n}, 2);
    order = order ? order : compare_numbers(a->start, b->start, a->n);
    return order ? order : compare_numbers(a->adjacent, b->adjacent, 2 * (size_t)a->m);
}

/* Also multiplies `order` by the orders of the components' groups. */
static pt_components sorted_components(const pt_graph *g, fmpz_t order)
{
    const pt_components parts = pt_components_of(g);
    for (uint32_t i = 0; i < parts.count; i++)
        canonise(&parts.at[i], order);
    qsort(parts.at, parts.count, sizeof *parts.at, compare_graphs);
    /* nauty keeps its work space for each thread, and would lose it when the thread ends. */
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
    return parts;
}

pt_components pt_canonical_components(const pt_graph *g)
{
    fmpz_t unused;
    fmpz_init(unused);
    const pt_components parts = sorted_components(g, unused);
    fmpz_clear(unused);
    return parts;
}

void pt_canonical_graph(pt_graph *out, const pt_graph *g)
{
    pt_components parts = pt_canonical_components(g);
    *out = (pt_graph){g->n, g->m, PT_NEW(uint32_t, (size_t)g->n + 1),
                      PT_NEW_RAW(uint32_t, 2 * (size_t)g->m)};
    for (uint32_t i = 0, first = 0, end = 0; i < parts.count; first += parts.at[i++].n)
        for (uint32_t v = 0; v < parts.at[i].n; v++) {
            PT_EACH_NEIGHBOUR (&parts.at[i], v, w)
                out->adjacent[end++] = first + w;
            out->start[first + v + 1] = end;
        }
    pt_components_clear(&parts);
}

/* Seven bits a byte, so that a small graph has a short key. */
static void add_number(pt_text *key, uint32_t x)
{
    for (; x >= 128; x /= 128)
        pt_text_add_char(key, (char)(128 + x % 128));
    pt_text_add_char(key, (char)x);
}

/* For each component its size, then each vertex's earlier neighbours, plus one, and a zero. */
void pt_canonical_key(pt_text *key, const pt_graph *g)
{
    pt_components parts = pt_canonical_components(g);
    key->count = 0;
    add_number(key, parts.count);
    for (const pt_graph *part = parts.at; part < parts.at + parts.count; part++) {
        add_number(key, part->n);
        for (uint32_t v = 1; v < part->n; v++) {
            PT_EACH_NEIGHBOUR (part, v, w)
                if (w < v)
                    add_number(key, w + 1);
            add_number(key, 0);
        }
    }
    pt_components_clear(&parts);
}

void pt_automorphisms(fmpz_t order, const pt_graph *g)
{
    fmpz_one(order);
    pt_components parts = sorted_components(g, order);
    for (uint32_t i = 1, alike = 1; i < parts.count; i++) {
        alike = compare_graphs(&parts.at[i - 1], &parts.at[i]) == 0 ? alike + 1 : 1;
        fmpz_mul_ui(order, order, alike);
    }
    pt_components_clear(&parts);
}
