/* From copies to homomorphisms. With inj(H) the number of injective homomorphisms,
 *
 *   hom(H)          = Σ inj(H/π) over the partitions π of V(H) into independent sets,
 *   inj(A) · inj(B) = Σ inj((A + B)/π) over those π that merge no two vertices of A, nor of B.
 *
 * The partition into single vertices gives inj(H) itself, and every other one a smaller pattern.
 * Solving for it is Möbius inversion, one pattern at a time. The second line serves disconnected
 * patterns, where it has far fewer terms. */
#include "counting/program.h"

enum {
    ALWAYS_EXPANDED_EDGES = PT_PLAN_MAX_K,
    ALWAYS_EXPANDED_VERTICES = 10,
    MAX_MISSING_EDGES = 15, /* of an induced pattern */
    QUOTIENT_BUDGET = 1500000
};

static uint32_t injections(pt_plan *plan, const pt_shape *shape);

typedef struct {
    pt_plan *plan;
    const pt_shape *shape;
    pt_bits apart[PT_MAX_PATTERN]; /* what may not share a block with each vertex */
    pt_bits blocks[PT_MAX_PATTERN];
    uint8_t block_of[PT_MAX_PATTERN];
    pt_summands terms;
} partitioner;

/* Subtracts inj of each proper quotient that extends the blocks of the vertices below v. */
static void subtract_quotients(partitioner *p, uint32_t v, uint32_t block_count)
{
    if (v == p->shape->n && block_count < v && p->plan->budget > 0) {
        pt_shape quotient;
        p->plan->budget--;
        pt_shape_quotient(&quotient, p->shape, p->block_of, block_count);
        PT_PUSH(p->terms, (pt_summand){injections(p->plan, &quotient), -1});
    }
    for (uint32_t b = 0; v < p->shape->n && b <= block_count && p->plan->budget > 0; b++) {
        if (p->blocks[b] & p->apart[v])
            continue;
        p->blocks[b] |= PT_BIT(v);
        p->block_of[v] = (uint8_t)b;
        subtract_quotients(p, v + 1, block_count + (b == block_count));
        p->blocks[b] &= ~PT_BIT(v);
    }
}

static pt_bits smallest_component(const pt_shape *shape)
{
    pt_bits smallest = pt_shape_all(shape);
    for (pt_bits left = smallest, part; left; left &= ~part) {
        part = pt_shape_component(shape, left);
        if (pt_bits_count(part) < pt_bits_count(smallest))
            smallest = part;
    }
    return smallest;
}

static uint32_t injections_of_part(pt_plan *plan, const pt_shape *shape, pt_bits part)
{
    pt_shape induced;
    pt_shape_induced(&induced, shape, part);
    return injections(plan, &induced);
}

/* The step that holds inj(shape, G). It is worthless, and is not kept, once the budget is spent. */
static uint32_t injections(pt_plan *plan, const pt_shape *shape)
{
    const uint32_t class = pt_plan_class(plan, shape);
    if (plan->injections_of_class.at[class] != PT_ABSENT)
        return plan->injections_of_class.at[class];

    partitioner p = {.plan = plan, .shape = shape};
    const pt_bits a = smallest_component(shape), b = pt_shape_all(shape) & ~a;
    for (uint32_t v = 0; v < shape->n; v++)
        p.apart[v] = !b ? shape->rows[v] : a & PT_BIT(v) ? a : b;
    const uint32_t left =
        b ? injections_of_part(plan, shape, a) : pt_plan_homomorphisms(plan, shape);
    const uint32_t right = b ? injections_of_part(plan, shape, b) : PT_ABSENT;
    subtract_quotients(&p, 0, 0);

    const uint32_t step = pt_plan_step(plan, left, right, &p.terms);
    if (plan->budget > 0)
        plan->injections_of_class.at[class] = step;
    return step;
}

/* Inclusion and exclusion over the missing edges, from the pair (u, v) on. */
static void add_supergraphs(pt_summands *terms, pt_plan *plan, const pt_shape *shape, uint32_t u,
                            uint32_t v, int64_t sign)
{
    if (v >= shape->n) {
        PT_PUSH(*terms, (pt_summand){injections(plan, shape), sign});
        return;
    }
    const uint32_t next_u = u + 1 < v ? u + 1 : 0, next_v = v + (next_u == 0);
    add_supergraphs(terms, plan, shape, next_u, next_v, sign);
    if (!(shape->rows[u] & PT_BIT(v))) {
        pt_shape larger = *shape;
        pt_shape_join(&larger, u, v);
        add_supergraphs(terms, plan, &larger, next_u, next_v, -sign);
    }
}

