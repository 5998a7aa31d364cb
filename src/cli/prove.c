#include "verify/prove.h"
#include "cli/claim_io.h"
#include "cli/graph_input.h"

static void add_proof(json_t *verdict, pt_proof *proof)
{
    json_object_set_new(verdict, "bounds",
                        json_pack("{sI sI sI}", "edges", (json_int_t)proof->bounds.edges,
                                  "vertices", (json_int_t)proof->bounds.vertices, "isolated",
                                  (json_int_t)proof->bounds.isolated));
    if (proof->reason.count)
        json_object_set_new(verdict, "reason",
                            json_span(pt_span_trim(pt_text_span(&proof->reason))));
    if (proof->verdict == PT_REFUTED)
        json_object_set_new(verdict, "counterexample", json_counterexample(&proof->counterexample));
    if (proof->difference.count)
        json_object_set_new(verdict, "difference", json_span(pt_text_span(&proof->difference)));
}

static void show(const pt_claim *claim, pt_proof *proof, size_t number, const cli_args *args)
{
    json_t *verdict = json_verdict(claim, proof->verdict, proof->graphs);
    add_proof(verdict, proof);
    if (cli_has(args, &OPT_JSON)) {
        report_json(verdict);
        return;
    }
    pt_text details = {0};
    pt_text_add_span(&details, pt_text_span(&proof->reason));
    if (proof->verdict == PT_REFUTED)
        cli_add_counterexample(
            &details, claim->relation == PT_EQUAL ? "smallest counterexample" : "counterexample",
            json_object_get(verdict, "counterexample"));
    if (proof->difference.count)
        pt_text_add(&details, "on every graph, left - right == %s\n", proof->difference.at);
    cli_report_verdict(verdict, pt_text_string(&details), number, cli_has(args, &OPT_TAP));
    pt_free(details.at);
    json_decref(verdict);
}

static bool prove_all(const pt_claims *claims, const cli_args *args, pt_error *err)
{
    size_t proved = 0, tally[PT_LIMIT + 1] = {0};
    pt_status status = PT_OK;
    bool ok = true;
    if (cli_has(args, &OPT_TAP))
        report_tap_plan(claims->count);
    for (size_t i = 0; ok && i < claims->count; i++) {
        pt_proof proof;
        ok = pt_prove(&proof, &claims->at[i], &args->context, err);
        if (ok) {
            const pt_status own = pt_verdict_status(proof.verdict, &claims->at[i]);
            show(&claims->at[i], &proof, i + 1, args);
            status = cli_worse(status, own);
            tally[own]++;
            proved += own == PT_OK && proof.verdict == PT_PROVED;
            ok = report_flush(err);
        }
        pt_proof_clear(&proof);
    }
    if (ok && claims->count > 1 && !cli_has(args, &OPT_JSON) && !cli_has(args, &OPT_TAP))
        report("\n%zu claims: %zu proved, %zu refuted as expected, %zu failed, %zu undecided\n",
               claims->count, proved, tally[PT_OK] - proved, tally[PT_FALSE], tally[PT_LIMIT]);
    return ok && report_verdict(status, err);
}

static bool run(const cli_args *args, pt_error *err)
{
    pt_claims claims = {0};
    const bool ok = cli_exclusive(args, &OPT_JSON, &OPT_TAP, err) &&
                    cli_read_claims(&claims, args, true, err) && prove_all(&claims, args, err);
    pt_claims_clear(&claims);
    return ok;
}

const cli_command cli_prove = {
    .name = "prove",
    .operands = "CLAIM... | -f FILE",
    .summary = "prove a counting identity for all graphs, or give the smallest counterexample",
    .about = "A claim compares two expressions with ==, <= or >=. They are built from n, m, p, "
             "numbers, + - * / ^, binom(x, j), fact(j), sub(H), ind(H), hom(H), phi(k), phi_e(k), "
             "sum_v(x) over degrees d, sum_e(x) over end degrees du and dv, subdivided(l, x), "
             "coeff(x, j) and at(x, q). A claim may begin with \"label:\" or \"refute\", and end "
             "with \"for k in A..B\"; \"let name = x\" names an expression.\n\n"
             "The syntax of a claim bounds the patterns that it can involve, and an identity that "
             "holds on the graphs within those bounds holds on all graphs. The exit status is 1 if "
             "a claim is false, and 3 if one is undecided.",
    .max_operands = SIZE_MAX,
    .options = (const cli_option *const[]){&OPT_CLAIM_FILE, &OPT_ENCODING, &OPT_JSON, &OPT_TAP,
                                           &OPT_THREADS, &OPT_MAX_WORK, NULL},
    .examples =
        (const char *const[]){
            "phitilde prove 'sub(3-path) + 3*sub(triangle) == sum_e((du - 1)*(dv - 1))'",
            "phitilde prove 'coeff(phi(k), 2*k) == fact(k)*sub(k-matching) for k in 1..4'",
            "phitilde prove 'refute n^2 >= 4*m'", NULL},
    .run = run,
};
