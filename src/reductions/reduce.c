#include "reductions/reduce.h"

#include <math.h>
#include <stdio.h>

#include "counting/direct.h"
#include "counting/matchings/matchings.h"
#include "graphs/igraph.h"
#include "graphs/subdivide.h"
#include "graphs/vocabulary.h"
#include "reductions/interpolate.h"
#include "reductions/lineage.h"

#include <flint/fmpz_vec.h>

static const char BY_PATTERNS[] = "hom counts", BY_BRUTE_FORCE[] = "brute force";

void pt_reduction_init(pt_reduction *r)
{
    *r = (pt_reduction){0}; /* which initialises each fmpz */
    fmpz_poly_init(r->phi);
    fmpz_poly_init(r->phi3);
    fmpz_poly_init(r->phi3_2);
    fmpq_init(r->value);
    fmpq_init(r->matchings);
    pt_single_p_init(&r->system);
    pt_estimate_init(&r->estimate);
}

void pt_reduction_clear(pt_reduction *r)
{
    _fmpz_vec_zero(r->forms, PT_CLOSED_FORMS);
    _fmpz_vec_zero(r->shapes, PT_SHAPES);
    _fmpz_vec_zero(r->shapes_2, PT_SHAPES);
    fmpz_poly_clear(r->phi);
    fmpz_poly_clear(r->phi3);
    fmpz_poly_clear(r->phi3_2);
    fmpq_clear(r->value);
    fmpq_clear(r->matchings);
    fmpz_clear(r->theorem_c5_samples);
    pt_single_p_clear(&r->system);
    pt_estimate_clear(&r->estimate);
    pt_step_checks_clear(&r->checks);
}

/* One run. It is also the black box of steps 4 and 5. */
typedef struct {
    pt_oracle box;
    pt_oracle *outside;
    pt_reduction *r;
    const pt_instance *instance;
    const pt_context *context;
    pt_graph shapes[PT_SHAPES];
    bool interpolating;
} job;

static bool solve_instance(job *j, pt_error *err)
{
    pt_reduction *r = j->r;
    pt_phi *phi = pt_phi_new(j->instance->k, false);
    r->method = pt_phi_cheapest(phi, j->instance->graph);
    const bool ok = pt_phi_run(r->phi, phi, r->method, j->instance->graph, j->context, err);
    pt_phi_free(phi);
    return ok && pt_phi_value(r->value, r->phi, j->instance->p, err);
}

static bool count_by_patterns(fmpz *counts, const pt_graph *patterns, size_t count,
                              const pt_graph *g, const pt_context *context, pt_error *err)
{
    pt_plan *plan = pt_plan_new();
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = pt_plan_add(plan, PT_SUB, patterns + i, err);
    if (ok) {
        pt_counter *counter = pt_counter_new(plan);
        ok = pt_counter_run(counts, counter, g, context, err);
        pt_counter_free(counter);
    }
    pt_plan_free(plan);
    return ok;
}

static bool is_cheap(double work, const job *j)
{
    return work <= fmin(PT_SECOND_OPINION_WORK, pt_work_limit(j->context, INFINITY));
}

/* Counts the shapes in g by homomorphisms, and on a small graph by visiting each copy too. */
static bool count_shapes(fmpz *counts, job *j, const pt_graph *g, pt_check_label brute_force,
                         pt_error *err)
{
    bool ok = count_by_patterns(counts, j->shapes, PT_SHAPES, g, j->context, err);
    /* On a large graph the estimate, which probes at random, can miss a hub. */
    double work = g->m > PT_BRUTE_FORCE_MAX_EDGES ? INFINITY : 0;
    for (uint32_t i = PT_SHAPES; i-- > 0 && is_cheap(work, j);)
        work += pt_count_direct_work(PT_SUB, j->shapes + i, g);
    fmpz_t visited;
    fmpz_init(visited);
    for (uint32_t i = 0; ok && is_cheap(work, j) && i < PT_SHAPES; i++)
        if ((ok = pt_count_direct(visited, PT_SUB, j->shapes + i, g, j->context, err)))
            pt_compare_fmpz(&j->r->checks, brute_force, pt_shape_names[i], counts + i, visited);
    fmpz_clear(visited);
    return ok;
}

static bool check_closed_forms(job *j, pt_error *err)
{
    pt_reduction *r = j->r;
    const pt_check_label label = {2, "closed-forms", BY_PATTERNS};
    pt_step_checks_add(&r->checks, label, NULL);
    if (!count_shapes(r->shapes, j, j->instance->graph,
                      (pt_check_label){2, "counts-brute-force", BY_BRUTE_FORCE}, err))
        return false;
    fmpz *counted = _fmpz_vec_init(PT_CLOSED_FORMS);
    pt_forms_of_shapes(counted, r->shapes);
    pt_closed_forms(r->forms, j->instance->graph);
    for (uint32_t i = 0; i < PT_CLOSED_FORMS; i++)
        pt_compare_fmpz(&r->checks, label, pt_form_names[i], r->forms + i, counted + i);
    _fmpz_vec_clear(counted, PT_CLOSED_FORMS);
    return true;
}

