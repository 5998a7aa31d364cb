/* Deciding a claim for all graphs and symbolic p. */
#ifndef PT_VERIFY_PROVE_H
#define PT_VERIFY_PROVE_H

#include "verify/outcome.h"

typedef struct {
    pt_verdict verdict; /* PT_PROVED, PT_REFUTED or PT_UNDECIDED */
    pt_bounds bounds;
    uint64_t graphs; /* within the bounds; 0 if those are past the limits */
    pt_text reason;  /* why it is proved or undecided: lines that each end in '\n' */

    pt_counterexample
        counterexample; /* for an identity, one with the fewest edges, then vertices */
    pt_text difference; /* of a false identity: left − right, if that is short */
} pt_proof;

/* It ignores `refute`. A limit leaves the claim undecided; this fails only if the claim has no
 * value on some graph, as at a pole. Clear the proof whatever the result. */
bool pt_prove(pt_proof *proof, const pt_claim *claim, const pt_context *context, pt_error *err);
void pt_proof_clear(pt_proof *proof);

#endif
