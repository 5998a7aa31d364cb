#include "counting/general/elimination.h"

#include <flint/fmpz_vec.h>

#include "base/random.h"
#include "base/table.h"
#include "counting/kernels/host.h"

/* G with each class of vertices that have the same neighbours made one vertex, which weighs as much
 * as the class. Homomorphisms don't tell such twins apart, and a hub's leaves cost nothing then. */
typedef struct {
    pt_graph g;
    uint32_t *weight;
} merged;

static merged merge_twins(const pt_graph *g)
{
    pt_table classes = {0};
    uint32_t *class = PT_NEW_RAW(uint32_t, g->n);
    merged out = {.weight = PT_NEW(uint32_t, g->n)};
    for (uint32_t v = 0; v < g->n; v++) {
        class[v] = pt_table_intern(&classes, PT_KEY(g->adjacent + g->start[v], pt_degree(g, v)));
        out.weight[class[v]]++;
    }
    const uint32_t n = classes.count;
    pt_table_clear(&classes);
    pt_edge *edges = pt_graph_edges(g);
    for (uint32_t i = 0; i < g->m; i++)
        edges[i] = (pt_edge){class[edges[i].u], class[edges[i].v]};
    pt_graph_init(&out.g, n, edges, g->m, NULL);
    pt_free(edges);
    pt_free(class);
    return out;
}

static void merged_clear(merged *host)
{
    pt_graph_clear(&host->g);
    pt_free(host->weight);
}

typedef struct {
    uint64_t epoch;
    fmpz count;
} memo;

/* One thread's search. */
typedef struct {
    const pt_elimination *tree;
    const merged *host;
    uint32_t image[PT_MAX_PATTERN];
    uint64_t epoch[PT_MAX_PATTERN]; /* grows whenever the vertex gets an image */
    memo *memos[PT_MAX_PATTERN];    /* by the image of the last vertex of the context */
    pt_bits
        *marks; /* for each vertex of G, the pattern's vertices known to have an image beside it */
    pt_bits marked;                    /* the pattern's vertices for which `marks` is complete */
    uint32_t searches[PT_MAX_PATTERN]; /* of the image's list, since it was placed */
} search;

static void flip_marks(search *s, uint32_t u)
{
    PT_EACH_NEIGHBOUR (&s->host->g, s->image[u], x)
        s->marks[x] ^= PT_BIT(u);
    s->marked ^= PT_BIT(u);
}

/* The neighbour of v, among those placed, whose list is to be scanned. The others' lists are marked
 * as soon as searching them would cost as much as marking them. */
static uint32_t prepare_scan(search *s, uint32_t v)
{
    const pt_graph *g = &s->host->g;
    const pt_bits placed = s->tree->at[v].placed;
    uint32_t owner = pt_last_of(placed);
    PT_EACH_BIT (placed, u)
        if (pt_degree(g, s->image[u]) < pt_degree(g, s->image[owner]))
            owner = (uint32_t)u;
    PT_EACH_BIT (placed & ~PT_BIT(owner) & ~s->marked, u) {
        s->searches[u] += pt_degree(g, s->image[owner]);
        if (s->searches[u] >= pt_degree(g, s->image[u]) / 8)
            flip_marks(s, (uint32_t)u);
    }
    return owner;
}

static bool beside_all(const search *s, uint32_t x, pt_bits others)
{
    if (others & s->marked & ~s->marks[x])
        return false;
    PT_EACH_BIT (others & ~s->marked, u)
        if (!pt_graph_has_edge(&s->host->g, x, s->image[u]))
            return false;
    return true;
}

static const fmpz *count_part(search *s, uint32_t v);

/* Adds the homomorphisms of v's part that send v to x. */
static void add_image(fmpz_t sum, search *s, uint32_t v, uint32_t x)
{
    s->image[v] = x;
    s->epoch[v]++;
    s->searches[v] = 0;
    fmpz product = s->host->weight[x];
    PT_EACH_BIT (s->tree->at[v].children, child) {
        const fmpz *factor = count_part(s, (uint32_t)child);
        if (product == 1 && !COEFF_IS_MPZ(*factor))
            product = *factor;
        else
            fmpz_mul(&product, &product, factor);
        if (product == 0)
            break;
    }
    if (!COEFF_IS_MPZ(*sum) && !COEFF_IS_MPZ(product) && *sum + product <= COEFF_MAX)
        *sum += product;
    else
        fmpz_add(sum, sum, &product);
    fmpz_clear(&product);
    if (s->marked & PT_BIT(v))
        flip_marks(s, v);
}

