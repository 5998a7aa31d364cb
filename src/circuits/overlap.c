#include "circuits/overlap.h"

/* A set of blocks: one of these three, a single block, or FIRST_BRANCH + an index of `branches`. */
typedef uint32_t block_set;
enum {
    UNKNOWN,
    EMPTY,
    ANY,
    FIRST_BRANCH
};
#define SINGLE UINT32_C(0x80000000)

/* Keys number the complete binary tree in order: block b is the leaf 2b + 1, and the key of a node
 * is within its lowest set bit of every key below it. */
typedef struct {
    uint32_t key;
    block_set side[2];
} branch;

typedef struct {
    pt_gate low, high; /* low > high if there is no variable */
} range;

struct pt_overlaps {
    const pt_circuit *c;
    range *ranges;
    block_set *sets;
    PT_ARRAY(branch) branches;
    pt_u32s stack;
    int64_t steps_left;
    pt_gate *last;      /* if it is not NULL, each shared block is noted here */
    pt_gate last_blind; /* the last product whose shared blocks could not be listed */
};

pt_overlaps *pt_overlaps_new(const pt_circuit *c)
{
    pt_overlaps *o = PT_NEW(pt_overlaps, 1);
    *o = (pt_overlaps){.c = c,
                       .ranges = PT_NEW_RAW(range, c->nodes.count),
                       .sets = PT_NEW(block_set, c->nodes.count),
                       .steps_left = 100000000 + 64 * (int64_t)c->nodes.count};
    PT_RESERVE(o->branches, 1);
    for (size_t g = 0; g < c->nodes.count; g++) {
        const pt_node node = c->nodes.at[g];
        if (pt_is_leaf(node)) {
            o->ranges[g] =
                node.kind == PT_VARIABLE ? (range){node.left, node.left} : (range){UINT32_MAX, 0};
        } else {
            const range a = o->ranges[node.left], b = o->ranges[node.right];
            o->ranges[g] = (range){PT_MIN(a.low, b.low), PT_MAX(a.high, b.high)};
        }
    }
    return o;
}

void pt_overlaps_free(pt_overlaps *overlaps)
{
    if (!overlaps)
        return;
    pt_free(overlaps->ranges);
    pt_free(overlaps->sets);
    pt_free(overlaps->branches.at);
    pt_free(overlaps->stack.at);
    pt_free(overlaps);
}

static branch top_of(const pt_overlaps *o, block_set set)
{
    return set & SINGLE ? (branch){.key = 2 * set + 1} : o->branches.at[set - FIRST_BRANCH];
}

static bool is_below(uint32_t key, uint32_t top)
{
    return (key > top ? key - top : top - key) < (top & -top);
}

static block_set new_branch(pt_overlaps *o, branch top)
{
    if (top.side[0] == ANY || top.side[1] == ANY ||
        o->branches.count >= PT_MAX(o->c->nodes.count, 1 << 24))
        return ANY;
    PT_PUSH(o->branches, top);
    return (block_set)o->branches.count - 1 + FIRST_BRANCH;
}

static block_set unite(pt_overlaps *o, block_set a, block_set b)
{
    if (a == b || a == EMPTY || b == EMPTY)
        return a == EMPTY ? b : a;
    if (a == ANY || b == ANY || --o->steps_left < 0)
        return ANY;
    const branch x = top_of(o, a), y = top_of(o, b);
    branch top = x;
    if (x.key == y.key) {
        top.side[0] = unite(o, x.side[0], y.side[0]);
        top.side[1] = unite(o, x.side[1], y.side[1]);
    } else if (is_below(y.key, x.key)) {
        top.side[y.key > x.key] = unite(o, x.side[y.key > x.key], b);
    } else if (is_below(x.key, y.key)) {
        return unite(o, b, a);
    } else {
        const uint32_t bit = SINGLE >> __builtin_clz(x.key ^ y.key);
        top.key = (x.key & -bit) | bit;
        top.side[x.key > y.key] = a;
        top.side[y.key > x.key] = b;
    }
    if (memcmp(&top, &x, sizeof top) == 0)
        return a;
    return memcmp(&top, &y, sizeof top) == 0 ? b : new_branch(o, top);
}

/* Gates with at most one block need no entry of their own. */
static block_set known_set(const pt_overlaps *o, pt_gate g)
{
    const range r = o->ranges[g];
    return r.low > r.high ? EMPTY : r.low == r.high ? SINGLE | r.low : o->sets[g];
}

