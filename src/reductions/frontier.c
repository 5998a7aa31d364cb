/* A partial sum is Σ_S p^|S| (1 − p)^(placed − |S|) (1 + t)^e(S), over the sets S of placed
 * vertices. In the end the coefficient of t^j is E[binom(e, j)], and e^k = Σ_j surj(k, j) binom(e,
 * j). So only t^0 to t^k matter, and only p^0 to p^2k, since j edges have at most 2j ends. */
#include "reductions/frontier.h"

#include <math.h>

#include "counting/matchings/order.h"
#include "graphs/part_walk.h"

#include <flint/arith.h>
#include <flint/fmpz_vec.h>

/* A vertex on the frontier holds a bit, and a world of the frontier is a set of those bits. */
typedef struct {
    uint32_t bit;        /* that the new vertex takes */
    uint32_t neighbours; /* its own among the others */
    uint32_t leaving;    /* those that have no neighbour left to wait for, perhaps itself too */
} placement;

typedef PT_ARRAY(placement) placements;

static uint32_t count_bits(uint32_t bits)
{
    return (uint32_t)__builtin_popcount(bits);
}

/* A narrow order keeps few of the coming vertices in reach. Backwards, few of the placed ones wait.
 * False if too many do. */
static bool add_placements(placements *all, const pt_graph *g, const pt_order_step *order)
{
    uint32_t *bit = PT_NEW(uint32_t, g->n), *waiting = PT_NEW(uint32_t, g->n), used = 0;
    bool narrow = true;
    for (uint32_t i = g->n; narrow && i-- > 0;) {
        const uint32_t v = order[i].vertex;
        placement next = {.bit = bit[v] = ~used & (used + 1)};
        PT_EACH_NEIGHBOUR (g, v, w) {
            next.neighbours |= bit[w];
            if (!bit[w])
                waiting[v]++;
            else if (--waiting[w] == 0)
                next.leaving |= bit[w];
        }
        next.leaving |= waiting[v] ? 0 : next.bit;
        used = (used | next.bit) & ~next.leaving;
        narrow = count_bits(used) <= PT_PHI_FRONTIER_MAX_WIDTH;
        PT_PUSH(*all, next);
    }
    pt_free(bit);
    pt_free(waiting);
    return narrow;
}

/* How many passes over a partial sum they take. */
static double passes_of(const placements *steps)
{
    double passes = 0;
    uint32_t used = 0;
    for (size_t i = 0; i < steps->count; i++) {
        const placement *step = steps->at + i;
        passes += exp2(count_bits(used)) * (3 + count_bits(step->neighbours) / 2.0);
        used = (used | step->bit) & ~step->leaving;
    }
    return passes;
}

static bool add_component(placements *all, const pt_graph *part)
{
    placements best = {0};
    for (pt_order_rule rule = 0; rule < PT_ORDER_RULES; rule++) {
        pt_order_step *order = pt_narrow_order(part, rule);
        placements steps = {0};
        if (order && add_placements(&steps, part, order) &&
            (!best.count || passes_of(&steps) < passes_of(&best))) {
            const placements worse = best;
            best = steps;
            steps = worse;
        }
        pt_free(steps.at);
        pt_free(order);
    }
    for (size_t i = 0; i < best.count; i++)
        PT_PUSH(*all, best.at[i]);
    pt_free(best.at);
    return best.count > 0;
}

/* The frontier is empty between components, so their placements simply follow each other. */
static bool find_placements(placements *all, const pt_graph *g)
{
    if (g->m > PT_PHI_FRONTIER_MAX_EDGES)
        return false;
    pt_part_walk walk = pt_part_walk_of(g);
    bool narrow = true;
    for (pt_graph part; narrow && pt_next_part(&part, &walk); pt_graph_clear(&part))
        narrow = add_component(all, &part);
    pt_part_walk_clear(&walk);
    return narrow;
}

static size_t count_worlds(const placements *steps)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < steps->count; i++)
        bits |= steps->at[i].bit;
    return (size_t)bits + 1;
}

static pt_cost cost_of(const placements *steps, const pt_graph *g, uint32_t k)
{
    const double numbers = (k + 1.0) * (2 * k + 1.0);
    const double limbs = fmin(g->n + g->m, 3 * k * log2(g->m + 2.0)) / 64;
    return (pt_cost){passes_of(steps) * numbers * (6 + limbs) + 200.0 * g->m,
                     (double)count_worlds(steps) * numbers * (limbs < 1 ? 8 : 40 + 8 * limbs)};
}

