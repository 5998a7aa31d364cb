#include "counting/matchings/parts.h"

#include <math.h>

#include "graphs/part_walk.h"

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
    pt_part_walk all = pt_part_walk_of(g);
    for (pt_graph part; isfinite(total.work) && pt_next_part(&part, &all);) {
        const uint32_t size = pt_matching_size_bound(&part, k);
        const pt_cost cost = cost_of_component(row, &part, size);
        total.work += 500 + cost.work + product_limbs * PT_MIN(size, 100);
        total.bytes = PT_MAX(total.bytes, cost.bytes);
        pt_graph_clear(&part);
    }
    pt_part_walk_clear(&all);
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
    pt_part_walk all = pt_part_walk_of(g);
    for (pt_graph part; ok && pt_next_part(&part, &all);) {
        ok = run_on_component(factor, row, &part, pt_matching_size_bound(&part, k), job);
        if (ok)
            fmpz_poly_mullow(out, out, factor, k + 1);
        pt_graph_clear(&part);
    }
    pt_part_walk_clear(&all);
    fmpz_poly_clear(factor);
    return ok;
}
