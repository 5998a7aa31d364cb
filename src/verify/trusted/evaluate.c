#include "verify/trusted/evaluate.h"

#include "graphs/formats/graph6.h"
#include "graphs/subdivide.h"
#include "verify/trusted/define.h"

/* What d, du and dv stand for. */
typedef struct {
    uint32_t d, du, dv;
} degrees;

/* A sum takes all vertices of one degree together, and all arcs with the same end degrees. */
typedef struct {
    degrees of;
    uint32_t members;
} class;
typedef PT_ARRAY(class) classes;

/* G^(l) */
typedef struct {
    uint64_t l;
    uint64_t stamp; /* differs for any two levels and graphs */
    const pt_graph *g;
    pt_graph own;
    classes vertices, arcs;
    bool classified;
} level;

typedef struct {
    pt_value value;
    uint64_t stamp; /* of the level whose value it holds; 0 if that depends on degrees */
    pt_ordered_pattern *shape;
} slot;

struct pt_evaluator {
    pt_oracle_of_counts *counts;
    const pt_context *context;
    double steps, allowed;
    uint64_t stamps, first_stamp; /* levels with earlier stamps belong to earlier graphs */
    PT_ARRAY(level *) levels;     /* the first is G */
    slot **slots;                 /* by id */
    size_t slot_count;
    pt_u32s used;
};

pt_evaluator *pt_evaluator_new(pt_oracle_of_counts *counts, const pt_context *context)
{
    pt_evaluator *ev = PT_NEW(pt_evaluator, 1);
    *ev = (pt_evaluator){.counts = counts, .context = context};
    PT_PUSH(ev->levels, PT_NEW(level, 1));
    ev->levels.at[0]->l = 1;
    return ev;
}

void pt_evaluator_free(pt_evaluator *ev)
{
    for (size_t i = 0; i < ev->levels.count; i++) {
        pt_graph_clear(&ev->levels.at[i]->own);
        pt_free(ev->levels.at[i]->vertices.at);
        pt_free(ev->levels.at[i]->arcs.at);
        pt_free(ev->levels.at[i]);
    }
    for (size_t i = 0; i < ev->used.count; i++) {
        slot *held = ev->slots[ev->used.at[i]];
        fmpz_poly_q_clear(&held->value);
        pt_free(held->shape);
        pt_free(held);
    }
    pt_free(ev->levels.at);
    pt_free(ev->slots);
    pt_free(ev->used.at);
    pt_free(ev);
}

static void renew(pt_evaluator *ev, level *on, const pt_graph *g)
{
    on->g = g;
    on->stamp = ++ev->stamps;
    on->classified = false;
}

void pt_evaluator_use(pt_evaluator *ev, const pt_graph *g, double steps)
{
    /* Doubles count exactly up to 2^53. */
    ev->steps = ev->allowed = PT_MIN(steps, 0x1p53);
    renew(ev, ev->levels.at[0], g);
    ev->first_stamp = ev->stamps;
}

static bool spend(pt_evaluator *ev, double steps, const pt_expr *e, pt_error *err)
{
    return (ev->steps -= steps) >= 0 ||
           pt_fail_at(err, PT_LIMIT, e->source, e->at,
                      "this passes the limit of %.2g steps for one graph; --max-work lifts it",
                      ev->allowed);
}

/* (G^(a))^(b) is G^(ab). */
static level *subdivision(pt_evaluator *ev, const level *from, const pt_expr *e, pt_error *err)
{
    const pt_graph *g = ev->levels.at[0]->g;
    const uint64_t l = from->l * e->j;
    if (l > PT_MAX_COUNT) {
        pt_source_error(err, PT_LIMIT, e->source, e->at,
                        "subdivisions together pass the limit of %d", PT_MAX_COUNT);
        return NULL;
    }
    size_t i = 0;
    while (i < ev->levels.count && ev->levels.at[i]->l != l)
        i++;
    if (i == ev->levels.count)
        PT_PUSH(ev->levels, PT_NEW(level, 1));
    level *to = ev->levels.at[i];
    to->l = l;
    if (to->stamp >= ev->first_stamp)
        return to;
    pt_graph_clear(&to->own);
    if (!spend(ev, 100 * (double)l * g->m, e, err) ||
        !(pt_subdivide(&to->own, g, l, ev->context, err) || pt_expr_blame(e, err)))
        return NULL;
    renew(ev, to, &to->own);
    return to;
}

