#include "circuits/subcircuit.h"

#include <stdlib.h>

static int compare_gates(const void *a, const void *b)
{
    const pt_gate x = *(const pt_gate *)a, y = *(const pt_gate *)b;
    return (x > y) - (x < y);
}

/* Lists the reached gates by a search, but gives up on finding more than `limit`. */
static bool search(pt_u32s *reached, const pt_circuit *c, const pt_gate *roots, size_t count,
                   size_t limit)
{
    pt_table seen = {0};
    for (size_t i = 0; i < count && reached->count <= limit; i++)
        if (pt_table_intern(&seen, PT_KEY(&roots[i], 1)) == reached->count)
            PT_PUSH(*reached, roots[i]);
    for (size_t i = 0; i < reached->count && reached->count <= limit; i++) {
        const pt_node node = c->nodes.at[reached->at[i]];
        const pt_gate inputs[] = {node.left, node.right};
        for (size_t side = 0; side < 2 && !pt_is_leaf(node); side++)
            if (pt_table_intern(&seen, PT_KEY(&inputs[side], 1)) == reached->count)
                PT_PUSH(*reached, inputs[side]);
    }
    pt_table_clear(&seen);
    if (reached->count > limit)
        return false;
    if (reached->count)
        qsort(reached->at, reached->count, sizeof *reached->at, compare_gates);
    return true;
}

/* Lists them by a sweep over all gates below `end`, and returns each one's place in the list. */
static pt_gate *sweep(pt_u32s *reached, const pt_circuit *c, const pt_gate *roots, size_t count,
                      pt_gate end)
{
    pt_gate *place = PT_NEW(pt_gate, end);
    for (size_t i = 0; i < count; i++)
        place[roots[i]] = 1;
    for (pt_gate g = end; g-- > 0;)
        if (place[g] && !pt_is_leaf(c->nodes.at[g]))
            place[c->nodes.at[g].left] = place[c->nodes.at[g].right] = 1;
    reached->count = 0;
    for (pt_gate g = 0; g < end; g++) {
        if (place[g]) {
            place[g] = (pt_gate)reached->count;
            PT_PUSH(*reached, g);
        }
    }
    return place;
}

pt_gate pt_subcircuit_find(const pt_subcircuit *sub, pt_gate original)
{
    size_t low = 0;
    for (size_t span = sub->origin.count; span > 1; span -= span / 2)
        low += sub->origin.at[low + span / 2] <= original ? span / 2 : 0;
    return (pt_gate)low;
}

static pt_gate place_of(const pt_subcircuit *sub, const pt_gate *place, pt_gate original)
{
    return place ? place[original] : pt_subcircuit_find(sub, original);
}

/* A block whose first variable was not reached is led by the first one that was. */
static void copy_gates(pt_subcircuit *sub, const pt_circuit *whole, const pt_gate *place)
{
    pt_circuit *c = &sub->circuit;
    pt_table orphaned = {0};
    pt_u32s leaders = {0};
    PT_RESERVE(c->nodes, sub->origin.count);
    PT_RESERVE(leaders, 1);
    for (pt_gate g = 0; g < sub->origin.count; g++) {
        const pt_node node = whole->nodes.at[sub->origin.at[g]];
        const pt_gate original_left = node.left;
        pt_gate left = node.kind == PT_CONSTANT ? 0 : place_of(sub, place, original_left);
        if (node.kind == PT_VARIABLE && sub->origin.at[left] != original_left) {
            const uint32_t id = pt_table_intern(&orphaned, PT_KEY(&original_left, 1));
            if (id == leaders.count)
                PT_PUSH(leaders, g);
            left = leaders.at[id];
        }
        pt_circuit_append(c, node.kind, left,
                          pt_is_leaf(node) ? pt_circuit_number(c, pt_leaf_number(whole, node))
                                           : place_of(sub, place, node.right));
    }
    pt_table_clear(&orphaned);
    pt_free(leaders.at);
}

void pt_subcircuit_init(pt_subcircuit *sub, const pt_circuit *whole, const pt_gate *roots,
                        size_t count)
{
    enum {
        SWEEP_ADVANTAGE = 64 /* a sweep passes this many gates while a search takes one */
    };
    *sub = (pt_subcircuit){0};
    pt_gate end = 0;
    for (size_t i = 0; i < count; i++)
        end = PT_MAX(end, roots[i] + 1);
    pt_gate *place = search(&sub->origin, whole, roots, count, end / SWEEP_ADVANTAGE)
                         ? NULL
                         : sweep(&sub->origin, whole, roots, count, end);
    copy_gates(sub, whole, place);
    pt_free(place);
}

void pt_subcircuit_clear(pt_subcircuit *sub)
{
    pt_circuit_clear(&sub->circuit);
    pt_free(sub->origin.at);
    *sub = (pt_subcircuit){0};
}

uint32_t *pt_circuit_uses(const pt_circuit *c)
{
    uint32_t *uses = PT_NEW(uint32_t, c->nodes.count);
    for (size_t g = 0; g < c->nodes.count; g++) {
        const pt_node node = c->nodes.at[g];
        if (!pt_is_leaf(node)) {
            uses[node.left]++;
            uses[node.right]++;
        }
    }
    return uses;
}

static const fmpq *odd_constant(const pt_circuit *c, bool fractions_too)
{
    for (size_t g = 0; g < c->nodes.count; g++) {
        if (c->nodes.at[g].kind != PT_CONSTANT)
            continue;
        const fmpq *x = pt_leaf_number(c, c->nodes.at[g]);
        if (fmpq_sgn(x) < 0 || (fractions_too && !fmpz_is_one(fmpq_denref(x))))
            return x;
    }
    return NULL;
}

const fmpq *pt_negative_constant(const pt_circuit *c)
{
    return odd_constant(c, false);
}

const fmpq *pt_unnatural_constant(const pt_circuit *c)
{
    return odd_constant(c, true);
}
