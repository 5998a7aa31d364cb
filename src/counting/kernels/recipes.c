#include "counting/kernels/recipes.h"

#include "graphs/canon.h"

#define TRIANGLE "01 12 20"
#define C4 "01 12 23 30"
#define C5 "01 12 23 34 40"
#define DIAMOND C4 " 02"

static const pt_recipe recipes[] = {
    {"", PT_BY_DEGREES, .factors = ""},
    {"01", PT_BY_DEGREES, .factors = "d"},
    {"01 02", PT_BY_DEGREES, .factors = "dd"},
    {"01 02 03", PT_BY_DEGREES, .factors = "ddd"},
    {"01 02 23", PT_BY_DEGREES, .factors = "da"},
    {"01 02 03 04", PT_BY_DEGREES, .factors = "dddd"},
    {"01 02 03 34", PT_BY_DEGREES, .factors = "dda"},
    {"01 12 03 34", PT_BY_DEGREES, .factors = "aa"},
    {"01 02 03 04 05", PT_BY_DEGREES, .factors = "ddddd"},
    {"01 02 03 04 45", PT_BY_DEGREES, .factors = "ddda"},
    {"01 02 23 04 45", PT_BY_DEGREES, .factors = "daa"},
    {"01 02 03 34 35", PT_BY_DEGREES, .factors = "ddb"},
    {"01 02 03 34 45", PT_BY_DEGREES, .factors = "ddc"},
    {"01 12 03 34 45", PT_BY_DEGREES, .factors = "ac"},
    {"01 02 03 04 05 06", PT_BY_DEGREES, .factors = "dddddd"},
    {"01 02 03 04 05 56", PT_BY_DEGREES, .factors = "dddda"},
    {"01 02 03 34 05 56", PT_BY_DEGREES, .factors = "ddaa"},
    {"01 12 03 34 05 56", PT_BY_DEGREES, .factors = "aaa"},
    {"01 02 03 04 45 46", PT_BY_DEGREES, .factors = "dddb"},
    {"01 02 03 04 45 56", PT_BY_DEGREES, .factors = "dddc"},
    {"01 02 23 04 45 46", PT_BY_DEGREES, .factors = "dab"},
    {"01 02 23 04 45 56", PT_BY_DEGREES, .factors = "dac"},
    {"01 12 13 04 45 46", PT_BY_DEGREES, .factors = "bb"},
    {"01 12 13 04 45 56", PT_BY_DEGREES, .factors = "bc"},
    {"01 12 23 04 45 56", PT_BY_DEGREES, .factors = "cc"},

    {TRIANGLE, PT_BY_TRIANGLES, .sum = PT_TRIANGLE},
    {TRIANGLE " 03", PT_BY_WALKS, .sum = PT_TRIANGLE_LEAF},
    {TRIANGLE " 03 04", PT_BY_SUPPORT, .factors = "tdd"},
    {TRIANGLE " 03 34", PT_BY_SUPPORT, .factors = "ta"},
    {TRIANGLE " 03 14", PT_BY_SUPPORT, .sum = PT_BULL},
    {TRIANGLE " 03 04 05", PT_BY_SUPPORT, .factors = "tddd"},
    {TRIANGLE " 03 04 45", PT_BY_SUPPORT, .factors = "tda"},
    {TRIANGLE " 03 34 35", PT_BY_SUPPORT, .factors = "tb"},
    {TRIANGLE " 03 34 45", PT_BY_SUPPORT, .factors = "tc"},
    {TRIANGLE " 03 34 40", PT_BY_SUPPORT, .factors = "tt"},
    {TRIANGLE " 03 04 15", PT_BY_SUPPORT, .sum = PT_BULL_LEAF},
    {TRIANGLE " 03 34 15", PT_BY_SUPPORT, .sum = PT_BULL_TAIL},
    {TRIANGLE " 03 14 25", PT_BY_SUPPORT, .sum = PT_NET},
    {DIAMOND, PT_BY_SUPPORT, .sum = PT_DIAMOND},
    {DIAMOND " 04", PT_BY_SUPPORT, .sum = PT_DIAMOND_SPINE_LEAF},
    {DIAMOND " 14", PT_BY_SUPPORT, .sum = PT_DIAMOND_TIP_LEAF},
    {DIAMOND " 13", PT_BY_CLIQUES, .sum = PT_K4},

    {C4, PT_BY_WALKS, .sum = PT_C4},
    {C4 " 04", PT_BY_WALKS, .sum = PT_C4_LEAF},
    {C4 " 04 05", PT_BY_WALKS, .sum = PT_C4_TWO_LEAVES},
    {C4 " 04 45", PT_BY_WALKS, .sum = PT_C4_TAIL},
    {C4 " 04 15", PT_BY_WALKS, .sum = PT_C4_ADJACENT_LEAVES},
    {C4 " 04 25", PT_BY_WALKS, .sum = PT_C4_OPPOSITE_LEAVES},
    {C4 " 04 14", PT_BY_WALKS, .sum = PT_HOUSE},
    {C4 " 04 24", PT_BY_BICLIQUES, .sum = PT_K23},
    {C5, PT_BY_WALKS, .sum = PT_C5},
    {C5 " 05", PT_BY_WALKS, .sum = PT_C5_LEAF},
    {"01 12 23 34 45 50", PT_BY_WALKS, .sum = PT_C6},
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
