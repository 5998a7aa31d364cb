#include "verify/check.h"

#include <inttypes.h>
#include <omp.h>

#include "verify/screen.h"

/* A batch ends at either limit. The first batches are shorter, so that an early failure is quick.
 */
enum {
    BATCH_GRAPHS = 8192,
    BATCH_SIZE = 400000 /* vertices and edges */
};

typedef struct {
    pt_context context;
    pt_counts *counts;
    pt_screen *screen;
    pt_evaluator *evaluator;
} worker;

typedef struct {
    PT_ARRAY(pt_graph_buffer) buffers;
    size_t count;
    bool suspect[BATCH_GRAPHS];
} batch;

struct pt_checker {
    const pt_claims *claims;
    const pt_context *context;
    double patience;
    pt_count_plans *plans;
    worker *workers; /* one for each thread, made when it first runs; the last uses all threads */
    pt_check_result *results;
    pt_u32s open; /* the claims still to be checked */
    batch batches[2];
};

/* Graphs come from a source, or else from geng. */
typedef struct {
    const char *operand;
    pt_graph_source *source;
    pt_geng *geng;
    uint64_t settled;
    bool ended, failed;
    pt_error failure;
} stream;

pt_checker *pt_checker_new(const pt_claims *claims, const pt_context *context)
{
    pt_checker *checker = PT_NEW(pt_checker, 1);
    checker->claims = claims;
    checker->context = context;
    checker->patience = PT_GENG_PATIENCE;
    checker->plans = pt_count_plans_new();
    checker->workers = PT_NEW(worker, (size_t)pt_threads(context) + 1);
    checker->results = PT_NEW(pt_check_result, claims->count);
    for (uint32_t i = 0; i < claims->count; i++) {
        checker->results[i].verdict = claims->at[i].refute ? PT_SKIPPED : PT_HOLDS;
        if (!claims->at[i].refute) {
            pt_count_plans_add(checker->plans, claims->at[i].left);
            pt_count_plans_add(checker->plans, claims->at[i].right);
            PT_PUSH(checker->open, i);
        }
    }
    return checker;
}

void pt_checker_free(pt_checker *checker)
{
    for (worker *w = checker->workers; w <= checker->workers + pt_threads(checker->context); w++)
        if (w->counts) {
            pt_evaluator_free(w->evaluator);
            pt_screen_free(w->screen);
            pt_counts_free(w->counts);
        }
    for (size_t i = 0; i < checker->claims->count; i++)
        pt_counterexample_clear(&checker->results[i].counterexample);
    for (batch *b = checker->batches; b < checker->batches + 2; b++) {
        for (size_t i = 0; i < b->buffers.count; i++)
            pt_graph_buffer_clear(&b->buffers.at[i]);
        pt_free(b->buffers.at);
    }
    pt_count_plans_free(checker->plans);
    pt_free(checker->workers);
    pt_free(checker->results);
    pt_free(checker->open.at);
    pt_free(checker);
}

void pt_checker_set_patience(pt_checker *checker, double seconds)
{
    checker->patience = seconds;
}

const pt_check_result *pt_checker_result(const pt_checker *checker, size_t i)
{
    return &checker->results[i];
}

static worker *start_on(pt_checker *checker, int thread, const pt_graph *g)
{
    worker *w = &checker->workers[thread];
    if (!w->counts) {
        w->context = *checker->context;
        if (thread < pt_threads(checker->context))
            w->context =
                (pt_context){.max_work = w->context.max_work, .max_memory = w->context.max_memory};
        w->counts = pt_counts_new(checker->plans, &w->context);
        w->screen = pt_screen_new(checker->claims, checker->plans);
        w->evaluator = pt_evaluator_new(pt_counts_oracle(w->counts), &w->context);
    }
    pt_counts_forget(w->counts);
    pt_evaluator_use(w->evaluator, g, pt_work_limit(&w->context, PT_DEFAULT_WORK));
    return w;
}

/* Would g be a better counterexample than the one that the claim has? Only in a sweep is a refuted
 * claim still open, and there the graphs have equally many vertices. */