pt_cost pt_phi_frontier_cost(const pt_graph *g, uint32_t k)
{
    placements steps = {0};
    const pt_cost cost =
        find_placements(&steps, g) ? cost_of(&steps, g, k) : (pt_cost){INFINITY, INFINITY};
    pt_free(steps.at);
    return cost;
}

/* In each sum, the coefficient of t^j p^i is number j · row + i. */
typedef struct {
    fmpz *sums;
    slong row, size;
    uint32_t used;
} table;

static fmpz *sum_of(const table *t, uint32_t world)
{
    return t->sums + world * t->size;
}

/* `with` is zero before. */
static void branch(const table *t, fmpz *without, fmpz *with, uint32_t new_edges)
{
    for (slong start = 0; start < t->size; start += t->row)
        _fmpz_vec_set(with + start + 1, without + start, t->row - 1);
    _fmpz_vec_sub(without, without, with, t->size);
    for (uint32_t e = 0; e < new_edges; e++)
        for (slong start = t->size - t->row; start > 0; start -= t->row)
            _fmpz_vec_add(with + start, with + start, with + start - t->row, t->row);
}

/* The subsets of `bits` in turn, from the empty one and back to it. */
static uint32_t next_subset(uint32_t subset, uint32_t bits)
{
    return (subset - bits) & bits;
}

static void place(table *t, placement step)
{
    uint32_t world = 0;
    do
        branch(t, sum_of(t, world), sum_of(t, world | step.bit),
               count_bits(world & step.neighbours));
    while ((world = next_subset(world, t->used)));
    t->used |= step.bit;
    do {
        if (!(world & step.leaving))
            continue;
        fmpz *kept = sum_of(t, world & ~step.leaving);
        _fmpz_vec_add(kept, kept, sum_of(t, world), t->size);
        _fmpz_vec_zero(sum_of(t, world), t->size);
    } while ((world = next_subset(world, t->used)));
    t->used &= ~step.leaving;
}

/* An uncertain edge costs its own factor p. */
static void sum_moments(fmpz_poly_t out, const table *t, uint32_t k, bool uncertain_edges)
{
    const slong length = t->row + k;
    fmpz *stirling = _fmpz_vec_init(k + 1);
    fmpz_t surjections;
    fmpz_init(surjections);
    arith_stirling_number_2_vec(stirling, k, k + 1);
    fmpz_poly_zero(out);
    fmpz_poly_fit_length(out, length);
    _fmpz_vec_zero(out->coeffs, length); /* old coefficients may lie past the length */
    for (uint32_t j = 1; j <= k; j++) {
        fmpz_fac_ui(surjections, j);
        fmpz_mul(surjections, surjections, stirling + j);
        _fmpz_vec_scalar_addmul_fmpz(out->coeffs + (uncertain_edges ? j : 0), t->sums + j * t->row,
                                     t->row, surjections);
    }
    _fmpz_poly_set_length(out, length);
    _fmpz_poly_normalise(out);
    fmpz_clear(surjections);
    _fmpz_vec_clear(stirling, k + 1);
}

static void sum_worlds(fmpz_poly_t out, const placements *steps, uint32_t k, bool uncertain_edges,
                       const pt_context *context)
{
    table t = {.row = 2 * (slong)k + 1};
    t.size = t.row * (k + 1);
    const slong numbers = t.size * (slong)count_worlds(steps);
    t.sums = _fmpz_vec_init(numbers);
    fmpz_one(t.sums);
    for (size_t i = 0; i < steps->count; i++) {
        pt_progress(context, "summing over worlds", (double)i / (double)steps->count);
        place(&t, steps->at[i]);
    }
    sum_moments(out, &t, k, uncertain_edges);
    _fmpz_vec_clear(t.sums, numbers);
}

bool pt_phi_frontier(fmpz_poly_t out, const pt_graph *g, uint32_t k, bool uncertain_edges,
                     const pt_context *context, pt_error *err)
{
    placements steps = {0};
    find_placements(&steps, g);
    const bool fits =
        pt_memory_fits(cost_of(&steps, g, k).bytes, "the route \"frontier\"", context, err);
    if (fits)
        sum_worlds(out, &steps, k, uncertain_edges, context);
    pt_free(steps.at);
    return fits;
}
