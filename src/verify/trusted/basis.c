#include "verify/trusted/basis.h"

#include <inttypes.h>

#include "verify/trusted/evaluate.h"

pt_bounds pt_bounds_tighten(pt_bounds bounds)
{
    const uint64_t vertices = PT_MIN(bounds.vertices, 2 * bounds.edges + bounds.isolated);
    const uint64_t edges = PT_MIN(bounds.edges, vertices * (vertices - 1) / 2);
    return (pt_bounds){edges, vertices, PT_MIN(bounds.isolated, vertices)};
}

static void add_counted(pt_text *text, uint64_t count, const char *one, const char *several)
{
    pt_text_add(text, "%" PRIu64 "%s %s", count, count == PT_MAX_COUNT ? " or more" : "",
                count == 1 ? one : several);
}

void pt_text_add_bounds(pt_text *text, pt_bounds bounds)
{
    add_counted(text, bounds.edges, "edge", "edges");
    pt_text_add(text, ", ");
    add_counted(text, bounds.vertices, "vertex", "vertices");
    pt_text_add(text, " and %s", bounds.isolated ? "" : "no isolated vertex");
    if (bounds.isolated)
        add_counted(text, bounds.isolated, "isolated vertex", "isolated vertices");
}

static bool too_many(pt_bounds bounds, pt_error *err)
{
    pt_text needed = {0};
    pt_text_add_bounds(&needed, bounds);
    pt_error_set(err, PT_LIMIT,
                 "this needs all graphs with up to %s; the limit is %d edges or else %d vertices, "
                 "and %d isolated vertices. \"phitilde check\" can still test a claim",
                 needed.at, PT_BASIS_MAX_EDGES, PT_BASIS_MAX_VERTICES, PT_BASIS_MAX_ISOLATED);
    pt_free(needed.at);
    return false;
}

/* The members whose cores are those from `first` to `end`, which have equally many edges. */
static void add_members(pt_basis *basis, uint32_t first, uint32_t end)
{
    for (uint32_t n = 0; n <= basis->bounds.vertices; n++)
        for (uint32_t core = first; core < end && basis->cores.at[core].n <= n; core++)
            if (n - basis->cores.at[core].n <= basis->bounds.isolated)
                PT_PUSH(basis->members, (pt_member){core, n - basis->cores.at[core].n});
}

bool pt_basis_init(pt_basis *basis, pt_bounds bounds, const pt_context *context, pt_error *err)
{
    bounds = pt_bounds_tighten(bounds);
    *basis = (pt_basis){.bounds = bounds};
    if ((bounds.edges > PT_BASIS_MAX_EDGES && bounds.vertices > PT_BASIS_MAX_VERTICES) ||
        bounds.isolated > PT_BASIS_MAX_ISOLATED)
        return too_many(bounds, err);
    basis->cores = pt_enumerate((uint32_t)bounds.edges, (uint32_t)bounds.vertices, context);
    for (uint32_t first = 0, end = 0; first < basis->cores.count; first = end) {
        while (end < basis->cores.count && basis->cores.at[end].m == basis->cores.at[first].m)
            end++;
        add_members(basis, first, end);
    }
    return true;
}

void pt_basis_clear(pt_basis *basis)
{
    pt_graphs_clear(&basis->cores);
    pt_free(basis->members.at);
    *basis = (pt_basis){0};
}

void pt_basis_graph(pt_graph *g, const pt_basis *basis, pt_member member)
{
    pt_graph_init_copy(g, &basis->cores.at[member.core]);
    g->start = pt_reallocate(g->start, (size_t)g->n + member.isolated + 1, sizeof *g->start);
    for (uint32_t i = 0; i < member.isolated; i++)
        g->start[++g->n] = 2 * g->m;
}

double pt_basis_steps(const pt_basis *basis, const pt_context *context)
{
    const double share = pt_work_limit(context, PT_DEFAULT_WORK) / (double)basis->members.count;
    return context->max_work > 0 ? share : PT_MIN(share, PT_STEPS_FOR_A_GRAPH);
}

/* Evaluates e on a list of graphs. It keeps the values, or else looks for a wrong one. */
typedef struct {
    const pt_basis *basis;
    const pt_member *members;
    size_t count;
    const pt_expr *e;
    pt_value *values;
    bool may_be_positive;
    size_t first_wrong, first_failed; /* `count` if there is none */
    pt_error failure;
} pass;

static size_t load(const size_t *place)
{
    return __atomic_load_n(place, __ATOMIC_RELAXED);
}

static void visit(pass *run, size_t i, pt_evaluator *ev, double steps)
{
    pt_graph g;
    pt_error err;
    pt_basis_graph(&g, run->basis, run->members[i]);
    pt_evaluator_use(ev, &g, steps);
    const pt_value *value = pt_evaluate(ev, run->e, &err);
    if (!value)
        pt_fail_on_graph(&err, &g);
    pt_graph_clear(&g);
    if (value && run->values) {
        fmpz_poly_q_set(&run->values[i], value);
    } else if (!value || (run->may_be_positive ? pt_value_sign(value) < 0 : value->num->length)) {
        size_t *first = value ? &run->first_wrong : &run->first_failed;
#pragma omp critical(pt_basis_pass)
        if (i < load(first)) {
            __atomic_store_n(first, i, __ATOMIC_RELAXED);
            if (!value)
                run->failure = err;
        }
    }
}

static bool run_pass(pass *run, const pt_context *context, pt_error *err)
{
    const double steps = pt_basis_steps(run->basis, context);
    run->first_wrong = run->first_failed = run->count;
#pragma omp parallel num_threads(pt_threads(context)) if (run->count > 200)
    {
        pt_evaluator *ev = pt_evaluator_new(NULL, context);
#pragma omp for schedule(dynamic, 16) nowait
        for (size_t i = 0; i < run->count; i++)
            if (i < load(&run->first_failed) && (run->e->partial || i < load(&run->first_wrong))) {
                visit(run, i, ev, steps);
                pt_progress(context, "evaluating", (double)i / (double)run->count);
            }
        pt_evaluator_free(ev);
    }
    if (run->first_failed == run->count ||
        (!run->e->partial && run->first_wrong < run->first_failed))
        return true;
    *err = run->failure;
    return false;
}

bool pt_basis_scan(size_t *first, const pt_basis *basis, const pt_expr *e, bool may_be_positive,
                   const pt_context *context, pt_error *err)
{
    pass run = {basis, basis->members.at, basis->members.count, e,
                .may_be_positive = may_be_positive};
    const bool ok = run_pass(&run, context, err);
    *first = run.first_wrong;
    return ok;
}

bool pt_basis_evaluate(pt_value *values, const pt_basis *basis, const pt_member *members,
                       size_t count, const pt_expr *e, const pt_context *context, pt_error *err)
{
    pass run = {basis, members, count, e, .values = values};
    return run_pass(&run, context, err);
}
