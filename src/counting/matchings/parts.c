#include "counting/matchings/parts.h"

#include <math.h>

/* Hands out the components that have an edge, one at a time. */
typedef struct {
    const pt_graph *g;
    uint32_t next;   /* every vertex below it has been handed out */
    uint32_t *label; /* 1 + a vertex's number in its component, or 0 until it is reached */
    uint32_t *queue;
} components;

static components components_of(const pt_graph *g)
{
    return (components){g, 0, PT_NEW(uint32_t, g->n), PT_NEW_RAW(uint32_t, g->n)};
}

static void components_clear(components *all)
{
    pt_free(all->label);
    pt_free(all->queue);
}

/* Its vertices are numbered in breadth-first order, which keeps neighbours close together. */
static bool next_component(pt_graph *part, components *all)
{
    const pt_graph *g = all->g;
    while (all->next < g->n && (all->label[all->next] || !pt_degree(g, all->next)))
        all->next++;
    if (all->next == g->n)
        return false;

    pt_edges edges = {0};
    uint32_t n = 1;
    all->queue[0] = all->next;
    all->label[all->next] = 1;
    for (uint32_t i = 0; i < n; i++)
        PT_EACH_NEIGHBOUR (g, all->queue[i], w) {
            if (!all->label[w]) {
                all->queue[n] = w;
                all->label[w] = ++n;
            }
            if (all->label[w] > i)
                PT_PUSH(edges, (pt_edge){i, all->label[w] - 1});
        }
    pt_graph_init(part, n, edges.at, edges.count, NULL);
    pt_free(edges.at);
    return true;
}

static bool is_dense(const pt_graph *g)
{
    return 4 * (uint64_t)g->m > (uint64_t)g->n * (g->n - 1);
}

static void complement(pt_graph *g)
{
    const uint32_t n = g->n;
    pt_edges edges = {0};
    for (uint32_t v = 0; v < n; v++)
        for (uint32_t u = 0, at = g->start[v]; u < v; u++)
            if (at < g->start[v + 1] && g->adjacent[at] == u)
                at++;
            else
                PT_PUSH(edges, (pt_edge){u, v});
    pt_graph_clear(g);
    pt_graph_init(g, n, edges.at, edges.count, NULL);
    pt_free(edges.at);
}

/* By inclusion and exclusion over the missing edges that a matching of K_n uses,
 * m_i(G) = Σ_j (-1)^j m_j(complement of G) m_(i-j)(K_(n-2j)). */
static void from_complement(fmpz_poly_t polynomial, uint32_t n, uint32_t k)
{
    fmpz_poly_t sum;
    fmpz_poly_init2(sum, k + 1);
    fmpz_t term;
    fmpz_init(term);
    for (uint32_t j = 0; j < fmpz_poly_length(polynomial); j++) {
        fmpz_mul_si(term, polynomial->coeffs + j, j % 2 ? -1 : 1);
        for (ulong i = j; i <= k; i++) {
            fmpz_add(sum->coeffs + i, sum->coeffs + i, term);
            const ulong unmatched = n - 2 * i;
            fmpz_mul_ui(term, term, unmatched * (unmatched - 1) / 2);
            fmpz_divexact_ui(term, term, i - j + 1);
        }
    }
    _fmpz_poly_set_length(sum, k + 1);
    _fmpz_poly_normalise(sum);
    fmpz_poly_swap(polynomial, sum);
    fmpz_poly_clear(sum);
    fmpz_clear(term);
}

/* This and run_on_component may turn `part` into its complement. */
static pt_cost cost_of_component(const pt_matching_row *row, pt_graph *part, uint32_t k)
{
    if (!is_dense(part))
        return row->cost ? row->cost(part, k) : (pt_cost){0};
    const double limbs = (double)pt_matching_limbs(part, k);
    complement(part);
    pt_cost cost = pt_cost_by_parts(row, part, k);
    cost.work += (pt_matching_size_bound(part, k) + 1.0) * (k + 1) * (30 + 3 * limbs);
    return cost;
}

static bool run_on_component(fmpz_poly_t out, const pt_matching_row *row, pt_graph *part,
                             uint32_t k, pt_matching_job *job)
{
    if (!is_dense(part))
        return row->run(out, part, k, job);
    complement(part);
    if (!pt_run_by_parts(out, row, part, k, job))
        return false;
    from_complement(out, part->n, k);
    return true;
}

pt_cost pt_cost_by_parts(const pt_matching_row *row, const pt_graph *g, uint32_t k)
{
    const double product_limbs = (k + 1.0) * (2 + (double)pt_matching_limbs(g, k));
    pt_cost total = {.work = 100 * ((double)g->n + g->m)};
    components all = components_of(g);
    for (pt_graph part; isfinite(total.work) && next_component(&part, &all);) {
        const uint32_t size = pt_matching_size_bound(&part, k);
        const pt_cost cost = cost_of_component(row, &part, size);
        total.work += 500 + cost.work + product_limbs * PT_MIN(size, 100);
        total.bytes = PT_MAX(total.bytes, cost.bytes);
        pt_graph_clear(&part);
    }
    components_clear(&all);
    total.bytes += 3 * product_limbs * sizeof(ulong);
    return total;
}

bool pt_run_by_parts(fmpz_poly_t out, const pt_matching_row *row, const pt_graph *g, uint32_t k,
                     pt_matching_job *job)
{
    fmpz_poly_t factor;
    fmpz_poly_init(factor);
    fmpz_poly_one(out);
    bool ok = true;
    components all = components_of(g);
    for (pt_graph part; ok && next_component(&part, &all);) {
        ok = run_on_component(factor, row, &part, pt_matching_size_bound(&part, k), job);
        if (ok)
            fmpz_poly_mullow(out, out, factor, k + 1);
        pt_graph_clear(&part);
    }
    components_clear(&all);
    fmpz_poly_clear(factor);
    return ok;
}
