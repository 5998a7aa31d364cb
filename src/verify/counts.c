#include "verify/counts.h"

#include <flint/fmpz_vec.h>

#include "base/table.h"
#include "counting/direct.h"
#include "graphs/canon.h"
#include "reductions/phi.h"

typedef struct {
    uint64_t l;
    pt_plan *plan;
} level_plan;

/* One count on one G^(l), however often the claims ask for it. */
typedef struct {
    uint32_t level;
    uint32_t place; /* among its plan's results; PT_ABSENT if the plan refused it */
} need;

struct pt_count_plans {
    PT_ARRAY(level_plan) levels; /* the first is for G */
    pt_table uses;               /* of {id, l}: each expression met so far */
    pt_u32s need_of;             /* for each of those that is a count */
    pt_table kinds;              /* of needs */
    PT_ARRAY(need) needs;
};

static bool is_phi(const pt_expr *e)
{
    return e->kind == PT_EXPR_PHI || e->kind == PT_EXPR_PHI_E;
}

static pt_count_kind count_kind(const pt_expr *e)
{
    return e->kind == PT_EXPR_SUB ? PT_SUB : e->kind == PT_EXPR_IND ? PT_IND : PT_HOM;
}

static uint32_t level_of(pt_count_plans *plans, uint64_t l)
{
    uint32_t i = 0;
    while (i < plans->levels.count && plans->levels.at[i].l != l)
        i++;
    if (i == plans->levels.count)
        PT_PUSH(plans->levels, (level_plan){l, pt_plan_new()});
    return i;
}

pt_count_plans *pt_count_plans_new(void)
{
    pt_count_plans *plans = PT_NEW(pt_count_plans, 1);
    level_of(plans, 1);
    return plans;
}

void pt_count_plans_free(pt_count_plans *plans)
{
    for (size_t i = 0; i < plans->levels.count; i++)
        pt_plan_free(plans->levels.at[i].plan);
    pt_table_clear(&plans->uses);
    pt_table_clear(&plans->kinds);
    pt_free(plans->levels.at);
    pt_free(plans->need_of.at);
    pt_free(plans->needs.at);
    pt_free(plans);
}

static uint32_t add_need(pt_count_plans *plans, const pt_expr *e, uint64_t l)
{
    pt_text key = {0};
    const uint64_t rest[] = {e->kind, e->j, l};
    if (!is_phi(e))
        pt_canonical_key(&key, &e->pattern);
    pt_text_add_span(&key, PT_KEY(rest, PT_COUNT(rest)));
    const uint32_t id = pt_table_intern(&plans->kinds, pt_text_span(&key));
    pt_free(key.at);
    if (id == plans->needs.count) {
        const uint32_t level = level_of(plans, l);
        pt_plan *plan = plans->levels.at[level].plan;
        const uint32_t place = (uint32_t)pt_plan_results(plan);
        pt_error refusal;
        const bool planned =
            is_phi(e) ? pt_plan_add_tuples(plan, (uint32_t)e->j, e->kind == PT_EXPR_PHI_E, &refusal)
                      : pt_plan_add(plan, count_kind(e), &e->pattern, &refusal);
        PT_PUSH(plans->needs, (need){level, planned ? place : PT_ABSENT});
    }
    return id;
}

/* The evaluator refuses an l past PT_MAX_COUNT, so nothing is planned for one. */
static void add_uses(pt_count_plans *plans, const pt_expr *e, uint64_t l)
{
    if (!e || l > PT_MAX_COUNT)
        return;
    const uint64_t use[] = {e->id, l};
    if (pt_table_intern(&plans->uses, PT_KEY(use, 2)) < plans->need_of.count)
        return;
    const bool is_count = e->kind >= PT_EXPR_SUB && e->kind <= PT_EXPR_PHI_E;
    PT_PUSH(plans->need_of, is_count ? add_need(plans, e, l) : PT_ABSENT);
    add_uses(plans, e->x, e->kind == PT_EXPR_SUBDIVIDED ? l * e->j : l);
    add_uses(plans, e->y, l);
}

void pt_count_plans_add(pt_count_plans *plans, const pt_expr *e)
{
    add_uses(plans, e, 1);
}

static uint32_t need_id(const pt_count_plans *plans, const pt_expr *e, uint64_t l)
{
    const uint64_t use[] = {e->id, l};
    return plans->need_of.at[pt_table_find(&plans->uses, PT_KEY(use, 2))];
}

