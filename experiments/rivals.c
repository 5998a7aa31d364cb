#include "experiments/rivals.h"

#include <ctype.h>

#include "counting/matchings/matchings.h"
#include "counting/plan.h"
#include "reductions/interpolate.h"

/* The classical methods follow these, and then the baselines. */
enum {
    PATTERNS,
    INTERPOLATE,
    CLASSICAL,
    BASELINES = CLASSICAL + PT_MATCHING_METHODS
};

typedef struct {
    fmpz *answer;
    size_t rival;
    const pt_graph *g;
    uint32_t k;
    pt_context context;
} own_job;

/* The plan is timed too, since a user waits for it. */
static bool by_patterns(const own_job *job, pt_error *err)
{
    pt_plan *plan = pt_plan_new();
    bool ok = pt_plan_add_tuples(plan, job->k, false, err);
    if (ok) {
        fmpz *tuples = PT_NEW(fmpz, 2 * job->k + 1);
        pt_counter *counter = pt_counter_new(plan);
        ok = pt_counter_run(tuples, counter, job->g, &job->context, err);
        fmpz_fac_ui(job->answer, job->k);
        fmpz_fdiv_q(job->answer, tuples + 2 * job->k, job->answer);
        pt_counter_free(counter);
        for (uint32_t j = 0; j <= 2 * job->k; j++)
            fmpz_clear(tuples + j);
        pt_free(tuples);
    }
    pt_plan_free(plan);
    return ok;
}

static bool by_own_method(void *data, pt_error *err)
{
    const own_job *job = data;
    if (job->rival == PATTERNS)
        return by_patterns(job, err);
    if (job->rival == INTERPOLATE)
        return pt_matchings_by_interpolation(job->answer, job->g, job->k, &job->context, err);
    return pt_count_matchings(job->answer, (pt_matching_method)(job->rival - CLASSICAL), job->g,
                              job->k, &job->context, err);
}

typedef struct {
    fmpz *answer;
    bool answered;
    const char *name, *input;
    pt_words command;
    pt_child child;
} baseline_job;

/* The last word, so that "3-matching: 41937" will do. */
static bool read_answer(fmpz_t answer, pt_span output, pt_error *err)
{
    output = pt_span_trim(output);
    size_t start = output.count;
    while (start > 0 && !isspace((uint8_t)output.at[start - 1]))
        start--;
    fmpq_t number;
    fmpq_init(number);
    const bool ok =
        pt_parse_rational(number, (pt_span){output.at + start, output.count - start}, err) &&
        fmpz_is_one(fmpq_denref(number));
    fmpz_set(answer, fmpq_numref(number));
    fmpq_clear(number);
    return ok ||
           pt_fail(err, PT_BAD_INPUT, "its output must end with a whole number, but was \"%s\"",
                   pt_show(output).text);
}

static bool by_baseline(double *seconds, void *data, pt_error *err)
{
    baseline_job *job = data;
    pt_text output = {0};
    fmpz_t answer;
    fmpz_init(answer);
    const bool ok = pt_child_run(&job->child, &output, &job->command, err) &&
                    read_answer(answer, pt_text_span(&output), err) &&
                    (!job->answered || pt_bench_agree(job->input, "its next run", answer, job->name,
                                                      job->answer, err));
    if (ok)
        fmpz_set(job->answer, answer);
    job->answered |= ok;
    *seconds = job->child.seconds;
    fmpz_clear(answer);
    pt_free(output.at);
    return ok;
}

/* True if the word names the graph's file. */
static bool add_filled_in(pt_words *command, const char *word, const char *path, uint32_t k)
{
    const bool names_graph = strstr(word, "{graph}");
    pt_text filled = {0};
    while (*word)
        if (pt_span_starts(pt_span_of(word), "{graph}")) {
            pt_text_add(&filled, "%s", path);
            word += strlen("{graph}");
        } else if (pt_span_starts(pt_span_of(word), "{k}")) {
            pt_text_add(&filled, "%u", k);
            word += strlen("{k}");
        } else {
            pt_text_add_char(&filled, *word++);
        }
    pt_words_add(command, "%s", pt_text_string(&filled));
    pt_free(filled.at);
    return names_graph;
}

