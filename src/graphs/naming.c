#include "graphs/naming.h"

#include "graphs/canon.h"
#include "graphs/generators.h"

static const char *small_name(const pt_graph *g)
{
    const char *name = NULL;
    pt_text key = {0}, other = {0};
    for (const pt_small_graph *row = pt_small_graphs; row->name && !name; row++) {
        if (row->n != g->n)
            continue;
        pt_graph named;
        pt_small_graph_build(&named, row);
        pt_canonical_key(&key, g);
        pt_canonical_key(&other, &named);
        if (key.count == other.count && memcmp(key.at, other.at, key.count) == 0)
            name = row->name;
        pt_graph_clear(&named);
    }
    pt_free(key.at);
    pt_free(other.at);
    return name;
}

/* If so, vertex 0's neighbours are one side. */
static bool is_complete_bipartite(const pt_graph *g)
{
    const uint64_t side = pt_degree(g, 0);
    if (g->m != side * (g->n - side))
        return false;
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (pt_graph_has_edge(g, 0, u) == pt_graph_has_edge(g, 0, v))
                return false;
    return true;
}

/* Letters from a, starting at nauty's last vertex, which has the highest degree. */
static void add_edge_list(pt_text *text, const pt_graph *g)
{
    const char *separator = "[";
    for (uint32_t a = 0; a < g->n; a++)
        for (uint32_t u = g->n - 1 - a, i = g->start[u + 1]; i-- > g->start[u];) {
            const uint32_t b = g->n - 1 - g->adjacent[i];
            if (b < a)
                continue;
            if (g->n <= 26)
                pt_text_add(text, "%s%c-%c", separator, (char)('a' + a), (char)('a' + b));
            else
                pt_text_add(text, "%s%u-%u", separator, a, b);
            separator = ", ";
        }
    pt_text_add_char(text, ']');
}

static void add_connected(pt_text *text, const pt_graph *g)
{
    const char *name = small_name(g);
    const uint32_t most = pt_graph_max_degree(g);
    if (name)
        pt_text_add(text, "%s", name);
    else if (most == 2)
        pt_text_add(text, "%u-%s", g->m, g->m == g->n ? "cycle" : "path");
    else if (most == g->m)
        pt_text_add(text, "%u-star", g->m);
    else if (g->m == (uint64_t)g->n * (g->n - 1) / 2)
        pt_text_add(text, "%u-clique", g->n);
    else if (is_complete_bipartite(g))
        pt_text_add(text, "bipartite:%u,%u", g->n - most, most);
    else
        add_edge_list(text, g);
}

void pt_text_add_graph_name(pt_text *text, const pt_graph *g)
{
    pt_components parts = pt_canonical_components(g);
    if (!parts.count)
        pt_text_add(text, "[]");
    for (uint32_t i = 0; i < parts.count;) {
        uint32_t lone_edges = 0;
        while (i + lone_edges < parts.count && parts.at[i + lone_edges].m == 1)
            lone_edges++;
        if (i)
            pt_text_add(text, " + ");
        if (lone_edges > 1)
            pt_text_add(text, "%u-matching", lone_edges);
        else
            add_connected(text, &parts.at[i]);
        i += PT_MAX(lone_edges, 1);
    }
    pt_components_clear(&parts);
}
