#include "graphs/graph.h"

#include <string.h>
#include <sys/mman.h>

bool pt_graph_fits(double n, double m, const pt_context *context, pt_error *err)
{
    if (n > PT_MAX_VERTICES)
        return pt_fail(err, PT_LIMIT, "a graph of %.15g vertices passes the limit of %d", n,
                       PT_MAX_VERTICES);
    if (m > PT_MAX_EDGES)
        return pt_fail(err, PT_LIMIT, "a graph of %.15g edges passes the limit of %d", m,
                       PT_MAX_EDGES);
    return pt_memory_fits(8 * n + 24 * m, "the graph", context, err);
}

/* Closes the gaps that repeats leave in sorted lists. */
static void merge_repeats(pt_graph *g)
{
    uint32_t kept = 0;
    for (uint32_t v = 0, i = 0; v < g->n; v++) {
        const uint32_t end = g->start[v + 1];
        g->start[v] = kept;
        for (uint32_t last = UINT32_MAX; i < end; i++)
            if (g->adjacent[i] != last)
                g->adjacent[kept++] = last = g->adjacent[i];
    }
    g->start[g->n] = kept;
    g->m = kept / 2;
    g->adjacent = pt_reallocate(g->adjacent, kept, sizeof *g->adjacent);
}

/* The lists are built by a radix sort of the edges' ends. Its first pass deals them into blocks of
 * consecutive vertices, so that all the others stay within the cache. */
enum {
    BLOCK_ENDS = 1 << 15, /* aimed at, on average */
    MOST_BLOCKS = 1 << 10,
    MOST_SHIFT = 16,
    MOST_DIGIT_BITS = 11
};

typedef struct {
    uint16_t *owner; /* the vertex whose list the end is in, counted from its block's first */
    uint32_t *neighbour;
} ends;

typedef struct {
    uint32_t shift, count; /* vertex v is in block v >> shift */
    uint32_t *start;       /* of each block's ends, and past the last */
    uint32_t largest;
} blocks;

/* Turns counts into the places where their runs begin, and gives the place past the last. */
static uint32_t accumulate(uint32_t *counts, size_t length, uint32_t first)
{
    for (size_t i = 0; i < length; i++) {
        const uint32_t count = counts[i];
        counts[i] = first;
        first += count;
    }
    return first;
}

static blocks plan_blocks(uint32_t n, const pt_edge *edges, size_t count)
{
    const size_t wanted = PT_MIN(2 * count / BLOCK_ENDS, MOST_BLOCKS);
    uint32_t shift = 0;
    while (shift < MOST_SHIFT && n >> shift > wanted)
        shift++;
    blocks b = {.shift = shift, .count = (n >> shift) + 1};
    uint32_t *sizes = b.start = PT_NEW(uint32_t, (size_t)b.count + 1);
    for (size_t i = 0; i < count; i++) {
        const pt_edge e = edges[i];
        sizes[e.u >> shift] += e.u != e.v;
        sizes[e.v >> shift] += e.u != e.v;
    }
    for (uint32_t i = 0; i < b.count; i++)
        b.largest = PT_MAX(b.largest, sizes[i]);
    accumulate(sizes, (size_t)b.count + 1, 0);
    return b;
}

static void deal(ends all, blocks b, const pt_edge *edges, size_t count)
{
    const uint32_t mask = (1U << b.shift) - 1;
    for (size_t i = 0; i < count; i++) {
        const pt_edge e = edges[i];
        if (e.u == e.v)
            continue;
        const uint32_t at_u = b.start[e.u >> b.shift]++, at_v = b.start[e.v >> b.shift]++;
        all.owner[at_u] = (uint16_t)(e.u & mask);
        all.neighbour[at_u] = e.v;
        all.owner[at_v] = (uint16_t)(e.v & mask);
        all.neighbour[at_v] = e.u;
    }
    memmove(b.start + 1, b.start, b.count * sizeof *b.start);
    b.start[0] = 0;
}

static void sort_by_digit(ends to, ends from, uint32_t count, uint32_t shift, uint32_t bits)
{
    uint32_t next[1 << MOST_DIGIT_BITS];
    const uint32_t mask = (1U << bits) - 1;
    memset(next, 0, sizeof *next << bits);
    for (uint32_t i = 0; i < count; i++)
        next[from.neighbour[i] >> shift & mask]++;
    accumulate(next, (size_t)1 << bits, 0);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t neighbour = from.neighbour[i], at = next[neighbour >> shift & mask]++;
        to.neighbour[at] = neighbour;
        to.owner[at] = from.owner[i];
    }
}

/* An even number of passes, so that the ends finish where they began. */
static void sort_by_neighbour(ends here, ends spare, uint32_t count, uint32_t n)
{
    const uint32_t length = 32 - (uint32_t)__builtin_clz(n);
    const uint32_t passes = length <= 2 * MOST_DIGIT_BITS ? 2 : 4;
    const uint32_t bits = (length + passes - 1) / passes;
    for (uint32_t pass = 0; pass < passes; pass += 2) {
        sort_by_digit(spare, here, count, pass * bits, bits);
        sort_by_digit(here, spare, count, (pass + 1) * bits, bits);
    }
}