static bool check_lemma_3_8(job *j, pt_phi *phi, pt_error *err)
{
    static const pt_check_label labels[] = {[PT_PHI_WORLDS] = {3, "lemma-3.8-worlds", "all worlds"},
                                            [PT_PHI_EXPAND] = {3, "lemma-3.8-expand", "expansion"},
                                            [PT_PHI_PATTERNS] = {3, "lemma-3.8", BY_PATTERNS}};
    pt_reduction *r = j->r;
    const pt_graph *g = j->instance->graph;
    fmpq_poly_t lemma;
    fmpq_poly_init(lemma);
    pt_lemma_3_8(r->phi3, r->shapes);
    fmpq_poly_set_fmpz_poly(lemma, r->phi3);
    bool ok = true;
    for (pt_phi_method route = PT_PHI_PATTERNS; ok && route != PT_PHI_AUTO; route--)
        if ((route == PT_PHI_PATTERNS || is_cheap(pt_phi_work(phi, route, g), j)) &&
            (ok = pt_phi_run(r->phi3, phi, route, g, j->context, err)))
            pt_compare_polynomials(&r->checks, labels[route], lemma, r->phi3);
    fmpq_poly_clear(lemma);
    return ok;
}

static bool check_subdivision(job *j, pt_phi *phi, pt_error *err)
{
    pt_reduction *r = j->r;
    pt_graph g2;
    const bool ok =
        pt_subdivide(&g2, j->instance->graph, 2, j->context, err) &&
        pt_phi_run(r->phi3_2, phi, PT_PHI_PATTERNS, &g2, j->context, err) &&
        count_shapes(r->shapes_2, j, &g2,
                     (pt_check_label){3, "subdivision-brute-force", BY_BRUTE_FORCE}, err);
    pt_graph_clear(&g2);
    fmpz_t claimed;
    fmpz_init(claimed);
    pt_lemma_b_5(claimed, r->shapes);
    pt_compare_fmpz(&r->checks, (pt_check_label){3, "lemma-B.5", BY_PATTERNS},
                    "#3-matching in G^(2)", claimed, r->shapes_2 + PT_3_MATCHING);
    fmpz_zero(claimed);
    pt_compare_fmpz(&r->checks, (pt_check_label){3, "lemma-B.6", BY_PATTERNS}, "#triangle in G^(2)",
                    claimed, r->shapes_2 + PT_TRIANGLE);
    fmpz_clear(claimed);
    return ok;
}

static bool check_lemmas(job *j, pt_error *err)
{
    pt_phi *phi = pt_phi_new(3, false);
    const bool ok = check_lemma_3_8(j, phi, err) && check_subdivision(j, phi, err);
    pt_phi_free(phi);
    return ok;
}

/* Our own answers come from the polynomials that steps 1 and 3 have computed. Each outside answer
 * is held against them, since lies can cancel in the solution, or miss the one coefficient used. */
static bool answer(fmpq_t value, pt_oracle *self, const pt_instance *asked,
                   const pt_context *context, pt_error *err)
{
    const job *j = (job *)self;
    pt_reduction *r = j->r;
    const bool on_g = asked->graph == j->instance->graph, in_step_4 = !j->interpolating;
    const fmpz_poly_struct *truth = !in_step_4 ? r->phi : on_g ? r->phi3 : r->phi3_2;
    if (!j->outside)
        return pt_phi_value(value, truth, asked->p, err);

    fmpq_t ours;
    fmpq_init(ours);
    const bool ok = pt_phi_value(ours, truth, asked->p, err) &&
                    j->outside->ask(value, j->outside, asked, context, err);
    pt_text what = {0};
    pt_text_add(&what, "the oracle's Φ̃^%u of %s at p = ", asked->k, on_g ? "G" : "G^(2)");
    pt_text_add_fmpq(&what, asked->p);
    const pt_check_label label = {in_step_4 ? 4 : 5,
                                  in_step_4 ? "oracle-single-p" : "oracle-multiple-p",
                                  "our own exact value"};
    pt_compare_fmpq(&r->checks, label, what.at, value, ours);
    pt_free(what.at);
    fmpq_clear(ours);
    return ok;
}

