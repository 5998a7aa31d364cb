/* Dynamic programming along an order of the vertices. A state is the set of frontier vertices that
 * are already matched to an earlier one, and its value is the polynomial of the matchings that lead
 * to it. A frontier of w vertices has at most binom(w, 0) + ... + binom(w, k) states. */
#include <math.h>

#include "base/table.h"
#include "counting/matchings/method.h"
#include "counting/matchings/order.h"

/* A value is k + 1 coefficients of `limbs` limbs each. No coefficient overflows into the next, so
 * values add as single long numbers. */
typedef struct {
    pt_table states;
    PT_ARRAY(mp_limb_t) values;
} layer;

typedef struct {
    const pt_graph *g;
    size_t limbs, value_limbs;
    uint32_t k;
    uint64_t *bit; /* a frontier vertex's bit in a state; 0 before it gets there */
    bool *done;
    uint64_t bits_in_use;
    layer now, next;
} program;

/* next[state] += x^shift · value */
static void add(program *p, uint64_t state, const mp_limb_t *value, size_t shift)
{
    layer *next = &p->next;
    const size_t at = pt_table_intern(&next->states, PT_KEY(&state, 1)) * p->value_limbs;
    if (at == next->values.count) {
        PT_RESERVE(next->values, at + p->value_limbs);
        memset(next->values.at + at, 0, p->value_limbs * sizeof *value);
        next->values.count += p->value_limbs;
    }
    mp_limb_t *sum = next->values.at + at + shift * p->limbs;
    mpn_add_n(sum, sum, value, (mp_size_t)(p->value_limbs - shift * p->limbs));
}

static void advance(program *p)
{
    layer spent = p->now;
    pt_table_clear(&spent.states);
    spent.values.count = 0;
    p->now = p->next;
    p->next = spent;
}

/* Takes v off the frontier and puts its later neighbours on. Returns their bits, of which one may
 * be v's old one. */
static uint64_t move_frontier(program *p, uint32_t v)
{
    p->done[v] = true;
    p->bits_in_use &= ~p->bit[v];
    uint64_t later = 0;
    PT_EACH_NEIGHBOUR (p->g, v, w) {
        if (p->done[w])
            continue;
        if (!p->bit[w])
            p->bit[w] = ~p->bits_in_use & (p->bits_in_use + 1);
        p->bits_in_use |= p->bit[w];
        later |= p->bit[w];
    }
    return later;
}

static void pass_vertex(program *p, uint32_t v)
{
    const uint64_t later = move_frontier(p, v);
    for (uint32_t id = 0; id < p->now.states.count; id++) {
        uint64_t state;
        memcpy(&state, pt_table_key(&p->now.states, id).at, sizeof state);
        const mp_limb_t *value = p->now.values.at + id * p->value_limbs;
        add(p, state & ~p->bit[v], value, 0);
        const bool has_room = !mpn_zero_p(value, (mp_size_t)(p->k * p->limbs));
        if (has_room && !(state & p->bit[v]))
            for (uint64_t partners = later & ~state; partners; partners &= partners - 1)
                add(p, state | (partners & -partners), value, 1);
    }
    advance(p);
}

typedef struct {
    pt_order_step *steps; /* NULL if no order is narrow enough */
    pt_cost cost;
} schedule;

static double states_after(const pt_order_step *steps, uint32_t i, uint32_t k)
{
    return pt_binomial_sum(steps[i].width, PT_MIN(k, i + 1));
}

/* Only a state with room for another edge branches. */
static double work_of_step(const pt_order_step *steps, uint32_t i, uint32_t k, double value_limbs)
{
    const double states = i ? states_after(steps, i - 1, k) : 1;
    const double branching = i ? states_after(steps, i - 1, k - 1) : 1;
    return 300 + (states + branching * steps[i].later / 2) * (60 + 2 * value_limbs);
}

static schedule best_schedule(const pt_graph *g, uint32_t k)
{
    const double value_limbs = (k + 1.0) * (double)pt_matching_limbs(g, k);
    schedule best = {.cost.work = INFINITY};
    for (pt_order_rule rule = 0; rule < PT_ORDER_RULES; rule++) {
        schedule tried = {.steps = pt_narrow_order(g, rule)};
        if (!tried.steps)
            continue;
        for (uint32_t i = 0; i < g->n; i++) {
            /* Two layers, each with room to grow. */
            const double bytes = 3 * states_after(tried.steps, i, k) * (40 + 8 * value_limbs);
            tried.cost.bytes = PT_MAX(tried.cost.bytes, bytes);
            tried.cost.work += work_of_step(tried.steps, i, k, value_limbs);
        }
        const bool better = tried.cost.work < best.cost.work;
        pt_free(better ? best.steps : tried.steps);
        if (better)
            best = tried;
    }
    return best;
}

static pt_cost cost(const pt_graph *g, uint32_t k)
{
    const schedule best = best_schedule(g, k);
    pt_free(best.steps);
    return best.cost;
}

/* After the last vertex the frontier is empty, so one state is left. */
static void read_result(fmpz_poly_t out, const program *p)
{
    fmpz_t coefficient;
    fmpz_init(coefficient);
    fmpz_poly_zero(out);
    for (uint32_t j = 0; j <= p->k; j++) {
        fmpz_set_ui_array(coefficient, p->now.values.at + j * p->limbs, (slong)p->limbs);
        fmpz_poly_set_coeff_fmpz(out, j, coefficient);
    }
    fmpz_clear(coefficient);
}

static bool run(fmpz_poly_t out, const pt_graph *g, uint32_t k, pt_matching_job *job)
{
    const schedule plan = best_schedule(g, k); /* its cost was finite, so it has steps */
    const size_t limbs = pt_matching_limbs(g, k);
    program p = {.g = g,
                 .limbs = limbs,
                 .value_limbs = (k + 1) * limbs,
                 .k = k,
                 .bit = PT_NEW(uint64_t, g->n),
                 .done = PT_NEW(bool, g->n)};
    mp_limb_t *one = PT_NEW(mp_limb_t, p.value_limbs);
    one[0] = 1;
    add(&p, 0, one, 0);
    advance(&p);
    pt_free(one);

    double work = 0;
    for (uint32_t i = 0; i < g->n; i++) {
        pt_progress(job->context, "frontier", work / plan.cost.work);
        pass_vertex(&p, plan.steps[i].vertex);
        work += work_of_step(plan.steps, i, k, (double)p.value_limbs);
    }
    read_result(out, &p);

    pt_table_clear(&p.now.states);
    pt_free(p.now.values.at);
    pt_free(p.next.values.at);
    pt_free(p.bit);
    pt_free(p.done);
    pt_free(plan.steps);
    return true;
}

const pt_matching_row pt_by_frontier = {
    .name = "frontier", .by_parts = true, .cost = cost, .run = run};
