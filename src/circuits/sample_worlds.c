/* The estimators that evaluate the whole circuit in random worlds. */
#include "circuits/estimators.h"

#include "circuits/expand.h"
#include "circuits/overlap.h"
#include "circuits/proposal.h"
#include "circuits/stopping.h"

/* Multiplicities are cut off here, far above any mass that they are compared with. */
#define LARGEST_MULTIPLICITY 1e150
#define LARGEST_MASS 1e100
/* Up to this mass, Karp and Luby's samples alone are the cheaper. */
#define SMALL_MASS 4

enum {
    STEPS_A_GATE = 3
};

bool pt_require_natural(const pt_circuit *c, const char *what, pt_error *err)
{
    const fmpq *constant = pt_unnatural_constant(c);
    if (!constant)
        return true;
    pt_text text = {0};
    pt_text_add_fmpq(&text, constant);
    pt_error_set(
        err, PT_BAD_INPUT,
        "%s needs constants that are natural numbers, and %s is none; --method worlds takes any",
        what, pt_show(pt_text_span(&text)).text);
    pt_free(text.at);
    return false;
}

typedef struct {
    pt_estimator estimator;
    const pt_circuit *c;
    const double *numbers;
    const double *lweight;       /* for values relative to the mass */
    const pt_proposal *proposal; /* for Karp–Luby */
} world_source;

/* Sets the variables. A block's one random number waits in `left_over` for its later variables. */
static void draw_world(double *values, double *left_over, const world_source *source,
                       pt_random *random)
{
    for (pt_gate g = 0; g < source->c->nodes.count; g++) {
        const pt_node node = source->c->nodes.at[g];
        if (node.kind != PT_VARIABLE)
            continue;
        const double u = node.left == g ? pt_random_unit(random) : left_over[node.left];
        values[g] = u >= 0 && u < source->numbers[node.right];
        left_over[node.left] = u - source->numbers[node.right];
    }
}

/* The value over the mass, which stays within [-1, 1] at every gate. */
static double share_of_mass(double *values, const world_source *source)
{
    for (pt_gate g = 0; g < source->c->nodes.count; g++) {
        const pt_node node = source->c->nodes.at[g];
        if (node.kind == PT_PLUS)
            values[g] = source->lweight[g] * values[node.left] +
                        (1 - source->lweight[g]) * values[node.right];
        else if (node.kind == PT_TIMES)
            values[g] = values[node.left] * values[node.right];
        else if (node.kind == PT_CONSTANT)
            values[g] = fmpq_sgn(pt_leaf_number(source->c, node));
    }
    return values[pt_last_gate(source->c)];
}

static double multiplicity(double *values, const world_source *source)
{
    for (pt_gate g = 0; g < source->c->nodes.count; g++) {
        const pt_node node = source->c->nodes.at[g];
        const double value = node.kind == PT_PLUS       ? values[node.left] + values[node.right]
                             : node.kind == PT_TIMES    ? values[node.left] * values[node.right]
                             : node.kind == PT_CONSTANT ? source->numbers[node.right]
                                                        : values[g];
        values[g] = PT_MIN(value, LARGEST_MULTIPLICITY);
    }
    return values[pt_last_gate(source->c)];
}

static pt_tally draw_monte_carlo(const pt_estimator *self, uint32_t count, pt_random *random)
{
    const world_source *source = (const world_source *)self;
    const size_t size = source->c->nodes.count;
    double *values = PT_NEW(double, 2 * size);
    pt_tally tally = {.steps = count * size};
    for (uint32_t i = 0; i < count; i++) {
        draw_world(values, values + size, source, random);
        pt_tally_add(&tally, source->lweight ? share_of_mass(values, source)
                                             : multiplicity(values, source) >= 1);
    }
    pt_free(values);
    return tally;
}

/* A world in which the term holds, and that is otherwise as random as any. */
static void draw_world_given(double *values, double *left_over, const pt_u64s *term,
                             const world_source *source, pt_random *random)
{
    const pt_circuit *c = source->c;
    draw_world(values, left_over, source, random);
    for (size_t i = 0; i < term->count; i++)
        left_over[term->at[i] >> 32] = INFINITY;
    for (pt_gate g = 0; g < c->nodes.count; g++)
        if (c->nodes.at[g].kind == PT_VARIABLE && left_over[c->nodes.at[g].left] == INFINITY)
            values[g] = 0;
    for (size_t i = 0; i < term->count; i++)
        values[(pt_gate)term->at[i]] = 1;
}

/* A term and then a world given it is a world in proportion to its multiplicity Φ, so
 * P(Φ ≥ 1) = mass·E[Y/Φ]. With a large mass s that is a small mean of a wide range. Then plain
 * worlds estimate the part s/(s + Φ) of the indicator, and these the rest. */
static pt_tally draw_karp_luby(const pt_estimator *self, uint32_t count, pt_random *random)
{
    const world_source *source = (const world_source *)self;
    const size_t size = source->c->nodes.count;
    const double s = pt_wide_double(source->proposal->mass);
    double *values = PT_NEW(double, 2 * size);
    pt_tally tally = {.steps = count * size * (s <= SMALL_MASS ? 1 : 2)};
    pt_lanes term = {0};
    for (uint32_t i = 0; i < count; i++) {
        pt_proposal_draw(&term, source->proposal, 1, random);
        draw_world_given(values, values + size, &term.met[0], source, random);
        const double given = fmax(multiplicity(values, source), 1);
        if (s <= SMALL_MASS) {
            pt_tally_add(&tally, term.y[0] / given);
            continue;
        }
        draw_world(values, values + size, source, random);
        const double plain = multiplicity(values, source);
        pt_tally_add(&tally, (term.y[0] * s / (s + given) + (plain >= 1) * s / (s + plain)) / 2);
    }
    tally.steps += term.steps;
    pt_lanes_clear(&term);
    pt_free(values);
    return tally;
}

