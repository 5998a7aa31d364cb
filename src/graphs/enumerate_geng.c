#include "graphs/enumerate_geng.h"

#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <unistd.h>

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
    *geng = (pt_geng){.n = n, .shard = shard, .patience = PT_GENG_PATIENCE};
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

static bool finish(pt_geng *geng, pt_error *err)
{
    geng->ended = true;
    if (!pt_child_wait(&geng->child, err))
        return false;
    if (geng->end > 0)
        return pt_fail(err, PT_BAD_INPUT, "geng's output ends in the middle of a graph");
    return geng->shard.count > 1 || geng->count == pt_graphs_on(geng->n) ||
           pt_fail(err, PT_BAD_INPUT,
                   "geng listed %" PRIu64 " graphs on %u vertices, but there are %" PRIu64,
                   geng->count, geng->n, pt_graphs_on(geng->n));
}

/* It counts short waits instead of reading a clock, so a job that was suspended is not taken to
 * hang. */
static bool await_output(const pt_geng *geng, pt_error *err)
{
    struct pollfd output = {.fd = fileno(geng->child.out), .events = POLLIN};
    for (uint64_t tenths = 0; (double)tenths < 10 * geng->patience; tenths++)
        if (poll(&output, 1, 100) > 0)
            return true;
    return pt_fail(err, PT_LIMIT,
                   "geng hangs: it wrote nothing for %g s; --timeout sets that limit",
                   geng->patience);
}

/* Reads until `wanted` bytes lie ahead, or geng's output ends. */
static bool receive(pt_geng *geng, size_t wanted, pt_error *err)
{
    memmove(geng->bytes, geng->bytes + geng->next, geng->end - geng->next);
    geng->end -= geng->next;
    geng->next = 0;
    while (geng->end < wanted) {
        if (!await_output(geng, err))
            return false;
        const ssize_t got =
            read(fileno(geng->child.out), geng->bytes + geng->end, sizeof geng->bytes - geng->end);
        if (got < 0 && errno != EINTR)
            return pt_fail(err, PT_BAD_INPUT, "can't read from geng: %s", strerror(errno));
        if (got == 0)
            return finish(geng, err);
        geng->end += (size_t)PT_MAX(got, 0);
    }
    return true;
}

bool pt_geng_next(pt_geng *geng, pt_graph_buffer *buffer, pt_error *err)
{
    const size_t length = 1 + ((size_t)geng->n * (geng->n - 1) / 2 + 5) / 6;
    if (geng->n == 0)
        geng->ended = geng->count || geng->shard.index;
    else if (geng->end - geng->next <= length && !receive(geng, length + 1, err))
        return false;
    if (geng->ended)
        return true;
    const char *line = geng->n ? geng->bytes + geng->next : "?\n";
    geng->next += length + 1;
    geng->count++;
    return (line[0] == (char)('?' + geng->n) && line[length] == '\n' &&
            pt_graph6_decode_into(buffer, (pt_span){line, length}, NULL, &(pt_context){0}, err)) ||
           pt_fail(err, PT_BAD_INPUT, "geng wrote \"%s\", which is no graph on %u vertices",
                   pt_show((pt_span){line, length + 1}).text, geng->n);
}
