#include "reductions/worlds.h"

#include <math.h>

#include "graphs/canon.h"

#include <flint/arith.h>
#include <flint/fmpz_vec.h>

enum {
    LOW_BITS = 10 /* the vertices whose subsets make the inner loop */
};

/* The census of a graph counts its worlds by shape: those of s vertices that span e edges are
 * entry s · stride + e. With one stride, the census of a disjoint union is a product of
 * polynomials. */
typedef struct {
    uint32_t n, low, stride;
    uint64_t neighbours[PT_WORLDS_MAX_VERTICES];
    uint32_t low_entry[1 << LOW_BITS];
} component;

static uint32_t entry_of(const component *c, uint64_t world)
{
    uint32_t entry = 0;
    for (uint64_t rest = world; rest; rest &= rest - 1)
        entry +=
            c->stride + (uint32_t)__builtin_popcountll(c->neighbours[__builtin_ctzll(rest)] & rest);
    return entry;
}

/* All worlds with these high vertices. The edges between the two halves are a sum over the low
 * vertices, so they fill a table by doubling, and a world costs two additions. */
static void count_worlds_with(uint64_t *census, const component *c, uint64_t high)
{
    uint32_t entry[1 << LOW_BITS];
    entry[0] = entry_of(c, high);
    census[entry[0]]++;
    for (uint32_t v = 0, filled = 1; v < c->low; v++, filled *= 2) {
        const uint32_t across = (uint32_t)__builtin_popcountll(c->neighbours[v] & high);
        for (uint32_t low = 0; low < filled; low++) {
            entry[filled + low] = entry[low] + across;
            census[entry[filled + low] + c->low_entry[filled + low]]++;
        }
    }
}

static void take_census(fmpz_poly_t out, const pt_graph *g, uint32_t stride,
                        const pt_context *context)
{
    component c = {.n = g->n, .low = PT_MIN(g->n, LOW_BITS), .stride = stride};
    for (uint32_t v = 0; v < g->n; v++)
        PT_EACH_NEIGHBOUR (g, v, w)
            c.neighbours[v] |= UINT64_C(1) << w;
    for (uint32_t low = 0; low < 1U << c.low; low++)
        c.low_entry[low] = entry_of(&c, low);

    const uint64_t highs = UINT64_C(1) << (c.n - c.low);
    const slong size = (slong)c.n * stride + g->m + 1;
    fmpz_poly_zero(out);
    fmpz_poly_set_coeff_ui(out, size - 1, 1); /* the world of all vertices gives the length */
    fmpz_zero(out->coeffs + size - 1);
#pragma omp parallel num_threads(pt_threads(context)) if (highs > 1024)
    {
        uint64_t *census = PT_NEW(uint64_t, (size_t)size);
#pragma omp for schedule(dynamic, 1024)
        for (uint64_t high = 0; high < highs; high++) {
            if (high % 1024 == 1023)
                pt_progress(context, "summing over worlds", (double)high / (double)highs);
            count_worlds_with(census, &c, high << c.low);
        }
#pragma omp critical(pt_worlds_census)
        for (slong i = 0; i < size; i++)
            fmpz_add_ui(out->coeffs + i, out->coeffs + i, census[i]);
        pt_free(census);
    }
}

/* A small component's census is long but nearly empty, which FLINT's product would not use. */
static void multiply_by_sparse(fmpz_poly_t x, const fmpz_poly_t sparse)
{
    fmpz_poly_t product;
    fmpz_poly_init2(product, x->length + sparse->length - 1);
    _fmpz_poly_set_length(product, x->length + sparse->length - 1);
    for (slong i = 0; i < sparse->length; i++)
        if (!fmpz_is_zero(sparse->coeffs + i))
            _fmpz_vec_scalar_addmul_fmpz(product->coeffs + i, x->coeffs, x->length,
                                         sparse->coeffs + i);
    fmpz_poly_swap(x, product);
    fmpz_poly_clear(product);
}

/* E[X^k] for the number X of edges present among e, as a polynomial in p. When each has
 * probability p, that is Σ_j S(k, j) · e(e−1)…(e−j+1) · p^j, with Stirling's numbers S. */
