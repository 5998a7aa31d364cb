#include "counting/kernels/kernels.h"

#include "counting/kernels/branches.h"
#include "counting/kernels/lanes.h"
#include "counting/kernels/recipes.h"

struct pt_kernels {
    PT_ARRAY(const pt_recipe *) recipes;
    uint32_t edges[PT_PASS_COUNT]; /* of the largest pattern that needs each pass */
    pt_job job;
    pt_branches branches;
    pt_u32s support;
};

pt_kernels *pt_kernels_new(void)
{
    return PT_NEW(pt_kernels, 1);
}

void pt_kernels_free(pt_kernels *kernels)
{
    pt_job *job = &kernels->job;
    for (size_t i = 0; i < job->spaces.count; i++) {
        pt_free(job->spaces.at[i].memory.at);
        pt_free(job->spaces.at[i].bits.at);
    }
    pt_free(job->spaces.at);
    pt_free(job->memory.at);
    pt_free(job->hubs.at);
    pt_host_clear(&job->host);
    pt_free(kernels->branches.memory.at);
    pt_free(kernels->support.at);
    pt_free(kernels->recipes.at);
    pt_free(kernels);
}

bool pt_kernels_add(pt_kernels *kernels, const pt_shape *shape, pt_span key)
{
    const pt_recipe *recipe = pt_recipe_for(shape, key);
    if (!recipe)
        return false;
    PT_PUSH(kernels->recipes, recipe);
    uint32_t *edges = kernels->edges;
    edges[recipe->pass] = PT_MAX(edges[recipe->pass], pt_recipe_edges(recipe));
    if (edges[PT_BY_WALKS] == 6) /* the house */
        edges[PT_BY_SUPPORT] = 6;
    if (edges[PT_BY_WALKS]) /* which find the triangles too */
        edges[PT_BY_TRIANGLES] = 0;
    edges[PT_BY_DEGREES] = PT_MAX(edges[PT_BY_DEGREES], edges[PT_BY_SUPPORT]);
    return true;
}

static bool needs_host(const pt_kernels *kernels)
{
    const uint32_t *edges = kernels->edges;
    return edges[PT_BY_SUPPORT] || edges[PT_BY_WALKS] || edges[PT_BY_CLIQUES] ||
           edges[PT_BY_BICLIQUES];
}

static void run_passes(pt_kernels *kernels, const pt_graph *g)
{
    static void (*const passes[PT_PASS_COUNT])(pt_job *) = {[PT_BY_TRIANGLES] = pt_pass_triangles,
                                                            [PT_BY_SUPPORT] = pt_pass_support,
                                                            [PT_BY_WALKS] = pt_pass_walks,
                                                            [PT_BY_CLIQUES] = pt_pass_cliques,
                                                            [PT_BY_BICLIQUES] = pt_pass_bicliques};
    pt_job *job = &kernels->job;
    if (needs_host(kernels)) {
        pt_host_order(&job->host, g);
        g = &job->host.g;
    }
    pt_branches_measure(&kernels->branches, g, kernels->edges[PT_BY_DEGREES]);
    job->second = pt_branch(&kernels->branches, 'a');
    if (kernels->edges[PT_BY_SUPPORT])
        job->support = PT_RESERVE(kernels->support, 2 * (size_t)g->m + PT_SLACK);

    memset(job->sums, 0, sizeof job->sums);
    for (size_t pass = PT_BY_TRIANGLES; pass < PT_PASS_COUNT; pass++) {
        job->edges = kernels->edges[pass];
        if (job->edges)
            passes[pass](job);
    }
    if (kernels->edges[PT_BY_SUPPORT])
        pt_branches_add_triangles(&kernels->branches, &job->host, job->support);
}

void pt_kernels_count(fmpz *homs, pt_kernels *kernels, const pt_graph *g, const pt_context *context)
{
    kernels->job.input = g;
    kernels->job.vector = pt_has_vectors() && !context->portable;
    kernels->job.context = context;
    run_passes(kernels, g);
    for (size_t i = 0; i < kernels->recipes.count; i++) {
        const pt_recipe *recipe = kernels->recipes.at[i];
        if (recipe->factors)
            pt_branches_sum(homs + i, &kernels->branches, recipe->factors);
        else
            pt_fmpz_set_u128(homs + i, kernels->job.sums[recipe->sum]);
    }
}

double pt_kernels_work(const pt_kernels *kernels, const pt_graph *g)
{
    const uint32_t *edges = kernels->edges;
    double work = 200 + (2.0 * (double)kernels->recipes.count + 10) * g->n + 10.0 * g->m;
    if (!needs_host(kernels) && !edges[PT_BY_TRIANGLES])
        return work;

    pt_host host = {0};
    pt_host_order(&host, g);
    const uint32_t first_hub = pt_first_hub(&host);
    for (uint32_t v = 0; v < g->n; v++) {
        const double degree = host.degree[v], higher = host.g.start[v + 1] - host.above[v];
        double wedges = 0;
        for (uint32_t i = host.g.start[v]; i < host.above[v]; i++)
            wedges += host.mirror[i] - host.g.start[host.g.adjacent[i]];
        /* A third step leaves a vertex of at most v's degree, and meets each edge once. */
        const double third = PT_MIN(wedges * PT_MIN(degree, 8.0 * g->m / g->n), host.g.start[v]);
        work += wedges * (0.3 + edges[PT_BY_SUPPORT] / 6.0 + edges[PT_BY_WALKS] / 6.0);
        work += edges[PT_BY_WALKS] == 6 ? third : edges[PT_BY_WALKS] == 5 ? third / 2 : 0;
        work += edges[PT_BY_CLIQUES] ? higher * higher * (1 + higher / 400) : 0;
        work += edges[PT_BY_BICLIQUES] && v < first_hub ? degree * degree : 0;
    }
    pt_host_clear(&host);
    return work * PT_MIN(1 + g->m / 3e6, 4); /* past the caches, a step costs more */
}

double pt_kernels_bytes(const pt_kernels *kernels, const pt_graph *g, const pt_context *context)
{
    const double n = g->n, m = g->m;
    return 72 * n + (kernels->edges[PT_BY_SUPPORT] ? 24 : 16) * m +
           pt_counting_threads(g, context) * (16 * n + m / 4);
}
