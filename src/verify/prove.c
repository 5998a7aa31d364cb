#include "verify/prove.h"

#include <inttypes.h>

#include "verify/search.h"
#include "verify/trusted/decide.h"
#include "verify/write.h"

/* A false identity's difference is worked out only in a basis of this size, and shown only if it
 * has so few terms. */
enum {
    QUICK_BASIS = 7000,
    SHORT_DIFFERENCE = 6
};

void pt_proof_clear(pt_proof *proof)
{
    pt_counterexample_clear(&proof->counterexample);
    pt_free(proof->reason.at);
    pt_free(proof->difference.at);
    *proof = (pt_proof){0};
}

static void find_difference(pt_proof *proof, const pt_claim *claim, const pt_basis *basis,
                            const pt_context *context)
{
    pt_terms terms = {0};
    pt_error ignored; /* the refutation stands without it */
    if (basis->members.count <= QUICK_BASIS &&
        pt_terms_of(&terms, basis, claim->slack, context, &ignored) &&
        terms.count <= SHORT_DIFFERENCE) {
        pt_sum_writer sum = {&proof->difference, false, " ", 0};
        for (size_t i = 0; i < terms.count; i++)
            pt_sum_add_term(&sum, &terms.at[i], PT_EXPR_SUB);
    }
    pt_terms_clear(&terms);
}

static void explain_proof(pt_proof *proof, const pt_decision *decision)
{
    pt_text *reason = &proof->reason;
    const char *plural = decision->graphs == 1 ? "" : "s";
    pt_text_add(reason, "both sides combine counts of patterns with at most ");
    pt_text_add_bounds(reason, proof->bounds);
    if (decision->ground == PT_ZERO_ON_ALL_MEMBERS)
        pt_text_add(
            reason,
            ",\nand agree on the %zu graph%s within those bounds, so they agree on all graphs\n",
            decision->graphs, plural);
    else
        pt_text_add(reason,
                    ",\nand their gap is a sum of %s(H) over the %zu graph%s %s, with no negative "
                    "coefficient\n",
                    decision->ground == PT_SUB_SIGNS ? "sub" : "ind", decision->graphs, plural,
                    decision->ground == PT_SUB_SIGNS ? "within those bounds"
                                                     : "with at most so many vertices");
}

static void explain_failure(pt_proof *proof, const char *searched)
{
    pt_text *reason = &proof->reason;
    pt_text_add(reason, "the gap between the sides has negative coefficients in the sub basis, ");
    if (proof->bounds.vertices <= PT_BASIS_MAX_VERTICES)
        pt_text_add(reason, "and in the ind basis;\n");
    else
        pt_text_add(reason, "and the ind basis passes the limit of %d vertices;\n",
                    PT_BASIS_MAX_VERTICES);
    pt_text_add(reason,
                "there is no counterexample among the %" PRIu64 " graphs within its bounds%s.\n"
                "\"phitilde check\" searches further\n",
                proof->graphs, searched);
}

static bool conclude(pt_proof *proof, const pt_claim *claim, const pt_decision *decision,
                     const pt_basis *basis, const pt_context *context, pt_error *err)
{
    if (decision->ground != PT_NO_GROUND && decision->ground != PT_WRONG_ON_A_MEMBER) {
        proof->verdict = PT_PROVED;
        explain_proof(proof, decision);
        return true;
    }
    pt_counterexample *example = &proof->counterexample;
    if (decision->ground == PT_WRONG_ON_A_MEMBER &&
        !pt_try_member(example, claim, basis, decision->first, context, err))
        return false;
    pt_text searched = {0};
    if (claim->relation == PT_EQUAL)
        find_difference(proof, claim, basis, context);
    else
        pt_search_beyond(example, &searched, claim, context);
    if (example->left)
        proof->verdict = PT_REFUTED;
    else
        explain_failure(proof, pt_text_string(&searched));
    pt_free(searched.at);
    return true;
}

bool pt_prove(pt_proof *proof, const pt_claim *claim, const pt_context *context, pt_error *err)
{
    pt_basis basis;
    pt_decision decision;
    bool ok = pt_decide(&decision, &basis, claim->slack, claim->relation != PT_EQUAL, context, err);
    *proof = (pt_proof){PT_UNDECIDED, .bounds = basis.bounds, .graphs = decision.graphs};
    ok = ok && conclude(proof, claim, &decision, &basis, context, err);
    pt_basis_clear(&basis);
    if (ok || err->status != PT_LIMIT)
        return ok;
    pt_text_add(&proof->reason, "%s\n", err->message);
    return true;
}
