/* The components that have an edge, one at a time. Each is numbered in breadth-first order, which
 * keeps neighbours close together. */
#ifndef PT_GRAPHS_PART_WALK_H
#define PT_GRAPHS_PART_WALK_H

#include "graphs/graph.h"

typedef struct {
    const pt_graph *g;
    uint32_t next;   /* every vertex below it has been handed out */
    uint32_t *label; /* 1 + a vertex's number in its component, or 0 until it is reached */
    uint32_t *queue;
} pt_part_walk;

pt_part_walk pt_part_walk_of(const pt_graph *g);
void pt_part_walk_clear(pt_part_walk *all);

/* Initialises `part`, or returns false at the end. */
bool pt_next_part(pt_graph *part, pt_part_walk *all);

#endif
