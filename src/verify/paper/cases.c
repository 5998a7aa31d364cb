#include "verify/paper/cases.h"

#include "circuits/parse.h"
#include "circuits/show.h"

const pt_circuit_recipe pt_natural_circuits = {
    .blocks = 3, .block_size = 3, .operations = 9, .max_degree = 4, .max_constant = 5};
const pt_circuit_recipe pt_signed_circuits = {.blocks = 3,
                                              .block_size = 3,
                                              .operations = 9,
                                              .max_degree = 4,
                                              .max_constant = 5,
                                              .negative = true};

bool pt_typed_init(pt_typed *typed, pt_trial *t, pt_example example)
{
    *typed = (pt_typed){.variables = {.circuit = &typed->circuit, .by_default = typed->half}};
    fmpq_init(typed->half);
    fmpq_set_si(typed->half, 1, 2);
    pt_variables *v = &typed->variables;
    bool ok = true;
    for (pt_span word; ok && pt_list_take(&example.probabilities, &word);)
        ok = pt_variables_assign(v, word, t->err);
    for (pt_span word; ok && pt_list_take(&example.blocks, &word);)
        ok = pt_variables_exclude(v, word, t->err);
    const pt_source source = {.name = "example", .text = pt_span_of(example.polynomial)};
    return pt_ran(t, ok && pt_variables_check(v, t->err) &&
                         pt_parse_polynomial(&typed->root, v, source, t->context, t->err));
}

void pt_typed_clear(pt_typed *typed)
{
    pt_variables_clear(&typed->variables);
    pt_circuit_clear(&typed->circuit);
    fmpq_clear(typed->half);
}

static void show_circuit(pt_trial *t, const pt_circuit *c, pt_gate root)
{
    pt_text text = {0};
    if (pt_ran(t, pt_text_add_formula(&text, c, root, NULL, t->err))) {
        for (pt_gate g = 0; g < pt_circuit_size(c); g++)
            if (c->nodes.at[g].kind == PT_VARIABLE)
                pt_text_add(&text, "; x%u = %s in block %u", g,
                            pt_show_fmpq(pt_leaf_number(c, c->nodes.at[g])).text,
                            (pt_gate)c->nodes.at[g].left);
        pt_detail(t, "on %s", text.at);
    }
    pt_free(text.at);
}

uint32_t pt_try_circuits(pt_trial *t, pt_circuit_recipe recipe, pt_circuit_test *test)
{
    const uint32_t most_operations = recipe.operations;
    uint32_t tried = 0;
    for (; tried < PT_RANDOM_CIRCUITS * t->effort && pt_going(t); tried++) {
        pt_circuit c = {0};
        recipe.operations = 1 + pt_draw_below(t, most_operations);
        const pt_gate root = pt_random_circuit(&c, &recipe, &t->random);
        test(t, &c, root);
        if (!pt_going(t) && !t->stopped)
            show_circuit(t, &c, root);
        pt_circuit_clear(&c);
    }
    return tried;
}

void pt_test_circuits(pt_trial *t, pt_circuit_recipe recipe, pt_circuit_test *test)
{
    const uint32_t tried = pt_try_circuits(t, recipe, test);
    if (pt_going(t))
        pt_detail(t, "%s exactly on %u random %s of up to %u operations", pt_what_holds(t), tried,
                  recipe.tree ? "trees" : "circuits", recipe.operations);
    pt_earn(t, PT_PAPER_TESTED);
    pt_evidence(t, "%u circuits", tried);
}

void pt_set_signs(pt_circuit *c, int sign)
{
    fmpq_t x;
    fmpq_init(x);
    for (pt_gate g = 0; g < pt_circuit_size(c); g++) {
        if (c->nodes.at[g].kind != PT_CONSTANT)
            continue;
        fmpq_abs(x, pt_leaf_number(c, c->nodes.at[g]));
        fmpq_mul_si(x, x, sign);
        c->nodes.at[g].right = pt_circuit_number(c, x) & INT32_MAX;
    }
    fmpq_clear(x);
}

