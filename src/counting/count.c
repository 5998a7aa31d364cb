#include "counting/count.h"

#include <math.h>

#include <flint/fmpz_vec.h>

#include "counting/direct.h"

/* Making a plan can take a good part of a second, so small graphs go without one until the other
 * methods have spent this many steps. A graph of more edges than this gets one at once. */
#define WORK_WORTH_A_PLAN 2e7
#define EDGES_WORTH_A_PLAN 2000

static const struct {
    const char *name;
    pt_matching_method baseline; /* PT_MATCHING_METHODS if it is none */
} methods[PT_COUNT_METHODS] = {[PT_COUNT_AUTO] = {"auto", PT_MATCHING_METHODS},
                               [PT_COUNT_PATTERNS] = {"patterns", PT_MATCHING_METHODS},
                               [PT_COUNT_BACKTRACK] = {"backtrack", PT_MATCHINGS_BACKTRACK},
                               [PT_COUNT_SUBSETS] = {"subsets", PT_MATCHINGS_SUBSETS},
                               [PT_COUNT_DELETION] = {"deletion", PT_MATCHINGS_DELETION},
                               [PT_COUNT_FRONTIER] = {"frontier", PT_MATCHINGS_FRONTIER}};

typedef struct {
    const pt_graph *pattern;
    bool planned;
    pt_count_method method; /* on the current graph; PT_COUNT_AUTO until it is known */
    double work;            /* without the plan */
} item;

struct pt_census {
    pt_count_kind kind;
    pt_count_method method;
    item *items;
    size_t count;
    pt_plan *plan; /* of every pattern that it would take, in order; NULL until it is worth it */
    pt_counter *counter;
    double work_without_plan;
};

const char *pt_count_method_name(pt_count_method method)
{
    return methods[method].name;
}

bool pt_asks_for_matchings(pt_count_kind kind, const pt_graph *pattern)
{
    return kind == PT_SUB && pattern->n == 2 * pattern->m && pt_graph_max_degree(pattern) <= 1;
}

bool pt_matchings_up_to(fmpz_poly_t out, pt_count_method *method, const pt_graph *g, uint32_t k,
                        const pt_context *context, pt_error *err)
{
    if (*method == PT_COUNT_PATTERNS)
        return pt_fail(err, PT_BAD_INPUT,
                       "the patterns method counts matchings of one size, such as 3-matching");
    if (*method != PT_COUNT_AUTO)
        return pt_matching_polynomial(out, methods[*method].baseline, g, k, context, err);
    pt_matching_method used;
    if (!pt_matching_polynomial_auto(out, &used, g, k, context, err))
        return false;
    while (methods[*method].baseline != used)
        ++*method;
    return true;
}

pt_census *pt_census_new(pt_count_kind kind, const pt_graph *patterns, size_t count,
                         pt_count_method method)
{
    pt_census *census = PT_NEW(pt_census, 1);
    *census =
        (pt_census){.kind = kind, .method = method, .items = PT_NEW(item, count), .count = count};
    for (size_t i = 0; i < count; i++)
        census->items[i].pattern = &patterns[i];
    return census;
}

void pt_census_free(pt_census *census)
{
    if (census->counter)
        pt_counter_free(census->counter);
    pt_plan_free(census->plan);
    pt_free(census->items);
    pt_free(census);
}

pt_count_method pt_census_method(const pt_census *census, size_t i)
{
    return census->items[i].method;
}

/* False, with the reason, if a pattern had to be left out. */
static bool make_plan(pt_census *census, pt_error *err)
{
    bool whole = true;
    pt_plan *plan = census->plan ? census->plan : pt_plan_new();
    for (item *it = census->items; it < census->items + census->count; it++) {
        if (!census->plan)
            it->planned = pt_plan_add(plan, census->kind, it->pattern, err);
        whole &= it->planned;
    }
    if (!census->plan)
        census->counter = pt_counter_new(census->plan = plan);
    return whole;
}

static bool is_too_large(const pt_census *census, const item *it, const pt_graph *g)
{
    return census->kind != PT_HOM && (it->pattern->n > g->n || it->pattern->m > g->m);
}

/* Fills in each item's work without the plan. */
static double estimate_items(pt_census *census, const pt_graph *g, const pt_context *context)
{
    double sum = 0;
    for (item *it = census->items; it < census->items + census->count; it++) {
        if (is_too_large(census, it, g))
            it->work = 0;
        else if (pt_asks_for_matchings(census->kind, it->pattern))
            pt_cheapest_matching_method(&it->work, g, it->pattern->m, context);
        else
            it->work = pt_count_direct_work(census->kind, it->pattern, g);
        sum += it->work;
    }
    return sum;
}

