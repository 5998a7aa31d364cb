/* Any text is refused with a message or read. A small claim is then proved, and what is proved must
 * hold on a graph outside its bounds. */
#include "graphs/vocabulary.h"
#include "tests/fuzz/support/fuzz.h"
#include "verify/check.h"
#include "verify/prove.h"

static void cross_check(const pt_claims *claims)
{
    pt_error err;
    pt_graph g;
    const pt_span name = pt_span_of("[a-b-c-d-e-a-c-f-g, b-d] + vertex");
    FUZZ_REQUIRE(pt_graph_named(&g, name, &fuzz_context, &err));
    pt_checker *checker = pt_checker_new(claims, &fuzz_context);
    if (pt_check_graph(checker, &g, &err))
        FUZZ_REQUIRE(pt_checker_result(checker, 0)->verdict != PT_REFUTED);
    pt_checker_free(checker);
    pt_graph_clear(&g);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    pt_claims claims = {.terms = PT_MAX_CLAIM_TERMS -
                                 20000}; /* a smaller limit keeps long loops quick */
    pt_error err = {0};
    if (!pt_claims_read(&claims, "fuzz", (pt_span){(const char *)data, size}, &err)) {
        fuzz_check_refusal(&err);
    } else if (claims.count == 1 && claims.at->relation == PT_EQUAL &&
               claims.at->slack->bounds.edges <= 4) {
        pt_proof proof;
        if (pt_prove(&proof, claims.at, &fuzz_context, &err) && proof.verdict == PT_PROVED)
            cross_check(&claims);
        pt_proof_clear(&proof);
    }
    pt_claims_clear(&claims);
    return 0;
}
