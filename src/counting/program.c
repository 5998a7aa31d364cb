#include "counting/program.h"

#include <stdlib.h>

#include "graphs/canon.h"

pt_plan *pt_plan_new(void)
{
    pt_plan *plan = PT_NEW(pt_plan, 1);
    pt_plan_step(plan, PT_ABSENT, PT_ABSENT, NULL);
    return plan;
}

void pt_plan_free(pt_plan *plan)
{
    if (!plan)
        return;
    for (size_t i = 0; i < plan->steps.count; i++)
        fmpz_clear(&plan->steps.at[i].divisor);
    for (size_t i = 0; i < plan->atoms.count; i++)
        fmpz_clear(&plan->atoms.at[i].automorphisms);
    pt_free(plan->steps.at);
    pt_free(plan->terms.at);
    pt_free(plan->atoms.at);
    pt_free(plan->results.at);
    pt_table_clear(&plan->canonical);
    pt_table_clear(&plan->labelled);
    pt_free(plan->atom_of_labelled.at);
    pt_table_clear(&plan->classes);
    pt_free(plan->injections_of_class.at);
    pt_free(plan);
}

size_t pt_plan_results(const pt_plan *plan)
{
    return plan->results.count;
}

static int by_step(const void *a, const void *b)
{
    const pt_summand *x = a, *y = b;
    return (x->step > y->step) - (x->step < y->step);
}

uint32_t pt_plan_step(pt_plan *plan, uint32_t left, uint32_t right, pt_summands *terms)
{
    const size_t first = plan->terms.count;
    if (terms && terms->at) {
        qsort(terms->at, terms->count, sizeof *terms->at, by_step);
        for (size_t i = 0; i < terms->count; i++) {
            if (i > 0 && terms->at[i].step == terms->at[i - 1].step)
                plan->terms.at[plan->terms.count - 1].weight += terms->at[i].weight;
            else
                PT_PUSH(plan->terms, terms->at[i]);
        }
        pt_free(terms->at);
    }
    PT_PUSH(plan->steps, (pt_step){left, right, first, plan->terms.count - first, 1});
    return (uint32_t)plan->steps.count - 1;
}

static uint32_t atom_of(pt_plan *plan, const pt_shape *connected)
{
    const uint32_t seen = pt_table_intern(&plan->labelled, PT_KEY(connected->rows, connected->n));
    if (seen < plan->atom_of_labelled.count)
        return plan->atom_of_labelled.at[seen];

    pt_graph g;
    pt_text key = {0};
    pt_shape_graph(&g, connected);
    pt_canonical_key(&key, &g);
    const uint32_t atom = pt_table_intern(&plan->canonical, pt_text_span(&key));
    if (atom == plan->atoms.count) {
        PT_PUSH(plan->atoms,
                (pt_atom){*connected, pt_plan_step(plan, PT_ABSENT, PT_ABSENT, NULL), 0});
        pt_automorphisms(&plan->atoms.at[atom].automorphisms, &g);
    }
    PT_PUSH(plan->atom_of_labelled, atom);
    pt_free(key.at);
    pt_graph_clear(&g);
    return atom;
}

/* The atoms of the components, sorted. Returns their number. */
static uint32_t atoms_of(uint32_t *atoms, pt_plan *plan, const pt_shape *shape)
{
    uint32_t count = 0;
    for (pt_bits left = pt_shape_all(shape), part; left; left &= ~part) {
        pt_shape component;
        part = pt_shape_component(shape, left);
        pt_shape_induced(&component, shape, part);
        const uint32_t atom = atom_of(plan, &component);
        uint32_t i = count++;
        for (; i > 0 && atoms[i - 1] > atom; i--)
            atoms[i] = atoms[i - 1];
        atoms[i] = atom;
    }
    return count;
}

uint32_t pt_plan_class(pt_plan *plan, const pt_shape *shape)
{
    uint32_t atoms[PT_MAX_PATTERN];
    const uint32_t count = atoms_of(atoms, plan, shape);
    const uint32_t class = pt_table_intern(&plan->classes, PT_KEY(atoms, count));
    if (class == plan->injections_of_class.count)
        PT_PUSH(plan->injections_of_class, PT_ABSENT);
    return class;
}

uint32_t pt_plan_homomorphisms(pt_plan *plan, const pt_shape *shape)
{
    uint32_t atoms[PT_MAX_PATTERN], step = 0;
    const uint32_t count = atoms_of(atoms, plan, shape);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t hom = plan->atoms.at[atoms[i]].hom;
        step = i ? pt_plan_step(plan, step, hom, NULL) : hom;
    }
    return step;
}

uint32_t pt_plan_unlabel(pt_plan *plan, uint32_t step, const pt_shape *shape)
{
    uint32_t atoms[PT_MAX_PATTERN];
    const uint32_t count = atoms_of(atoms, plan, shape);
    const uint32_t result = pt_plan_step(plan, step, PT_ABSENT, NULL);
    fmpz *order = &plan->steps.at[result].divisor;
    for (uint32_t i = 0, equal = 0; i < count; i++) {
        equal = i > 0 && atoms[i] == atoms[i - 1] ? equal + 1 : 1; /* equal components permute */
        fmpz_mul(order, order, &plan->atoms.at[atoms[i]].automorphisms);
        fmpz_mul_ui(order, order, equal);
    }
    return result;
}
