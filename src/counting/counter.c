/* Runs a plan: each connected pattern by a kernel, through its apex, or by the general method. */
#include "counting/counter.h"

#include <flint/fmpz_vec.h>

#include "counting/apex.h"
#include "counting/general/elimination.h"
#include "counting/kernels/kernels.h"

struct pt_counter {
    const pt_plan *plan;
    fmpz *values;    /* one for each step */
    pt_u32s derived; /* the steps, other than inputs, that a result needs */

    /* Each method's patterns, and the steps that take their counts. */
    pt_kernels *kernels;
    pt_plan *rests;
    PT_ARRAY(pt_elimination) orders;
    pt_u32s kernel_steps, apex_steps, general_steps;
    fmpz *counts; /* room for one method's */
};

static bool *needed_steps(const pt_plan *plan)
{
    bool *needed = PT_NEW(bool, plan->steps.count);
    for (size_t i = 0; i < plan->results.count; i++)
        needed[plan->results.at[i]] = true;
    for (size_t i = plan->steps.count; i-- > 0;) {
        const pt_step *step = &plan->steps.at[i];
        if (!needed[i])
            continue;
        if (step->left != PT_ABSENT)
            needed[step->left] = true;
        if (step->right != PT_ABSENT)
            needed[step->right] = true;
        for (size_t t = 0; t < step->term_count; t++)
            needed[plan->terms.at[step->first_term + t].step] = true;
    }
    return needed;
}

static void assign_method(pt_counter *counter, const pt_atom *atom, pt_span key)
{
    /* With fewer edges beyond a tree's, the general method is as quick as the neighbourhoods. */
    const bool dense = pt_shape_edges(&atom->shape) >= atom->shape.n + 2;
    if (pt_kernels_add(counter->kernels, &atom->shape, key)) {
        PT_PUSH(counter->kernel_steps, atom->hom);
    } else if (dense && pt_apex_add(counter->rests, &atom->shape)) {
        PT_PUSH(counter->apex_steps, atom->hom);
    } else {
        PT_PUSH(counter->orders, pt_elimination_of(&atom->shape));
        PT_PUSH(counter->general_steps, atom->hom);
    }
}

pt_counter *pt_counter_new(const pt_plan *plan)
{
    pt_counter *counter = PT_NEW(pt_counter, 1);
    *counter = (pt_counter){.plan = plan,
                            .values = PT_NEW(fmpz, plan->steps.count),
                            .kernels = pt_kernels_new(),
                            .rests = pt_plan_new(),
                            .counts = PT_NEW(fmpz, plan->atoms.count)};
    fmpz_one(counter->values);

    bool *needed = needed_steps(plan);
    for (uint32_t i = 0; i < plan->atoms.count; i++) {
        const pt_atom *atom = &plan->atoms.at[i];
        if (needed[atom->hom])
            assign_method(counter, atom, pt_table_key(&plan->canonical, i));
        needed[atom->hom] = false;
    }
    for (uint32_t i = 1; i < plan->steps.count; i++)
        if (needed[i])
            PT_PUSH(counter->derived, i);
    pt_free(needed);
    return counter;
}

void pt_counter_free(pt_counter *counter)
{
    if (!counter)
        return;
    _fmpz_vec_clear(counter->values, (slong)counter->plan->steps.count);
    _fmpz_vec_clear(counter->counts, (slong)counter->plan->atoms.count);
    pt_kernels_free(counter->kernels);
    pt_plan_free(counter->rests);
    pt_free(counter->orders.at);
    pt_free(counter->derived.at);
    pt_free(counter->kernel_steps.at);
    pt_free(counter->apex_steps.at);
    pt_free(counter->general_steps.at);
    pt_free(counter);
}

double pt_counter_work(pt_counter *counter, const pt_graph *g)
{
    double work = 5.0 * (double)counter->plan->terms.count + pt_kernels_work(counter->kernels, g);
    if (counter->apex_steps.count)
        work += pt_apex_work(counter->rests, g);
    if (counter->orders.count)
        work += pt_elimination_work(counter->orders.at, counter->orders.count, g);
    return work;
}

static void take_counts(pt_counter *counter, const pt_u32s *steps)
{
    for (size_t i = 0; i < steps->count; i++)
        fmpz_swap(counter->values + steps->at[i], counter->counts + i);
}

static void derive(fmpz *value, const pt_step *step, const pt_summand *terms, const fmpz *values)
{
    if (step->left == PT_ABSENT)
        fmpz_zero(value);
    else if (step->right == PT_ABSENT)
        fmpz_set(value, values + step->left);
    else
        fmpz_mul(value, values + step->left, values + step->right);
    for (size_t t = step->first_term; t < step->first_term + step->term_count; t++)
        fmpz_addmul_si(value, values + terms[t].step, terms[t].weight);
    if (!fmpz_is_one(&step->divisor))
        fmpz_divexact(value, value, &step->divisor);
}

void pt_counter_evaluate(fmpz *results, pt_counter *counter, const pt_graph *g,
                         const pt_context *context)
{
    pt_kernels_count(counter->counts, counter->kernels, g, context);
    take_counts(counter, &counter->kernel_steps);
    if (counter->apex_steps.count)
        pt_apex_count(counter->counts, counter->rests, g, context);
    take_counts(counter, &counter->apex_steps);
    if (counter->orders.count)
        pt_elimination_count(counter->counts, counter->orders.at, counter->orders.count, g,
                             context);
    take_counts(counter, &counter->general_steps);

    const pt_plan *plan = counter->plan;
    for (size_t i = 0; i < counter->derived.count; i++) {
        const uint32_t step = counter->derived.at[i];
        derive(counter->values + step, &plan->steps.at[step], plan->terms.at, counter->values);
    }
    for (size_t i = 0; i < plan->results.count; i++)
        fmpz_set(results + i, counter->values + plan->results.at[i]);
}

static bool within_limits(pt_counter *counter, const pt_graph *g, const pt_context *context,
                          pt_error *err)
{
    const char *what = "counting by patterns";
    const double n = g->n, m = g->m, threads = pt_counting_threads(g, context);
    double bytes = 12 * n + 8 * m + pt_kernels_bytes(counter->kernels, g, context);
    if (counter->apex_steps.count)
        bytes += threads * (40 * n + 50 * m);
    if (counter->orders.count)
        bytes += pt_elimination_bytes(counter->orders.at, counter->orders.count, g, context);
    if (!pt_memory_fits(bytes, what, context, err))
        return false;

    /* An estimate costs a pass over the edges, which a crude bound on the kernels often spares. */
    const bool kernels_alone = !counter->apex_steps.count && !counter->orders.count;
    return (kernels_alone &&
            8 * (m + 100) * (n + 100) <= pt_work_limit(context, PT_DEFAULT_WORK)) ||
           pt_work_fits(pt_counter_work(counter, g), what, context, err);
}

bool pt_counter_run(fmpz *results, pt_counter *counter, const pt_graph *g,
                    const pt_context *context, pt_error *err)
{
    if (!within_limits(counter, g, context, err))
        return false;
    pt_counter_evaluate(results, counter, g, context);
    return true;
}
