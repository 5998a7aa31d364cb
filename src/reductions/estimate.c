/* Φ̃ sums, over the k-tuples of edges, the product of each edge's factor: p to the power of the
 * variables that it brings in. Let Z be the sum of all edges' factors, given the edges so far. If
 * each edge is drawn with probability factor / Z, then the product of the k values of Z has mean Φ̃.
 * Dividing each Z by a bound on it puts the sample in [0, 1], as the stopping rule wants. */
#include "reductions/estimate.h"

#include "circuits/stopping.h"

typedef struct {
    pt_estimator estimator;
    const pt_graph *g;
    uint32_t k;
    double p, q;           /* q = 1 − p */
    double edge_p, edge_q; /* the same for an edge: 1 and 0 if edges are certain */
    double *bound;         /* bound[i] ≥ Z after i edges */
} sampler;

/* What Z depends on, for the set S of covered vertices. */
typedef struct {
    uint64_t degrees; /* their sum over S */
    uint64_t inner;   /* edges within S */
    uint64_t drawn;   /* the distinct edges so far, which are among them */
} cover_size;

typedef struct {
    cover_size size;
    uint64_t *marks;        /* S as bits */
    pt_u32s vertices, ends; /* S in order of arrival, and the running sum of its degrees */
} cover;

/* Z in four parts, each a uniform choice: of any edge, of an end in S, of an edge within S, and of
 * an edge that has been drawn. An edge with 0, 1 or 2 ends in S gets p², p or 1 from the first
 * three. */
enum {
    ANY,
    TOUCHING,
    INNER,
    DRAWN,
    PARTS
};

static double weigh(double running[PARTS], const sampler *s, cover_size size)
{
    running[ANY] = s->edge_p * s->p * s->p * s->g->m;
    running[TOUCHING] = running[ANY] + s->edge_p * s->p * s->q * (double)size.degrees;
    running[INNER] = running[TOUCHING] + s->edge_p * s->q * s->q * (double)size.inner;
    return running[DRAWN] = running[INNER] + s->edge_q * (double)size.drawn;
}

static bool is_covered(const cover *c, uint32_t v)
{
    return c->marks[v / 64] >> v % 64 & 1;
}

static void add_vertex(cover *c, const pt_graph *g, uint32_t v)
{
    if (is_covered(c, v))
        return;
    if (pt_degree(g, v) <= 8 * c->vertices.count) {
        PT_EACH_NEIGHBOUR (g, v, w)
            c->size.inner += is_covered(c, w);
    } else {
        for (size_t i = 0; i < c->vertices.count; i++)
            c->size.inner += pt_graph_has_edge(g, v, c->vertices.at[i]);
    }
    c->marks[v / 64] |= UINT64_C(1) << v % 64;
    c->size.degrees += pt_degree(g, v);
    PT_PUSH(c->vertices, v);
    PT_PUSH(c->ends, (uint32_t)c->size.degrees);
}

/* The first place in an ascending array whose entry is above x. */
static uint32_t first_above(const uint32_t *ends, size_t count, uint32_t x)
{
    size_t low = 0;
    for (; count > 1; count -= count / 2)
        low += ends[low + count / 2 - 1] <= x ? count / 2 : 0;
    return (uint32_t)low;
}

static pt_edge any_edge(const pt_graph *g, pt_random *random)
{
    const uint32_t end = (uint32_t)pt_random_below(random, 2 * (uint64_t)g->m);
    return (pt_edge){first_above(g->start + 1, g->n, end), g->adjacent[end]};
}

static pt_edge touching_edge(const cover *c, const pt_graph *g, pt_random *random)
{
    const uint32_t end = (uint32_t)pt_random_below(random, c->size.degrees);
    const uint32_t i = first_above(c->ends.at, c->ends.count, end), v = c->vertices.at[i];
    return (pt_edge){v, g->adjacent[g->start[v + 1] - (c->ends.at[i] - end)]};
}

/* All edges within S are equally likely, so which of them have been drawn need not be kept. */
static void add_inner_edge(cover *c, pt_random *random)
{
    c->size.drawn += pt_random_below(random, c->size.inner) >= c->size.drawn;
}

static void add_edge(cover *c, const pt_graph *g, pt_edge edge, pt_random *random)
{
    if (is_covered(c, edge.u) && is_covered(c, edge.v)) {
        add_inner_edge(c, random);
        return;
    }
    add_vertex(c, g, edge.u);
    add_vertex(c, g, edge.v);
    c->size.drawn++;
}

