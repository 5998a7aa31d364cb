#include "circuits/answer.h"

#include "circuits/estimators.h"
#include "circuits/subcircuit.h"
#include "circuits/worlds.h"

typedef bool exact_method(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
                          pt_error *err);

static const struct {
    const char *name;
    exact_method *exact; /* NULL for a sampler */
    pt_sampler of_moment, of_probability;
} methods[] = {[PT_BY_AUTO] = {.name = "auto", .exact = pt_expect},
               [PT_BY_WORLDS] = {.name = "worlds", .exact = pt_expect_by_worlds},
               [PT_BY_EXPAND] = {.name = "expand", .exact = pt_expect_by_expansion},
               [PT_BY_SAMPLE] = {.name = "sample", .of_moment = PT_SAMPLER_RELATIVE},
               [PT_BY_PAPER] = {.name = "paper", .of_moment = PT_SAMPLER_PAPER},
               [PT_BY_MONTE_CARLO] = {"monte-carlo", NULL, PT_SAMPLER_MONTE_CARLO,
                                      PT_SAMPLER_MONTE_CARLO_PROBABILITY},
               [PT_BY_KARP_LUBY] = {.name = "karp-luby", .of_probability = PT_SAMPLER_KARP_LUBY}};

const char *pt_circuit_method_name(pt_circuit_method method)
{
    return methods[method].name;
}

void pt_question_init(pt_question *question)
{
    *question = (pt_question){.method = PT_BY_AUTO, .moment = 1};
    pt_accuracy_init(&question->accuracy);
}

void pt_question_clear(pt_question *question)
{
    pt_accuracy_clear(&question->accuracy);
}

void pt_answer_init(pt_answer *answer)
{
    *answer = (pt_answer){0};
    fmpq_init(answer->value);
    pt_estimate_init(&answer->estimate);
}

void pt_answer_clear(pt_answer *answer)
{
    fmpq_clear(answer->value);
    pt_estimate_clear(&answer->estimate);
}

/* The indicator of Φ ≥ 1 for natural constants: a product is positive if both inputs are, and a sum
 * is 0 if both are. Each gate keeps whichever of the indicator and its complement comes first. */
typedef struct {
    pt_circuit *c;
    pt_gate *made;
    bool *negated;
    pt_gate zero, one, minus_one;
} indicator;

static pt_gate literal(indicator *x, pt_gate g, bool negated)
{
    if (x->negated[g] == negated)
        return x->made[g];
    return pt_circuit_plus(x->c, x->one, pt_circuit_times(x->c, x->minus_one, x->made[g]));
}

static pt_gate append_indicator(pt_circuit *c)
{
    const pt_gate size = pt_circuit_size(c);
    indicator x = {.c = c, .made = PT_NEW(pt_gate, size), .negated = PT_NEW(bool, size)};
    x.zero = pt_circuit_integer(c, 0);
    x.one = pt_circuit_integer(c, 1);
    x.minus_one = pt_circuit_integer(c, -1);
    for (pt_gate g = 0; g < size; g++) {
        const pt_node node = c->nodes.at[g];
        if (node.kind == PT_VARIABLE) {
            x.made[g] = g;
        } else if (node.kind == PT_CONSTANT) {
            x.made[g] = fmpq_is_zero(pt_leaf_number(c, node)) ? x.zero : x.one;
        } else if (node.left == node.right) {
            x.made[g] = x.made[node.left];
            x.negated[g] = x.negated[node.left];
        } else {
            x.negated[g] = node.kind == PT_PLUS;
            const pt_gate left = literal(&x, node.left, x.negated[g]);
            x.made[g] = pt_circuit_times(c, left, literal(&x, node.right, x.negated[g]));
        }
    }
    const pt_gate root = literal(&x, size - 1, false);
    pt_free(x.made);
    pt_free(x.negated);
    return root;
}

static bool probability_by_worlds(fmpq_t out, const pt_circuit *c, const pt_context *context,
                                  pt_error *err)
{
    pt_budget budget = pt_budget_of("going through all worlds", PT_EXACT_WORK, context);
    pt_worlds worlds;
    pt_worlds_init(&worlds, c, NULL);
    const bool ok = pt_worlds_probability(out, &worlds, &budget, err);
    pt_worlds_clear(&worlds);
    return ok;
}

/* `c` is the root's own copy. */
static bool ask_probability(pt_answer *out, pt_circuit *c, const pt_question *question,
                            const pt_context *context, pt_error *err)
{
    const pt_gate root = pt_last_gate(c);
    if (out->method == PT_BY_PAPER)
        return pt_fail(err, PT_BAD_INPUT,
                       "--method paper estimates moments only; for --probability use karp-luby");
    if (out->method == PT_BY_WORLDS || (out->method == PT_BY_AUTO && pt_unnatural_constant(c)))
        return probability_by_worlds(out->value, c, context, err);
    if (out->method == PT_BY_EXPAND)
        return pt_require_natural(c, "expanding a probability", err) &&
               pt_expect_by_expansion(out->value, c, append_indicator(c), context, err);
    if (out->method == PT_BY_AUTO) {
        pt_context brief = *context;
        brief.max_work = pt_work_limit(context, PT_EXACT_WORK / 4);
        if (pt_expect(out->value, c, append_indicator(c), &brief, err))
            return true;
    }
    out->exact = false;
    if (out->method != PT_BY_MONTE_CARLO)
        out->method = PT_BY_KARP_LUBY;
    return pt_sample(&out->estimate, c, root, methods[out->method].of_probability,
                     &question->accuracy, context, err);
}

static bool ask_expectation(pt_answer *out, const pt_circuit *c, pt_gate root,
                            const pt_question *question, const pt_context *context, pt_error *err)
{
    if (out->method == PT_BY_KARP_LUBY)
        return pt_fail(err, PT_BAD_INPUT,
                       "--method karp-luby estimates a probability; add --probability, or use "
                       "--method sample");
    if (out->exact)
        return methods[out->method].exact(out->value, c, root, context, err);
    return pt_sample(&out->estimate, c, root, methods[out->method].of_moment, &question->accuracy,
                     context, err);
}

bool pt_ask(pt_answer *out, const pt_circuit *c, pt_gate root, const pt_question *question,
            const pt_context *context, pt_error *err)
{
    out->method = question->method;
    out->exact = methods[question->method].exact != NULL;
    if (!question->probability && question->moment == 1)
        return ask_expectation(out, c, root, question, context, err);
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    pt_circuit *own = &sub.circuit;
    const bool ok =
        question->probability
            ? ask_probability(out, own, question, context, err)
            : ask_expectation(out, own, pt_circuit_power(own, pt_last_gate(own), question->moment),
                              question, context, err);
    pt_subcircuit_clear(&sub);
    return ok;
}

/* Markov's inequality above, and Cauchy–Schwarz below. */
bool pt_probability_bounds(fmpq_t low, fmpq_t high, const pt_circuit *c, pt_gate root,
                           const pt_context *context, pt_error *err)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    pt_circuit *own = &sub.circuit;
    const pt_gate first = pt_last_gate(own), second = pt_circuit_power(own, first, 2);
    const bool ok = pt_require_natural(own, "a bound from moments", err) &&
                    pt_expect(high, own, first, context, err) &&
                    pt_expect(low, own, second, context, err);
    if (ok && !fmpq_is_zero(low)) {
        fmpq_div(low, high, low);
        fmpq_mul(low, low, high);
        if (fmpq_cmp_ui(high, 1) > 0)
            fmpq_one(high);
    }
    pt_subcircuit_clear(&sub);
    return ok;
}
