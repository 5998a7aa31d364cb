#include "graphs/enumerate_geng.h"

#include <inttypes.h>

uint64_t pt_graphs_on(uint32_t n)
{
    /* OEIS A000088 */
    static const uint64_t graphs[PT_GENG_MAX_VERTICES + 1] = {
        1, 1, 2, 4, 11, 34, 156, 1044, 12346, 274668, 12005168, 1018997864, 165091172592};
    return graphs[n];
}

bool pt_geng_command(pt_words *words, uint32_t n, pt_shard shard, pt_error *err)
{
    const char *program = pt_program_exists("nauty-geng") ? "nauty-geng" : "geng";
    if (!pt_program_exists(program))
        return pt_fail(err, PT_BAD_INPUT,
                       "neither nauty-geng nor geng is on the PATH; install the package nauty");
    pt_words_add(words, "%s", program);
    pt_words_add(words, "-q");
    pt_words_add(words, "%u", n);
    pt_words_add(words, "%u/%u", shard.index, shard.count);
    return true;
}

/* geng starts at one vertex, so the graph without any is made here, in the first shard. */
bool pt_geng_open(pt_geng *geng, uint32_t n, pt_shard shard, pt_error *err)
{
    *geng = (pt_geng){.n = n, .shard = shard};
    pt_words words = {0};
    const bool ok = n == 0 || (pt_geng_command(&words, n, shard, err) &&
                               pt_child_start(&geng->child, &words, err));
    pt_words_clear(&words);
    return ok;
}

void pt_geng_close(pt_geng *geng)
{
    pt_child_stop(&geng->child);
}

static bool finish(pt_geng *geng, bool within_line, pt_error *err)
{
    geng->ended = true;
    if (!pt_child_wait(&geng->child, err))
        return false;
    if (within_line)
        return pt_fail(err, PT_BAD_INPUT, "geng's output ends in the middle of a graph");
    return geng->shard.count > 1 || geng->count == pt_graphs_on(geng->n) ||
           pt_fail(err, PT_BAD_INPUT,
                   "geng listed %" PRIu64 " graphs on %u vertices, but there are %" PRIu64,
                   geng->count, geng->n, pt_graphs_on(geng->n));
}

bool pt_geng_next(pt_geng *geng, pt_graph_buffer *buffer, pt_error *err)
{
    char line[16] = "?\n"; /* 12 vertices take 13 bytes */
    const size_t length = 1 + ((size_t)geng->n * (geng->n - 1) / 2 + 5) / 6;
    if (geng->n == 0 && (geng->ended = geng->count || geng->shard.index))
        return true;
    const size_t got = geng->n ? fread(line, 1, length + 1, geng->child.out) : length + 1;
    if (got <= length)
        return finish(geng, got > 0, err);
    geng->count++;
    return (line[0] == (char)('?' + geng->n) && line[length] == '\n' &&
            pt_graph6_decode_into(buffer, (pt_span){line, length}, NULL, &(pt_context){0}, err)) ||
           pt_fail(err, PT_BAD_INPUT, "geng wrote \"%s\", which is no graph on %u vertices",
                   pt_show((pt_span){line, got}).text, geng->n);
}