/* The first Z is always the same, and the last edge changes none. */
static double draw_one(cover *c, const sampler *s, pt_random *random)
{
    double y = 1, running[PARTS];
    add_edge(c, s->g, any_edge(s->g, random), random);
    for (uint32_t i = 1; i < s->k; i++) {
        const double z = weigh(running, s, c->size), x = z * pt_random_unit(random);
        y *= fmin(z / s->bound[i], 1);
        if (i + 1 == s->k)
            break;
        if (x < running[ANY])
            add_edge(c, s->g, any_edge(s->g, random), random);
        else if (x < running[TOUCHING])
            add_edge(c, s->g, touching_edge(c, s->g, random), random);
        else if (x < running[INNER])
            add_inner_edge(c, random);
    }
    return y;
}

static pt_tally draw(const pt_estimator *self, uint32_t count, pt_random *random)
{
    const sampler *s = (const sampler *)self;
    pt_tally tally = {.steps = (uint64_t)count * s->k};
    cover c = {.marks = PT_NEW(uint64_t, s->g->n / 64 + 1)};
    PT_RESERVE(c.vertices, 2 * (size_t)s->k);
    PT_RESERVE(c.ends, 2 * (size_t)s->k);
    for (uint32_t i = 0; i < count; i++) {
        pt_tally_add(&tally, draw_one(&c, s, random));
        while (c.vertices.count)
            c.marks[c.vertices.at[--c.vertices.count] / 64] = 0;
        c.ends.count = 0;
        c.size = (cover_size){0};
    }
    pt_free(c.marks);
    pt_free(c.vertices.at);
    pt_free(c.ends.at);
    return tally;
}

/* After i edges S has at most 2i vertices, at worst those of the highest degrees. */
static void set_bounds(sampler *s)
{
    const pt_graph *g = s->g;
    uint32_t degree = pt_graph_max_degree(g), *with_degree = PT_NEW(uint32_t, (size_t)degree + 1);
    for (uint32_t v = 0; v < g->n; v++)
        with_degree[pt_degree(g, v)]++;
    uint64_t degrees = 0, taken = 0;
    for (uint64_t i = 1; i < s->k; i++) {
        while (taken < 2 * i && degree > 0) {
            if (with_degree[degree] == 0) {
                degree--;
                continue;
            }
            with_degree[degree]--;
            degrees += degree;
            taken++;
        }
        const cover_size most = {degrees, PT_MIN(i * (2 * i - 1), degrees / 2), PT_MIN(i, g->m)};
        double running[PARTS];
        s->bound[i] = weigh(running, s, most);
        s->estimator.scale = pt_wide_mul(s->estimator.scale, pt_wide_of(s->bound[i], 0));
    }
    pt_free(with_degree);
}

bool pt_phi_sample(pt_estimate *out, const pt_instance *instance, const pt_accuracy *accuracy,
                   const pt_context *context, pt_error *err)
{
    const pt_graph *g = instance->graph;
    const bool uncertain = instance->uncertain_edges;
    const uint32_t k = instance->k;
    fmpq_t x;
    fmpq_init(x);
    fmpq_sub_ui(x, instance->p, 1);
    const double p = pt_magnitude(instance->p), q = pt_magnitude(x);
    fmpq_pow_si(x, instance->p, uncertain ? 3 : 2);
    fmpq_mul_ui(x, x, g->m);
    /* Z ≥ 1 from the second edge on, so underflow in p does no harm, and an edge's few dozen
     * roundings move the mean by less than 2^-45. */
    sampler s = {.estimator = {.draw = draw,
                               .scale = pt_wide_magnitude(x),
                               .bias = k * 0x1p-45,
                               .steps = k * (100 + fmin(20.0 * k, pt_graph_max_degree(g))),
                               .certain = k == 1 || fmpq_is_one(instance->p)},
                 .g = g,
                 .k = k,
                 .p = p,
                 .q = q,
                 .edge_p = uncertain ? p : 1,
                 .edge_q = uncertain ? q : 0,
                 .bound = PT_NEW(double, k)};
    fmpq_clear(x);
    set_bounds(&s);
    const bool ok = pt_estimate_relative(out, &s.estimator, accuracy, context, err);
    pt_free(s.bound);
    return ok;
}
