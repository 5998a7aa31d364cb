#include "verify/prove.h"

#include "verify/search.h"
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

static void explain_bounds(pt_proof *proof)
{
    pt_text_add(&proof->reason, "both sides combine counts of patterns with at most ");
    pt_text_add_bounds(&proof->reason, proof->bounds);
    pt_text_add(&proof->reason, ",\n");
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

static bool decide_identity(pt_proof *proof, const pt_claim *claim, const pt_basis *basis,
                            const pt_context *context, pt_error *err)
{
    if (!pt_search_basis(&proof->counterexample, claim, basis, context, err))
        return false;
    if (proof->counterexample.left) {
        proof->verdict = PT_REFUTED;
        find_difference(proof, claim, basis, context);
        return true;
    }
    proof->verdict = PT_PROVED;
    explain_bounds(proof);
    if (basis->members.count == 1)
        pt_text_add(&proof->reason, "and agree on the 1 graph");
    else
        pt_text_add(&proof->reason, "and agree on the %zu graphs", basis->members.count);
    pt_text_add(&proof->reason, " within those bounds, so they agree on all graphs\n");
    return true;
}

static bool prove_by_signs(pt_proof *proof, const pt_claim *claim, const pt_basis *basis,
                           const pt_context *context, pt_error *err)
{
    size_t graphs = basis->members.count;
    pt_value *a = pt_basis_expand(basis, claim->slack, context, err);
    if (!a)
        return false;
    bool by_sub = true, by_ind = false;
    for (size_t i = 0; i < graphs; i++)
        by_sub &= pt_value_sign(&a[i]) >= 0;
    pt_values_free(a, graphs);
    if (!by_sub && proof->bounds.vertices <= PT_BASIS_MAX_VERTICES &&
        !pt_induced_signs(&by_ind, &graphs, claim->slack, context, err))
        return false;
    if (by_sub || by_ind) {
        proof->verdict = PT_PROVED;
        proof->graphs = graphs;
        explain_bounds(proof);
        pt_text_add(&proof->reason,
                    "and the gap between them is a sum of %s(H) over the %zu graph%s %s, with no "
                    "negative coefficient\n",
                    by_sub ? "sub" : "ind", graphs, graphs == 1 ? "" : "s",
                    by_sub ? "within those bounds" : "on at most so many vertices");
    }
    return true;
}

static bool decide_inequality(pt_proof *proof, const pt_claim *claim, const pt_basis *basis,
                              const pt_context *context, pt_error *err)
{
    pt_counterexample *example = &proof->counterexample;
    if (!pt_search_basis(example, claim, basis, context, err) ||
        (!example->left && !prove_by_signs(proof, claim, basis, context, err)))
        return false;
    if (proof->verdict == PT_PROVED)
        return true;
    pt_text searched = {0};
    pt_search_beyond(example, &searched, claim, context);
    if (example->left) {
        proof->verdict = PT_REFUTED;
    } else {
        pt_text_add(&proof->reason,
                    "the gap between the sides has negative coefficients in the sub ");
        if (proof->bounds.vertices <= PT_BASIS_MAX_VERTICES)
            pt_text_add(&proof->reason, "and in the ind basis;\n");
        else
            pt_text_add(&proof->reason,
                        "basis, and the ind basis passes the limit of %d vertices;\n",
                        PT_BASIS_MAX_VERTICES);
        pt_text_add(&proof->reason,
                    "there is no counterexample among the %zu graphs within its bounds%s.\n"
                    "\"phitilde check\" searches further\n",
                    basis->members.count, pt_text_string(&searched));
    }
    pt_free(searched.at);
    return true;
}

bool pt_prove(pt_proof *proof, const pt_claim *claim, const pt_context *context, pt_error *err)
{
    pt_basis basis;
    bool ok = pt_basis_init(&basis, claim->slack->bounds, context, err);
    *proof = (pt_proof){PT_UNDECIDED, .bounds = basis.bounds, .graphs = basis.members.count};
    ok = ok && (claim->relation == PT_EQUAL ? decide_identity : decide_inequality)(
                   proof, claim, &basis, context, err);
    pt_basis_clear(&basis);
    if (!ok && err->status == PT_LIMIT) {
        pt_counterexample_clear(&proof->counterexample);
        pt_text_add(&proof->reason, "%s\n", err->message);
        return true;
    }
    return ok;
}
