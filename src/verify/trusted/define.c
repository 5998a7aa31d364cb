#include "verify/trusted/define.h"

#include <flint/fmpz_vec.h>

#include "base/table.h"

#define BIT(i) ((uint64_t)1 << (i))

static void visit(pt_ordered_pattern *shape, uint32_t *place, const pt_graph *h, uint32_t v,
                  uint32_t parent)
{
    const uint32_t i = place[v] = shape->n++;
    shape->parent[i] = parent;
    shape->degree[i] = pt_degree(h, v);
    PT_EACH_NEIGHBOUR (h, v, w) {
        if (place[w] == PT_ABSENT) {
            visit(shape, place, h, w, i);
            shape->attached[i] |= shape->attached[place[w]];
        }
        shape->neighbours[i] |= BIT(place[w]);
    }
    shape->attached[i] = (shape->attached[i] | shape->neighbours[i]) & (BIT(i) - 1);
}

void pt_ordered_pattern_init(pt_ordered_pattern *shape, const pt_graph *pattern)
{
    uint32_t place[PT_MAX_CLAIM_PATTERN];
    memset(place, 0xFF, sizeof place);
    *shape = (pt_ordered_pattern){0};
    for (uint32_t degree = pattern->n; degree-- > 0;)
        for (uint32_t v = 0; v < pattern->n; v++)
            if (place[v] == PT_ABSENT && pt_degree(pattern, v) == degree)
                visit(shape, place, pattern, v, shape->n);
}

/* Is there an automorphism that extends image[0 .. i]? */
static bool extends(const pt_ordered_pattern *shape, uint32_t *image, uint32_t i, double *steps)
{
    if ((*steps -= 2 + i) < 0 || shape->degree[i] != shape->degree[image[i]])
        return false;
    for (uint32_t j = 0; j < i; j++)
        if (image[j] == image[i] ||
            (shape->neighbours[i] >> j & 1) != (shape->neighbours[image[i]] >> image[j] & 1))
            return false;
    if (i + 1 == shape->n)
        return true;
    for (image[i + 1] = 0; image[i + 1] < shape->n; image[i + 1]++)
        if (extends(shape, image, i + 1, steps))
            return true;
    return false;
}

/* Of the embeddings with one image, exactly one gives each i the least image in its orbit under the
 * automorphisms that fix 0 .. i − 1. */
static void order_images(pt_ordered_pattern *shape, double *steps)
{
    uint32_t image[PT_MAX_CLAIM_PATTERN];
    for (uint32_t i = 0; i < shape->n; i++) {
        for (image[i] = i + 1; image[i] < shape->n; image[i]++)
            if (extends(shape, image, i, steps))
                shape->above[image[i]] |= BIT(i);
        image[i] = i;
    }
    shape->ordered = *steps >= 0;
}

typedef struct {
    const pt_ordered_pattern *shape;
    const pt_graph *g;
    double steps;
    uint32_t image[PT_MAX_CLAIM_PATTERN];
} mapping;

/* Vertex i may go to any neighbour of its parent's image, or anywhere if it has no parent. */
static uint32_t choices(const mapping *map, uint32_t i)
{
    const uint32_t parent = map->shape->parent[i];
    return parent == i ? map->g->n : pt_degree(map->g, map->image[parent]);
}

static uint32_t choice(const mapping *map, uint32_t i, uint32_t c)
{
    const uint32_t parent = map->shape->parent[i];
    return parent == i ? c : map->g->adjacent[map->g->start[map->image[parent]] + c];
}

static bool embeds(const mapping *map, uint32_t i, bool induced)
{
    const pt_ordered_pattern *shape = map->shape;
    const uint32_t v = map->image[i];
    if (pt_degree(map->g, v) < shape->degree[i])
        return false;
    for (uint32_t j = i; j-- > 0;) {
        const bool edge = shape->neighbours[i] >> j & 1;
        if (v == map->image[j] || (shape->above[i] >> j & 1 && v < map->image[j]) ||
            ((edge || induced) && edge != pt_graph_has_edge(map->g, v, map->image[j])))
            return false;
    }
    return true;
}

/* The count can't overflow: each copy takes a step. */
static uint64_t embeddings(mapping *map, uint32_t i, bool induced)
{
    if (i == map->shape->n)
        return 1;
    uint64_t count = 0;
    for (uint32_t c = choices(map, i); c-- > 0 && (map->steps -= 4 + i) >= 0;) {
        map->image[i] = choice(map, i, c);
        if (embeds(map, i, induced))
            count += embeddings(map, i + 1, induced);
    }
    return count;
}

void pt_define_copies(fmpz_t count, pt_ordered_pattern *shape, bool induced, const pt_graph *g,
                      double *steps)
{
    if (!shape->ordered)
        order_images(shape, steps);
    mapping map = {.shape = shape, .g = g, .steps = *steps};
    fmpz_set_ui(count, shape->n <= g->n ? embeddings(&map, 0, induced) : 0);
    *steps = map.steps;
}

typedef struct {
    pt_table keys;
    PT_ARRAY(fmpz) counts;
} memo;

