/* What the kernels' passes share. A pass visits every root, on any thread, and adds to sums.
 *
 * Machine integers are safe, since 2m < 2^31. A number of 2-step walks from one vertex, or of
 * 3-step walks between two, is at most 2m. Each sum is hom(H, G) for an H with a cycle and at most
 * six edges, whose vertices four edges cover, so it is at most (2m)^4 < 2^124; its terms are not
 * negative. */
#ifndef PT_COUNTING_KERNELS_PASS_H
#define PT_COUNTING_KERNELS_PASS_H

#include "counting/kernels/host.h"

typedef unsigned __int128 pt_u128;

/* Patterns by their cycles, and by the trees that hang from them: a leaf, or a tail of 2 edges. */
typedef enum {
    PT_TRIANGLE,
    PT_TRIANGLE_LEAF,
    PT_C4,
    PT_C4_LEAF,
    PT_C4_TWO_LEAVES,
    PT_C4_TAIL,
    PT_C4_ADJACENT_LEAVES,
    PT_C4_OPPOSITE_LEAVES,
    PT_HOUSE,
    PT_C5,
    PT_C5_LEAF,
    PT_C6,
    PT_BULL,
    PT_BULL_LEAF, /* beside one of the bull's */
    PT_BULL_TAIL,
    PT_NET,
    PT_DIAMOND,
    PT_DIAMOND_SPINE_LEAF,
    PT_DIAMOND_TIP_LEAF,
    PT_K4,
    PT_K23,
    PT_SUM_COUNT
} pt_pass_sum;

/* One thread's. Between roots, all of the arrays but `list` and `bits` are zero. */
typedef struct {
    pt_u128 sums[PT_SUM_COUNT];
    uint32_t *y, *weighted_y, *z, *list; /* of n + PT_SLACK numbers */
    pt_u32s memory;
    pt_u64s bits;
} pt_workspace;

#define PT_SLACK 16

typedef struct {
    const pt_graph *input;
    pt_host host;
    uint32_t edges;         /* a pass may skip its patterns with more edges than this */
    const uint64_t *second; /* for each vertex, the sum of its neighbours' degrees */
    /* The triangles on each edge, at its places in host.g.adjacent. For five edges only the place
     * in the list of its higher end is set. */
    uint32_t *support;
    pt_u128 sums[PT_SUM_COUNT];
    PT_ARRAY(pt_workspace) spaces;
    pt_u32s memory; /* pt_pass_triangles keeps its lists here */
    pt_u64s hubs;   /* and pt_pass_bicliques its masks */
    const pt_context *context;
    bool vector;
} pt_job;

typedef void pt_visit(const pt_job *job, pt_workspace *space, uint32_t root);
typedef struct {
    pt_visit *portable, *vector; /* the second may be NULL */
} pt_visitor;

/* Visits the roots 0 .. n - 1, and moves the threads' sums to the job. */
void pt_visit_all(pt_job *job, pt_visitor visitor, const char *what);

void pt_pass_triangles(pt_job *job); /* needs no host */
void pt_pass_support(pt_job *job);
void pt_pass_walks(pt_job *job); /* for six edges, after pt_pass_support */
void pt_pass_cliques(pt_job *job);
void pt_pass_bicliques(pt_job *job);

/* The hubs of pt_pass_bicliques are the vertices from this one on. */
uint32_t pt_first_hub(const pt_host *host);

#endif