/* Whether each owner's neighbours come in order, as they do from a sorted file. `last` is zero
 * before and after. */
static bool is_in_order(ends block, uint32_t count, uint32_t *last, uint32_t owners)
{
    uint32_t i = 0;
    for (; i < count && last[block.owner[i]] <= block.neighbour[i]; i++)
        last[block.owner[i]] = block.neighbour[i];
    memset(last, 0, owners * sizeof *last);
    return i == count;
}

/* Leaves in g->start[v + 1], for each vertex v of the block, the end of its list. */
static void sort_block(pt_graph *g, ends all, ends spare, blocks b, uint32_t index)
{
    const uint32_t first = b.start[index], count = b.start[index + 1] - first;
    const uint32_t owners = PT_MIN(1U << b.shift, g->n - (index << b.shift));
    const ends block = {all.owner + first, all.neighbour + first};
    uint32_t *next = g->start + (index << b.shift) + 1;
    if (!is_in_order(block, count, next, owners))
        sort_by_neighbour(block, spare, count, g->n);
    for (uint32_t i = 0; i < count; i++)
        next[block.owner[i]]++;
    accumulate(next, owners, first);
    memcpy(spare.neighbour, block.neighbour, count * sizeof *block.neighbour);
    for (uint32_t i = 0; i < count; i++)
        g->adjacent[next[block.owner[i]]++] = spare.neighbour[i];
}

/* Large pages spare a large array most of its page faults, and its users most misses of the TLB. */
static void ask_for_large_pages(void *array, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t page = 2 << 20, skipped = -(uintptr_t)array % page;
    if (bytes >= 4 * page)
        madvise((char *)array + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
#endif
}

static ends new_ends(uint32_t count)
{
    const ends e = {PT_NEW_RAW(uint16_t, count), PT_NEW_RAW(uint32_t, count)};
    ask_for_large_pages(e.owner, count * sizeof *e.owner);
    ask_for_large_pages(e.neighbour, count * sizeof *e.neighbour);
    return e;
}

void pt_graph_init(pt_graph *g, uint32_t n, const pt_edge *edges, size_t count, pt_dropped *dropped)
{
    const blocks b = plan_blocks(n, edges, count);
    const uint32_t total = b.start[b.count];
    const ends all = new_ends(total), spare = new_ends(b.largest);
    *g = (pt_graph){.n = n, .start = PT_NEW(uint32_t, (size_t)n + 1), .adjacent = all.neighbour};
    deal(all, b, edges, count);
    for (uint32_t i = 0; i < b.count; i++)
        sort_block(g, all, spare, b, i);
    pt_free(b.start);
    pt_free(all.owner);
    pt_free(spare.owner);
    pt_free(spare.neighbour);

    merge_repeats(g);
    if (dropped)
        *dropped = (pt_dropped){.loops = count - total / 2, .repeats = total / 2 - g->m};
}

void pt_graph_init_copy(pt_graph *copy, const pt_graph *g)
{
    *copy = (pt_graph){g->n, g->m, PT_NEW_RAW(uint32_t, (size_t)g->n + 1),
                       PT_NEW_RAW(uint32_t, 2 * (size_t)g->m)};
    memcpy(copy->start, g->start, ((size_t)g->n + 1) * sizeof *g->start);
    memcpy(copy->adjacent, g->adjacent, 2 * (size_t)g->m * sizeof *g->adjacent);
}

void pt_graph_clear(pt_graph *g)
{
    pt_free(g->start);
    pt_free(g->adjacent);
    *g = (pt_graph){0};
}

bool pt_graph_has_edge(const pt_graph *g, uint32_t u, uint32_t v)
{
    uint32_t low = g->start[u], high = g->start[u + 1];
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (g->adjacent[middle] < v)
            low = middle + 1;
        else
            high = middle;
    }
    return low < g->start[u + 1] && g->adjacent[low] == v;
}

uint32_t pt_graph_max_degree(const pt_graph *g)
{
    uint32_t most = 0;
    for (uint32_t v = 0; v < g->n; v++)
        most = PT_MAX(most, pt_degree(g, v));
    return most;
}

pt_edge *pt_graph_edges(const pt_graph *g)
{
    pt_edge *edges = PT_NEW_RAW(pt_edge, g->m), *next = edges;
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            if (u < v)
                *next++ = (pt_edge){u, v};
    return edges;
}

int pt_edge_compare(const void *a, const void *b)
{
    const pt_edge *x = a, *y = b;
    return x->u != y->u ? (x->u > y->u) - (x->u < y->u) : (x->v > y->v) - (x->v < y->v);
}