static bool solve_system(job *j, pt_error *err)
{
    pt_reduction *r = j->r;
    const pt_graph *g = j->instance->graph;
    uint64_t triangles;
    if (!pt_single_p_solve(&r->system, g, j->instance->p, &j->box, j->context, err) ||
        !pt_igraph_triangles(&triangles, g, j->context, err))
        return false;
    fmpq_t count;
    fmpq_init(count);
    fmpz_set_ui(fmpq_numref(count), triangles);
    pt_compare_fmpq(&r->checks, (pt_check_label){4, "triangles", "igraph"}, "#triangle",
                    r->system.triangles, count);
    fmpz_set(fmpq_numref(count), r->shapes + PT_3_MATCHING);
    pt_compare_fmpq(&r->checks, (pt_check_label){4, "three-matchings", BY_PATTERNS}, "#3-matching",
                    r->system.three_matchings, count);
    fmpq_clear(count);
    return true;
}

/* Counts the k-matchings without Φ̃: by a baseline if one is cheap, and else as a pattern. *against
 * stays NULL if neither can. */
static bool count_matchings(fmpz_t count, const char **against, const job *j, pt_error *err)
{
    const pt_graph *g = j->instance->graph;
    const uint32_t k = j->instance->k;
    const bool as_pattern = k <= PT_PLAN_MAX_K;
    const double backtrack = pt_matchings_cost(PT_MATCHINGS_BACKTRACK, g, k).work;
    const double frontier =
        g->m > 1e5 ? INFINITY : pt_matchings_cost(PT_MATCHINGS_FRONTIER, g, k).work;
    const bool by_frontier = frontier < backtrack;
    if (is_cheap(fmin(backtrack, frontier) / (as_pattern ? 1 : 30), j) &&
        pt_count_matchings(count, by_frontier ? PT_MATCHINGS_FRONTIER : PT_MATCHINGS_BACKTRACK, g,
                           k, j->context, err)) {
        *against = by_frontier ? "a vertex sweep" : BY_BRUTE_FORCE;
        return true;
    }
    if (!as_pattern)
        return true;
    *against = BY_PATTERNS;
    char name[32];
    snprintf(name, sizeof name, "%u-matching", k);
    pt_graph matching;
    const bool ok = pt_pattern_named(&matching, pt_span_of(name), j->context, err) &&
                    count_by_patterns(count, &matching, 1, g, j->context, err);
    pt_graph_clear(&matching);
    return ok;
}

static bool interpolate(job *j, pt_error *err)
{
    pt_reduction *r = j->r;
    fmpq_poly_t polynomial;
    fmpq_t count;
    fmpq_poly_init(polynomial);
    fmpq_init(count);
    const char *against = NULL;
    j->interpolating = true;
    const bool ok = pt_interpolate(polynomial, r->matchings, j->instance->graph, j->instance->k,
                                   &j->box, j->context, err) &&
                    count_matchings(fmpq_numref(count), &against, j, err);
    pt_compare_polynomials(&r->checks, (pt_check_label){5, "interpolation", "step 1's polynomial"},
                           polynomial, r->phi);
    if (against)
        pt_compare_fmpq(&r->checks, (pt_check_label){5, "matchings", against},
                        "the number of matchings", r->matchings, count);
    fmpq_poly_clear(polynomial);
    fmpq_clear(count);
    return ok;
}

static bool sample(job *j, const pt_accuracy *accuracy, pt_error *err)
{
    pt_reduction *r = j->r;
    pt_circuit c = {0};
    pt_gate root;
    const bool ok =
        pt_hard_lineage(&c, &root, j->instance, j->context, err) &&
        pt_sample(&r->estimate, &c, root, PT_SAMPLER_RELATIVE, accuracy, j->context, err);
    r->gates = pt_circuit_size(&c);
    pt_circuit_clear(&c);
    pt_step_checks_add(&r->checks, (pt_check_label){6, "estimate", "the exact value"},
                       pt_estimate_covers(&r->estimate, r->value)
                           ? NULL
                           : "the sampler's interval misses the exact value");
    if (fmpq_sgn(r->value) > 0) {
        fmpq_t mass;
        fmpq_init(mass);
        fmpq_set_ui(mass, j->instance->graph->m, 1);
        fmpq_pow_si(mass, mass, j->instance->k);
        pt_theorem_c5_samples(r->theorem_c5_samples, r->value, mass, accuracy);
        fmpq_clear(mass);
    }
    return ok;
}

bool pt_reduce(pt_reduction *r, const pt_instance *instance, pt_oracle *oracle,
               const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    job j = {.box = {answer}, .outside = oracle, .r = r, .instance = instance, .context = context};
    bool ok = pt_single_p_accepts(instance->p, err);
    for (uint32_t i = 0; ok && i < PT_SHAPES; i++)
        ok = pt_pattern_named(j.shapes + i, pt_span_of(pt_shape_names[i]), context, err);
    ok = ok && solve_instance(&j, err) && check_closed_forms(&j, err) && check_lemmas(&j, err) &&
         solve_system(&j, err) && interpolate(&j, err) && sample(&j, accuracy, err);
    for (uint32_t i = 0; i < PT_SHAPES; i++)
        pt_graph_clear(j.shapes + i);
    return ok;
}