static bool would_improve(const pt_check_result *result, const pt_graph *g)
{
    const pt_graph *held = &result->counterexample.graph;
    if (result->verdict != PT_REFUTED || g->m != held->m)
        return result->verdict != PT_REFUTED || g->m < held->m;
    pt_text ours = {0}, theirs = {0};
    pt_graph6_encode(&ours, g);
    pt_graph6_encode(&theirs, held);
    const bool earlier = strcmp(pt_text_string(&ours), pt_text_string(&theirs)) < 0;
    pt_free(ours.at);
    pt_free(theirs.at);
    return earlier;
}

/* Threads only find the graphs on which something is wrong. `settle` then takes those in order. */
static bool is_suspect(pt_checker *checker, const pt_graph *g)
{
    worker *w = start_on(checker, omp_get_thread_num(), g);
    pt_screen_run(w->screen, g, w->counts);
    for (size_t k = 0; k < checker->open.count; k++) {
        const uint32_t i = checker->open.at[k];
        if (pt_screen_passes(w->screen, i) || !would_improve(&checker->results[i], g))
            continue;
        pt_error err;
        const pt_value *slack = pt_evaluate(w->evaluator, checker->claims->at[i].slack, &err);
        if (!slack || pt_refutes(slack, &checker->claims->at[i]))
            return true;
    }
    return false;
}

static void close_refuted(pt_checker *checker)
{
    size_t kept = 0;
    for (size_t k = 0; k < checker->open.count; k++)
        if (checker->results[checker->open.at[k]].verdict != PT_REFUTED)
            checker->open.at[kept++] = checker->open.at[k];
    checker->open.count = kept;
}

static bool settle(pt_checker *checker, const pt_graph *g, const stream *from, pt_error *err)
{
    worker *w = start_on(checker, pt_threads(checker->context), g);
    for (size_t k = 0; k < checker->open.count; k++) {
        const pt_claim *claim = &checker->claims->at[checker->open.at[k]];
        pt_check_result *result = &checker->results[checker->open.at[k]];
        if (!would_improve(result, g))
            continue;
        const pt_value *slack = pt_evaluate(w->evaluator, claim->slack, err);
        if (!slack)
            return false;
        result->operand = from->operand;
        result->position = from->settled + 1;
        result->vertices = g->n;
        result->edges = g->m;
        if (!pt_refutes(slack, claim))
            continue;
        if (!pt_counterexample_set(&result->counterexample, claim, g, w->evaluator, err))
            return false;
        result->verdict = PT_REFUTED;
    }
    return true;
}

static void count_checked(pt_checker *checker, stream *from, uint64_t graphs)
{
    for (size_t k = 0; k < checker->open.count; k++)
        checker->results[checker->open.at[k]].graphs += graphs;
    from->settled += graphs;
    if (!from->geng)
        close_refuted(checker);
}

bool pt_check_graph(pt_checker *checker, const pt_graph *g, pt_error *err)
{
    stream alone = {0};
    if (!settle(checker, g, &alone, err))
        return false;
    count_checked(checker, &alone, 1);
    return true;
}

static bool settle_batch(pt_checker *checker, const batch *b, stream *from, pt_error *err)
{
    size_t counted = 0;
    for (size_t i = 0; i < b->count && checker->open.count; i++) {
        if (!b->suspect[i])
            continue;
        const pt_graph *g = &b->buffers.at[i].graph;
        count_checked(checker, from, i - counted);
        if (!settle(checker, g, from, err))
            return from->geng
                       ? pt_fail_on_graph(err, g)
                       : pt_fail_within(err, "on graph %" PRIu64 " of %s: ", from->settled + 1,
                                        pt_show(pt_span_of(from->operand)).text);
        count_checked(checker, from, 1);
        counted = i + 1;
    }
    count_checked(checker, from, b->count - counted);
    return true;
}

