#include "circuits/sample.h"

#include "circuits/estimators.h"
#include "circuits/proposal.h"
#include "circuits/stopping.h"

typedef struct {
    pt_estimator estimator;
    pt_proposal proposal;
} weighted_terms;

static pt_tally draw_weighted(const pt_estimator *self, uint32_t count, pt_random *random)
{
    const pt_proposal *proposal = &((const weighted_terms *)self)->proposal;
    pt_tally tally = {0};
    pt_lanes lanes = {0};
    for (uint32_t now; count; count -= now) {
        now = PT_MIN(count, proposal->lanes);
        pt_proposal_draw(&lanes, proposal, now, random);
        for (uint32_t lane = 0; lane < now; lane++)
            pt_tally_add(&tally, lanes.y[lane]);
    }
    tally.steps = lanes.steps;
    pt_lanes_clear(&lanes);
    return tally;
}

static bool require_no_negative(const pt_circuit *c, pt_error *err)
{
    return !pt_negative_constant(c) ||
           pt_fail(
               err, PT_BAD_INPUT,
               "--method sample takes no negative constants: terms could cancel to a mean near 0, "
               "and no number of samples would bound the relative error; --method paper bounds "
               "the additive error, and --method auto is exact");
}

bool pt_sample_relative(pt_estimate *out, const pt_circuit *c, pt_gate root,
                        const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    weighted_terms source = {0};
    const pt_proposal *proposal = &source.proposal;
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    bool ok = require_no_negative(&sub.circuit, err) &&
              pt_proposal_init(&source.proposal, &sub.circuit, false, context, err);
    pt_subcircuit_clear(&sub);
    source.estimator = (pt_estimator){.draw = draw_weighted,
                                      .scale = proposal->mass,
                                      .bias = proposal->bias,
                                      .steps = proposal->steps,
                                      .certain = proposal->repeats <= 1};
    ok = ok && pt_estimate_relative(out, &source.estimator, accuracy, context, err);
    pt_proposal_clear(&source.proposal);
    return ok;
}

typedef struct {
    pt_estimator estimator;
    pt_weighted *weighted;
    bool for_gamma;
} paper_terms;

/* The loop of Approximate. */
static pt_tally draw_as_printed(const pt_estimator *self, uint32_t count, pt_random *random)
{
    const paper_terms *source = (const paper_terms *)self;
    pt_tally tally = {0};
    pt_draw draw = {0};
    for (uint32_t i = 0; i < count; i++) {
        pt_sample_monomial(&draw, source->weighted, random);
        if (source->for_gamma)
            pt_tally_add(&tally, !draw.independent && draw.sign);
        else if (draw.independent)
            pt_tally_add(&tally, draw.chance * draw.sign);
    }
    tally.steps = draw.steps;
    pt_draw_clear(&draw);
    return tally;
}

static bool sample_as_printed(pt_estimate *out, const pt_circuit *c, pt_gate root, bool for_gamma,
                              const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    enum {
        STEPS_A_GATE = 8
    };
    paper_terms source = {.for_gamma = for_gamma};
    if (!pt_weighted_new(&source.weighted, c, root, err))
        return false;
    const pt_weighted *weighted = source.weighted;
    source.estimator =
        (pt_estimator){.draw = draw_as_printed,
                       .scale = for_gamma ? pt_wide_of(1, 0) : weighted->mass,
                       .least = -1,
                       .bias = pt_rounding_bias(weighted->bounds, &weighted->sub.circuit, 0),
                       .steps = STEPS_A_GATE * (double)weighted->bounds.gates};
    const bool ok = pt_estimate_additive(out, &source.estimator, accuracy, context, err);
    pt_weighted_free(source.weighted);
    return ok;
}

bool pt_approximate(pt_estimate *out, const pt_circuit *c, pt_gate root,
                    const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    return sample_as_printed(out, c, root, false, accuracy, context, err);
}

bool pt_sample_gamma(pt_estimate *out, const pt_circuit *c, pt_gate root,
                     const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    return sample_as_printed(out, c, root, true, accuracy, context, err);
}

static void clamp_to_unit(fmpq_t x)
{
    if (fmpq_sgn(x) < 0)
        fmpq_zero(x);
    else if (fmpq_cmp_ui(x, 1) > 0)
        fmpq_one(x);
}

bool pt_sample(pt_estimate *out, const pt_circuit *c, pt_gate root, pt_sampler sampler,
               const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    static const struct {
        pt_sampling *run;
        bool in_unit_interval;
    } samplers[] = {[PT_SAMPLER_RELATIVE] = {pt_sample_relative, false},
                    [PT_SAMPLER_PAPER] = {pt_approximate, false},
                    [PT_SAMPLER_MONTE_CARLO] = {pt_monte_carlo, false},
                    [PT_SAMPLER_KARP_LUBY] = {pt_karp_luby, true},
                    [PT_SAMPLER_MONTE_CARLO_PROBABILITY] = {pt_monte_carlo_probability, true},
                    [PT_SAMPLER_GAMMA] = {pt_sample_gamma, true}};
    const double start = pt_seconds();
    if (!samplers[sampler].run(out, c, root, accuracy, context, err))
        return false;
    if (samplers[sampler].in_unit_interval) {
        clamp_to_unit(out->value);
        clamp_to_unit(out->low);
        clamp_to_unit(out->high);
    }
    out->pass_seconds = pt_seconds() - start - out->sampling_seconds;
    return true;
}
