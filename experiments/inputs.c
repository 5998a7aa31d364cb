/* What a user brings to the experiments: graphs, values of k, and rival programs. */
#include <unistd.h>

#include "base/output.h"
#include "experiments/experiments.h"

pt_shown pt_bench_base_name(const char *path)
{
    size_t end = strlen(path);
    while (end > 1 && path[end - 1] == '/')
        end--;
    size_t start = end;
    while (start > 0 && path[start - 1] != '/')
        start--;
    return pt_show((pt_span){path + start, end - start});
}

static bool load_graph(pt_bench_graph *on, const char *operand, const pt_source_options *options,
                       const pt_context *context, pt_error *err)
{
    const bool generator = strchr(operand, ':') && access(operand, F_OK) != 0; /* gnp:99,1/2 */
    on->operand = operand;
    on->shown = generator ? pt_show(pt_span_of(operand))
                          : pt_bench_base_name(strcmp(operand, "-") == 0 ? "stdin" : operand);
    on->name = on->shown.text;
    return pt_source_one(&on->g, operand, options, context, err);
}

bool pt_bench_add_graph(pt_bench *bench, const char *operand, const pt_source_options *options,
                        pt_error *err)
{
    pt_bench_graph *on = PT_NEW(pt_bench_graph, 1);
    PT_PUSH(bench->graphs, on);
    if (!load_graph(on, operand, options, &bench->context, err))
        return false;
    /* Figures tell graphs apart by name, and files in two folders may share one. */
    const pt_shown plain = on->shown;
    for (size_t i = 0; i + 1 < bench->graphs.count; i++)
        if (strcmp(bench->graphs.at[i]->name, plain.text) == 0)
            snprintf(on->shown.text, sizeof on->shown.text, "%.70s (%zu)", plain.text,
                     bench->graphs.count);
    size_t place = bench->graphs.count - 1;
    for (; place > 0 && bench->graphs.at[place - 1]->g.m > on->g.m; place--)
        bench->graphs.at[place] = bench->graphs.at[place - 1];
    bench->graphs.at[place] = on;
    return true;
}

bool pt_bench_each_graph(pt_bench *bench, const char *defaults, pt_bench_visitor *visit,
                         pt_error *err)
{
    pt_words names = {0};
    bool ok = bench->graphs.count || pt_words_split(&names, defaults, err);
    for (size_t i = 0; ok && i < bench->graphs.count; i++)
        ok = visit(bench, bench->graphs.at[i], err);
    for (size_t i = 0; ok && i < names.count; i++) {
        pt_bench_graph on;
        ok = load_graph(&on, names.at[i], NULL, &bench->context, err) && visit(bench, &on, err);
        pt_graph_clear(&on.g);
    }
    pt_words_clear(&names);
    return ok;
}

bool pt_bench_save_edges(pt_text *lines, const char *path, const pt_graph *g, pt_error *err)
{
    lines->count = 0;
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v)
                pt_text_add(lines, "%u %u\n", u, v);
    return pt_output_save(path, pt_text_span(lines), err);
}

static bool add_range(pt_bench *bench, pt_span range, pt_error *err)
{
    const char *dots = memmem(range.at, range.count, "..", 2);
    const pt_span from = {range.at, dots ? (size_t)(dots - range.at) : range.count};
    const pt_span to = dots ? (pt_span){dots + 2, range.count - from.count - 2} : from;
    uint64_t least, most;
    if (!pt_parse_u64(&least, from) || !pt_parse_u64(&most, to) || least < 1 || most < least)
        return pt_fail(err, PT_BAD_INPUT,
                       "-k takes whole numbers from 1, such as 3 or 3,5 or 3..6, not \"%s\"",
                       pt_show(range).text);
    if (most > PT_BENCH_MAX_K)
        return pt_fail(err, PT_LIMIT,
                       "the limit on -k in an experiment is %d; phi and count take more",
                       PT_BENCH_MAX_K);
    for (uint64_t k = least; k <= most; k++)
        bench->ks |= UINT64_C(1) << k;
    return true;
}

bool pt_bench_add_ks(pt_bench *bench, const char *list, pt_error *err)
{
    const size_t length = strcspn(list, ",");
    return add_range(bench, (pt_span){list, length}, err) &&
           (!list[length] || pt_bench_add_ks(bench, list + length + 1, err));
}

bool pt_bench_next_k(const pt_bench *bench, uint32_t *k, uint32_t least, uint32_t most)
{
    while (++*k <= PT_BENCH_MAX_K)
        if (bench->ks ? bench->ks >> *k & 1 : least <= *k && *k <= most)
            return true;
    return false;
}

bool pt_bench_add_baseline(pt_bench *bench, const char *name_and_command, pt_error *err)
{
    const size_t length = strcspn(name_and_command, "=");
    const pt_span name = pt_span_trim((pt_span){name_and_command, length});
    if (!name.count || !name_and_command[length])
        return pt_fail(err, PT_BAD_INPUT,
                       "--baseline takes NAME=CMD, such as 'mine=./count {graph} {k}', not \"%s\"",
                       pt_show(pt_span_of(name_and_command)).text);
    PT_PUSH(bench->baselines, (pt_baseline){.name = pt_span_copy(pt_span_of(pt_show(name).text))});
    pt_baseline *added = &bench->baselines.at[bench->baselines.count - 1];
    if (!pt_words_split(&added->command, name_and_command + length + 1, err))
        return pt_fail_within(err, "--baseline %s: ", added->name);
    return pt_program_exists(added->command.at[0]) ||
           pt_fail(err, PT_BAD_INPUT,
                   "--baseline %s: cannot run \"%s\": it was not found, or is not executable",
                   added->name, pt_show(pt_span_of(added->command.at[0])).text);
}

pt_context pt_bench_context(const pt_bench *bench, uint32_t threads)
{
    pt_context context = bench->context;
    context.threads = threads;
    context.progress = NULL; /* it would be timed too */
    return context;
}

void pt_bench_clear(pt_bench *bench)
{
    for (size_t i = 0; i < bench->graphs.count; i++) {
        pt_graph_clear(&bench->graphs.at[i]->g);
        pt_free(bench->graphs.at[i]);
    }
    for (size_t i = 0; i < bench->baselines.count; i++) {
        pt_free(bench->baselines.at[i].name);
        pt_words_clear(&bench->baselines.at[i].command);
    }
    pt_free(bench->graphs.at);
    pt_free(bench->baselines.at);
}