/* O(n + m), since a graph has O(√m) distinct degrees. */
static void classify(level *on)
{
    const pt_graph *g = on->g;
    uint32_t *rank = PT_NEW(uint32_t, (size_t)pt_graph_max_degree(g) + 1); /* from 1 */
    on->vertices.count = on->arcs.count = 0;
    for (uint32_t v = 0; v < g->n; v++) {
        const uint32_t d = pt_degree(g, v);
        if (!rank[d]) {
            PT_PUSH(on->vertices, (class){.of.d = d});
            rank[d] = (uint32_t)on->vertices.count;
        }
        on->vertices.at[rank[d] - 1].members++;
    }
    const size_t side = on->vertices.count;
    uint32_t *arcs = PT_NEW(uint32_t, side * side);
    for (uint32_t u = 0; u < g->n; u++)
        PT_EACH_NEIGHBOUR (g, u, v)
            arcs[(rank[pt_degree(g, u)] - 1) * side + rank[pt_degree(g, v)] - 1]++;
    for (size_t u = 0; u < side; u++)
        for (size_t v = 0; v < side; v++)
            if (arcs[u * side + v])
                PT_PUSH(on->arcs, (class){{0, on->vertices.at[u].of.d, on->vertices.at[v].of.d},
                                          arcs[u * side + v]});
    pt_free(rank);
    pt_free(arcs);
    on->classified = true;
}

static slot *slot_of(pt_evaluator *ev, const pt_expr *e)
{
    if (e->id >= ev->slot_count) {
        const size_t count = 2 * (size_t)e->id + 16;
        slot **slots = PT_NEW(slot *, count);
        for (size_t i = 0; i < ev->used.count; i++)
            slots[ev->used.at[i]] = ev->slots[ev->used.at[i]];
        pt_free(ev->slots);
        ev->slots = slots;
        ev->slot_count = count;
    }
    if (!ev->slots[e->id]) {
        ev->slots[e->id] = PT_NEW(slot, 1);
        fmpz_poly_q_init(&ev->slots[e->id]->value);
        PT_PUSH(ev->used, e->id);
    }
    return ev->slots[e->id];
}

static bool count(pt_evaluator *ev, slot *out, const pt_expr *e, const level *on, pt_error *err)
{
    fmpz_poly_one(out->value.den);
    if (ev->counts)
        return ev->counts->count(ev->counts, out->value.num, e, on->l, on->g, err) ||
               pt_expr_blame(e, err);
    if (e->kind == PT_EXPR_PHI || e->kind == PT_EXPR_PHI_E) {
        pt_define_phi(out->value.num, e->j, e->kind == PT_EXPR_PHI_E, on->g, &ev->steps);
        return spend(ev, 0, e, err);
    }
    if (!out->shape)
        pt_ordered_pattern_init(out->shape = PT_NEW(pt_ordered_pattern, 1), &e->pattern);
    fmpz_t number;
    fmpz_init(number);
    if (e->kind == PT_EXPR_HOM)
        pt_define_homomorphisms(number, out->shape, on->g, &ev->steps);
    else if (e->pattern.m <= on->g->m)
        pt_define_copies(number, out->shape, e->kind == PT_EXPR_IND, on->g, &ev->steps);
    pt_value_set_fmpz(&out->value, number);
    fmpz_clear(number);
    return spend(ev, 0, e, err);
}

static const pt_value *value_of(pt_evaluator *ev, const pt_expr *e, level *on, degrees at,
                                pt_error *err);