static bool read_graph(stream *from, pt_graph_buffer *buffer)
{
    const pt_graph *g = NULL;
    from->failed = from->geng ? !pt_geng_next(from->geng, buffer, &from->failure)
                              : !pt_source_next(from->source, &g, &from->failure);
    from->ended = from->failed || (from->geng ? from->geng->ended : !g);
    if (!from->ended && g)
        pt_source_keep(from->source, buffer);
    return !from->ended;
}

static void fill(batch *b, stream *from, size_t most)
{
    b->count = 0;
    for (size_t size = 0; !from->ended && b->count < most && size < BATCH_SIZE;) {
        if (b->count == b->buffers.count)
            PT_PUSH(b->buffers, (pt_graph_buffer){0});
        pt_graph_buffer *buffer = &b->buffers.at[b->count];
        if (read_graph(from, buffer)) {
            size += buffer->graph.n + buffer->graph.m;
            b->suspect[b->count++] = true;
        }
    }
}

/* One thread reads the next batch while the others begin on this one. */
static void sift(pt_checker *checker, batch *b, batch *next, stream *from, size_t most)
{
#pragma omp parallel num_threads(pt_threads(checker->context))
    {
#pragma omp master
        fill(next, from, most);
#pragma omp for schedule(guided) nowait
        for (size_t i = 0; i < b->count; i++)
            b->suspect[i] = is_suspect(checker, &b->buffers.at[i].graph);
    }
}

static void show_progress(const pt_checker *checker, const stream *from)
{
    char what[64];
    if (from->geng && from->geng->shard.count == 1) {
        snprintf(what, sizeof what, "checking the graphs on %u vertices", from->geng->n);
        pt_progress(checker->context, what,
                    (double)from->settled / (double)pt_graphs_on(from->geng->n));
    } else {
        snprintf(what, sizeof what, "checked %" PRIu64 " graphs", from->settled);
        pt_progress(checker->context, what, -1);
    }
}

/* A graph that is alone in its batch goes straight to `settle`, where it has all the threads. A
 * failure to read counts only once the graphs before it are settled. */
static bool check_stream(pt_checker *checker, stream *from, pt_error *err)
{
    batch *b = &checker->batches[0], *next = &checker->batches[1];
    size_t most = 1;
    for (fill(b, from, most); b->count && checker->open.count;) {
        most = PT_MIN(4 * most, BATCH_GRAPHS);
        if (b->count > 1)
            sift(checker, b, next, from, most);
        if (!settle_batch(checker, b, from, err))
            return false;
        if (b->count > 1) {
            batch *done = b;
            b = next;
            next = done;
        } else if (checker->open.count) {
            fill(b, from, most);
        }
        show_progress(checker, from);
    }
    if (from->failed && checker->open.count)
        *err = from->failure;
    return !from->failed || !checker->open.count;
}

/* With no claim left, one graph is read all the same, so that a misspelling shows. */
static bool check_source(pt_checker *checker, stream *from, pt_error *err)
{
    const pt_graph *unused;
    if (checker->open.count == 0)
        return pt_source_next(from->source, &unused, err) || err->status == PT_LIMIT;
    const char *name = strcmp(from->operand, "-") ? from->operand : "stdin";
    return check_stream(checker, from, err) &&
           (from->settled ||
            pt_fail(err, PT_BAD_INPUT, "there is no graph in %s", pt_show(pt_span_of(name)).text));
}

bool pt_check_on(pt_checker *checker, const char *operand, const pt_source_options *options,
                 pt_error *err)
{
    stream from = {.operand = operand};
    const bool ok = pt_source_open(&from.source, operand, options, checker->context, err) &&
                    check_source(checker, &from, err);
    pt_source_close(from.source);
    return ok;
}

bool pt_check_vertices(pt_checker *checker, uint32_t n, pt_shard shard, pt_error *err)
{
    if (checker->open.count == 0)
        return true;
    pt_geng geng;
    stream from = {.geng = &geng};
    bool ok = pt_geng_open(&geng, n, shard, err);
    geng.patience = checker->patience;
    ok = ok && check_stream(checker, &from, err);
    pt_geng_close(&geng);
    close_refuted(checker);
    return ok;
}
