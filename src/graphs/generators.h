/* The tables of graphs that are built from a name: families, generators and small named graphs. */
#ifndef PT_GRAPHS_GENERATORS_H
#define PT_GRAPHS_GENERATORS_H

#include "base/random.h"
#include "graphs/graph.h"

typedef struct {
    uint64_t a, b;
    double chance; /* for an argument called P */
} pt_generator_args;

/* In floating point, since it is asked for before it is known to be small. */
typedef struct {
    double n, m;
} pt_graph_size;

typedef struct {
    const char *name;
    const char *arguments; /* "R,C" for grid:R,C; NULL for a family, as in 3-path */
    bool random;
    /* Refuses arguments that name no graph. n is exact, and m is exact or a close estimate. */
    bool (*measure)(pt_graph_size *size, const pt_generator_args *args, pt_error *err);
    /* Appends the edges, for arguments whose size has passed pt_graph_fits. */
    void (*build)(pt_edges *edges, const pt_generator_args *args, pt_random *random);
} pt_generator;

typedef struct {
    const char *name;
    uint32_t n;
    const char *edges; /* pairs of digits */
} pt_small_graph;

/* Each ends with a row that has no name. */
extern const pt_generator pt_generators[];
extern const pt_small_graph pt_small_graphs[];

void pt_small_graph_build(pt_graph *g, const pt_small_graph *row);

#endif
