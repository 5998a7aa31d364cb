#include "counting/matchings/order.h"

#include "base/table.h"

enum {
    AHEAD,
    ON_FRONTIER,
    DONE
};

/* A vertex's rank is twice its neighbours ahead, plus two while it is ahead itself, plus one while
 * all its neighbours are too. A vertex of a higher rank than these would pass the widest frontier.
 */
enum {
    RANKS = 2 * PT_FRONTIER_MAX_WIDTH + 4
};

/* Ranks only fall. A vertex enters a new queue each time, and its old entries are skipped. */
typedef struct {
    const pt_graph *g;
    uint8_t *place;
    uint32_t *rank;
    pt_u32s queues[RANKS];
    size_t heads[RANKS];
    uint32_t width;
} sweep;

static void set_rank(sweep *s, uint32_t v, uint32_t rank)
{
    s->rank[v] = rank;
    if (rank < RANKS)
        PT_PUSH(s->queues[rank], v);
}

static void promote(sweep *s, uint32_t v)
{
    if (s->place[v] != DONE)
        set_rank(s, v, (s->rank[v] - 2) / 2 * 2);
}

static uint32_t best_vertex(sweep *s, pt_order_rule rule)
{
    for (uint32_t rank = 0; rank < RANKS; rank++)
        for (pt_u32s *queue = &s->queues[rank]; s->heads[rank] < queue->count;) {
            const uint32_t v =
                queue->at[rule == PT_OLDEST_FIRST ? s->heads[rank]++ : --queue->count];
            if (s->place[v] != DONE)
                return v;
        }
    return PT_ABSENT;
}

static void leave_ahead(sweep *s, uint32_t v)
{
    s->place[v] = ON_FRONTIER;
    s->width++;
    PT_EACH_NEIGHBOUR (s->g, v, w)
        promote(s, w);
    promote(s, v);
}

static pt_order_step take(sweep *s, uint32_t v)
{
    if (s->place[v] == AHEAD)
        leave_ahead(s, v);
    s->place[v] = DONE;
    s->width--;
    uint32_t later = 0;
    PT_EACH_NEIGHBOUR (s->g, v, w) {
        later += s->place[w] != DONE;
        if (s->place[w] == AHEAD)
            leave_ahead(s, w);
    }
    return (pt_order_step){v, later, s->width};
}

/* The breadth-first tree, in which a vertex's parent is its lowest neighbour, in post-order. */
static uint32_t *tree_order(const pt_graph *g)
{
    struct {
        uint32_t size, largest_child, next_place;
    } *tree = pt_allocate(g->n, sizeof *tree);
    for (uint32_t v = g->n - 1; v > 0; v--) {
        const uint32_t parent = g->adjacent[g->start[v]], rival = tree[parent].largest_child;
        tree[parent].size += ++tree[v].size;
        if (!rival || tree[v].size > tree[rival].size)
            tree[parent].largest_child = v;
    }
    /* A subtree fills its range from the end, and leaves the start to its largest child. */
    uint32_t *order = PT_NEW(uint32_t, g->n), *first = PT_NEW(uint32_t, g->n);
    tree[0].next_place = g->n - 1;
    for (uint32_t v = 1; v < g->n; v++) {
        const uint32_t parent = g->adjacent[g->start[v]];
        first[v] = tree[parent].largest_child == v ? first[parent]
                                                   : (tree[parent].next_place -= tree[v].size);
        order[tree[v].next_place = first[v] + tree[v].size - 1] = v;
    }
    pt_free(first);
    pt_free(tree);
    return order;
}

pt_order_step *pt_narrow_order(const pt_graph *g, pt_order_rule rule)
{
    sweep s = {.g = g, .place = PT_NEW(uint8_t, g->n), .rank = PT_NEW_RAW(uint32_t, g->n)};
    for (uint32_t v = 0; v < g->n; v++)
        set_rank(&s, v, 2 * pt_degree(g, v) + 3);

    pt_order_step *steps = PT_NEW_RAW(pt_order_step, g->n);
    uint32_t *given = rule == PT_TREE_ORDER ? tree_order(g) : NULL, taken = 0;
    for (; taken < g->n; taken++) {
        const uint32_t v = given ? given[taken] : best_vertex(&s, rule);
        if (v == PT_ABSENT || (steps[taken] = take(&s, v)).width > PT_FRONTIER_MAX_WIDTH)
            break;
    }

    pt_free(given);
    for (uint32_t rank = 0; rank < RANKS; rank++)
        pt_free(s.queues[rank].at);
    pt_free(s.place);
    pt_free(s.rank);
    if (taken == g->n)
        return steps;
    pt_free(steps);
    return NULL;
}
