/* The method `auto`. E[A + B] = E[A] + E[B] always, and E[A·B] = E[A]·E[B] unless the factors share
 * a block. It goes down from the root, so that only shared gates need a value of their own. */
#include "circuits/exact.h"

#include "circuits/entangled.h"
#include "circuits/overlap.h"
#include "circuits/subcircuit.h"

#define REMEMBERED UINT32_C(0x80000000)

enum {
    LOOK_AHEAD = 32,            /* gates */
    SHORT_PRODUCT = 24,         /* leaves */
    WORTH_REMEMBERING = 64,     /* gates below a root */
    ALLOWANCE_A_PRODUCT = 20000 /* steps, so that many small hard products stay within the limit */
};

/* A sum or product whose inputs are being taken in. */
typedef struct {
    pt_gate gate;
    pt_gate_kind kind;
    size_t pending_before;
    fmpq value; /* not in lowest terms */
} frame;

struct pt_expectations {
    const pt_circuit *c;
    uint32_t *state; /* a gate's uses, or REMEMBERED and the place of its value in `memory` */
    pt_fmpqs memory;
    pt_overlaps *overlaps; /* NULL until a product needs it */
    PT_ARRAY(frame) frames;
    pt_u32s pending; /* the inputs that the frames have yet to take in */
    fmpq value;      /* of the gate last finished */
    pt_gate ahead;   /* the first gate whose inputs have not been prefetched */
    pt_budget linear, hard;
};

pt_expectations *pt_expectations_new(const pt_circuit *c, const pt_context *context)
{
    pt_expectations *e = PT_NEW(pt_expectations, 1);
    *e = (pt_expectations){
        .c = c,
        .state = pt_circuit_uses(c),
        .linear = pt_budget_of("exact arithmetic", PT_LINEAR_WORK, context),
        .hard = pt_budget_of("the exact expectation of products that share variables",
                             PT_EXACT_WORK, context)};
    fmpq_init(&e->value);
    return e;
}

void pt_expectations_free(pt_expectations *evaluator)
{
    if (!evaluator)
        return;
    pt_free(evaluator->state);
    pt_fmpqs_clear(&evaluator->memory);
    pt_overlaps_free(evaluator->overlaps);
    pt_free(evaluator->frames.at);
    pt_free(evaluator->pending.at);
    fmpq_clear(&evaluator->value);
    pt_free(evaluator);
}

typedef struct {
    pt_node leaves[SHORT_PRODUCT]; /* constants, and distinct variables */
    pt_gate gates[SHORT_PRODUCT];
    size_t count, products;
    bool cancelled;
} short_product;

/* False unless the gate is a product of a few leaves, as a join's derivation is. */
static bool gather(short_product *out, const pt_circuit *c, pt_gate g)
{
    const pt_node node = c->nodes.at[g];
    if (!pt_is_leaf(node))
        return node.kind == PT_TIMES && ++out->products < SHORT_PRODUCT &&
               gather(out, c, node.left) && gather(out, c, node.right);
    for (size_t i = 0; node.kind == PT_VARIABLE && i < out->count; i++) {
        if (out->leaves[i].kind == PT_VARIABLE && out->leaves[i].left == node.left) {
            out->cancelled |= out->gates[i] != g;
            return true;
        }
    }
    out->leaves[out->count] = node;
    out->gates[out->count++] = g;
    return true;
}

static bool multiply_leaves(pt_expectations *e, const short_product *product, pt_error *err)
{
    fmpz_set_ui(fmpq_numref(&e->value), !product->cancelled);
    fmpz_one(fmpq_denref(&e->value));
    for (size_t i = 0; i < product->count && !product->cancelled; i++) {
        const fmpq *factor = pt_leaf_number(e->c, product->leaves[i]);
        if (!pt_budget_afford(&e->linear, &e->value, factor, err))
            return false;
        pt_lazy_mul(&e->value, factor);
    }
    return true;
}

static bool take_in(pt_expectations *e, const fmpq_t x, pt_error *err)
{
    frame *top = &e->frames.at[e->frames.count - 1];
    if (!pt_budget_afford(&e->linear, &top->value, x, err))
        return false;
    if (top->kind == PT_PLUS)
        pt_lazy_add(&top->value, x);
    else
        pt_lazy_mul(&top->value, x);
    return true;
}

static bool remember(pt_expectations *e, pt_gate g, const fmpq_t value, pt_error *err)
{
    e->state[g] = REMEMBERED | (uint32_t)e->memory.count;
    pt_fmpqs_push(&e->memory, value);
    return pt_budget_hold(&e->linear, sizeof(fmpq) + 8 * pt_limbs(value), err);
}

