#include "counting/apex.h"

#include <flint/fmpz_vec.h>

#include "counting/counter.h"
#include "counting/kernels/host.h"

bool pt_apex_add(pt_plan *rests, const pt_shape *shape)
{
    for (uint32_t v = 0; v < shape->n; v++)
        if (pt_bits_count(shape->rows[v]) + 1 == shape->n) {
            pt_shape rest;
            pt_shape_induced(&rest, shape, shape->rows[v]);
            PT_PUSH(rests->results, pt_plan_homomorphisms(rests, &rest));
            return true;
        }
    return false;
}

/* What one thread needs to count in neighbourhoods. */
typedef struct {
    const pt_host *host;
    uint32_t *place; /* of each neighbour of the current vertex, from 1; else 0 */
    pt_edges edges;
    pt_counter *counter;
} visitor;

static visitor visitor_of(const pt_host *host, const pt_plan *rests)
{
    return (visitor){host, PT_NEW(uint32_t, host->g.n), {0}, pt_counter_new(rests)};
}

static void visitor_clear(visitor *at)
{
    pt_free(at->place);
    pt_free(at->edges.at);
    pt_counter_free(at->counter);
}

static void neighbourhood(pt_graph *out, visitor *at, uint32_t v)
{
    const pt_graph *g = &at->host->g;
    uint32_t count = 0;
    PT_EACH_NEIGHBOUR (g, v, u)
        at->place[u] = ++count;
    at->edges.count = 0;
    PT_EACH_NEIGHBOUR (g, v, u)
        for (uint32_t i = at->host->above[u]; i < g->start[u + 1]; i++)
            if (at->place[g->adjacent[i]])
                PT_PUSH(at->edges, (pt_edge){at->place[u] - 1, at->place[g->adjacent[i]] - 1});
    PT_EACH_NEIGHBOUR (g, v, u)
        at->place[u] = 0;
    pt_graph_init(out, count, at->edges.at, at->edges.count, NULL);
}

/* A sample by rank: the highest vertex stands for itself, the next for two, then for four, ... */
double pt_apex_work(const pt_plan *rests, const pt_graph *g)
{
    pt_host host = {0};
    pt_host_order(&host, g);
    visitor at = visitor_of(&host, rests);
    double work = 0;
    for (uint32_t width = 1; width <= g->n; width *= 2) {
        pt_graph around;
        neighbourhood(&around, &at, g->n - width);
        work += width * (200 + 20.0 * around.n + pt_counter_work(at.counter, &around));
        pt_graph_clear(&around);
    }
    visitor_clear(&at);
    pt_host_clear(&host);
    return work;
}

void pt_apex_count(fmpz *sums, const pt_plan *rests, const pt_graph *g, const pt_context *context)
{
    static const pt_context quiet = {0};
    const slong count = (slong)pt_plan_results(rests);
    pt_host host = {0};
    pt_host_order(&host, g);
    _fmpz_vec_zero(sums, count);
#pragma omp parallel num_threads(pt_counting_threads(g, context))
    {
        visitor at = visitor_of(&host, rests);
        fmpz *own = _fmpz_vec_init(count), *here = _fmpz_vec_init(count);
#pragma omp for schedule(dynamic, 4) nowait
        for (uint32_t i = 0; i < g->n; i++) {
            pt_graph around;
            neighbourhood(&around, &at, g->n - 1 - i);
            pt_counter_evaluate(here, at.counter, &around, &quiet);
            _fmpz_vec_add(own, own, here, count);
            pt_graph_clear(&around);
            pt_progress(context, "counting in neighbourhoods", pt_host_done(&host, g->n - 1 - i));
        }
#pragma omp critical(pt_apex_totals)
        _fmpz_vec_add(sums, sums, own, count);
        _fmpz_vec_clear(own, count);
        _fmpz_vec_clear(here, count);
        visitor_clear(&at);
    }
    pt_host_clear(&host);
}
