/* The time of a proof against its bound on edges, and of a sweep beside geng alone. */
#include <inttypes.h>

#include "experiments/bench.h"
#include "verify/check.h"
#include "verify/prove.h"

static const pt_bench_table proofs = {.name = "claims-proofs",
                                      .title = "The time to prove claims, by their bound on edges",
                                      .columns = "claim,edges,graphs," PT_TIMING_COLUMNS,
                                      .figures = "claims-proofs"};

static const pt_bench_table files = {.name = "claims-paper",
                                     .title = "The time to prove claims/paper.claims",
                                     .columns = "claims,graphs," PT_TIMING_COLUMNS};

static const pt_bench_table sweeps = {
    .name = "claims-sweep",
    .title = "Checking the six closed forms on all graphs of one size, beside listing them",
    .columns = "vertices,graphs,method," PT_TIMING_COLUMNS ",ratio",
    .figures = "claims-sweep"};

static const unsigned char paper_claims[] = {
#include <claims/paper.claims.inc>
    0};

typedef struct {
    const pt_context *context;
    pt_claims claims;
    uint32_t vertices;
    uint64_t graphs;
} job;

static bool wrong_verdict(const pt_claim *claim, pt_verdict verdict, pt_error *err)
{
    return pt_fail(err, PT_FALSE, "the claim \"%s\" came out as %s", claim->name,
                   pt_verdict_name(verdict));
}

static bool prove_all(void *state, pt_error *err)
{
    job *j = state;
    bool ok = true;
    j->graphs = 0;
    for (const pt_claim *claim = j->claims.at; ok && claim < j->claims.at + j->claims.count;
         claim++) {
        pt_proof proof;
        ok = pt_prove(&proof, claim, j->context, err) &&
             (pt_verdict_status(proof.verdict, claim) == PT_OK ||
              wrong_verdict(claim, proof.verdict, err));
        j->graphs += proof.graphs;
        pt_proof_clear(&proof);
    }
    return ok;
}

/* Each identity has the bound k on edges. */
static bool time_proofs(pt_bench *bench, pt_error *err)
{
    static const char *const identities[][2] = {
        {"k-matchings", "coeff(phi(k), 2*k) == fact(k)*sub(k-matching)"},
        {"k-stars", "hom(k-star) == sum_e(du^(k - 1) + dv^(k - 1))"},
        {"edge tuples", "at(phi(k), 1) == m^k"}};
    bool ok = true;
    for (size_t i = 0; i < PT_COUNT(identities); i++)
        for (uint32_t k = 3; ok && k <= (bench->quick ? 6 : 12); k++) {
            job j = {.context = &bench->context};
            pt_text text = {0};
            pt_timing t;
            pt_text_add(&text, "%s for k in %u..%u", identities[i][1], k, k);
            ok = pt_claims_read(&j.claims, identities[i][0], pt_text_span(&text), err) &&
                 pt_bench_time(&t, bench, prove_all, &j, err) &&
                 pt_bench_row(bench, &proofs, err, "%s,%u,%" PRIu64 ",%s", identities[i][0], k,
                              j.graphs, pt_timing_cells(&t).text);
            pt_free(text.at);
            pt_claims_clear(&j.claims);
        }
    return ok;
}

/* It only drains the pipe, which costs no more than geng's own writing. */
static bool list_alone(void *state, pt_error *err)
{
    const job *j = state;
    pt_words words = {0};
    pt_child geng = {0};
    bool ok = pt_geng_command(&words, j->vertices, (pt_shard){0, 1}, err) &&
              pt_child_start(&geng, &words, err);
    char block[1 << 16];
    while (ok && fread(block, 1, sizeof block, geng.out) > 0)
        continue;
    pt_words_clear(&words);
    return ok && pt_child_wait(&geng, err);
}

static bool sweep(void *state, pt_error *err)
{
    job *j = state;
    pt_checker *checker = pt_checker_new(&j->claims, j->context);
    bool ok = pt_check_vertices(checker, j->vertices, (pt_shard){0, 1}, err);
    for (size_t i = 0; ok && i < j->claims.count; i++) {
        const pt_check_result *result = pt_checker_result(checker, i);
        ok = result->verdict == PT_HOLDS || wrong_verdict(&j->claims.at[i], result->verdict, err);
        j->graphs = result->graphs;
    }
    pt_checker_free(checker);
    return ok;
}

static bool time_sweeps(pt_bench *bench, const pt_claims *paper, pt_error *err)
{
    job j = {.context = &bench->context, .claims = {.at = paper->at}};
    while (pt_span_starts(pt_span_of(paper->at[j.claims.count].label), "closed-forms/"))
        j.claims.count++; /* the file begins with them */
    bool ok = true;
    for (j.vertices = 6; ok && j.vertices <= (bench->quick ? 7 : 10); j.vertices++) {
        pt_timing alone, t;
        ok = pt_bench_time(&alone, bench, list_alone, &j, err) &&
             pt_bench_time(&t, bench, sweep, &j, err) &&
             pt_bench_row(bench, &sweeps, err, "%u,%" PRIu64 ",geng,%s,1", j.vertices, j.graphs,
                          pt_timing_cells(&alone).text) &&
             pt_bench_row(bench, &sweeps, err, "%u,%" PRIu64 ",check,%s,%.3g", j.vertices, j.graphs,
                          pt_timing_cells(&t).text, t.seconds / alone.seconds);
    }
    return ok;
}

static bool run(pt_bench *bench, pt_error *err)
{
    job paper = {.context = &bench->context};
    pt_timing t;
    const bool ok = pt_claims_read(&paper.claims, "paper.claims",
                                   pt_span_of((const char *)paper_claims), err) &&
                    pt_bench_time(&t, bench, prove_all, &paper, err) &&
                    pt_bench_row(bench, &files, err, "%zu,%" PRIu64 ",%s", paper.claims.count,
                                 paper.graphs, pt_timing_cells(&t).text) &&
                    time_proofs(bench, err) && time_sweeps(bench, &paper.claims, err);
    pt_claims_clear(&paper.claims);
    return ok;
}

static const unsigned char script[] = {
#include <experiments/claims.gp.inc>
    0};

const pt_experiment pt_experiment_claims = {
    .name = "claims",
    .summary = "the time of a proof against its bound on edges; a sweep against geng alone",
    .tables = {&files, &proofs, &sweeps},
    .script = script,
    .run = run};