static void edge_moment(fmpz_poly_t out, uint32_t e, uint32_t k, const fmpz *stirling)
{
    fmpz_t x, term;
    fmpz_init_set_ui(x, e);
    fmpz_init(term);
    if (!stirling) {
        fmpz_pow_ui(term, x, k);
        fmpz_poly_set_fmpz(out, term);
    }
    for (uint32_t j = 1; stirling && j <= PT_MIN(k, e); j++) {
        fmpz_mul(term, x, stirling + j);
        fmpz_poly_set_coeff_fmpz(out, j, term);
        fmpz_mul_ui(x, x, e - j);
    }
    fmpz_clear(x);
    fmpz_clear(term);
}

/* Horner's rule in 1 − p, from the empty world up. Only `length` coefficients can remain. */
static void weigh_census(fmpz_poly_t out, const fmpz_poly_t census, const fmpz_poly_struct *moments,
                         slong stride, slong length)
{
    fmpz_poly_t term;
    fmpz_poly_init(term);
    fmpz_poly_zero(out);
    for (slong s = 0; s * stride < census->length; s++) {
        fmpz_poly_shift_left(term, out, 1);
        fmpz_poly_sub(out, out, term);
        fmpz_poly_zero(term);
        for (slong e = 0; s < length && e < stride && s * stride + e < census->length; e++)
            fmpz_poly_scalar_addmul_fmpz(term, moments + e, census->coeffs + s * stride + e);
        fmpz_poly_shift_left(term, term, s);
        fmpz_poly_add(out, out, term);
        fmpz_poly_truncate(out, length);
    }
    fmpz_poly_clear(term);
}

void pt_phi_worlds(fmpz_poly_t out, const pt_graph *g, uint32_t k, bool uncertain_edges,
                   const pt_context *context)
{
    const uint32_t stride = g->m + 1;
    fmpz_poly_t census, factor;
    fmpz_poly_init(census);
    fmpz_poly_init(factor);
    fmpz_poly_one(census);
    pt_components parts = pt_components_of(g);
    for (uint32_t i = 0; i < parts.count; i++)
        if (parts.at[i].m) {
            take_census(factor, &parts.at[i], stride, context);
            multiply_by_sparse(census, factor);
        }
    pt_components_clear(&parts);

    fmpz *stirling = _fmpz_vec_init(k + 1);
    if (uncertain_edges)
        arith_stirling_number_2_vec(stirling, k, k + 1);
    fmpz_poly_struct *moments = PT_NEW(fmpz_poly_struct, stride);
    for (uint32_t e = 0; e < stride; e++) {
        fmpz_poly_init(moments + e);
        edge_moment(moments + e, e, k, uncertain_edges ? stirling : NULL);
    }
    weigh_census(out, census, moments, stride, (uncertain_edges ? 3 : 2) * (slong)k + 1);

    for (uint32_t e = 0; e < stride; e++)
        fmpz_poly_clear(moments + e);
    pt_free(moments);
    _fmpz_vec_clear(stirling, k + 1);
    fmpz_poly_clear(census);
    fmpz_poly_clear(factor);
}

double pt_phi_worlds_work(const pt_graph *g, uint32_t k)
{
    if (g->m > PT_WORLDS_MAX_EDGES)
        return INFINITY;
    uint32_t *number = PT_NEW(uint32_t, g->n);
    const uint32_t count = pt_component_numbers(number, g);
    uint32_t *sizes = PT_NEW(uint32_t, count);
    for (uint32_t v = 0; v < g->n; v++)
        sizes[number[v]]++;
    double work = 0, n = 0;
    for (uint32_t i = 0; i < count; i++) {
        if (sizes[i] == 1)
            continue;
        const double worlds = sizes[i] > PT_WORLDS_MAX_VERTICES ? INFINITY : exp2(sizes[i]);
        const double entries = fmin(worlds, (double)sizes[i] * g->m);
        work += worlds + 5 * (1 + n * g->m) * entries;
        n += sizes[i];
    }
    pt_free(number);
    pt_free(sizes);
    return work + n * g->m * k + 3000;
}
