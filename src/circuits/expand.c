#include "circuits/expand.h"

#include <math.h>

#include "circuits/pairing.h"
#include "circuits/subcircuit.h"

enum {
    STEPS_A_GATE = 200
};

/* Sums only append, and merge once that has doubled their length. */
typedef struct {
    pt_expanded terms;
    size_t merged; /* at most its count, and equal only if no two terms are alike */
    double bytes;  /* what the budget has been told of */
} polynomial;

typedef struct {
    pt_algebra algebra;
    polynomial **of_gate; /* NULL before it is made, and after its last use */
    uint32_t *uses;
} expansion;

static void set_leaf(pt_expanded *terms, const pt_algebra *algebra, pt_gate g)
{
    const pt_node node = algebra->c->nodes.at[g];
    const fmpq *number = pt_leaf_number(algebra->c, node);
    const fmpq one = {1, 1};
    if (node.kind == PT_VARIABLE &&
        (!algebra->last || (algebra->last[node.left] && !fmpq_is_zero(number))))
        pt_expanded_push(terms, (pt_monomial){&g, 1}, &one);
    else if (algebra->form == PT_FORM_LIST || !fmpq_is_zero(number))
        pt_expanded_push(terms, (pt_monomial){&g, 0}, number);
}

/* A leaf's polynomial is made when it is first needed. */
static polynomial *polynomial_of(expansion *e, pt_gate g)
{
    if (!e->of_gate[g]) {
        e->of_gate[g] = PT_NEW(polynomial, 1);
        if (pt_is_leaf(e->algebra.c->nodes.at[g]))
            set_leaf(&e->of_gate[g]->terms, &e->algebra, g);
        e->of_gate[g]->merged = pt_expanded_count(&e->of_gate[g]->terms);
    }
    return e->of_gate[g];
}

static void discard(expansion *e, pt_gate g)
{
    if (!e->of_gate[g])
        return;
    pt_expanded_clear(&e->of_gate[g]->terms);
    e->algebra.budget->bytes -= e->of_gate[g]->bytes;
    pt_free(e->of_gate[g]);
    e->of_gate[g] = NULL;
}

static bool merge(polynomial *x, const pt_algebra *algebra, pt_error *err)
{
    if (algebra->form == PT_FORM_LIST || pt_expanded_count(&x->terms) == x->merged)
        return true;
    const bool ok = pt_expanded_merge(&x->terms, algebra->budget, err);
    x->merged = pt_expanded_count(&x->terms);
    return ok;
}

/* An input at its last use becomes the sum, so that a long chain of sums copies nothing. */
static bool add(expansion *e, pt_gate g, pt_gate first, pt_gate second, pt_error *err)
{
    polynomial *a = polynomial_of(e, first), *b = polynomial_of(e, second);
    if (e->algebra.form != PT_FORM_LIST && e->uses[second] == 1 &&
        pt_expanded_count(&b->terms) > 4 * pt_expanded_count(&a->terms) + 64)
        return add(e, g, second, first, err);
    if (e->uses[first] == 1) {
        e->of_gate[g] = a;
        e->of_gate[first] = NULL;
    } else if (!pt_expanded_append(&polynomial_of(e, g)->terms, &a->terms, e->algebra.budget,
                                   err)) {
        return false;
    }
    polynomial *sum = e->of_gate[g];
    sum->merged = PT_MAX(a->merged, b->merged);
    return pt_expanded_append(&sum->terms, &b->terms, e->algebra.budget, err) &&
           (pt_expanded_count(&sum->terms) <= 4 * sum->merged + 8 || merge(sum, &e->algebra, err));
}

static bool pair(pt_expanded *out, const pt_expanded *a, const pt_expanded *b,
                 const pt_algebra *algebra, pt_error *err)
{
    fmpq_t value;
    fmpq_init(value);
    const bool ok = pt_pair(value, a, b, algebra->c, algebra->budget, err);
    pt_expanded_push(out, (pt_monomial){NULL, 0}, value);
    fmpq_clear(value);
    return ok;
}

static bool multiply(expansion *e, pt_gate g, pt_gate left, pt_gate right, pt_error *err)
{
    polynomial *a = polynomial_of(e, left), *b = polynomial_of(e, right);
    polynomial *product = polynomial_of(e, g);
    if (!merge(a, &e->algebra, err) || !merge(b, &e->algebra, err))
        return false;
    e->algebra.gate = g;
    const bool by_pairing =
        e->algebra.last && g == pt_last_gate(e->algebra.c) &&
        pt_pair_work(&a->terms, &b->terms) < pt_expanded_multiply_work(&a->terms, &b->terms);
    const bool ok = (by_pairing ? pair : pt_expanded_multiply)(&product->terms, &a->terms,
                                                               &b->terms, &e->algebra, err);
    product->merged = pt_expanded_count(&product->terms);
    return ok;
}

static bool expand_gate(expansion *e, pt_gate g, pt_node node, pt_error *err)
{
    if (!(node.kind == PT_PLUS ? add : multiply)(e, g, node.left, node.right, err))
        return false;
    const pt_gate inputs[] = {node.left, node.right};
    for (size_t i = 0; i < 2; i++)
        if (--e->uses[inputs[i]] == 0)
            discard(e, inputs[i]);
    polynomial *made = polynomial_of(e, g);
    const double before = made->bytes;
    made->bytes = pt_expanded_bytes(&made->terms);
    return pt_budget_hold(e->algebra.budget, made->bytes - before, err);
}

