/* Projection and union: equal rows merge, and their derivations add up. */
#ifndef PT_QUERIES_MERGE_H
#define PT_QUERIES_MERGE_H

#include "queries/sql/grouping.h"

typedef struct {
    uint64_t start;   /* of its values in `rows` */
    uint64_t certain; /* its derivations without a variable */
    uint32_t others;
    uint32_t arm; /* the last arm of the union that gave it, from 1 */
} pt_tuple;

/* Start from all zero and set `width`. Rows merge when they are identical, or, with `by_keys`, when
 * SQL finds their keys equal; then the first row stands for them all. */
typedef struct {
    size_t width;
    bool by_keys;
    pt_keys keys;
    uint32_t arm;
    uint64_t arm_tuples; /* the distinct rows of each arm, added up */
    size_t gates;        /* at most so many will be made */
    PT_ARRAY(pt_tuple) tuples;
    pt_table ids;
    pt_text rows, key;
    pt_u32s derivations; /* for each: its tuple, the number of its factors, and those */
} pt_merge;

/* Finds or adds the tuple of a row. */
uint32_t pt_merge_tuple(pt_merge *merge, const pt_datum *row);
void pt_merge_derive(pt_merge *merge, uint32_t tuple, const pt_gate *factors, uint32_t count);

/* Builds the sum of products of each tuple, balanced and in one piece, and returns their gates,
 * among which PT_ALWAYS may be. The caller frees the array. */
pt_gate *pt_merge_finish(pt_merge *merge, pt_circuit *c);

void pt_merge_values(pt_datum *values, const pt_merge *merge, size_t tuple);
size_t pt_merge_bytes(const pt_merge *merge);
void pt_merge_clear(pt_merge *merge);

#endif
