#include "verify/screen.h"

#include <flint/ulong_extras.h>

/* A step has a lane for each vertex, or for each arc, or just one. */
enum {
    LANES = 256,
    MOST_STEPS = 1024,
    LARGEST_POWER = 24
};

typedef enum {
    ONE_LANE,
    VERTEX_LANES,
    ARC_LANES
} width;

typedef enum {
    INPUT,
    COUNT,   /* the plan's result number a */
    LINEAR,  /* a·x + b·y */
    PRODUCT, /* x·y */
    TOTAL    /* of x over the lanes of width a */
} operation;

typedef struct {
    operation does;
    width lanes;
    uint32_t x, y;
    int64_t a, b;
    int64_t bound; /* on the magnitude of each lane; it is what rules out overflow */
} step;

/* The first steps are the inputs. */
enum {
    ONE,
    N,
    M,
    D,
    DU,
    DV,
    INPUTS
};

/* The value scale · step / divisor, where the divisor is positive; or none, if it is 0. */
typedef struct {
    uint32_t step;
    int64_t scale, divisor;
} fraction;

struct pt_screen {
    const pt_claims *claims;
    PT_ARRAY(step) steps;
    fraction *slacks;
    int64_t (*values)[LANES];
    bool valid;
};

typedef struct {
    pt_screen *screen;
    const pt_count_plans *plans;
    pt_table seen; /* ids */
    PT_ARRAY(fraction) known;
} compiler;

static const fraction NONE = {0, 0, 0};

/* Sets *overflow unless the product's magnitude is below 2^62. */
static int64_t times(int64_t a, int64_t b, bool *overflow)
{
    const __int128 product = (__int128)a * b, limit = (__int128)1 << 62;
    const bool fits = product < limit && product > -limit;
    *overflow |= !fits;
    return fits ? (int64_t)product : 0;
}

static fraction emit(compiler *c, step s, int64_t scale, int64_t divisor, bool overflow)
{
    const width x = c->screen->steps.at[s.x].lanes, y = c->screen->steps.at[s.y].lanes;
    if (overflow || !divisor || (x && y && x != y) || c->screen->steps.count == MOST_STEPS)
        return NONE;
    s.lanes = s.does == TOTAL ? ONE_LANE : PT_MAX(x, y);
    PT_PUSH(c->screen->steps, s);
    return (fraction){(uint32_t)c->screen->steps.count - 1, scale, divisor};
}

static fraction add(compiler *c, fraction x, fraction y, int64_t sign)
{
    if (!x.divisor || !y.divisor)
        return NONE;
    const int64_t common = (int64_t)n_gcd((ulong)x.divisor, (ulong)y.divisor);
    bool overflow = false;
    const int64_t a = times(x.scale, y.divisor / common, &overflow);
    const int64_t b = times(sign * y.scale, x.divisor / common, &overflow);
    const int64_t divisor = times(x.divisor / common, y.divisor, &overflow);
    return emit(c, (step){LINEAR, .x = x.step, .y = y.step, .a = a, .b = b}, 1, divisor, overflow);
}

static fraction multiply(compiler *c, fraction x, fraction y)
{
    bool overflow = false;
    const int64_t scale = times(x.scale, y.scale, &overflow);
    const int64_t divisor = times(x.divisor, y.divisor, &overflow);
    if (!overflow && (x.step == ONE || y.step == ONE))
        return (fraction){PT_MAX(x.step, y.step), scale, divisor};
    return emit(c, (step){PRODUCT, .x = x.step, .y = y.step}, scale, divisor, overflow);
}

/* x^j, or binom(x, j) as the product of the (x − i)/(i + 1). */
static fraction repeat(compiler *c, fraction x, uint64_t j, bool binomial)
{
    fraction product = j <= LARGEST_POWER && x.divisor ? (fraction){ONE, 1, 1} : NONE;
    for (int64_t i = 0; product.divisor && i < (int64_t)j; i++) {
        product = multiply(c, product, binomial && i ? add(c, x, (fraction){ONE, i, 1}, -1) : x);
        product = multiply(c, product, (fraction){ONE, 1, binomial ? i + 1 : 1});
    }
    return product;
}

static fraction constant(const pt_expr *e)
{
    const pt_value *q = e->constant;
    const fmpz above = q->num->length ? q->num->coeffs[0] : 0, below = q->den->coeffs[0];
    return e->has_p || COEFF_IS_MPZ(above) || COEFF_IS_MPZ(below) || below < 0
               ? NONE
               : (fraction){ONE, above, below};
}

static fraction total(compiler *c, const pt_expr *e, fraction x)
{
    const width over = e->kind == PT_EXPR_SUM_V ? VERTEX_LANES : ARC_LANES;
    x = multiply(c, x, (fraction){ONE, 1, over == ARC_LANES ? 2 : 1});
    return e->needs_vertex || e->needs_edge
               ? NONE
               : emit(c, (step){TOTAL, .x = x.step, .a = over}, x.scale, x.divisor, false);
}

static fraction compile(compiler *c, const pt_expr *e);

