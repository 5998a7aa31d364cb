/* Estimates with a guarantee. docs/sampling.md has the estimators and the proofs. */
#ifndef PT_CIRCUITS_SAMPLE_H
#define PT_CIRCUITS_SAMPLE_H

#include "circuits/circuit.h"

#define PT_DEFAULT_SAMPLES 100000000
#define PT_MAX_SAMPLES (UINT64_C(1) << 50)

typedef struct {
    fmpq_t epsilon, delta; /* strictly between 0 and 1 */
    uint64_t max_samples;  /* from 1 to PT_MAX_SAMPLES */
} pt_accuracy;

void pt_accuracy_init(pt_accuracy *accuracy); /* 1/100, 1/20 and PT_DEFAULT_SAMPLES */
void pt_accuracy_clear(pt_accuracy *accuracy);

/* With probability at least 1 - δ the truth lies in [low, high], whether or not ε was reached. */
typedef struct {
    fmpq_t value, low, high;
    uint64_t samples;
    bool reached;   /* false if the limit on samples or work came before ε */
    uint64_t steps; /* the gates that the samples visited */
    double pass_seconds, sampling_seconds;
} pt_estimate;

void pt_estimate_init(pt_estimate *estimate);
void pt_estimate_clear(pt_estimate *estimate);
bool pt_estimate_covers(const pt_estimate *estimate, const fmpq_t x);

/* Fails with PT_LIMIT, naming the limit and the ways out, unless ε was reached. */
bool pt_estimate_reached(const pt_estimate *estimate, const pt_accuracy *accuracy, pt_error *err);

typedef enum {
    /* Of the expectation. */
    PT_SAMPLER_RELATIVE,    /* within 1 ± ε, from weighted monomials; no negative constants */
    PT_SAMPLER_PAPER,       /* Approximate as printed: within ε·|C|(1, ..., 1) */
    PT_SAMPLER_MONTE_CARLO, /* within 1 ± ε, from possible worlds */
    /* Of P(multiplicity ≥ 1), within 1 ± ε; the constants must be natural numbers. */
    PT_SAMPLER_KARP_LUBY,
    PT_SAMPLER_MONTE_CARLO_PROBABILITY,
    /* Of γ, within ± ε. */
    PT_SAMPLER_GAMMA
} pt_sampler;

/* The result depends on context->seed, but not on the threads. A relative sampler that meets
 * max_samples, or the limit on work, succeeds with reached = false. An additive one knows its
 * number of samples beforehand, and fails with PT_LIMIT at once if that is too many. */
bool pt_sample(pt_estimate *out, const pt_circuit *c, pt_gate root, pt_sampler sampler,
               const pt_accuracy *accuracy, const pt_context *context, pt_error *err);

/* Approximate's N = ⌈2 ln(2/δ) / ε²⌉, exactly. */
void pt_paper_samples(fmpz_t out, const fmpq_t epsilon, const fmpq_t delta);

/* Theorem C.5: that N at ε·value/mass, which makes the error relative. Both must be positive. */
void pt_theorem_c5_samples(fmpz_t out, const fmpq_t value, const fmpq_t mass,
                           const pt_accuracy *accuracy);

#endif