static bool attempt_baseline(pt_attempt *attempt, fmpz_t answer, pt_rivals *rivals, size_t i,
                             uint32_t k, pt_error *err)
{
    const pt_baseline *baseline = &rivals->bench->baselines.at[i];
    baseline_job job = {.name = baseline->name, .input = rivals->on->name};
    job.answer = answer;
    job.child =
        (pt_child){.timeout = rivals->baseline_timeout, .input = pt_text_span(&rivals->edge_list)};
    for (size_t word = 0; word < baseline->command.count; word++)
        if (add_filled_in(&job.command, baseline->command.at[word], rivals->path.at, k))
            job.child.input = (pt_span){0};
    const bool ok = pt_bench_time_clocked(&attempt->timing, rivals->bench, by_baseline, &job, err);
    pt_words_clear(&job.command);
    rivals->has_answered[i] |= ok;
    attempt->outcome = ok ? PT_FINISHED : job.child.timed_out ? PT_TIMED_OUT : PT_FAILED;
    if (ok)
        return true;
    pt_error_prefix(err, "--baseline %s, on %s with k = %u: ", job.name, job.input, k);
    if (err->status == PT_FALSE || (attempt->outcome == PT_FAILED && !rivals->has_answered[i]))
        return false;
    pt_note(&rivals->bench->context, "%s; it is dropped from larger sizes", err->message);
    return true;
}

bool pt_rival_attempt(pt_attempt *attempt, fmpz_t answer, pt_rivals *rivals, size_t i, uint32_t k,
                      pt_error *err)
{
    if (i >= BASELINES)
        return attempt_baseline(attempt, answer, rivals, i - BASELINES, k, err);
    own_job job = {answer, i, &rivals->on->g, k,
                   pt_race_context(rivals->bench, rivals->own_timeout)};
    return pt_race(attempt, rivals->bench, rivals->own_timeout, by_own_method, &job, err);
}

bool pt_rival_witness(size_t *witness, fmpz_t answer, const pt_rivals *rivals, size_t i, uint32_t k,
                      pt_error *err)
{
    own_job job = {.g = &rivals->on->g, .k = k};
    job.answer = answer;
    job.context = pt_race_context(rivals->bench, rivals->own_timeout);
    job.context.threads = rivals->bench->context.threads;
    for (*witness = i; job.rival < BASELINES; job.rival++) {
        if (job.rival == i)
            continue;
        if (by_own_method(&job, err)) {
            *witness = job.rival;
            break;
        }
        if (err->status != PT_LIMIT)
            return false;
    }
    return true;
}

const char *pt_rival_name(const pt_rivals *rivals, size_t i)
{
    if (i < CLASSICAL)
        return i == PATTERNS ? "patterns" : "interpolate";
    return i < BASELINES ? pt_matching_method_name((pt_matching_method)(i - CLASSICAL))
                         : rivals->bench->baselines.at[i - BASELINES].name;
}

bool pt_rivals_take(pt_rivals *rivals, const pt_bench_graph *on, pt_error *err)
{
    rivals->on = on;
    return rivals->count == BASELINES ||
           pt_bench_save_edges(&rivals->edge_list, rivals->path.at, &on->g, err);
}

/* The generated families are hundreds of points, and so get little time each. Another program may
 * need seconds just to start. */
static void set_timeouts(pt_rivals *rivals, const pt_bench *bench)
{
    rivals->baseline_timeout = bench->timeout > 0 ? bench->timeout : bench->quick ? 1 : 5;
    rivals->own_timeout = rivals->baseline_timeout;
    if (bench->timeout == 0 && !bench->graphs.count)
        rivals->own_timeout = bench->quick ? 0.03 : 0.2;
}

bool pt_rivals_init(pt_rivals *rivals, const pt_bench *bench, pt_error *err)
{
    *rivals = (pt_rivals){.bench = bench,
                          .count = BASELINES + bench->baselines.count,
                          .has_answered = PT_NEW(bool, bench->baselines.count + 1)};
    set_timeouts(rivals, bench);
    for (size_t i = BASELINES; i < rivals->count; i++)
        for (size_t j = 0; j < i; j++)
            if (strcmp(pt_rival_name(rivals, i), pt_rival_name(rivals, j)) == 0)
                return pt_fail(err, PT_BAD_INPUT,
                               "there is already a method \"%s\"; give the baseline another name",
                               pt_rival_name(rivals, i));
    if (!bench->baselines.count)
        return true;
    if (!pt_scratch_open(&rivals->scratch, err))
        return false;
    pt_text_add(&rivals->path, "%s/graph.edges", rivals->scratch.path);
    return true;
}

void pt_rivals_clear(pt_rivals *rivals)
{
    pt_scratch_close(&rivals->scratch);
    pt_free(rivals->edge_list.at);
    pt_free(rivals->path.at);
    pt_free(rivals->has_answered);
}