/* Hands on e->value, which is that of g. */
static bool finish(pt_expectations *e, pt_gate g, pt_error *err)
{
    if (e->state[g] > 1) {
        /* Each use could double what is not cancelled now. */
        if (!pt_is_small(&e->value)) {
            if (!pt_budget_afford(&e->linear, &e->value, &e->value, err))
                return false;
            fmpq_canonicalise(&e->value);
        }
        if (!remember(e, g, &e->value, err))
            return false;
    }
    frame *top = &e->frames.at[e->frames.count - 1];
    if (!(top->kind == PT_PLUS ? fmpq_is_zero : fmpq_is_one)(&top->value))
        return take_in(e, &e->value, err);
    fmpq_swap(&top->value, &e->value); /* a long number is not copied at every level */
    return true;
}

static void open_frame(pt_expectations *e, pt_gate g, pt_gate_kind kind)
{
    PT_PUSH(e->frames, (frame){g, kind, e->pending.count, {kind == PT_TIMES, 1}});
}

static pt_gate close_frame(pt_expectations *e)
{
    frame *top = &e->frames.at[--e->frames.count];
    fmpq_swap(&e->value, &top->value);
    fmpq_clear(&top->value);
    return top->gate;
}

static bool is_entangled(pt_expectations *e, pt_gate product)
{
    if (!e->overlaps)
        e->overlaps = pt_overlaps_new(e->c);
    return pt_factors_overlap(e->overlaps, product);
}

/* A join's products come one after another, but their variables lie anywhere. So the inputs of the
 * gates that follow g are fetched early, and halfway there the probabilities of those. */
static void prefetch_after(pt_expectations *e, pt_gate g)
{
    const pt_node *nodes = e->c->nodes.at;
    if (e->ahead < g + LOOK_AHEAD / 2 || e->ahead > g + 4 * LOOK_AHEAD)
        e->ahead = g + LOOK_AHEAD - 2;
    for (; e->ahead < g + LOOK_AHEAD && e->ahead < e->c->nodes.count; e->ahead++) {
        const pt_node far = nodes[e->ahead], near = nodes[e->ahead - LOOK_AHEAD / 2];
        const pt_gate inputs[] = {far.left, far.right, near.left, near.right};
        for (size_t i = 0; i < 2 && far.kind == PT_TIMES; i++)
            __builtin_prefetch(&nodes[inputs[i]]);
        for (size_t i = 2; i < 4 && near.kind == PT_TIMES; i++) {
            const pt_node input = nodes[inputs[i]];
            if (pt_is_leaf(input))
                __builtin_prefetch(pt_leaf_number(e->c, input));
            else
                __builtin_prefetch(&e->state[inputs[i]]);
        }
    }
}

static bool visit(pt_expectations *e, pt_gate g, pt_error *err)
{
    const pt_node node = e->c->nodes.at[g];
    if (pt_is_leaf(node))
        return take_in(e, pt_leaf_number(e->c, node), err);
    if (e->state[g] & REMEMBERED)
        return take_in(e, &e->memory.at[e->state[g] & ~REMEMBERED], err);
    if (node.kind == PT_TIMES) {
        prefetch_after(e, g);
        short_product product;
        product.count = product.products = 0;
        product.cancelled = false;
        if (gather(&product, e->c, g))
            return multiply_leaves(e, &product, err) && finish(e, g, err);
        if (is_entangled(e, g)) {
            e->hard.limit += e->hard.context->max_work > 0 ? 0 : ALLOWANCE_A_PRODUCT;
            return pt_expect_entangled(&e->value, e->c, g, &e->hard, err) && finish(e, g, err);
        }
    }
    /* A sum that only another sum uses goes straight into that one. */
    if (node.kind == PT_TIMES || e->state[g] > 1 ||
        e->frames.at[e->frames.count - 1].kind != PT_PLUS)
        open_frame(e, g, node.kind);
    PT_PUSH(e->pending, node.right);
    PT_PUSH(e->pending, node.left);
    return true;
}

bool pt_expectations_get(fmpq_t out, pt_expectations *evaluator, pt_gate root, pt_error *err)
{
    pt_expectations *e = evaluator;
    open_frame(e, root, PT_PLUS);
    bool ok = visit(e, root, err);
    size_t visits = 0;
    for (; ok && (e->pending.count || e->frames.count > 1); visits++) {
        if (e->pending.count > e->frames.at[e->frames.count - 1].pending_before)
            ok = visit(e, e->pending.at[--e->pending.count], err);
        else
            ok = finish(e, close_frame(e), err);
    }
    e->pending.count = 0;
    while (e->frames.count)
        close_frame(e);
    if (!ok)
        return false;
    fmpq_canonicalise(&e->value);
    fmpq_set(out, &e->value);
    return visits < WORTH_REMEMBERING || remember(e, root, out, err);
}

bool pt_expect(fmpq_t out, const pt_circuit *c, pt_gate root, const pt_context *context,
               pt_error *err)
{
    pt_subcircuit sub;
    pt_subcircuit_init(&sub, c, &root, 1);
    pt_expectations *evaluator = pt_expectations_new(&sub.circuit, context);
    const bool ok = pt_expectations_get(out, evaluator, pt_last_gate(&sub.circuit), err);
    pt_expectations_free(evaluator);
    pt_subcircuit_clear(&sub);
    return ok;
}