/* Is the plan the cheaper way to its patterns on g? */
static bool plan_wins(pt_census *census, const pt_graph *g, const pt_context *context)
{
    if (!census->plan && g->m < EDGES_WORTH_A_PLAN &&
        (census->work_without_plan += 1e4 + estimate_items(census, g, context)) < WORK_WORTH_A_PLAN)
        return false;
    pt_error left_out;
    const bool whole = make_plan(census, &left_out);
    const double work = pt_counter_work(census->counter, g);
    if (whole && work < 1000 * ((double)g->n + g->m))
        return true; /* estimating the others would cost about as much */
    estimate_items(census, g, context);
    double otherwise = 0;
    for (const item *it = census->items; it < census->items + census->count; it++)
        otherwise += it->planned ? it->work : 0;
    return work < otherwise;
}

static bool run_plan(fmpz *counts, pt_census *census, const pt_graph *g, const pt_context *context,
                     pt_error *err)
{
    const slong size = (slong)pt_plan_results(census->plan);
    fmpz *results = _fmpz_vec_init(size), *next = results;
    const bool ok = pt_counter_run(results, census->counter, g, context, err);
    for (size_t i = 0; ok && i < census->count; i++)
        if (census->items[i].planned)
            fmpz_swap(counts + i, next++);
    _fmpz_vec_clear(results, size);
    return ok;
}

static bool run_item(fmpz_t count, const pt_census *census, item *it, const pt_graph *g,
                     const pt_context *context, pt_error *err)
{
    const bool matchings = pt_asks_for_matchings(census->kind, it->pattern);
    if (!matchings && it->method > PT_COUNT_BACKTRACK)
        return pt_fail(err, PT_BAD_INPUT,
                       "the %s method counts only copies of matchings, such as 3-matching",
                       methods[it->method].name);
    const bool none = is_too_large(census, it, g);
    if (it->method == PT_COUNT_AUTO && (none || !matchings))
        it->method = PT_COUNT_BACKTRACK;
    fmpz_zero(count);
    if (none)
        return true;
    if (!matchings)
        return pt_count_direct(count, census->kind, it->pattern, g, context, err);

    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    const bool ok = pt_matchings_up_to(polynomial, &it->method, g, it->pattern->m, context, err);
    if (ok)
        fmpz_poly_get_coeff_fmpz(count, polynomial, it->pattern->m);
    fmpz_poly_clear(polynomial);
    return ok;
}

/* Runs the items outside the plan that are, or are not, expected to be refused. */
static bool run_items(fmpz *counts, pt_census *census, bool past_limit, const pt_graph *g,
                      const pt_context *context, pt_error *err)
{
    const double limit = pt_work_limit(context, PT_DEFAULT_WORK);
    for (size_t i = 0; i < census->count; i++) {
        item *it = &census->items[i];
        if (it->method != PT_COUNT_PATTERNS && (it->work > limit) == past_limit &&
            !run_item(counts + i, census, it, g, context, err))
            return false;
    }
    return true;
}

/* With a method given there is nothing to choose, and the work serves only to refuse early. */
static void estimate_given_method(pt_census *census, const pt_graph *g)
{
    const pt_matching_method baseline = methods[census->method].baseline;
    for (item *it = census->items; it < census->items + census->count; it++)
        if (pt_asks_for_matchings(census->kind, it->pattern))
            it->work = pt_matchings_cost(baseline, g, it->pattern->m).work;
        else if (census->method == PT_COUNT_BACKTRACK)
            it->work = pt_count_direct_work(census->kind, it->pattern, g);
        else
            it->work = INFINITY;
}

bool pt_census_run(fmpz *counts, pt_census *census, const pt_graph *g, const pt_context *context,
                   pt_error *err)
{
    bool by_plan = census->method == PT_COUNT_PATTERNS;
    if (by_plan && !make_plan(census, err))
        return false;
    if (census->method == PT_COUNT_AUTO)
        by_plan = plan_wins(census, g, context);
    else if (!by_plan && census->count > 1)
        estimate_given_method(census, g);
    for (item *it = census->items; it < census->items + census->count; it++)
        it->method = by_plan && it->planned ? PT_COUNT_PATTERNS : census->method;

    return run_items(counts, census, true, g, context, err) &&
           (!by_plan || run_plan(counts, census, g, context, err)) &&
           run_items(counts, census, false, g, context, err);
}

bool pt_count_pattern(fmpz_t count, pt_count_kind kind, const pt_graph *pattern, const pt_graph *g,
                      const pt_context *context, pt_error *err)
{
    pt_census *census = pt_census_new(kind, pattern, 1, PT_COUNT_AUTO);
    const bool ok = pt_census_run(count, census, g, context, err);
    pt_census_free(census);
    return ok;
}