static fraction translate(compiler *c, const pt_expr *e)
{
    if (e->constant)
        return constant(e);
    if (e->kind <= PT_EXPR_DV)
        return (fraction){N + e->kind - PT_EXPR_N, 1, 1};
    if (e->kind <= PT_EXPR_HOM) {
        const uint32_t place = pt_count_plans_place(c->plans, e);
        return emit(c, (step){COUNT, .a = place}, 1, 1, place == PT_ABSENT);
    }
    if (e->has_p || e->kind == PT_EXPR_SUBDIVIDED || e->kind >= PT_EXPR_COEFF)
        return NONE;
    const fraction x = compile(c, e->x);
    if (e->kind <= PT_EXPR_SUM_E)
        return total(c, e, x);
    if (!e->y)
        return repeat(c, x, e->j, e->kind == PT_EXPR_BINOM);
    const fraction y = compile(c, e->y);
    return e->kind == PT_EXPR_MULTIPLY ? multiply(c, x, y)
                                       : add(c, x, y, e->kind == PT_EXPR_ADD ? 1 : -1);
}

static fraction compile(compiler *c, const pt_expr *e)
{
    const uint32_t id = pt_table_intern(&c->seen, PT_KEY(&e->id, 1));
    if (id == c->known.count) {
        PT_PUSH(c->known, NONE);
        const fraction value = translate(c, e);
        c->known.at[id] = value;
    }
    return c->known.at[id];
}

pt_screen *pt_screen_new(const pt_claims *claims, const pt_count_plans *plans)
{
    pt_screen *screen = PT_NEW(pt_screen, 1);
    *screen = (pt_screen){.claims = claims, .slacks = PT_NEW(fraction, claims->count)};
    for (uint32_t i = 0; i < INPUTS; i++)
        PT_PUSH(screen->steps, (step){INPUT, .lanes = i < D    ? ONE_LANE
                                                      : i == D ? VERTEX_LANES
                                                               : ARC_LANES});
    compiler c = {.screen = screen, .plans = plans};
    for (size_t i = 0; i < claims->count; i++)
        if (!claims->at[i].refute)
            screen->slacks[i] = compile(&c, claims->at[i].slack);
    pt_table_clear(&c.seen);
    pt_free(c.known.at);
    screen->values = pt_allocate(screen->steps.count, sizeof *screen->values);
    return screen;
}

void pt_screen_free(pt_screen *screen)
{
    pt_free(screen->steps.at);
    pt_free(screen->slacks);
    pt_free(screen->values);
    pt_free(screen);
}

static void load_inputs(pt_screen *screen, const pt_graph *g)
{
    int64_t(*values)[LANES] = screen->values;
    screen->steps.at[ONE].bound = values[ONE][0] = 1;
    screen->steps.at[M].bound = values[M][0] = g->m;
    screen->steps.at[N].bound = values[N][0] = g->n;
    screen->steps.at[D].bound = screen->steps.at[DU].bound = screen->steps.at[DV].bound = g->n;
    for (uint32_t v = 0; v < g->n; v++)
        values[D][v] = pt_degree(g, v);
    for (uint32_t u = 0; u < g->n; u++)
        for (uint32_t arc = g->start[u]; arc < g->start[u + 1]; arc++) {
            values[DU][arc] = values[D][u];
            values[DV][arc] = values[D][g->adjacent[arc]];
        }
}

/* False if the step could overflow. An operand with one lane serves all lanes. */
static bool run_step(pt_screen *screen, size_t i, const uint32_t *lanes, const fmpz *results)
{
    step *s = &screen->steps.at[i];
    const step *first = &screen->steps.at[s->x], *second = &screen->steps.at[s->y];
    const int64_t *x = screen->values[s->x], *y = screen->values[s->y], a = s->a, b = s->b;
    const size_t dx = first->lanes != ONE_LANE, dy = second->lanes != ONE_LANE;
    const size_t count = lanes[s->does == TOTAL ? a : s->lanes];
    int64_t *restrict out = screen->values[i];
    bool overflow = false;
    if (s->does == COUNT) {
        s->bound = *out = results[a];
        overflow = COEFF_IS_MPZ(results[a]);
    } else if (s->does == LINEAR) {
        s->bound =
            times(first->bound, labs(a), &overflow) + times(second->bound, labs(b), &overflow);
        for (size_t k = 0, end = overflow ? 0 : count; k < end; k++)
            out[k] = a * x[k * dx] + b * y[k * dy];
    } else if (s->does == PRODUCT) {
        s->bound = times(first->bound, second->bound, &overflow);
        for (size_t k = 0, end = overflow ? 0 : count; k < end; k++)
            out[k] = x[k * dx] * y[k * dy];
    } else {
        s->bound = times(first->bound, (int64_t)count, &overflow);
        *out = 0;
        for (size_t k = 0, end = overflow ? 0 : count; k < end; k++)
            *out += x[k * dx];
    }
    return !overflow;
}

void pt_screen_run(pt_screen *screen, const pt_graph *g, pt_counts *counts)
{
    const uint32_t lanes[] = {[ONE_LANE] = 1, [VERTEX_LANES] = g->n, [ARC_LANES] = 2 * g->m};
    const bool worthwhile = screen->steps.count > INPUTS && g->n <= LANES && 2 * g->m <= LANES;
    const fmpz *results = worthwhile ? pt_counts_planned(counts, g) : NULL;
    screen->valid = results;
    if (results)
        load_inputs(screen, g);
    for (size_t i = INPUTS; screen->valid && i < screen->steps.count; i++)
        screen->valid = run_step(screen, i, lanes, results);
}

bool pt_screen_passes(const pt_screen *screen, size_t i)
{
    const fraction slack = screen->slacks[i];
    if (!screen->valid || !slack.divisor)
        return false;
    const __int128 value = (__int128)slack.scale * screen->values[slack.step][0];
    return screen->claims->at[i].relation == PT_EQUAL ? value == 0 : value >= 0;
}
