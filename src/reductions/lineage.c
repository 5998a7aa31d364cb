#include "reductions/lineage.h"

#include <math.h>

#include "circuits/expand.h"

/* Φ_G = Σ X_u · X_v over the edges, each times a variable of its own if it is uncertain. */
static bool sum_of_edges(pt_circuit *c, pt_gate *root, const pt_instance *instance,
                         const pt_context *context, pt_error *err)
{
    const pt_graph *g = instance->graph;
    const double gates = g->n + (instance->uncertain_edges ? 4.0 : 2.0) * g->m + 64;
    if (!pt_circuit_fits(c, gates, context, err))
        return false;
    PT_RESERVE(c->nodes, (size_t)gates);
    const pt_number p = pt_circuit_number(c, instance->p);
    for (uint32_t v = 0; v < g->n + (instance->uncertain_edges ? g->m : 0); v++)
        pt_circuit_variable(c, p);
    pt_sum sum = {0};
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v) {
            if (v < u)
                continue;
            pt_gate term = pt_circuit_times(c, u, v);
            if (instance->uncertain_edges)
                term = pt_circuit_times(c, term, g->n + sum.count);
            pt_sum_add(&sum, c, term);
        }
    *root = pt_sum_finish(&sum, c);
    return true;
}

bool pt_hard_lineage(pt_circuit *c, pt_gate *root, const pt_instance *instance,
                     const pt_context *context, pt_error *err)
{
    if (!sum_of_edges(c, root, instance, context, err))
        return false;
    *root = pt_circuit_power(c, *root, instance->k);
    return true;
}

bool pt_phi_estimate(pt_estimate *out, const pt_instance *instance, pt_sampler sampler,
                     const pt_accuracy *accuracy, const pt_context *context, pt_error *err)
{
    pt_circuit c = {0};
    pt_gate root;
    const bool ok = pt_hard_lineage(&c, &root, instance, context, err) &&
                    pt_sample(out, &c, root, sampler, accuracy, context, err);
    pt_circuit_clear(&c);
    return ok;
}

/* A term of Φ̃_G^j comes from a set of at most j edges, and is a set of variables. */
pt_expansion_size pt_phi_expansion_size(const pt_graph *g, uint32_t k, bool uncertain_edges)
{
    const double steps_per_product = 150;
    uint32_t vertices = 0;
    for (uint32_t v = 0; v < g->n && vertices < 2000; v++)
        vertices += pt_degree(g, v) > 0;
    const double subsets = uncertain_edges ? INFINITY : exp2(vertices), m = g->m;
    pt_expansion_size size = {.terms = m, .work = 5000 + 10.0 * g->n + m * steps_per_product};
    double exactly = m;
    for (uint32_t j = 2; j <= k; j++) {
        size.work += (size.terms * m + 10) * steps_per_product;
        exactly = j <= m ? exactly * (m - j + 1) / j : 0;
        size.terms = fmin(size.terms + exactly, subsets);
    }
    return size;
}

bool pt_phi_expand(fmpz_poly_t out, const pt_graph *g, uint32_t k, bool uncertain_edges,
                   const pt_context *context, pt_error *err)
{
    pt_context bounded = *context;
    bounded.max_work = pt_work_limit(context, PT_DEFAULT_WORK);
    fmpq_t any_p;
    fmpq_poly_t polynomial;
    fmpq_init(any_p);
    fmpq_set_si(any_p, 1, 2);
    fmpq_poly_init(polynomial);
    pt_circuit c = {0};
    pt_gate sum = 0;
    bool ok = sum_of_edges(&c, &sum, &(pt_instance){g, k, any_p, uncertain_edges}, context, err);
    /* One factor at a time: squaring would multiply two long polynomials. */
    pt_gate root = sum;
    for (uint32_t j = 2; ok && j <= k; j++)
        root = pt_circuit_times(&c, root, sum);
    ok = ok && pt_expand_in_p(polynomial, &c, root, &bounded, err);
    fmpq_poly_get_numerator(out, polynomial);
    pt_circuit_clear(&c);
    fmpq_poly_clear(polynomial);
    fmpq_clear(any_p);
    return ok;
}