static bool keeps_edges(const mapping *map, uint32_t i)
{
    for (uint32_t j = 0; j < i; j++)
        if (map->shape->neighbours[i] >> j & 1 &&
            !pt_graph_has_edge(map->g, map->image[i], map->image[j]))
            return false;
    return true;
}

/* Multiplies `product` by the number of ways to map i's subtree. No edge joins two subtrees of a
 * depth-first tree, and a subtree sees only the images of the vertices attached to it. */
static void times_ways(fmpz_t product, mapping *map, memo *known, uint32_t i)
{
    const pt_ordered_pattern *shape = map->shape;
    uint32_t key[PT_MAX_CLAIM_PATTERN] = {i};
    size_t length = 1;
    for (uint32_t j = 0; j < i; j++)
        if (shape->attached[i] >> j & 1)
            key[length++] = map->image[j];
    const uint32_t id = pt_table_intern(&known->keys, PT_KEY(key, length));
    if (id == known->counts.count) {
        PT_PUSH(known->counts, 0);
        fmpz_t ways;
        fmpz_init(ways);
        for (uint32_t c = choices(map, i); c-- > 0 && (map->steps -= 100) >= 0;) {
            map->image[i] = choice(map, i, c);
            fmpz_set_ui(ways, keeps_edges(map, i));
            for (uint32_t child = i + 1; child < shape->n && !fmpz_is_zero(ways); child++)
                if (shape->parent[child] == i)
                    times_ways(ways, map, known, child);
            fmpz_add(&known->counts.at[id], &known->counts.at[id], ways);
        }
        fmpz_clear(ways);
    }
    fmpz_mul(product, product, &known->counts.at[id]);
}

void pt_define_homomorphisms(fmpz_t count, const pt_ordered_pattern *shape, const pt_graph *g,
                             double *steps)
{
    mapping map = {.shape = shape, .g = g, .steps = *steps};
    memo known = {0};
    fmpz_one(count);
    for (uint32_t i = 0; i < shape->n; i++)
        if (shape->parent[i] == i)
            times_ways(count, &map, &known, i);
    for (size_t i = 0; i < known.counts.count; i++)
        fmpz_clear(&known.counts.at[i]);
    pt_free(known.counts.at);
    pt_table_clear(&known.keys);
    *steps = map.steps;
}

typedef struct {
    pt_edge *edges;
    uint32_t m, most;
    uint32_t *degree; /* of each vertex within the set */
    uint64_t *sets;   /* [size][vertices covered] */
} edge_sets;

static uint64_t *sets_of(const edge_sets *all, uint32_t size)
{
    return all->sets + (size_t)size * (2 * all->most + 1);
}

static void tally_sets(edge_sets *all, uint32_t next, uint32_t size, uint32_t covered)
{
    sets_of(all, size)[covered]++;
    for (uint32_t e = next; size < all->most && e < all->m; e++) {
        uint32_t *u = &all->degree[all->edges[e].u], *v = &all->degree[all->edges[e].v];
        const uint32_t fresh = (uint32_t)(++*u == 1) + (uint32_t)(++*v == 1);
        tally_sets(all, e + 1, size + 1, covered + fresh);
        --*u;
        --*v;
    }
}

/* Each k-tuple of edges adds p^(its vertices), or p^(its vertices and edges). A set of s edges
 * stands for the surj(k, s) tuples that use them all. */
void pt_define_phi(fmpz_poly_t phi, uint64_t k, bool uncertain_edges, const pt_graph *g,
                   double *steps)
{
    const uint32_t most = (uint32_t)PT_MIN(k, g->m);
    double sets = 1;
    for (uint32_t s = 1; s <= most && *steps >= 0; s++)
        *steps -= 5 * (sets *= (double)(g->m - s + 1) / s) + 10 * (double)k;
    if (*steps < 0)
        return;
    edge_sets all = {pt_graph_edges(g), g->m, most, PT_NEW(uint32_t, g->n),
                     PT_NEW(uint64_t, (size_t)(most + 1) * (2 * most + 1))};
    tally_sets(&all, 0, 0, 0);

    fmpz *surj = _fmpz_vec_init(most + 1);
    fmpz_one(surj);
    for (uint64_t length = 1; length <= k; length++) {
        for (uint32_t s = most; s > 0; s--) {
            fmpz_add(surj + s, surj + s, surj + s - 1);
            fmpz_mul_ui(surj + s, surj + s, s);
        }
        fmpz_zero(surj);
    }
    fmpz_poly_zero(phi);
    fmpz_poly_fit_length(phi, 3 * most + 1);
    _fmpz_vec_zero(phi->coeffs, 3 * most + 1);
    for (uint32_t s = 1; s <= most; s++)
        for (uint32_t v = 2; v <= 2 * s; v++)
            fmpz_addmul_ui(phi->coeffs + v + (uncertain_edges ? s : 0), surj + s,
                           sets_of(&all, s)[v]);
    _fmpz_poly_set_length(phi, 3 * most + 1);
    _fmpz_poly_normalise(phi);

    _fmpz_vec_clear(surj, most + 1);
    pt_free(all.edges);
    pt_free(all.degree);
    pt_free(all.sets);
}