bool pt_monte_carlo(pt_estimate *out, const pt_circuit *c, pt_gate root,
                    const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    pt_weighted *weighted;
    if (!pt_weighted_new(&weighted, c, root, err))
        return false;
    const pt_circuit *own = &weighted->sub.circuit;
    const world_source source = {.estimator = {.draw = draw_monte_carlo,
                                               .scale = weighted->mass,
                                               .least = pt_negative_constant(own) ? -1 : 0,
                                               .bias = pt_rounding_bias(weighted->bounds, own, 0),
                                               .steps = STEPS_A_GATE * (double)own->nodes.count},
                                 .c = own,
                                 .numbers = weighted->numbers,
                                 .lweight = weighted->lweight};
    const bool ok = pt_estimate_relative(out, &source.estimator, accuracy, context, err);
    pt_weighted_free(weighted);
    return ok;
}

/* By plain worlds alone if `proposal` is NULL. */
static bool estimate_probability(pt_estimate *out, const pt_circuit *c, const pt_proposal *proposal,
                                 const pt_accuracy *accuracy, const pt_context *context,
                                 pt_error *err)
{
    double *numbers = pt_rounded_numbers(c);
    world_source source = {.estimator = {.draw = draw_monte_carlo,
                                         .scale = pt_wide_of(1, 0),
                                         .bias = pt_rounding_bias((pt_draw_bounds){0}, c, 0),
                                         .steps = STEPS_A_GATE * (double)c->nodes.count},
                           .c = c,
                           .numbers = numbers,
                           .proposal = proposal};
    if (proposal) {
        const bool small = pt_wide_double(proposal->mass) <= SMALL_MASS;
        source.estimator = (pt_estimator){.draw = draw_karp_luby,
                                          .scale = small ? proposal->mass : pt_wide_of(2, 0),
                                          .bias = 2 * proposal->bias,
                                          .steps = proposal->steps + 2 * source.estimator.steps};
    }
    const bool ok = pt_estimate_relative(out, &source.estimator, accuracy, context, err);
    pt_free(numbers);
    return ok;
}

bool pt_monte_carlo_probability(pt_estimate *out, const pt_circuit *c, pt_gate root,
                                const pt_accuracy *accuracy, const pt_context *context,
                                pt_error *err)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    const bool ok = pt_require_natural(&sub.circuit, "sampling a probability", err) &&
                    estimate_probability(out, &sub.circuit, NULL, accuracy, context, err);
    pt_subcircuit_clear(&sub);
    return ok;
}

/* The sum of the reduced monomials is positive in the same worlds, and every Y of it is 1, as Karp
 * and Luby have it. It replaces a circuit that repeats variables, unless it is far larger. */
static pt_gate disjunctive_form(pt_circuit *c)
{
    const pt_gate root = pt_last_gate(c);
    const pt_conflicts conflicts = pt_find_conflicts(c);
    pt_free(conflicts.last);
    const size_t room = 4 * c->nodes.count + 1000;
    const pt_context brief = {.max_work = 1000 * (double)room};
    pt_expanded terms = {0};
    pt_error too_large;
    if (conflicts.repeats <= 1 ||
        !pt_expand(&terms, NULL, c, root, PT_FORM_REDUCED, &brief, &too_large) ||
        terms.variables.count > room) {
        pt_expanded_clear(&terms);
        return root;
    }
    pt_sum sum = {0};
    for (size_t i = 0; i < pt_expanded_count(&terms); i++) {
        const pt_monomial monomial = pt_expanded_monomial(&terms, i);
        pt_gate product = monomial.count ? monomial.at[0] : pt_circuit_integer(c, 1);
        for (size_t j = 1; j < monomial.count; j++)
            product = pt_circuit_times(c, product, monomial.at[j]);
        pt_sum_add(&sum, c, product);
    }
    pt_expanded_clear(&terms);
    return pt_sum_finish(&sum, c);
}

bool pt_karp_luby(pt_estimate *out, const pt_circuit *c, pt_gate root, const pt_accuracy *accuracy,
                  const pt_context *context, pt_error *err)
{
    pt_subcircuit given, chosen = {0};
    pt_subcircuit_init(&given, c, &root, 1);
    pt_proposal proposal = {0};
    bool ok = pt_require_natural(&given.circuit, "Karp–Luby", err);
    if (ok) {
        const pt_gate form = disjunctive_form(&given.circuit);
        pt_subcircuit_init(&chosen, &given.circuit, &form, 1);
    }
    pt_subcircuit_clear(&given);
    ok = ok && pt_proposal_init(&proposal, &chosen.circuit, true, context, err) &&
         estimate_probability(out, &chosen.circuit,
                              pt_wide_double(proposal.mass) < LARGEST_MASS ? &proposal : NULL,
                              accuracy, context, err);
    pt_proposal_clear(&proposal);
    pt_subcircuit_clear(&chosen);
    return ok;
}
