#include "graphs/igraph.h"

#include <errno.h>
#include <igraph.h>
#include <pthread.h>
#include <string.h>

struct pt_igraph {
    igraph_t graph;
};

const char *const pt_famous_names[] = {"chvatal",
                                       "coxeter",
                                       "cubical",
                                       "dodecahedral",
                                       "dodecahedron",
                                       "folkman",
                                       "franklin",
                                       "frucht",
                                       "grotzsch",
                                       "heawood",
                                       "herschel",
                                       "housex",
                                       "icosahedral",
                                       "icosahedron",
                                       "krackhardt_kite",
                                       "levi",
                                       "mcgee",
                                       "meredith",
                                       "noperfectmatching",
                                       "nonline",
                                       "octahedral",
                                       "octahedron",
                                       "petersen",
                                       "robertson",
                                       "smallestcyclicgroup",
                                       "tetrahedral",
                                       "tetrahedron",
                                       "thomassen",
                                       "tutte",
                                       "uniquely3colorable",
                                       "walther",
                                       "zachary",
                                       NULL};

/* igraph's handlers are global and take no pointer, so what they need is global too. */
static struct {
    pthread_mutex_t lock;
    igraph_error_handler_t *outer_error;
    igraph_warning_handler_t *outer_warning;
    char reason[256];
} session = {.lock = PTHREAD_MUTEX_INITIALIZER};

/* Each frame that the error passes calls this again; the first call has the cause. */
static void keep_reason(const char *reason, const char *file, int line, igraph_error_t code)
{
    (void)file, (void)line, (void)code;
    if (!session.reason[0])
        snprintf(session.reason, sizeof session.reason, "%s", reason);
    IGRAPH_FINALLY_FREE();
}

static void enter(void)
{
    pthread_mutex_lock(&session.lock);
    session.reason[0] = '\0';
    session.outer_error = igraph_set_error_handler(keep_reason);
    session.outer_warning = igraph_set_warning_handler(igraph_warning_handler_ignore);
}

static bool leave(igraph_error_t code, pt_error *err)
{
    if (code != IGRAPH_SUCCESS)
        pt_error_set(err, code == IGRAPH_ENOMEM ? PT_LIMIT : PT_BAD_INPUT, "igraph: %s (%s)",
                     igraph_strerror(code), session.reason);
    igraph_set_error_handler(session.outer_error);
    igraph_set_warning_handler(session.outer_warning);
    pthread_mutex_unlock(&session.lock);
    return code == IGRAPH_SUCCESS;
}

bool pt_igraph_famous(pt_graph *g, const char *name, pt_error *err)
{
    igraph_t famous;
    enter();
    const igraph_error_t code = igraph_famous(&famous, name);
    if (code == IGRAPH_SUCCESS) {
        const size_t m = (size_t)igraph_ecount(&famous);
        pt_edge *edges = PT_NEW_RAW(pt_edge, m);
        for (size_t i = 0; i < m; i++)
            edges[i] =
                (pt_edge){(uint32_t)IGRAPH_FROM(&famous, i), (uint32_t)IGRAPH_TO(&famous, i)};
        pt_graph_init(g, (uint32_t)igraph_vcount(&famous), edges, m, NULL);
        pt_free(edges);
        igraph_destroy(&famous);
    }
    return leave(code, err);
}

static bool hand_over(pt_igraph **out, pt_igraph *loaded, bool ok)
{
    if (!ok)
        pt_free(loaded);
    *out = ok ? loaded : NULL;
    return ok;
}

bool pt_igraph_load(pt_igraph **out, const pt_graph *g, const pt_context *context, pt_error *err)
{
    *out = NULL;
    if (!pt_memory_fits(96.0 * g->n + 72.0 * g->m, "igraph's copy of the graph", context, err))
        return false;
    igraph_integer_t *ends = PT_NEW_RAW(igraph_integer_t, 2 * (size_t)g->m), count = 0;
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v) {
                ends[count++] = u;
                ends[count++] = v;
            }
    pt_igraph *loaded = PT_NEW(pt_igraph, 1);
    igraph_vector_int_t view;
    enter();
    igraph_vector_int_view(&view, ends, count);
    const bool ok = leave(igraph_create(&loaded->graph, &view, g->n, IGRAPH_UNDIRECTED), err);
    pt_free(ends);
    return hand_over(out, loaded, ok);
}

bool pt_igraph_read_edgelist(pt_igraph **out, const char *path, pt_error *err)
{
    *out = NULL;
    FILE *file = fopen(path, "re");
    if (!file)
        return pt_fail(err, PT_BAD_INPUT, "%s: %s", path, strerror(errno));
    pt_igraph *loaded = PT_NEW(pt_igraph, 1);
    enter();
    const bool ok =
        leave(igraph_read_graph_edgelist(&loaded->graph, file, 0, IGRAPH_UNDIRECTED), err);
    fclose(file);
    return hand_over(out, loaded, ok);
}

void pt_igraph_free(pt_igraph *loaded)
{
    if (loaded)
        igraph_destroy(&loaded->graph);
    pt_free(loaded);
}

uint64_t pt_igraph_edge_count(const pt_igraph *loaded)
{
    return (uint64_t)igraph_ecount(&loaded->graph);
}

bool pt_igraph_transitivity(double *ratio, const pt_igraph *loaded, pt_error *err)
{
    enter();
    return leave(igraph_transitivity_undirected(&loaded->graph, ratio, IGRAPH_TRANSITIVITY_ZERO),
                 err);
}

/* igraph counts in doubles, but a vertex lies in at most m triangles, so each count is exact. */
static igraph_error_t sum_corners(uint64_t *corners, const igraph_t *graph)
{
    igraph_vector_t at_vertex;
    igraph_error_t code = igraph_vector_init(&at_vertex, 0);
    if (code != IGRAPH_SUCCESS)
        return code;
    code = igraph_adjacent_triangles(graph, &at_vertex, igraph_vss_all());
    for (igraph_integer_t v = 0; code == IGRAPH_SUCCESS && v < igraph_vector_size(&at_vertex); v++)
        *corners += (uint64_t)VECTOR(at_vertex)[v];
    igraph_vector_destroy(&at_vertex);
    return code;
}

bool pt_igraph_triangles(uint64_t *triangles, const pt_graph *g, const pt_context *context,
                         pt_error *err)
{
    pt_igraph *loaded;
    if (!pt_igraph_load(&loaded, g, context, err))
        return false;
    uint64_t corners = 0;
    enter();
    const bool ok = leave(sum_corners(&corners, &loaded->graph), err);
    pt_igraph_free(loaded);
    *triangles = corners / 3;
    return ok;
}