uint32_t pt_count_plans_place(const pt_count_plans *plans, const pt_expr *count)
{
    return plans->needs.at[need_id(plans, count, 1)].place;
}

typedef struct {
    pt_counter *counter;
    fmpz *results;
    slong result_count;
    bool tried, done;
} level_counts;

struct pt_counts {
    pt_oracle_of_counts oracle; /* first, so that its address is this one's */
    const pt_count_plans *plans;
    const pt_context *context;
    level_counts *levels;
    pt_phi **phis; /* for each need, once it has been used */
};

static const fmpz *results_on(pt_counts *counts, uint32_t level, const pt_graph *g)
{
    level_counts *own = &counts->levels[level];
    pt_error refusal;
    if (!own->tried)
        own->done = own->result_count == 0 ||
                    pt_counter_run(own->results, own->counter, g, counts->context, &refusal);
    own->tried = true;
    return own->done ? own->results : NULL;
}

/* A limit that stops the plan as a whole may still leave room for each count by itself. */
static bool count_alone(pt_counts *counts, fmpz_poly_t out, const pt_expr *e, uint32_t id,
                        const pt_graph *g, pt_error *err)
{
    if (is_phi(e)) {
        if (!counts->phis[id])
            counts->phis[id] = pt_phi_new((uint32_t)e->j, e->kind == PT_EXPR_PHI_E);
        return pt_phi_run(out, counts->phis[id], PT_PHI_AUTO, g, counts->context, err);
    }
    fmpz_t number;
    fmpz_init(number);
    const bool ok = pt_count_direct(number, count_kind(e), &e->pattern, g, counts->context, err);
    fmpz_poly_set_fmpz(out, number);
    fmpz_clear(number);
    return ok;
}

static bool count(pt_oracle_of_counts *self, fmpz_poly_t out, const pt_expr *e, uint64_t l,
                  const pt_graph *g, pt_error *err)
{
    pt_counts *counts = (pt_counts *)self;
    const uint32_t id = need_id(counts->plans, e, l);
    const need wanted = counts->plans->needs.at[id];
    const fmpz *results = wanted.place == PT_ABSENT ? NULL : results_on(counts, wanted.level, g);
    if (!results)
        return count_alone(counts, out, e, id, g, err);
    const slong length =
        1 + (slong)e->j * (e->kind == PT_EXPR_PHI_E ? 3 : 2); /* a pattern's j is 0 */
    fmpz_poly_zero(out);
    for (slong i = length; i-- > 0;)
        fmpz_poly_set_coeff_fmpz(out, i, results + wanted.place + i);
    return true;
}

pt_counts *pt_counts_new(const pt_count_plans *plans, const pt_context *context)
{
    pt_counts *counts = PT_NEW(pt_counts, 1);
    *counts = (pt_counts){{count},
                          plans,
                          context,
                          PT_NEW(level_counts, plans->levels.count),
                          PT_NEW(pt_phi *, plans->needs.count)};
    for (size_t i = 0; i < plans->levels.count; i++) {
        const pt_plan *plan = plans->levels.at[i].plan;
        const slong results = (slong)pt_plan_results(plan);
        counts->levels[i] = (level_counts){pt_counter_new(plan), _fmpz_vec_init(results + 1),
                                           .result_count = results};
    }
    return counts;
}

void pt_counts_free(pt_counts *counts)
{
    for (size_t i = 0; i < counts->plans->levels.count; i++) {
        pt_counter_free(counts->levels[i].counter);
        _fmpz_vec_clear(counts->levels[i].results, counts->levels[i].result_count + 1);
    }
    for (size_t i = 0; i < counts->plans->needs.count; i++)
        pt_phi_free(counts->phis[i]);
    pt_free(counts->levels);
    pt_free(counts->phis);
    pt_free(counts);
}

pt_oracle_of_counts *pt_counts_oracle(pt_counts *counts)
{
    return &counts->oracle;
}

void pt_counts_forget(pt_counts *counts)
{
    for (size_t i = 0; i < counts->plans->levels.count; i++)
        counts->levels[i].tried = false;
}

const fmpz *pt_counts_planned(pt_counts *counts, const pt_graph *g)
{
    return results_on(counts, 0, g);
}