static block_set set_of(pt_overlaps *o, pt_gate root)
{
    if (known_set(o, root) == UNKNOWN)
        PT_PUSH(o->stack, root);
    while (o->stack.count) {
        const pt_gate g = o->stack.at[o->stack.count - 1];
        const pt_node node = o->c->nodes.at[g];
        const block_set left = known_set(o, node.left), right = known_set(o, node.right);
        if (left == UNKNOWN || right == UNKNOWN) {
            PT_PUSH(o->stack, left == UNKNOWN ? node.left : node.right);
        } else {
            o->sets[g] = unite(o, left, right);
            o->stack.count--;
        }
    }
    return known_set(o, root);
}

static bool meet(pt_overlaps *o, block_set a, block_set b, pt_gate product)
{
    if (a == ANY || b == ANY || --o->steps_left < 0) {
        o->last_blind = product;
        return true;
    }
    if (a == b && (a & SINGLE || !o->last)) {
        if (o->last)
            o->last[a & ~SINGLE] = product;
        return true;
    }
    const branch x = top_of(o, a), y = top_of(o, b);
    if (x.key == y.key) {
        const bool low = meet(o, x.side[0], y.side[0], product);
        return (low && !o->last) || meet(o, x.side[1], y.side[1], product) || low;
    }
    if (is_below(y.key, x.key))
        return meet(o, x.side[y.key > x.key], b, product);
    return is_below(x.key, y.key) && meet(o, a, y.side[x.key > y.key], product);
}

bool pt_factors_overlap(pt_overlaps *overlaps, pt_gate product)
{
    const pt_node node = overlaps->c->nodes.at[product];
    const range a = overlaps->ranges[node.left], b = overlaps->ranges[node.right];
    if (PT_MAX(a.low, b.low) > PT_MIN(a.high, b.high))
        return false;
    if (!overlaps->last && (a.low == b.low || a.high == b.high))
        return true;
    const block_set left = set_of(overlaps, node.left), right = set_of(overlaps, node.right);
    return meet(overlaps, left, right, product);
}

/* By gate: the last product of two powers of a gate at or above it. Such factors share every block
 * below, which takes no sets to see. */
static pt_gate *last_powers(const pt_circuit *c, const pt_gate *base)
{
    pt_gate *last = PT_NEW(pt_gate, c->nodes.count);
    for (pt_gate g = pt_circuit_size(c); g-- > 0;) {
        const pt_node node = c->nodes.at[g];
        const pt_gate above = base[g] == g ? last[g] : PT_MAX(last[g], g);
        if (!pt_is_leaf(node)) {
            last[node.left] = PT_MAX(last[node.left], above);
            last[node.right] = PT_MAX(last[node.right], above);
        }
    }
    return last;
}

/* By gate: what it is a power of, which may be itself. */
static pt_gate *find_bases(const pt_circuit *c)
{
    pt_gate *base = PT_NEW(pt_gate, c->nodes.count);
    for (pt_gate g = 0; g < c->nodes.count; g++) {
        const pt_node node = c->nodes.at[g];
        base[g] =
            node.kind == PT_TIMES && base[node.left] == base[node.right] ? base[node.left] : g;
    }
    return base;
}

pt_conflicts pt_find_conflicts(const pt_circuit *c)
{
    const pt_gate size = pt_circuit_size(c);
    pt_overlaps *overlaps = pt_overlaps_new(c);
    pt_conflicts found = {.last = overlaps->last = PT_NEW(pt_gate, size)};
    pt_gate *base = find_bases(c), *in_power = last_powers(c, base);
    uint32_t *repeats = PT_NEW_RAW(uint32_t, size);
    for (pt_gate g = 0; g < size; g++) {
        const pt_node node = c->nodes.at[g];
        if (pt_is_leaf(node))
            repeats[g] = node.kind == PT_VARIABLE;
        else if (node.kind == PT_TIMES && (base[g] != g || pt_factors_overlap(overlaps, g)))
            repeats[g] = PT_MIN(repeats[node.left] + repeats[node.right], INT32_MAX);
        else
            repeats[g] = PT_MAX(repeats[node.left], repeats[node.right]);
        found.repeats = repeats[g];
    }
    for (pt_gate g = 0; g < size; g++) {
        const pt_node node = c->nodes.at[g];
        const pt_gate blind = g < overlaps->last_blind ? overlaps->last_blind : 0;
        if (node.kind == PT_VARIABLE)
            found.last[node.left] = PT_MAX(found.last[node.left], PT_MAX(in_power[g], blind));
    }
    pt_free(repeats);
    pt_free(in_power);
    pt_free(base);
    pt_overlaps_free(overlaps);
    return found;
}
