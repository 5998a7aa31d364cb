#include "counting/kernels/pass.h"

#include <omp.h>
#include <string.h>

static void make_room(pt_workspace *space, size_t n)
{
    const size_t size = n + PT_SLACK;
    if (space->memory.count >= 4 * size)
        return;
    pt_free(space->memory.at);
    uint32_t *at = PT_NEW(uint32_t, 4 * size);
    space->memory = (pt_u32s){at, 4 * size, 4 * size};
    space->y = at;
    space->weighted_y = at + size;
    space->z = at + 2 * size;
    space->list = at + 3 * size;
}

static void visit_range(const pt_job *job, pt_workspace *space, pt_visit *visit, uint32_t from,
                        uint32_t to)
{
    make_room(space, job->input->n);
    for (uint32_t root = from; root < to; root++)
        visit(job, space, root);
}

/* Chunk i of the roots, from the top down. The first are single roots, since these cost the most.
 */
static uint32_t chunk_end(uint32_t n, uint32_t i)
{
    const uint64_t above = i + (uint64_t)i * i / 16;
    return above < n ? n - (uint32_t)above : 0;
}

void pt_visit_all(pt_job *job, pt_visitor visitor, const char *what)
{
    pt_visit *visit = job->vector && visitor.vector ? visitor.vector : visitor.portable;
    const uint32_t n = job->input->n;
    const int threads = pt_counting_threads(job->input, job->context);
    while (job->spaces.count < (size_t)threads)
        PT_PUSH(job->spaces, (pt_workspace){0});

    if (threads == 1 && !job->context->progress) {
        visit_range(job, job->spaces.at, visit, 0, n);
    } else {
        const uint32_t chunks = 4 * (uint32_t)__builtin_sqrt(n) + 4;
#pragma omp parallel num_threads(threads)
        {
            pt_workspace own = job->spaces.at[omp_get_thread_num()]; /* shares no cache line */
#pragma omp for schedule(dynamic) nowait
            for (uint32_t i = 0; i < chunks; i++) {
                visit_range(job, &own, visit, chunk_end(n, i + 1), chunk_end(n, i));
                pt_progress(job->context, what, (double)i / chunks);
            }
            job->spaces.at[omp_get_thread_num()] = own;
        }
    }
    for (int t = 0; t < threads; t++) {
        pt_u128 *sums = job->spaces.at[t].sums;
        for (size_t i = 0; i < PT_SUM_COUNT; i++)
            job->sums[i] += sums[i];
        memset(sums, 0, sizeof job->sums);
    }
}
