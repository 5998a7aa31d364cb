/* The 53 connected patterns with at most six edges, each with the way to its hom. */
#ifndef PT_COUNTING_KERNELS_RECIPES_H
#define PT_COUNTING_KERNELS_RECIPES_H

#include "base/text.h"
#include "counting/kernels/pass.h"
#include "counting/shape.h"

typedef enum {
    PT_BY_DEGREES,
    PT_BY_TRIANGLES,
    PT_BY_SUPPORT,
    PT_BY_WALKS,
    PT_BY_CLIQUES,
    PT_BY_BICLIQUES,
    PT_PASS_COUNT
} pt_pass;

/* A pattern that consists of branches glued at one vertex has the hom Σ_v Π f(v), with a factor
 * for each branch. `factors` has their letters:
 *
 *   d  a leaf: the degree            a  a path of two edges: Σ d over the neighbours
 *   b  a fork: Σ d² over them        c  a path of three edges: Σ a over them
 *   t  a triangle: the closed walks of three steps
 *
 * Every other pattern is one of the passes' sums. */
typedef struct {
    const char *edges; /* pairs of digits */
    const char *factors;
    pt_pass pass;
    pt_pass_sum sum;
} pt_recipe;

static inline uint32_t pt_recipe_edges(const pt_recipe *recipe)
{
    return (uint32_t)(strlen(recipe->edges) + 1) / 3;
}

/* For a connected shape and its canonical key. NULL if it has more than six edges. */
const pt_recipe *pt_recipe_for(const pt_shape *shape, pt_span key);

#endif
