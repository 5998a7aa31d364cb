/* From sub(H) to hom(H). Let N(H, J) count the homomorphisms that are one-to-one on the set J of
 * vertices, so that N(H, all) = aut(H) sub(H) and N(H, ∅) = hom(H). For v in J,
 *
 *     N(H, J) = N(H, J − v) − Σ N(H with u and v merged, J − v)  over u in J − v not adjacent to v.
 *
 * All terms go through this together, by the size of J, and isomorphic pairs (H, J) are added up.
 * That stays far below the number of partitions that Möbius inversion would visit. */
#include "verify/terms.h"

#include "base/table.h"
#include "graphs/canon.h"

#define STEPS_FOR_A_PAIR 3e4
#define BYTES_FOR_A_PAIR 1000

/* The pairs with one size of J. In each, J is the first vertices. */
typedef struct {
    pt_table keys;
    pt_terms pairs; /* here coefficients may be zero */
} layer;

/* H with one new leaf at each vertex, and a second one at those of J. */
static void key_of(pt_text *key, const pt_graph *h, uint32_t distinct)
{
    const size_t count = (size_t)h->m + h->n + distinct;
    pt_edge *edges = pt_reallocate(pt_graph_edges(h), count, sizeof *edges);
    for (uint32_t leaf = 0; leaf < h->n + distinct; leaf++)
        edges[h->m + leaf] = (pt_edge){leaf < h->n ? leaf : leaf - h->n, h->n + leaf};
    pt_graph marked;
    pt_graph_init(&marked, 2 * h->n + distinct, edges, count, NULL);
    pt_canonical_key(key, &marked);
    pt_graph_clear(&marked);
    pt_free(edges);
}

static void add_pair(layer *layers, const pt_graph *h, uint32_t distinct, const pt_value *weight)
{
    layer *to = &layers[distinct];
    pt_text key = {0};
    key_of(&key, h, distinct);
    const uint32_t id = pt_table_intern(&to->keys, pt_text_span(&key));
    if (id == to->pairs.count)
        pt_terms_add(&to->pairs, h, weight);
    else
        fmpz_poly_q_add(&to->pairs.at[id].coefficient, &to->pairs.at[id].coefficient, weight);
    pt_free(key.at);
}

/* Initialises h with v merged into an earlier u. */
static void merge(pt_graph *merged, const pt_graph *h, uint32_t u, uint32_t v)
{
    pt_edge *edges = pt_graph_edges(h);
    for (pt_edge *e = edges; e < edges + h->m; e++)
        *e = (pt_edge){e->u == v ? u : e->u - (e->u > v), e->v == v ? u : e->v - (e->v > v)};
    pt_graph_init(merged, h->n - 1, edges, h->m, NULL);
    pt_free(edges);
}

static void release_last(layer *layers, const pt_term *pair, uint32_t distinct)
{
    const pt_graph *h = &pair->pattern;
    const uint32_t v = distinct - 1;
    fmpz_poly_q_t opposite;
    fmpz_poly_q_init(opposite);
    fmpz_poly_q_neg(opposite, &pair->coefficient);
    add_pair(layers, h, v, &pair->coefficient);
    for (uint32_t u = 0; u < v; u++)
        if (!pt_graph_has_edge(h, u, v)) {
            pt_graph merged;
            merge(&merged, h, u, v);
            add_pair(layers, &merged, v, opposite);
            pt_graph_clear(&merged);
        }
    fmpz_poly_q_clear(opposite);
}

static void add_copies(layer *layers, const pt_term *term)
{
    pt_graph h;
    fmpz_t order;
    fmpz_poly_q_t weight;
    fmpz_init(order);
    fmpz_poly_q_init(weight);
    pt_canonical_graph(&h, &term->pattern); /* this puts the small components last */
    pt_automorphisms(order, &h);
    pt_value_set_fmpz(weight, order);
    fmpz_poly_q_div(weight, &term->coefficient, weight);
    add_pair(layers, &h, h.n, weight);
    fmpz_poly_q_clear(weight);
    fmpz_clear(order);
    pt_graph_clear(&h);
}

static void collect(pt_terms *terms, const pt_terms *pairs)
{
    uint32_t edges = 0, vertices = 0;
    for (size_t i = 0; i < pairs->count; i++) {
        edges = PT_MAX(edges, pairs->at[i].pattern.m);
        vertices = PT_MAX(vertices, pairs->at[i].pattern.n);
    }
    for (uint32_t m = 0; m <= edges; m++)
        for (uint32_t n = 0; n <= vertices; n++)
            for (const pt_term *pair = pairs->at; pair < pairs->at + pairs->count; pair++)
                if (pair->pattern.m == m && pair->pattern.n == n)
                    pt_terms_add(terms, &pair->pattern, &pair->coefficient);
}

bool pt_terms_to_hom(pt_terms *terms, const pt_context *context, pt_error *err)
{
    static const char what[] = "the hom basis";
    if (terms->count == 0)
        return true;
    layer layers[PT_MAX_CLAIM_PATTERN + 1] = {0};
    for (size_t i = 0; i < terms->count; i++)
        add_copies(layers, &terms->at[i]);
    pt_terms_clear(terms);
    pt_context limits = *context;
    limits.max_work = pt_work_limit(context, PT_HOM_BASIS_WORK);
    bool ok = true;
    double steps = 0;
    for (uint32_t distinct = PT_MAX_CLAIM_PATTERN + 1; distinct-- > 0;) {
        const pt_terms *pairs = &layers[distinct].pairs;
        const double next = (double)pairs->count * distinct;
        ok = ok && pt_work_fits(steps += next * STEPS_FOR_A_PAIR, what, &limits, err) &&
             pt_memory_fits(next * BYTES_FOR_A_PAIR, what, context, err);
        for (size_t i = 0; ok && distinct && i < pairs->count; i++) {
            if (!fmpz_poly_q_is_zero(&pairs->at[i].coefficient))
                release_last(layers, &pairs->at[i], distinct);
            pt_progress(context, "changing the basis", -1);
        }
        if (ok && distinct == 0)
            collect(terms, pairs);
        pt_terms_clear(&layers[distinct].pairs);
        pt_table_clear(&layers[distinct].keys);
    }
    return ok;
}