static const fmpz *count_part(search *s, uint32_t v)
{
    const pt_bits context = s->tree->at[v].context, stable = pt_all_but_last(context);
    const uint64_t epoch = stable ? s->epoch[pt_last_of(stable)] : 1;
    memo *known = &s->memos[v][s->image[pt_last_of(context)]];
    if (known->epoch == epoch)
        return &known->count;
    known->epoch = epoch;

    const pt_graph *g = &s->host->g;
    const uint32_t owner = prepare_scan(s, v);
    const pt_bits others = s->tree->at[v].placed & ~PT_BIT(owner);
    if (!s->tree->at[v].children && !(others & ~s->marked)) {
        uint32_t images = 0;
        PT_EACH_NEIGHBOUR (g, s->image[owner], x)
            images += s->host->weight[x] * !(others & ~s->marks[x]);
        fmpz_set_ui(&known->count, images);
        return &known->count;
    }
    fmpz_zero(&known->count);
    PT_EACH_NEIGHBOUR (g, s->image[owner], x)
        if (!others || beside_all(s, x, others))
            add_image(&known->count, s, v, x);
    return &known->count;
}

/* Every thread of a parallel region calls it, for its share of the root's images. */
static void add_share(fmpz_t hom, const pt_elimination *tree, const merged *host, double done,
                      double span, const pt_context *context)
{
    const uint32_t n = host->g.n;
    search s = {.tree = tree, .host = host, .marks = PT_NEW(pt_bits, n)};
    for (uint32_t v = 1; v < tree->n; v++)
        s.memos[v] = PT_NEW(memo, n);
    fmpz_t own;
    fmpz_init(own);
#pragma omp for schedule(dynamic, 4) nowait
    for (uint32_t x = 0; x < n; x++) {
        add_image(own, &s, 0, x);
        pt_progress(context, "counting larger patterns", done + span * x / n);
    }
#pragma omp critical(pt_elimination_totals)
    fmpz_add(hom, hom, own);
    fmpz_clear(own);
    for (uint32_t v = 1; v < tree->n; v++) {
        for (uint32_t x = 0; x < n; x++)
            fmpz_clear(&s.memos[v][x].count);
        pt_free(s.memos[v]);
    }
    pt_free(s.marks);
}

void pt_elimination_count(fmpz *homs, const pt_elimination *trees, size_t count, const pt_graph *g,
                          const pt_context *context)
{
    merged host = merge_twins(g);
    _fmpz_vec_zero(homs, (slong)count);
#pragma omp parallel num_threads(pt_counting_threads(g, context))
    for (size_t i = 0; i < count; i++)
        add_share(homs + i, trees + i, &host, (double)i / (double)count, 1 / (double)count,
                  context);
    merged_clear(&host);
}

/* The share of 3-step walks whose ends are adjacent, or of 2-step walks if that is higher. */
static double closing_chance(const pt_graph *g)
{
    const uint32_t walks = PT_MIN(4 * g->m, 2000);
    pt_random random = pt_random_stream(0, 0);
    uint32_t closed[2] = {1, 1};
    for (uint32_t i = 0; i < walks; i++) {
        uint32_t first = g->adjacent[pt_random_below(&random, 2 * (uint64_t)g->m)], at = first;
        for (uint32_t step = 0; step < 3; step++) {
            at = g->adjacent[g->start[at] + pt_random_below(&random, pt_degree(g, at))];
            if (step > 0)
                closed[step - 1] += pt_graph_has_edge(g, first, at);
        }
    }
    return PT_MAX(closed[0], closed[1]) / (walks + 1.0);
}

double pt_elimination_work(const pt_elimination *trees, size_t count, const pt_graph *g)
{
    merged host = merge_twins(g);
    pt_profile profile = {.n = host.g.n, .closing = closing_chance(&host.g)};
    for (uint32_t v = 0; v < host.g.n && host.g.m; v++) {
        const double degree = pt_degree(&host.g, v);
        profile.mean_degree += degree / host.g.n;
        profile.end_degree += degree * degree / (2.0 * host.g.m);
        PT_EACH_NEIGHBOUR (&host.g, v, w)
            profile.low_degree += PT_MIN(degree, pt_degree(&host.g, w)) / (2.0 * host.g.m);
    }
    double work = 50.0 * (g->n + g->m);
    for (size_t i = 0; i < count; i++)
        work += 2 * pt_elimination_cost(trees + i, &profile);
    merged_clear(&host);
    return work;
}

double pt_elimination_bytes(const pt_elimination *trees, size_t count, const pt_graph *g,
                            const pt_context *context)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = PT_MAX(largest, trees[i].n);
    return 40.0 * g->n + 24.0 * g->m +
           (double)pt_counting_threads(g, context) * largest * sizeof(memo) * g->n;
}
