#include "circuits/one_pass.h"

#include <stdlib.h>

#include "circuits/weights.h"
#include "circuits/worlds.h"

bool pt_one_pass(pt_fmpqs *partials, const pt_circuit *c, const pt_context *context, pt_error *err)
{
    pt_budget budget = pt_budget_of("OnePass", PT_LINEAR_WORK, context);
    for (pt_gate g = 0; g < c->nodes.count; g++) {
        PT_PUSH(*partials, (fmpq){1, 1});
        if (c->nodes.at[g].kind == PT_CONSTANT)
            fmpq_abs(&partials->at[g], pt_leaf_number(c, c->nodes.at[g]));
    }
    return pt_evaluate_gates(partials->at, c, &budget, err);
}

void pt_one_pass_lweight(fmpq_t out, const pt_fmpqs *partials, const pt_circuit *c, pt_gate sum)
{
    if (fmpq_is_zero(&partials->at[sum]))
        fmpq_set_si(out, 1, 2);
    else
        fmpq_div(out, &partials->at[c->nodes.at[sum].left], &partials->at[sum]);
}

static void weigh(pt_weighted *weighted)
{
    const pt_circuit *c = &weighted->sub.circuit;
    pt_wide *partials = PT_NEW(pt_wide, c->nodes.count);
    for (pt_gate g = 0; g < c->nodes.count; g++)
        partials[g] = pt_wide_of(1, 0);
    pt_fill_masses(partials, c);
    weighted->lweight = PT_NEW(double, c->nodes.count);
    for (pt_gate g = 0; g < c->nodes.count; g++)
        if (c->nodes.at[g].kind == PT_PLUS && partials[g].mantissa > 0)
            weighted->lweight[g] = pt_wide_ratio(partials[c->nodes.at[g].left], partials[g]);
    weighted->mass = partials[pt_last_gate(c)];
    weighted->numbers = pt_rounded_numbers(c);
    pt_free(partials);
}

bool pt_weighted_new(pt_weighted **out, const pt_circuit *c, pt_gate root, pt_error *err)
{
    *out = PT_NEW(pt_weighted, 1);
    pt_subcircuit_init(&(*out)->sub, c, &root, 1);
    if (!pt_bound_draws(&(*out)->bounds, &(*out)->sub.circuit, err)) {
        pt_weighted_free(*out);
        *out = NULL;
        return false;
    }
    weigh(*out);
    return true;
}

void pt_weighted_free(pt_weighted *weighted)
{
    if (!weighted)
        return;
    pt_subcircuit_clear(&weighted->sub);
    pt_free(weighted->lweight);
    pt_free(weighted->numbers);
    pt_free(weighted);
}

static int compare_words(const void *a, const void *b)
{
    const uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

/* Sorts variables that are written as block << 32 | gate. */
static void sort_by_block(pt_u64s *met)
{
    if (met->count > 32) {
        qsort(met->at, met->count, sizeof *met->at, compare_words);
        return;
    }
    for (size_t i = 1; i < met->count; i++) {
        const uint64_t x = met->at[i];
        size_t j = i;
        for (; j > 0 && met->at[j - 1] > x; j--)
            met->at[j] = met->at[j - 1];
        met->at[j] = x;
    }
}

static void make_set(pt_draw *draw, const pt_weighted *weighted)
{
    sort_by_block(&draw->met);
    draw->variables.count = 0;
    draw->independent = true;
    draw->chance = 1;
    for (size_t i = 0; i < draw->met.count; i++) {
        const uint64_t met = draw->met.at[i];
        if (i > 0 && met == draw->met.at[i - 1])
            continue;
        draw->independent &= i == 0 || met >> 32 != draw->met.at[i - 1] >> 32;
        draw->chance *= weighted->numbers[weighted->sub.circuit.nodes.at[(pt_gate)met].right];
        PT_PUSH(draw->variables, weighted->sub.origin.at[(pt_gate)met]);
    }
}

void pt_sample_monomial(pt_draw *draw, const pt_weighted *weighted, pt_random *random)
{
    const pt_circuit *c = &weighted->sub.circuit;
    draw->sign = 1;
    draw->met.count = 0;
    PT_PUSH(draw->stack, pt_last_gate(c));
    for (; draw->stack.count; draw->steps++) {
        const pt_gate g = draw->stack.at[--draw->stack.count];
        const pt_node node = c->nodes.at[g];
        if (node.kind == PT_PLUS) {
            PT_PUSH(draw->stack,
                    pt_random_unit(random) < weighted->lweight[g] ? node.left : node.right);
        } else if (node.kind == PT_TIMES) {
            PT_PUSH(draw->stack, node.right);
            PT_PUSH(draw->stack, node.left);
        } else if (node.kind == PT_CONSTANT) {
            draw->sign *= fmpq_sgn(pt_leaf_number(c, node));
        } else {
            PT_PUSH(draw->met, (uint64_t)node.left << 32 | g);
        }
    }
    make_set(draw, weighted);
}

void pt_draw_clear(pt_draw *draw)
{
    pt_free(draw->variables.at);
    pt_free(draw->stack.at);
    pt_free(draw->met.at);
    *draw = (pt_draw){0};
}
