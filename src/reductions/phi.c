#include "reductions/phi.h"

#include <math.h>

#include "circuits/expand.h"
#include "counting/plan.h"
#include "reductions/frontier.h"
#include "reductions/lineage.h"
#include "reductions/worlds.h"

/* Below this many steps, looking for a narrow order would cost about what it might save. */
#define WORK_WORTH_AN_ORDER 1e7
/* `worlds` needs no memory, so `frontier` may take much only where that saves some ten seconds. */
#define FEW_BYTES 1e7
#define WORK_WORTH_MEMORY 1e10

struct pt_phi {
    uint32_t k;
    bool uncertain_edges;
    pt_plan *plan; /* made when first needed */
    pt_counter *counter;
    double spent; /* by the other routes */
};

pt_phi *pt_phi_new(uint32_t k, bool uncertain_edges)
{
    pt_phi *phi = PT_NEW(pt_phi, 1);
    *phi = (pt_phi){.k = k, .uncertain_edges = uncertain_edges};
    return phi;
}

void pt_phi_free(pt_phi *phi)
{
    if (phi && phi->counter)
        pt_counter_free(phi->counter);
    if (phi)
        pt_plan_free(phi->plan);
    pt_free(phi);
}

/* A route's estimate is infinite past the limits that no flag lifts, and `refuse` then names them.
 */
typedef struct {
    const char *name;
    double (*work)(pt_phi *phi, const pt_graph *g);
    bool (*refuse)(const pt_phi *phi, const pt_graph *g, pt_error *err);
    bool (*run)(fmpz_poly_t out, pt_phi *phi, const pt_graph *g, const pt_context *context,
                pt_error *err);
} route;

static double worlds_work(pt_phi *phi, const pt_graph *g)
{
    return pt_phi_worlds_work(g, phi->k);
}

static bool worlds_refuse(const pt_phi *phi, const pt_graph *g, pt_error *err)
{
    (void)phi;
    (void)g;
    return pt_fail(err, PT_LIMIT,
                   "the route \"worlds\" has a limit of %d vertices a component and %d edges",
                   PT_WORLDS_MAX_VERTICES, PT_WORLDS_MAX_EDGES);
}

static bool worlds_run(fmpz_poly_t out, pt_phi *phi, const pt_graph *g, const pt_context *context,
                       pt_error *err)
{
    (void)err;
    pt_phi_worlds(out, g, phi->k, phi->uncertain_edges, context);
    return true;
}

static double expand_work(pt_phi *phi, const pt_graph *g)
{
    const pt_expansion_size size = pt_phi_expansion_size(g, phi->k, phi->uncertain_edges);
    return size.terms <= PT_MAX_TERMS ? size.work : INFINITY;
}

static bool expand_refuse(const pt_phi *phi, const pt_graph *g, pt_error *err)
{
    const pt_expansion_size size = pt_phi_expansion_size(g, phi->k, phi->uncertain_edges);
    return pt_fail(err, PT_LIMIT,
                   "expanding the lineage would take an estimated %.2g steps and %.2g terms; its "
                   "limit is %d terms, which --max-work does not lift",
                   size.work, size.terms, PT_MAX_TERMS);
}

static bool expand_run(fmpz_poly_t out, pt_phi *phi, const pt_graph *g, const pt_context *context,
                       pt_error *err)
{
    return pt_phi_expand(out, g, phi->k, phi->uncertain_edges, context, err);
}

static bool patterns_refuse(const pt_phi *phi, const pt_graph *g, pt_error *err)
{
    (void)phi;
    (void)g;
    return pt_fail(err, PT_LIMIT, "the route \"patterns\" has a limit of k = %d", PT_PLAN_MAX_K);
}

static bool make_plan(pt_phi *phi, pt_error *err)
{
    if (!phi->plan)
        phi->plan = pt_plan_new();
    if (!phi->counter && pt_plan_add_tuples(phi->plan, phi->k, phi->uncertain_edges, err))
        phi->counter = pt_counter_new(phi->plan);
    return phi->counter != NULL;
}

/* What making the plan costs, once. */
static double planning_work(const pt_phi *phi)
{
    return phi->counter ? 0 : 3e3 * pow(4, phi->k);
}

static double patterns_work(pt_phi *phi, const pt_graph *g)
{
    pt_error ignored;
    return phi->k <= PT_PLAN_MAX_K && make_plan(phi, &ignored) ? pt_counter_work(phi->counter, g)
                                                               : INFINITY;
}

static bool patterns_run(fmpz_poly_t out, pt_phi *phi, const pt_graph *g, const pt_context *context,
                         pt_error *err)
{
    if (!make_plan(phi, err))
        return false;
    const slong length = (slong)pt_plan_results(phi->plan);
    fmpz_poly_fit_length(out, length);
    _fmpz_poly_set_length(out, length);
    const bool ok = pt_counter_run(out->coeffs, phi->counter, g, context, err);
    _fmpz_poly_normalise(out);
    return ok;
}

static double frontier_work(pt_phi *phi, const pt_graph *g)
{
    return pt_phi_frontier_cost(g, phi->k).work;
}

