#include "verify/trusted/expr.h"

static pt_bounds pattern_bounds(const pt_graph *h, bool induced)
{
    pt_bounds bounds = {induced ? (uint64_t)h->n * (h->n - 1) / 2 : h->m, h->n, 0};
    for (uint32_t v = 0; v < h->n; v++)
        bounds.isolated += pt_degree(h, v) == 0;
    return bounds;
}

/* docs/proof.md proves each row. No term passes 2^63, since j and all bounds are below 2^30. */
static pt_bounds bounds_of(const pt_expr *e)
{
    const pt_bounds none = {0, 0, 0};
    const pt_bounds x = e->x ? e->x->bounds : none, y = e->y ? e->y->bounds : none;
    /* x^0 keeps x's bounds, so that a proof sees any graph on which x is undefined. */
    const uint64_t j = PT_MAX(e->j, 1);
    const uint64_t touched = PT_MIN(x.edges + x.isolated, x.vertices);
    switch (e->kind) {
    case PT_EXPR_CONSTANT:
        return none;
    case PT_EXPR_N:
        return (pt_bounds){0, 1, 1};
    case PT_EXPR_M:
        return (pt_bounds){1, 2, 0};
    case PT_EXPR_D:
    case PT_EXPR_DU:
    case PT_EXPR_DV:
        return (pt_bounds){1, 1, 0};
    case PT_EXPR_SUB:
    case PT_EXPR_IND:
    case PT_EXPR_HOM:
        return pattern_bounds(&e->pattern, e->kind == PT_EXPR_IND);
    case PT_EXPR_PHI:
    case PT_EXPR_PHI_E:
        return (pt_bounds){j, 2 * j, 0};
    case PT_EXPR_SUM_V:
        return (pt_bounds){x.edges, x.vertices + 1, x.isolated + 1};
    case PT_EXPR_SUM_E:
        return (pt_bounds){x.edges + 1, x.vertices + 2, x.isolated};
    case PT_EXPR_SUBDIVIDED:
        return j == 1 ? x : (pt_bounds){touched, 2 * touched, x.isolated};
    case PT_EXPR_ADD:
    case PT_EXPR_SUBTRACT:
        return (pt_bounds){PT_MAX(x.edges, y.edges), PT_MAX(x.vertices, y.vertices),
                           PT_MAX(x.isolated, y.isolated)};
    case PT_EXPR_MULTIPLY:
        return (pt_bounds){x.edges + y.edges, x.vertices + y.vertices, x.isolated + y.isolated};
    case PT_EXPR_POWER:
    case PT_EXPR_BINOM:
        return (pt_bounds){j * x.edges, j * x.vertices, j * x.isolated};
    case PT_EXPR_COEFF:
    case PT_EXPR_AT:
        break;
    }
    return x;
}

static void inherit(pt_expr *e, const pt_expr *operand)
{
    if (!operand)
        return;
    e->height = PT_MAX(e->height, operand->height + 1);
    const uint64_t l = operand->longest * (e->kind == PT_EXPR_SUBDIVIDED ? e->j : 1);
    e->longest = PT_MAX(e->longest, PT_MIN(l, PT_MAX_COUNT));
    e->needs_vertex |= operand->needs_vertex && e->kind != PT_EXPR_SUM_V;
    e->needs_edge |= operand->needs_edge && e->kind != PT_EXPR_SUM_E;
    e->partial |= operand->partial;
    if (e->kind == PT_EXPR_COEFF || e->kind == PT_EXPR_AT) {
        e->partial |= operand->has_poles;
    } else {
        e->has_p |= operand->has_p;
        e->has_poles |= operand->has_poles;
    }
}

static void analyse(pt_expr *e)
{
    const pt_bounds bounds = bounds_of(e);
    e->bounds =
        (pt_bounds){PT_MIN(bounds.edges, PT_MAX_COUNT), PT_MIN(bounds.vertices, PT_MAX_COUNT),
                    PT_MIN(bounds.isolated, PT_MAX_COUNT)};
    e->longest = 1;
    e->needs_vertex = e->kind == PT_EXPR_D;
    e->needs_edge = e->kind == PT_EXPR_DU || e->kind == PT_EXPR_DV;
    e->has_p = e->kind == PT_EXPR_PHI || e->kind == PT_EXPR_PHI_E ||
               (e->constant && !pt_value_is_rational(e->constant));
    e->has_poles = e->constant && e->constant->den->length > 1;
    inherit(e, e->x);
    inherit(e, e->y);
}

bool pt_expr_blame(const pt_expr *e, pt_error *err)
{
    const pt_error cause = *err;
    return pt_fail_at(err, cause.status, e->source, e->at, "%s", cause.message);
}

static bool apply(pt_value *x, const pt_expr *e, const pt_value *y, pt_error *err)
{
    switch (e->kind) {
    case PT_EXPR_ADD:
        return pt_value_add(x, y, err);
    case PT_EXPR_SUBTRACT:
        return pt_value_subtract(x, y, err);
    case PT_EXPR_MULTIPLY:
        return pt_value_multiply(x, y, err);
    case PT_EXPR_POWER:
        return pt_value_power(x, e->j, err);
    case PT_EXPR_BINOM:
        return pt_value_binomial(x, e->j, err);
    case PT_EXPR_COEFF:
        return pt_value_coefficient(x, e->j, err);
    default:
        return pt_value_at(x, y, err);
    }
}

bool pt_expr_apply(pt_value *x, const pt_expr *e, const pt_value *y, pt_error *err)
{
    return apply(x, e, y, err) || pt_expr_blame(e, err);
}

const pt_expr *pt_expr_new(pt_exprs *exprs, pt_expr form, pt_error *err)
{
    if (form.kind >= PT_EXPR_ADD && form.x->constant && (!form.y || form.y->constant)) {
        pt_value *value = pt_values_new(1);
        fmpz_poly_q_set(value, form.x->constant);
        if (!pt_expr_apply(value, &form, form.y ? form.y->constant : NULL, err)) {
            pt_values_free(value, 1);
            return NULL;
        }
        form = (pt_expr){PT_EXPR_CONSTANT, .constant = value, .source = form.source, .at = form.at};
    }
    pt_expr *e = PT_NEW(pt_expr, 1);
    *e = form;
    e->id = (uint32_t)exprs->count;
    analyse(e);
    PT_PUSH(*exprs, e);
    return e;
}

void pt_exprs_clear(pt_exprs *exprs)
{
    for (size_t i = 0; i < exprs->count; i++) {
        pt_values_free(exprs->at[i]->constant, 1);
        pt_graph_clear(&exprs->at[i]->pattern);
        pt_free(exprs->at[i]);
    }
    pt_free(exprs->at);
    *exprs = (pt_exprs){0};
}