void pt_least_probability(fmpq_t out, const pt_circuit *c)
{
    fmpq_one(out);
    for (pt_gate g = 0; g < pt_circuit_size(c); g++) {
        const pt_node node = c->nodes.at[g];
        if (node.kind == PT_VARIABLE && fmpq_cmp(pt_leaf_number(c, node), out) < 0)
            fmpq_set(out, pt_leaf_number(c, node));
    }
}

bool pt_is_independent(pt_monomial monomial, const pt_circuit *c)
{
    for (size_t i = 0; i < monomial.count; i++)
        for (size_t j = 0; j < i; j++)
            if (monomial.at[i] != monomial.at[j] &&
                c->nodes.at[monomial.at[i]].left == c->nodes.at[monomial.at[j]].left)
                return false;
    return true;
}

void pt_terms_mass(fmpq_t out, const pt_expanded *terms)
{
    fmpq_zero(out);
    for (size_t i = 0; i < pt_expanded_count(terms); i++) {
        const fmpq *coefficient = &terms->coefficients.at[i];
        (fmpq_sgn(coefficient) < 0 ? fmpq_sub : fmpq_add)(out, out, coefficient);
    }
}

void pt_terms_value(fmpq_t out, const pt_expanded *terms, const pt_circuit *c, const bool *present)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(out);
    for (size_t i = 0; i < pt_expanded_count(terms); i++) {
        const pt_monomial monomial = pt_expanded_monomial(terms, i);
        fmpq_set(term, &terms->coefficients.at[i]);
        for (size_t j = 0; j < monomial.count; j++)
            if (!present)
                fmpq_mul(term, term, pt_leaf_number(c, c->nodes.at[monomial.at[j]]));
            else if (!present[monomial.at[j]])
                fmpq_zero(term);
        fmpq_add(out, out, term);
    }
    fmpq_clear(term);
}

/* The first variable of the block from gate `from` on, or the circuit's size. */
static pt_gate next_of_block(const pt_circuit *c, pt_gate block, pt_gate from)
{
    while (from < pt_circuit_size(c) &&
           (c->nodes.at[from].kind != PT_VARIABLE || c->nodes.at[from].left != block))
        from++;
    return from;
}

static bool leads_block(const pt_circuit *c, pt_gate g)
{
    return c->nodes.at[g].kind == PT_VARIABLE && c->nodes.at[g].left == g;
}

static void weigh_world(pt_world *world)
{
    const pt_circuit *c = world->c;
    fmpq_t chance, own;
    fmpq_init(chance);
    fmpq_init(own);
    fmpq_set_si(chance, 1, 1);
    for (pt_gate block = 0; block < pt_circuit_size(c); block++) {
        if (!leads_block(c, block))
            continue;
        fmpq_one(own);
        pt_gate g = block;
        for (; g < pt_circuit_size(c) && !world->present[g]; g = next_of_block(c, block, g + 1))
            fmpq_sub(own, own, pt_leaf_number(c, c->nodes.at[g]));
        if (g < pt_circuit_size(c))
            fmpq_set(own, pt_leaf_number(c, c->nodes.at[g]));
        fmpq_mul(chance, chance, own);
    }
    fmpq_swap(world->chance, chance);
    fmpq_clear(chance);
    fmpq_clear(own);
}

void pt_world_init(pt_world *world, const pt_circuit *c)
{
    *world = (pt_world){.c = c, .present = PT_NEW(bool, pt_circuit_size(c) + 1)};
    fmpq_init(world->chance);
    weigh_world(world);
}

/* An odometer: each block runs from no variable through each of its own. */
bool pt_world_next(pt_world *world)
{
    const pt_circuit *c = world->c;
    const pt_gate size = pt_circuit_size(c);
    for (pt_gate block = 0; block < size; block++) {
        if (!leads_block(c, block))
            continue;
        pt_gate g = block;
        while (g < size && !world->present[g])
            g = next_of_block(c, block, g + 1);
        world->present[g] = false;
        g = g < size ? next_of_block(c, block, g + 1) : block;
        if (g < size) {
            world->present[g] = true;
            weigh_world(world);
            return true;
        }
    }
    return false;
}

void pt_world_clear(pt_world *world)
{
    pt_free(world->present);
    fmpq_clear(world->chance);
}