/* An edge counts as half of each of its two arcs. */
static bool sum(pt_evaluator *ev, pt_value *total, const pt_expr *e, level *on, degrees at,
                pt_error *err)
{
    if (!on->classified)
        classify(on);
    const bool over_arcs = e->kind == PT_EXPR_SUM_E;
    const classes *all = over_arcs ? &on->arcs : &on->vertices;
    fmpz_poly_q_t term;
    fmpz_poly_q_init(term);
    fmpz_poly_q_zero(total);
    bool ok = true;
    for (size_t i = 0; ok && i < all->count; i++) {
        const degrees of = all->at[i].of;
        const degrees inner =
            over_arcs ? (degrees){at.d, of.du, of.dv} : (degrees){of.d, at.du, at.dv};
        const pt_value *x = value_of(ev, e->x, on, inner, err);
        if (x)
            fmpz_poly_q_scalar_mul_si(term, x, all->at[i].members);
        ok = x && (pt_value_add(total, term, err) || pt_expr_blame(e, err));
    }
    if (over_arcs)
        fmpz_poly_q_scalar_div_si(total, total, 2);
    fmpz_poly_q_clear(term);
    return ok;
}

/* The first operand is copied before the second is computed, which may reuse its slot. */
static bool arithmetic(pt_evaluator *ev, pt_value *out, const pt_expr *e, level *on, degrees at,
                       pt_error *err)
{
    if (e->kind == PT_EXPR_SUBDIVIDED && !(on = subdivision(ev, on, e, err)))
        return false;
    const pt_value *x = value_of(ev, e->x, on, at, err), *y = NULL;
    if (!x)
        return false;
    fmpz_poly_q_set(out, x);
    if (e->y && !(y = value_of(ev, e->y, on, at, err)))
        return false;
    return (e->kind == PT_EXPR_SUBDIVIDED || pt_expr_apply(out, e, y, err)) &&
           spend(ev, 2 * pt_value_bits(out), e, err);
}

static bool compute(pt_evaluator *ev, slot *out, const pt_expr *e, level *on, degrees at,
                    pt_error *err)
{
    if (e->kind <= PT_EXPR_DV) {
        const uint32_t plain[] = {[PT_EXPR_N] = on->g->n,
                                  [PT_EXPR_M] = on->g->m,
                                  [PT_EXPR_D] = at.d,
                                  [PT_EXPR_DU] = at.du,
                                  [PT_EXPR_DV] = at.dv};
        fmpz_poly_q_set_si(&out->value, plain[e->kind]);
        return true;
    }
    if (e->kind <= PT_EXPR_PHI_E)
        return count(ev, out, e, on, err);
    if (e->kind <= PT_EXPR_SUM_E)
        return sum(ev, &out->value, e, on, at, err);
    return arithmetic(ev, &out->value, e, on, at, err);
}

static const pt_value *value_of(pt_evaluator *ev, const pt_expr *e, level *on, degrees at,
                                pt_error *err)
{
    if (e->constant)
        return e->constant;
    slot *out = slot_of(ev, e);
    if (out->stamp == on->stamp)
        return &out->value;
    out->stamp = 0;
    if (!spend(ev, 20, e, err) || !compute(ev, out, e, on, at, err))
        return NULL;
    out->stamp = e->needs_vertex || e->needs_edge ? 0 : on->stamp;
    return &out->value;
}

const pt_value *pt_evaluate(pt_evaluator *ev, const pt_expr *e, pt_error *err)
{
    return value_of(ev, e, ev->levels.at[0], (degrees){0, 0, 0}, err);
}

bool pt_fail_on_graph(pt_error *err, const pt_graph *g)
{
    pt_text message = {0};
    pt_text_add(&message, "%s\non the graph g6:", err->message);
    pt_graph6_encode(&message, g);
    pt_error_set(err, err->status, "%s", pt_text_string(&message));
    pt_free(message.at);
    return false;
}