bool pt_expand_last_gate(pt_expanded *out, pt_algebra algebra, pt_error *err)
{
    const pt_gate size = pt_circuit_size(algebra.c);
    const double bytes_before = algebra.budget->bytes;
    expansion e = {algebra, PT_NEW(polynomial *, size), pt_circuit_uses(algebra.c)};
    bool ok = pt_budget_spend(algebra.budget, STEPS_A_GATE * (double)size, err);
    for (pt_gate g = 0; ok && g < size; g++)
        ok = pt_is_leaf(algebra.c->nodes.at[g]) || expand_gate(&e, g, algebra.c->nodes.at[g], err);
    polynomial *root = polynomial_of(&e, size - 1);
    if ((ok = ok && merge(root, &algebra, err))) {
        *out = root->terms;
        root->terms = (pt_expanded){0};
    }
    for (pt_gate g = 0; g < size; g++)
        discard(&e, g);
    algebra.budget->bytes = bytes_before;
    pt_free(e.of_gate);
    pt_free(e.uses);
    return ok;
}

/* The subcircuit keeps the order within a block, but a block may have a new first variable. */
static void restore_gates(pt_expanded *terms, const pt_subcircuit *sub, const pt_circuit *whole)
{
    pt_gate *at = terms->variables.at;
    for (size_t t = 0, start = 0; t < pt_expanded_count(terms); start = terms->ends.at[t++]) {
        for (size_t i = start; i < terms->ends.at[t]; i++) {
            const pt_gate variable = sub->origin.at[at[i]];
            size_t j = i;
            for (; j > start && whole->nodes.at[at[j - 1]].left > whole->nodes.at[variable].left;
                 j--)
                at[j] = at[j - 1];
            at[j] = variable;
        }
    }
}

bool pt_expand(pt_expanded *out, double *work, const pt_circuit *c, pt_gate root, pt_form form,
               const pt_context *context, pt_error *err)
{
    pt_budget budget = pt_budget_of("the expansion", PT_EXACT_WORK, context);
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    const bool ok = pt_expand_last_gate(
        out, (pt_algebra){.c = &sub.circuit, .form = form, .budget = &budget}, err);
    restore_gates(out, &sub, c);
    if (work)
        *work += budget.spent;
    pt_subcircuit_clear(&sub);
    return ok;
}

bool pt_expect_by_expansion(fmpq_t out, const pt_circuit *c, pt_gate root,
                            const pt_context *context, pt_error *err)
{
    pt_budget budget = pt_budget_of("evaluating the expansion", PT_EXACT_WORK, context);
    pt_expanded reduced = {0};
    const bool ok = pt_expand(&reduced, NULL, c, root, PT_FORM_REDUCED, context, err) &&
                    pt_expanded_expect(out, &reduced, c, &budget, err);
    pt_expanded_clear(&reduced);
    return ok;
}

bool pt_expand_in_p(fmpq_poly_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                    pt_error *err)
{
    pt_expanded reduced = {0};
    if (!pt_expand(&reduced, NULL, c, root, PT_FORM_REDUCED, context, err))
        return false;
    pt_fmpqs by_length = {0};
    for (size_t i = 0; i < pt_expanded_count(&reduced); i++) {
        const size_t length = pt_expanded_monomial(&reduced, i).count;
        while (by_length.count <= length)
            PT_PUSH(by_length, (fmpq){0, 1});
        fmpq_add(&by_length.at[length], &by_length.at[length], &reduced.coefficients.at[i]);
    }
    fmpq_poly_zero(out);
    for (size_t j = by_length.count; j-- > 0;)
        fmpq_poly_set_coeff_fmpq(out, (slong)j, &by_length.at[j]);
    pt_fmpqs_clear(&by_length);
    pt_expanded_clear(&reduced);
    return true;
}

/* The sets of at most `degree` out of n variables. */
static double monomials_within(double n, double degree)
{
    double total = 1, binomial = 1;
    for (uint32_t j = 1; j <= degree && isfinite(total); j++)
        total += binomial *= (n - j + 1) / j;
    return total;
}

double pt_expand_work(const pt_circuit *c, pt_gate root)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    const pt_gate size = pt_circuit_size(&sub.circuit);
    double *terms = PT_NEW(double, size), *degree = PT_NEW(double, size);
    double variables = 0, work = STEPS_A_GATE * (double)size;
    for (pt_gate g = 0; g < size; g++) {
        const pt_node node = sub.circuit.nodes.at[g];
        if (pt_is_leaf(node)) {
            terms[g] = 1;
            variables += degree[g] = node.kind == PT_VARIABLE;
            continue;
        }
        const double a = terms[node.left], b = terms[node.right];
        const double both = degree[node.left] + degree[node.right];
        degree[g] = fmin(node.kind == PT_PLUS ? fmax(degree[node.left], degree[node.right]) : both,
                         variables);
        terms[g] =
            fmin(node.kind == PT_PLUS ? a + b : a * b, monomials_within(variables, degree[g]));
        work += node.kind == PT_PLUS ? pt_multiply_work(fmin(a, b), 1, both)
                                     : 2 * pt_multiply_work(a, b, both);
        if (terms[g] > 8.0 * PT_MAX_TERMS)
            work = INFINITY;
    }
    pt_free(terms);
    pt_free(degree);
    pt_subcircuit_clear(&sub);
    return work;
}
