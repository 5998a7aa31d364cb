#include "verify/search.h"

#include "graphs/vocabulary.h"

/* The work on one list of small graphs, and on one graph of a family. */
#define STEPS_FOR_A_LIST 2e10
#define STEPS_FOR_A_MEMBER 2e7

static bool is_smaller(const pt_graph *a, const pt_graph *b)
{
    return a->m != b->m ? a->m < b->m : a->n < b->n;
}

static bool try_graph(pt_counterexample *example, const pt_claim *claim, const pt_graph *g,
                      double steps, const pt_context *context, pt_error *err)
{
    if (example->left && !is_smaller(g, &example->graph))
        return true;
    pt_evaluator *ev = pt_evaluator_new(NULL, context);
    pt_evaluator_use(ev, g, steps);
    const pt_value *slack = pt_evaluate(ev, claim->slack, err);
    const bool ok =
        slack && (!pt_refutes(slack, claim) || pt_counterexample_set(example, claim, g, ev, err));
    pt_evaluator_free(ev);
    if (slack && !ok)
        pt_counterexample_clear(example);
    return ok;
}

/* Both sides are worked out beside the slack, so the graph gets more steps than in a scan. */
bool pt_try_member(pt_counterexample *example, const pt_claim *claim, const pt_basis *basis,
                   size_t i, const pt_context *context, pt_error *err)
{
    pt_graph g;
    pt_basis_graph(&g, basis, basis->members.at[i]);
    const bool ok = try_graph(example, claim, &g, 3 * pt_basis_steps(basis, context), context, err);
    pt_graph_clear(&g);
    return ok;
}

static bool search_within(pt_counterexample *example, const pt_claim *claim, pt_bounds bounds,
                          const pt_context *context)
{
    pt_context brief = *context;
    brief.max_work = STEPS_FOR_A_LIST;
    pt_basis basis;
    size_t first;
    pt_error err;
    const bool ok = pt_basis_init(&basis, bounds, &brief, &err) &&
                    pt_basis_scan(&first, &basis, claim->slack, true, &brief, &err) &&
                    (first == basis.members.count ||
                     pt_try_member(example, claim, &basis, first, &brief, &err));
    pt_basis_clear(&basis);
    return ok;
}

/* How many of the family's graphs were tried. A name has a size for each #; without a name, the
 * graphs have no edge. */
static uint32_t search_family(pt_counterexample *example, const pt_claim *claim, const char *name,
                              uint32_t largest, const pt_context *context)
{
    uint32_t tried = 0;
    for (uint32_t size = 4; size <= largest; size += size < 32 ? 1 : size, tried++) {
        pt_text text = {0};
        for (const char *c = name; *c; c++)
            if (*c == '#')
                pt_text_add(&text, "%u", size);
            else
                pt_text_add_char(&text, *c);
        pt_graph g = {0};
        pt_error err;
        if (!*name)
            pt_graph_init(&g, size, NULL, 0, NULL);
        const bool ok = (!*name || pt_graph_named(&g, pt_text_span(&text), context, &err)) &&
                        try_graph(example, claim, &g, STEPS_FOR_A_MEMBER, context, &err);
        pt_graph_clear(&g);
        pt_free(text.at);
        if (!ok)
            break;
    }
    return tried;
}

void pt_search_beyond(pt_counterexample *example, pt_text *searched, const pt_claim *claim,
                      const pt_context *context)
{
    static const struct {
        const char *name;
        uint32_t largest;
    } families[] = {{"", 1 << 16},          {"#-clique", 512},          {"#-star", 1 << 14},
                    {"#-path", 1 << 14},    {"#-cycle", 1 << 14},       {"#-matching", 1 << 14},
                    {"bipartite:#,#", 256}, {"bipartite:2,#", 1 << 12}, {"grid:#,#", 64},
                    {"tree:#", 1 << 12},    {"gnp:#,1/2", 256},         {"#-clique + #-star", 128}};

    const uint64_t isolated = claim->slack->bounds.isolated ? 8 : 0;
    if (search_within(example, claim, (pt_bounds){7, 22, isolated}, context))
        pt_text_add(searched, ",\nnor among those with up to 7 edges%s",
                    isolated ? " and 8 isolated vertices" : "");
    if (example->left && example->graph.m <= 7)
        return;
    uint32_t vertices = 6;
    while (!example->left && vertices < PT_BASIS_MAX_VERTICES &&
           search_within(example, claim, (pt_bounds){PT_MAX_COUNT, vertices + 1, vertices + 1},
                         context))
        vertices++;
    if (vertices > 6)
        pt_text_add(searched, ",\nnor among those on up to %u vertices", vertices);
    if (example->left)
        return;
    uint32_t tried = 0;
    for (size_t i = 0; i < PT_COUNT(families); i++)
        tried += search_family(example, claim, families[i].name, families[i].largest, context);
    pt_text_add(searched, ",\nnor among %u cliques, stars, paths, grids and other larger graphs",
                tried);
}
