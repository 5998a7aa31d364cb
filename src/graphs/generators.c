#include "graphs/generators.h"

#include <math.h>

#include "base/number.h"
#include "graphs/generators_random.h"

#include <flint/fq_nmod.h>
#include <flint/ulong_extras.h>

static void join(pt_edges *edges, uint64_t u, uint64_t v)
{
    PT_PUSH(*edges, (pt_edge){(uint32_t)u, (uint32_t)v});
}

static bool measure_path(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    (void)err;
    *size = (pt_graph_size){(double)args->a + 1, (double)args->a};
    return true;
}

static void build_path(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    for (uint64_t v = 0; v < args->a; v++)
        join(edges, v, v + 1);
}

static void build_star(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    for (uint64_t v = 0; v < args->a; v++)
        join(edges, 0, v + 1);
}

static bool measure_matching(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    (void)err;
    *size = (pt_graph_size){2 * (double)args->a, (double)args->a};
    return true;
}

static void build_matching(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    for (uint64_t i = 0; i < args->a; i++)
        join(edges, 2 * i, 2 * i + 1);
}

static bool measure_cycle(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    *size = (pt_graph_size){(double)args->a, (double)args->a};
    return args->a >= 3 || pt_fail(err, PT_BAD_INPUT, "a cycle has at least 3 edges");
}

static void build_cycle(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    for (uint64_t v = 0; v < args->a; v++)
        join(edges, v, (v + 1) % args->a);
}

static bool measure_clique(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    (void)err;
    const double n = (double)args->a;
    *size = (pt_graph_size){n, n * (n - 1) / 2};
    return true;
}

static void build_clique(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    for (uint64_t u = 0; u < args->a; u++)
        for (uint64_t v = u + 1; v < args->a; v++)
            join(edges, u, v);
}

static bool measure_bipartite(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    (void)err;
    const double a = (double)args->a, b = (double)args->b;
    *size = (pt_graph_size){a + b, a * b};
    return true;
}

static void build_bipartite(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    for (uint64_t u = 0; u < args->a; u++)
        for (uint64_t v = 0; v < args->b; v++)
            join(edges, u, args->a + v);
}

static bool measure_grid(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    (void)err;
    const double rows = (double)args->a, columns = (double)args->b, n = rows * columns;
    *size = (pt_graph_size){n, n > 0 ? 2 * n - rows - columns : 0};
    return true;
}

static void build_grid(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    const uint64_t columns = args->b, n = args->a * columns;
    for (uint64_t v = 0; v < n; v++) {
        if ((v + 1) % columns)
            join(edges, v, v + 1);
        if (v + columns < n)
            join(edges, v, v + columns);
    }
}

static bool measure_hypercube(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    (void)err;
    const double n = exp2((double)args->a);
    *size = (pt_graph_size){n, n * (double)args->a / 2};
    return true;
}

static void build_hypercube(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    const uint64_t n = UINT64_C(1) << args->a;
    for (uint64_t v = 0; v < n; v++)
        for (uint64_t axis = 1; axis < n; axis *= 2)
            if (!(v & axis))
                join(edges, v, v | axis);
}

static n_factor_t factors_of(uint64_t q)
{
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, q, 1);
    return factors;
}

static bool measure_paley(pt_graph_size *size, const pt_generator_args *args, pt_error *err)
{
    const double q = (double)args->a;
    *size = (pt_graph_size){q, q * (q - 1) / 4};
    return (args->a % 4 == 1 && args->a > 1 && factors_of(args->a).num == 1) ||
           pt_fail(err, PT_BAD_INPUT,
                   "paley:Q needs a prime power Q that is 1 modulo 4, such as 5, 9, 13 or 17");
}

/* An element of GF(q) is numbered by its coefficients, read as digits to the base `prime`. */
static bool *squares_of_field(uint64_t q, uint64_t prime, slong degree)
{
    bool *is_square = PT_NEW(bool, q);
    fmpz_t characteristic;
    fq_nmod_ctx_t field;
    fq_nmod_t x;
    fmpz_init_set_ui(characteristic, prime);
    fq_nmod_ctx_init(field, characteristic, degree, "x");
    fq_nmod_init(x, field);
    for (uint64_t number = 1; number < q; number++) {
        uint64_t digits = number, square = 0;
        for (slong i = 0; i < degree; i++, digits /= prime)
            nmod_poly_set_coeff_ui(x, i, digits % prime);
        fq_nmod_sqr(x, x, field);
        for (slong i = degree; i-- > 0;)
            square = square * prime + nmod_poly_get_coeff_ui(x, i);
        is_square[square] = true;
    }
    fq_nmod_clear(x, field);
    fq_nmod_ctx_clear(field);
    fmpz_clear(characteristic);
    return is_square;
}

static void build_paley(pt_edges *edges, const pt_generator_args *args, pt_random *random)
{
    (void)random;
    const n_factor_t factors = factors_of(args->a);
    const uint32_t q = (uint32_t)args->a, prime = (uint32_t)factors.p[0];
    bool *is_square = squares_of_field(q, prime, factors.exp[0]);
    for (uint32_t u = 0; u < q; u++)
        for (uint32_t v = u + 1; v < q; v++) {
            uint32_t difference = 0;
            for (uint32_t place = 1; place < q; place *= prime)
                difference += (v / place - u / place) % prime * place;
            if (is_square[difference])
                join(edges, u, v);
        }
    pt_free(is_square);
}

const pt_generator pt_generators[] = {
    {"path", NULL, false, measure_path, build_path},
    {"star", NULL, false, measure_path, build_star},
    {"matching", NULL, false, measure_matching, build_matching},
    {"cycle", NULL, false, measure_cycle, build_cycle},
    {"clique", NULL, false, measure_clique, build_clique},
    {"bipartite", "A,B", false, measure_bipartite, build_bipartite},
    {"grid", "R,C", false, measure_grid, build_grid},
    {"hypercube", "D", false, measure_hypercube, build_hypercube},
    {"paley", "Q", false, measure_paley, build_paley},
    {"tree", "N", true, pt_measure_tree, pt_build_tree},
    {"gnm", "N,M", true, pt_measure_gnm, pt_build_gnm},
    {"gnp", "N,P", true, pt_measure_gnp, pt_build_gnp},
    {"regular", "N,D", true, pt_measure_regular, pt_build_regular},
    {"barabasi", "N,M", true, pt_measure_barabasi, pt_build_barabasi},
    {"rmat", "SCALE,EDGES_PER_VERTEX", true, pt_measure_rmat, pt_build_rmat},
    {0}};

const pt_small_graph pt_small_graphs[] = {{"vertex", 1, ""},
                                          {"edge", 2, "01"},
                                          {"triangle", 3, "01 02 12"},
                                          {"paw", 4, "01 02 12 23"},
                                          {"diamond", 4, "01 02 12 13 23"},
                                          {"bull", 5, "01 02 12 13 24"},
                                          {"bowtie", 5, "01 02 12 23 24 34"},
                                          {"house", 5, "01 02 13 23 24 34"},
                                          {0}};

void pt_small_graph_build(pt_graph *g, const pt_small_graph *row)
{
    pt_edges edges = {0};
    for (size_t i = 0; i < strlen(row->edges); i += 3)
        join(&edges, (uint64_t)(row->edges[i] - '0'), (uint64_t)(row->edges[i + 1] - '0'));
    pt_graph_init(g, row->n, edges.at, edges.count, NULL);
    pt_free(edges.at);
}
