#include "counting/matchings/matchings.h"

#include <math.h>
#include <stdio.h>

#include "counting/matchings/parts.h"

static const pt_matching_row *const rows[PT_MATCHING_METHODS] = {
    [PT_MATCHINGS_SUBSETS] = &pt_by_subsets,
    [PT_MATCHINGS_BACKTRACK] = &pt_by_backtrack,
    [PT_MATCHINGS_DELETION] = &pt_by_deletion,
    [PT_MATCHINGS_FRONTIER] = &pt_by_frontier};

const char *pt_matching_method_name(pt_matching_method method)
{
    return rows[method]->name;
}

double pt_binomial_sum(uint32_t n, uint32_t k)
{
    double sum = 1, term = 1;
    for (uint32_t j = 0; j < PT_MIN(k, n) && isfinite(sum); j++)
        sum += term *= (double)(n - j) / (j + 1);
    return sum;
}

/* The ends of a maximal matching touch every edge, so no matching has more edges than it has ends.
 */
uint32_t pt_matching_size_bound(const pt_graph *g, uint32_t k)
{
    k = PT_MIN(k, PT_MIN(g->m, g->n / 2));
    bool *matched = PT_NEW(bool, g->n);
    uint32_t ends = 0;
    for (uint32_t v = 0; v < g->n && ends < k; v++)
        PT_EACH_NEIGHBOUR (g, v, w)
            if (!matched[v] && !matched[w]) {
                matched[v] = matched[w] = true;
                ends += 2;
            }
    pt_free(matched);
    return PT_MIN(k, ends);
}

/* Leaves out the work of a method that counts its own steps. */
static pt_cost known_cost(const pt_matching_row *row, const pt_graph *g, uint32_t k)
{
    if (k == 0)
        return (pt_cost){0};
    return row->by_parts ? pt_cost_by_parts(row, g, k) : row->cost(g, k);
}

pt_cost pt_matchings_cost(pt_matching_method method, const pt_graph *g, uint32_t k)
{
    if (!rows[method]->cost)
        return (pt_cost){.work = INFINITY};
    return known_cost(rows[method], g, pt_matching_size_bound(g, k));
}

static bool fits(pt_matching_method method, const pt_graph *g, uint32_t k,
                 const pt_context *context, pt_error *err)
{
    const pt_cost cost = known_cost(rows[method], g, k);
    if (method == PT_MATCHINGS_FRONTIER && isinf(cost.work))
        return pt_fail(err, PT_LIMIT,
                       "the frontier method found no order of the vertices within its limit of %d "
                       "on the frontier",
                       PT_FRONTIER_MAX_WIDTH);
    char what[32];
    snprintf(what, sizeof what, "the %s method", rows[method]->name);
    return pt_work_fits(cost.work, what, context, err) &&
           pt_memory_fits(cost.bytes, what, context, err);
}

bool pt_matching_polynomial(fmpz_poly_t out, pt_matching_method method, const pt_graph *g,
                            uint32_t k, const pt_context *context, pt_error *err)
{
    const pt_matching_row *row = rows[method];
    pt_matching_job job = {.context = context, .err = err};
    fmpz_poly_one(out);
    if ((k = pt_matching_size_bound(g, k)) == 0)
        return true;
    return fits(method, g, k, context, err) &&
           (row->by_parts ? pt_run_by_parts(out, row, g, k, &job) : row->run(out, g, k, &job));
}

pt_matching_method pt_cheapest_matching_method(double *work, const pt_graph *g, uint32_t k,
                                               const pt_context *context)
{
    const double work_limit = pt_work_limit(context, PT_DEFAULT_WORK);
    pt_matching_method best = PT_MATCHINGS_BACKTRACK;
    bool best_fits = false;
    *work = INFINITY;
    for (pt_matching_method method = 0; method < PT_MATCHING_METHODS; method++) {
        pt_error unused;
        const pt_cost cost = pt_matchings_cost(method, g, k);
        const bool within =
            cost.work <= work_limit && pt_memory_fits(cost.bytes, "", context, &unused);
        if (within != best_fits ? within : cost.work < *work) {
            best = method;
            best_fits = within;
            *work = cost.work;
        }
    }
    return best;
}

/* Deletion wins where the graph falls apart, which no estimate sees. So it gets a short try before
 * any long run or refusal. */
bool pt_matching_polynomial_auto(fmpz_poly_t out, pt_matching_method *used, const pt_graph *g,
                                 uint32_t k, const pt_context *context, pt_error *err)
{
    double work;
    const pt_matching_method cheapest = pt_cheapest_matching_method(&work, g, k, context);
    pt_context brief = *context;
    brief.max_work = PT_MIN(PT_DELETION_BUDGET / 2, pt_work_limit(context, PT_DEFAULT_WORK));
    *used = PT_MATCHINGS_DELETION;
    if (work > 4 * brief.max_work && pt_matching_polynomial(out, *used, g, k, &brief, err))
        return true;
    *used = cheapest;
    return pt_matching_polynomial(out, cheapest, g, k, context, err);
}

bool pt_count_matchings(fmpz_t count, pt_matching_method method, const pt_graph *g, uint32_t k,
                        const pt_context *context, pt_error *err)
{
    fmpz_zero(count);
    if (pt_matching_size_bound(g, k) < k)
        return true;
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    const bool ok = pt_matching_polynomial(polynomial, method, g, k, context, err);
    if (ok)
        fmpz_poly_get_coeff_fmpz(count, polynomial, k);
    fmpz_poly_clear(polynomial);
    return ok;
}