static bool frontier_refuse(const pt_phi *phi, const pt_graph *g, pt_error *err)
{
    (void)phi;
    (void)g;
    return pt_fail(err, PT_LIMIT,
                   "the route \"frontier\" has a limit of %d vertices at once and %d edges",
                   PT_PHI_FRONTIER_MAX_WIDTH, PT_PHI_FRONTIER_MAX_EDGES);
}

static bool frontier_run(fmpz_poly_t out, pt_phi *phi, const pt_graph *g, const pt_context *context,
                         pt_error *err)
{
    return pt_phi_frontier(out, g, phi->k, phi->uncertain_edges, context, err);
}

static const route routes[] = {
    [PT_PHI_AUTO] = {.name = "auto"},
    [PT_PHI_WORLDS] = {"worlds", worlds_work, worlds_refuse, worlds_run},
    [PT_PHI_EXPAND] = {"expand", expand_work, expand_refuse, expand_run},
    [PT_PHI_PATTERNS] = {"patterns", patterns_work, patterns_refuse, patterns_run},
    [PT_PHI_FRONTIER] = {"frontier", frontier_work, frontier_refuse, frontier_run}};

const char *pt_phi_method_name(pt_phi_method method)
{
    return routes[method].name;
}

static bool k_fits(uint32_t k, pt_error *err)
{
    if (k == 0)
        return pt_fail(err, PT_BAD_INPUT, "k must be at least 1");
    return k <= PT_PHI_MAX_K ||
           pt_fail(err, PT_LIMIT, "k = %u passes the limit of %d for exact values", k,
                   PT_PHI_MAX_K);
}

/* The plan is made only once the other routes would have cost as much, so one small graph does not
 * wait for it, and a long stream of them loses at most that much. When no route can serve, `expand`
 * is left, whose estimate shows how far off an answer is. */
pt_phi_method pt_phi_cheapest(pt_phi *phi, const pt_graph *g)
{
    pt_error ignored;
    if (!k_fits(phi->k, &ignored))
        return PT_PHI_EXPAND;
    const double worlds = worlds_work(phi, g);
    const double expand = expand_work(phi, g);
    const double least = fmin(worlds, expand);
    if (phi->k <= PT_PLAN_MAX_K && phi->spent + least > planning_work(phi) &&
        (isinf(least) || patterns_work(phi, g) < least))
        return PT_PHI_PATTERNS;
    if (least > WORK_WORTH_AN_ORDER) {
        const pt_cost frontier = pt_phi_frontier_cost(g, phi->k);
        if (frontier.work < least && (frontier.bytes < FEW_BYTES || least > WORK_WORTH_MEMORY))
            return PT_PHI_FRONTIER;
    }
    return worlds < expand ? PT_PHI_WORLDS : PT_PHI_EXPAND;
}

double pt_phi_work(pt_phi *phi, pt_phi_method method, const pt_graph *g)
{
    pt_error ignored;
    if (!k_fits(phi->k, &ignored))
        return INFINITY;
    return routes[method == PT_PHI_AUTO ? pt_phi_cheapest(phi, g) : method].work(phi, g);
}

/* The counter holds its own estimate against the limits, and it is too dear to make twice. */
static bool within_limits(pt_phi *phi, pt_phi_method method, const pt_graph *g,
                          const pt_context *context, pt_error *err)
{
    if (method == PT_PHI_PATTERNS)
        return phi->k <= PT_PLAN_MAX_K || routes[method].refuse(phi, g, err);
    const double work = routes[method].work(phi, g);
    const char *what = method == PT_PHI_EXPAND ? "expanding the lineage" : "the sum over worlds";
    if (isinf(work))
        return routes[method].refuse(phi, g, err);
    if (!pt_work_fits(work, what, context, err))
        return false;
    phi->spent += work;
    return true;
}

bool pt_phi_run(fmpz_poly_t out, pt_phi *phi, pt_phi_method method, const pt_graph *g,
                const pt_context *context, pt_error *err)
{
    if (!k_fits(phi->k, err))
        return false;
    if (method == PT_PHI_AUTO)
        method = pt_phi_cheapest(phi, g);
    return within_limits(phi, method, g, context, err) &&
           routes[method].run(out, phi, g, context, err);
}

bool pt_phi_polynomial(fmpz_poly_t out, const pt_graph *g, uint32_t k, bool uncertain_edges,
                       pt_phi_method method, const pt_context *context, pt_error *err)
{
    pt_phi *phi = pt_phi_new(k, uncertain_edges);
    const bool ok = pt_phi_run(out, phi, method, g, context, err);
    pt_phi_free(phi);
    return ok;
}

bool pt_phi_value(fmpq_t value, const fmpz_poly_t polynomial, const fmpq_t p, pt_error *err)
{
    if ((double)fmpq_height_bits(p) * (double)polynomial->length > PT_MAX_BITS)
        return pt_fail(err, PT_LIMIT,
                       "the value at this p passes the limit of %d bits; give p fewer digits",
                       PT_MAX_BITS);
    fmpz_poly_evaluate_fmpq(value, polynomial, p);
    return true;
}
