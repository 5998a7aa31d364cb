/* One question about one root, by any method: what `expect` and `query` offer. */
#ifndef PT_CIRCUITS_ANSWER_H
#define PT_CIRCUITS_ANSWER_H

#include "circuits/sample.h"

/* The highest moment. Past it: PT_LIMIT. */
#define PT_MAX_MOMENT 1000000

/* In the order of PT_CIRCUIT_METHODS. */
typedef enum {
    PT_BY_AUTO,
    PT_BY_WORLDS,
    PT_BY_EXPAND,
    PT_BY_SAMPLE, /* for a probability, that is Karp–Luby */
    PT_BY_PAPER,
    PT_BY_MONTE_CARLO,
    PT_BY_KARP_LUBY
} pt_circuit_method;

#define PT_CIRCUIT_METHODS "auto|worlds|expand|sample|paper|monte-carlo|karp-luby"
const char *pt_circuit_method_name(pt_circuit_method method);

typedef struct {
    pt_circuit_method method;
    uint64_t moment;  /* 1 for the expectation */
    bool probability; /* P(multiplicity ≥ 1), in place of a moment */
    pt_accuracy accuracy;
} pt_question;

void pt_question_init(pt_question *question); /* the expectation, by `auto` */
void pt_question_clear(pt_question *question);

typedef struct {
    pt_circuit_method method; /* `auto` turns to Karp–Luby for a probability that is too hard */
    bool exact;               /* then `value` is set, and otherwise `estimate` */
    fmpq_t value;
    pt_estimate estimate;
} pt_answer;

void pt_answer_init(pt_answer *answer);
void pt_answer_clear(pt_answer *answer);

/* As with pt_sample, an estimate may fall short of ε: see pt_estimate_reached. */
bool pt_ask(pt_answer *out, const pt_circuit *c, pt_gate root, const pt_question *question,
            const pt_context *context, pt_error *err);

/* E[Φ]² / E[Φ²] ≤ P(Φ ≥ 1) ≤ min(1, E[Φ]), from the exact moments. It fails with PT_BAD_INPUT
 * unless the constants are natural numbers. */
bool pt_probability_bounds(fmpq_t low, fmpq_t high, const pt_circuit *c, pt_gate root,
                           const pt_context *context, pt_error *err);

#endif
