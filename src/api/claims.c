#include "api/arguments.h"
#include "verify/check.h"
#include "verify/prove.h"

static bool read_claims(pt_claims *claims, const char *text, pt_error *err)
{
    return pt_claims_read(claims, "claim", pt_span_of(text), err) &&
           (claims->count > 0 || pt_fail(err, PT_BAD_INPUT, "the text holds no claim"));
}

static bool fail_as_false(const pt_claim *claim, const pt_counterexample *example, pt_error *err)
{
    return pt_fail(err, PT_FALSE, "%s is false: the left side is %s, and the right side is %s",
                   claim->name, example->left, example->right);
}

static bool accept_proof(pt_graph **counterexample, const pt_claim *claim, const pt_proof *proof,
                         pt_error *err)
{
    if (pt_verdict_status(proof->verdict, claim) == PT_OK)
        return true;
    if (proof->verdict == PT_UNDECIDED)
        return pt_fail(err, PT_LIMIT, "%s is undecided: %.*s", claim->name,
                       PT_SPAN_ARG(pt_span_trim(pt_text_span(&proof->reason))));
    if (proof->verdict == PT_PROVED)
        return pt_fail(err, PT_FALSE, "%s is marked refute, but holds on all graphs", claim->name);
    if (counterexample)
        pt_graph_init_copy(*counterexample = PT_NEW(pt_graph, 1), &proof->counterexample.graph);
    return fail_as_false(claim, &proof->counterexample, err);
}

bool pt_prove_claims(pt_graph **counterexample, const char *claims, const pt_options *options,
                     pt_error *err)
{
    if (counterexample)
        *counterexample = NULL;
    pt_claims all = {0};
    bool ok = read_claims(&all, claims, err);
    for (size_t i = 0; ok && i < all.count; i++) {
        pt_proof proof;
        ok = pt_prove(&proof, &all.at[i], pt_context_of(options), err) &&
             accept_proof(counterexample, &all.at[i], &proof, err);
        pt_proof_clear(&proof);
    }
    pt_claims_clear(&all);
    return ok;
}

static bool accept_results(const pt_claims *claims, const pt_checker *checker, pt_error *err)
{
    bool any_holds = false;
    for (size_t i = 0; i < claims->count; i++) {
        const pt_check_result *result = pt_checker_result(checker, i);
        if (result->verdict == PT_REFUTED)
            return fail_as_false(&claims->at[i], &result->counterexample, err);
        any_holds |= result->verdict == PT_HOLDS;
    }
    return any_holds ||
           pt_fail(err, PT_BAD_INPUT, "every claim is marked refute, so none was checked");
}

bool pt_check_claims(const char *claims, const pt_graph *g, const pt_options *options,
                     pt_error *err)
{
    pt_claims all = {0};
    bool ok = read_claims(&all, claims, err);
    if (ok) {
        pt_checker *checker = pt_checker_new(&all, pt_context_of(options));
        ok = pt_check_graph(checker, g, err) && accept_results(&all, checker, err);
        pt_checker_free(checker);
    }
    pt_claims_clear(&all);
    return ok;
}