static bool may_expand(pt_count_kind kind, const pt_shape *shape)
{
    const uint32_t edges = pt_shape_edges(shape);
    const uint32_t covered = pt_bits_count(pt_shape_neighbours(shape, pt_shape_all(shape)));
    if (kind == PT_IND)
        return shape->n <= ALWAYS_EXPANDED_VERTICES &&
               shape->n * (shape->n - 1) / 2 - edges <= MAX_MISSING_EDGES;
    return edges <= ALWAYS_EXPANDED_EDGES || covered <= ALWAYS_EXPANDED_VERTICES;
}

bool pt_plan_add(pt_plan *plan, pt_count_kind kind, const pt_graph *pattern, pt_error *err)
{
    pt_shape shape;
    if (!pt_shape_of(&shape, pattern, err))
        return false;
    if (kind == PT_HOM) {
        PT_PUSH(plan->results, pt_plan_homomorphisms(plan, &shape));
        return true;
    }

    pt_summands terms = {0};
    plan->budget = may_expand(kind, &shape) ? QUOTIENT_BUDGET : 0;
    if (plan->budget > 0 && kind == PT_IND)
        add_supergraphs(&terms, plan, &shape, 0, 1, 1);
    else if (plan->budget > 0)
        PT_PUSH(terms, (pt_summand){injections(plan, &shape), 1});
    const uint32_t labelled = pt_plan_step(plan, PT_ABSENT, PT_ABSENT, &terms);
    if (plan->budget == 0)
        return pt_fail(err, PT_LIMIT,
                       "a pattern of %u vertices and %u edges has too many quotients for the "
                       "patterns method, which takes any with up to %d edges, or 6 vertices",
                       pattern->n, pattern->m, ALWAYS_EXPANDED_EDGES);
    PT_PUSH(plan->results, pt_plan_unlabel(plan, labelled, &shape));
    return true;
}

typedef PT_ARRAY(pt_shape) shapes;

/* Every pattern with at most k edges and no isolated vertex, once. Each arises from a smaller one
 * by an edge that brings two, one or no new vertices. */
static shapes patterns_up_to(pt_plan *plan, uint32_t k)
{
    shapes all = {0};
    pt_table seen = {0};
    PT_PUSH(all, (pt_shape){0});
    for (size_t i = 0; i < all.count && pt_shape_edges(&all.at[i]) < k; i++)
        for (uint32_t n = all.at[i].n, v = 1; v <= n + 1; v++)
            for (uint32_t u = v > n ? n : 0; u < v; u++) {
                pt_shape larger = all.at[i];
                if (larger.rows[u] & PT_BIT(v))
                    continue;
                larger.n = PT_MAX(n, v + 1);
                pt_shape_join(&larger, u, v);
                const uint32_t class = pt_plan_class(plan, &larger);
                if (pt_table_intern(&seen, PT_KEY(&class, 1)) + 1 == all.count)
                    PT_PUSH(all, larger);
            }
    pt_table_clear(&seen);
    return all;
}

/* The maps from k things onto e. */
static int64_t surjections(uint32_t k, uint32_t e)
{
    if (k == 0 || e == 0)
        return k == e;
    return e * (surjections(k - 1, e) + surjections(k - 1, e - 1));
}

/* Φ̃ = Σ_H surj(k, e(H)) · sub(H, G) · p^v(H). */
bool pt_plan_add_tuples(pt_plan *plan, uint32_t k, bool count_edges, pt_error *err)
{
    if (k > PT_PLAN_MAX_K)
        return pt_fail(err, PT_LIMIT, "the patterns method goes up to k = %d", PT_PLAN_MAX_K);

    plan->budget = UINT64_MAX;
    pt_summands by_power[3 * PT_PLAN_MAX_K + 1] = {0};
    const shapes all = patterns_up_to(plan, k);
    for (size_t i = 0; i < all.count; i++) {
        const pt_shape *h = &all.at[i];
        const uint32_t edges = pt_shape_edges(h);
        const uint32_t copies = pt_plan_unlabel(plan, injections(plan, h), h);
        PT_PUSH(by_power[h->n + (count_edges ? edges : 0)],
                (pt_summand){copies, surjections(k, edges)});
    }
    pt_free(all.at);
    for (uint32_t j = 0; j <= (count_edges ? 3 : 2) * k; j++)
        PT_PUSH(plan->results, pt_plan_step(plan, PT_ABSENT, PT_ABSENT, &by_power[j]));
    return true;
}
