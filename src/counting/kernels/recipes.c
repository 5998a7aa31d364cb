#include "counting/kernels/recipes.h"

#include "graphs/canon.h"

#define TRIANGLE "01 12 20"
#define C4 "01 12 23 30"
#define C5 "01 12 23 34 40"
#define DIAMOND C4 " 02"

static const pt_recipe recipes[] = {
    {"", .factors = "", PT_BY_DEGREES},
    {"01", .factors = "d", PT_BY_DEGREES},
    {"01 02", .factors = "dd", PT_BY_DEGREES},
    {"01 02 03", .factors = "ddd", PT_BY_DEGREES},
    {"01 02 23", .factors = "da", PT_BY_DEGREES},
    {"01 02 03 04", .factors = "dddd", PT_BY_DEGREES},
    {"01 02 03 34", .factors = "dda", PT_BY_DEGREES},
    {"01 12 03 34", .factors = "aa", PT_BY_DEGREES},
    {"01 02 03 04 05", .factors = "ddddd", PT_BY_DEGREES},
    {"01 02 03 04 45", .factors = "ddda", PT_BY_DEGREES},
    {"01 02 23 04 45", .factors = "daa", PT_BY_DEGREES},
    {"01 02 03 34 35", .factors = "ddb", PT_BY_DEGREES},
    {"01 02 03 34 45", .factors = "ddc", PT_BY_DEGREES},
    {"01 12 03 34 45", .factors = "ac", PT_BY_DEGREES},
    {"01 02 03 04 05 06", .factors = "dddddd", PT_BY_DEGREES},
    {"01 02 03 04 05 56", .factors = "dddda", PT_BY_DEGREES},
    {"01 02 03 34 05 56", .factors = "ddaa", PT_BY_DEGREES},
    {"01 12 03 34 05 56", .factors = "aaa", PT_BY_DEGREES},
    {"01 02 03 04 45 46", .factors = "dddb", PT_BY_DEGREES},
    {"01 02 03 04 45 56", .factors = "dddc", PT_BY_DEGREES},
    {"01 02 23 04 45 46", .factors = "dab", PT_BY_DEGREES},
    {"01 02 23 04 45 56", .factors = "dac", PT_BY_DEGREES},
    {"01 12 13 04 45 46", .factors = "bb", PT_BY_DEGREES},
    {"01 12 13 04 45 56", .factors = "bc", PT_BY_DEGREES},
    {"01 12 23 04 45 56", .factors = "cc", PT_BY_DEGREES},

    {TRIANGLE, .pass = PT_BY_TRIANGLES, PT_TRIANGLE},
    {TRIANGLE " 03", .pass = PT_BY_WALKS, PT_TRIANGLE_LEAF},
    {TRIANGLE " 03 04", .factors = "tdd", PT_BY_SUPPORT},
    {TRIANGLE " 03 34", .factors = "ta", PT_BY_SUPPORT},
    {TRIANGLE " 03 14", .pass = PT_BY_SUPPORT, PT_BULL},
    {TRIANGLE " 03 04 05", .factors = "tddd", PT_BY_SUPPORT},
    {TRIANGLE " 03 04 45", .factors = "tda", PT_BY_SUPPORT},
    {TRIANGLE " 03 34 35", .factors = "tb", PT_BY_SUPPORT},
    {TRIANGLE " 03 34 45", .factors = "tc", PT_BY_SUPPORT},
    {TRIANGLE " 03 34 40", .factors = "tt", PT_BY_SUPPORT},
    {TRIANGLE " 03 04 15", .pass = PT_BY_SUPPORT, PT_BULL_LEAF},
    {TRIANGLE " 03 34 15", .pass = PT_BY_SUPPORT, PT_BULL_TAIL},
    {TRIANGLE " 03 14 25", .pass = PT_BY_SUPPORT, PT_NET},
    {DIAMOND, .pass = PT_BY_SUPPORT, PT_DIAMOND},
    {DIAMOND " 04", .pass = PT_BY_SUPPORT, PT_DIAMOND_SPINE_LEAF},
    {DIAMOND " 14", .pass = PT_BY_SUPPORT, PT_DIAMOND_TIP_LEAF},
    {DIAMOND " 13", .pass = PT_BY_CLIQUES, PT_K4},

    {C4, .pass = PT_BY_WALKS, PT_C4},
    {C4 " 04", .pass = PT_BY_WALKS, PT_C4_LEAF},
    {C4 " 04 05", .pass = PT_BY_WALKS, PT_C4_TWO_LEAVES},
    {C4 " 04 45", .pass = PT_BY_WALKS, PT_C4_TAIL},
    {C4 " 04 15", .pass = PT_BY_WALKS, PT_C4_ADJACENT_LEAVES},
    {C4 " 04 25", .pass = PT_BY_WALKS, PT_C4_OPPOSITE_LEAVES},
    {C4 " 04 14", .pass = PT_BY_WALKS, PT_HOUSE},
    {C4 " 04 24", .pass = PT_BY_BICLIQUES, PT_K23},
    {C5, .pass = PT_BY_WALKS, PT_C5},
    {C5 " 05", .pass = PT_BY_WALKS, PT_C5_LEAF},
    {"01 12 23 34 45 50", .pass = PT_BY_WALKS, PT_C6},
};

static pt_shape shape_of(const pt_recipe *recipe)
{
    pt_shape shape = {.n = 1};
    for (size_t i = 0; i < pt_recipe_edges(recipe); i++) {
        const uint32_t u = (uint32_t)(recipe->edges[3 * i] - '0');
        const uint32_t v = (uint32_t)(recipe->edges[3 * i + 1] - '0');
        pt_shape_join(&shape, u, v);
        shape.n = PT_MAX(shape.n, PT_MAX(u, v) + 1);
    }
    return shape;
}

/* The degree sequence as one number. It spares most calls of nauty. */
static uint64_t degrees_of(const pt_shape *shape)
{
    uint64_t code = 0;
    for (uint32_t v = 0; v < shape->n; v++)
        code += UINT64_C(1) << 8 * pt_bits_count(shape->rows[v]);
    return code;
}

static bool has_key(const pt_shape *shape, pt_span key)
{
    pt_graph g;
    pt_text own = {0};
    pt_shape_graph(&g, shape);
    pt_canonical_key(&own, &g);
    const bool equal = own.count == key.count && memcmp(own.at, key.at, key.count) == 0;
    pt_free(own.at);
    pt_graph_clear(&g);
    return equal;
}

const pt_recipe *pt_recipe_for(const pt_shape *shape, pt_span key)
{
    const uint32_t edges = pt_shape_edges(shape);
    for (size_t i = 0; i < PT_COUNT(recipes); i++) {
        if (pt_recipe_edges(recipes + i) != edges)
            continue;
        const pt_shape known = shape_of(recipes + i);
        if (degrees_of(&known) == degrees_of(shape) && has_key(&known, key))
            return recipes + i;
    }
    return NULL;
}
