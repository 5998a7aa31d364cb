#include "circuits/proposal.h"

#include "circuits/overlap.h"

/* A PT_CONSTANT stands for anything that a draw need not enter. */
struct pt_proposal_node {
    pt_gate_kind kind;
    uint32_t left; /* a product's input, a sum's first column, or a variable's block */
    union {
        uint32_t right;    /* a product's input, or a sum's number of columns */
        double log_weight; /* log2 of p^(1/D); 0 for a variable that weighs p */
    };
};

typedef struct {
    pt_proposal *proposal;
    const pt_circuit *c;
    pt_wide *masses;
    bool *absorbed; /* a sum whose only use is in another sum, which takes over its inputs */
    pt_u32s stack, poor, rich;
} builder;

/* Returns the largest logarithm that it took. */
static double weigh_variables(builder *b, const pt_gate *last, bool whole_terms)
{
    double largest_log = 0;
    for (pt_gate g = 0; g < b->c->nodes.count; g++) {
        const pt_node node = b->c->nodes.at[g];
        if (node.kind != PT_VARIABLE)
            continue;
        double log_weight = 0;
        b->masses[g] = pt_wide_magnitude(pt_leaf_number(b->c, node));
        if (last[node.left] && b->masses[g].mantissa > 0) {
            const double log_p = pt_wide_log2(b->masses[g]);
            largest_log = fmax(largest_log, -log_p);
            log_weight = fmin(log_p, 0) / b->proposal->repeats;
            b->masses[g] = pt_wide_exp2(log_weight);
        }
        if (last[node.left] || whole_terms)
            b->proposal->nodes[g] =
                (pt_proposal_node){PT_VARIABLE, node.left, .log_weight = log_weight};
    }
    return largest_log;
}

/* Walker's alias method, in integers. Each threshold comes in as the column's share, and the shares
 * sum to count·2^bits. */
static void balance(builder *b, pt_column *columns, uint32_t count, int bits)
{
    const uint64_t capacity = UINT64_C(1) << bits;
    b->poor.count = b->rich.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        pt_u32s *group = columns[i].threshold < capacity ? &b->poor : &b->rich;
        PT_PUSH(*group, i);
    }
    while (b->poor.count && b->rich.count) {
        pt_column *poor = &columns[b->poor.at[--b->poor.count]];
        pt_column *rich = &columns[b->rich.at[b->rich.count - 1]];
        poor->other = rich->own;
        rich->threshold -= capacity - poor->threshold;
        poor->threshold <<= 64 - bits;
        if (rich->threshold < capacity)
            PT_PUSH(b->poor, b->rich.at[--b->rich.count]);
    }
}

/* The largest share takes up what rounding leaves over, so a mass of 0 is never drawn. */
static void build_table(builder *b, pt_column *columns, uint32_t count, pt_wide mass)
{
    const int bits = __builtin_clzll(count) - 2;
    const uint64_t total = (uint64_t)count << bits;
    uint64_t given = 0;
    uint32_t largest = 0;
    for (uint32_t i = 0; i < count; i++) {
        given += columns[i].threshold =
            (uint64_t)(pt_wide_ratio(b->masses[columns[i].own], mass) * (double)total);
        largest = columns[i].threshold > columns[largest].threshold ? i : largest;
    }
    columns[largest].threshold += total - given;
    balance(b, columns, count, bits);
}

static void flatten_sum(builder *b, pt_gate sum)
{
    pt_proposal *proposal = b->proposal;
    const uint32_t first = (uint32_t)proposal->columns.count;
    bool matters = false;
    PT_PUSH(b->stack, sum);
    while (b->stack.count) {
        const pt_gate g = b->stack.at[--b->stack.count];
        if (g == sum || b->absorbed[g]) {
            PT_PUSH(b->stack, b->c->nodes.at[g].right);
            PT_PUSH(b->stack, b->c->nodes.at[g].left);
        } else {
            PT_PUSH(proposal->columns, (pt_column){0, g, g});
            matters |= proposal->nodes[g].kind != PT_CONSTANT;
        }
    }
    const uint32_t count = (uint32_t)proposal->columns.count - first;
    if (matters && b->masses[sum].mantissa > 0) {
        build_table(b, proposal->columns.at + first, count, b->masses[sum]);
        proposal->nodes[sum] = (pt_proposal_node){PT_PLUS, first, .right = count};
    } else {
        proposal->columns.count = first;
    }
}

static bool *find_absorbed(const pt_circuit *c)
{
    bool *absorbed = PT_NEW(bool, c->nodes.count);
    uint32_t *uses = pt_circuit_uses(c);
    for (pt_gate g = 0; g < c->nodes.count; g++) {
        const pt_gate inputs[] = {c->nodes.at[g].left, c->nodes.at[g].right};
        for (size_t i = 0; i < 2 && c->nodes.at[g].kind == PT_PLUS; i++)
            absorbed[inputs[i]] = c->nodes.at[inputs[i]].kind == PT_PLUS && uses[inputs[i]] == 1;
    }
    pt_free(uses);
    return absorbed;
}

static void link_gates(builder *b)
{
    pt_proposal_node *nodes = b->proposal->nodes;
    for (pt_gate g = 0; g < b->c->nodes.count; g++) {
        const pt_node node = b->c->nodes.at[g];
        if (node.kind == PT_PLUS && !b->absorbed[g])
            flatten_sum(b, g);
        else if (node.kind == PT_TIMES &&
                 (nodes[node.left].kind != PT_CONSTANT || nodes[node.right].kind != PT_CONSTANT))
            nodes[g] = (pt_proposal_node){PT_TIMES, node.left, .right = node.right};
    }
}

bool pt_proposal_init(pt_proposal *proposal, const pt_circuit *c, bool whole_terms,
                      const pt_context *context, pt_error *err)
{
    enum {
        BYTES_A_GATE = 64,
        STEPS_A_VISIT = 10,
        VISITS_AT_ONCE = 1 << 14
    };
    *proposal = (pt_proposal){.root = pt_last_gate(c)};
    pt_draw_bounds bounds;
    if (!pt_memory_fits(BYTES_A_GATE * (double)c->nodes.count, "the sampler", context, err) ||
        !pt_bound_draws(&bounds, c, err))
        return false;
    const pt_conflicts conflicts = pt_find_conflicts(c);
    proposal->repeats = conflicts.repeats;
    proposal->nodes = PT_NEW(pt_proposal_node, c->nodes.count);
    proposal->lanes = PT_MIN(PT_LANES, 1 + VISITS_AT_ONCE / bounds.visits);
    proposal->steps = STEPS_A_VISIT * (double)bounds.visits;

    builder b = {.proposal = proposal,
                 .c = c,
                 .absorbed = find_absorbed(c),
                 .masses = PT_NEW(pt_wide, c->nodes.count)};
    proposal->bias = pt_rounding_bias(bounds, c, weigh_variables(&b, conflicts.last, whole_terms));
    pt_free(conflicts.last);
    pt_fill_masses(b.masses, c);
    proposal->mass = b.masses[proposal->root];
    link_gates(&b);
    pt_free(b.masses);
    pt_free(b.absorbed);
    pt_free(b.stack.at);
    pt_free(b.poor.at);
    pt_free(b.rich.at);
    return true;
}

void pt_proposal_clear(pt_proposal *proposal)
{
    pt_free(proposal->nodes);
    pt_free(proposal->columns.at);
}

static void enqueue_gate(pt_lanes *lanes, const pt_proposal *proposal, pt_gate g, uint16_t lane)
{
    __builtin_prefetch(&proposal->nodes[g]);
    PT_PUSH(lanes->queue, (pt_draw_task){g, lane, false});
}

static void carry_out(pt_lanes *lanes, const pt_proposal *proposal, pt_draw_task task,
                      pt_random *random)
{
    if (task.is_column) {
        const pt_column *column = &proposal->columns.at[task.place];
        enqueue_gate(lanes, proposal,
                     pt_random_next(random) < column->threshold ? column->own : column->other,
                     task.lane);
        return;
    }
    const pt_proposal_node *node = &proposal->nodes[task.place];
    lanes->steps++;
    if (node->kind == PT_VARIABLE) {
        PT_PUSH(lanes->met[task.lane], (uint64_t)node->left << 32 | task.place);
    } else if (node->kind == PT_TIMES) {
        enqueue_gate(lanes, proposal, node->left, task.lane);
        enqueue_gate(lanes, proposal, node->right, task.lane);
    } else if (node->kind == PT_PLUS) {
        const uint32_t column = node->left + (uint32_t)pt_random_below(random, node->right);
        __builtin_prefetch(&proposal->columns.at[column]);
        PT_PUSH(lanes->queue, (pt_draw_task){column, task.lane, true});
    }
}

/* Lists each block's variable once, by hashing. False if the term has two variables of a block. */
static bool count_repeats(pt_lanes *lanes, const pt_u64s *met)
{
    const int bits = 64 - __builtin_clzll(2 * met->count + 1);
    const size_t size = (size_t)1 << bits;
    while (lanes->slots.count < size)
        PT_PUSH(lanes->slots, 0);
    uint32_t *slots = memset(lanes->slots.at, 0, size * sizeof *slots);
    lanes->distinct.count = 0;
    for (size_t i = 0; i < met->count; i++) {
        const uint32_t block = (uint32_t)(met->at[i] >> 32);
        size_t slot = block * UINT64_C(0x9E3779B97F4A7C15) >> (64 - bits);
        while (slots[slot] && lanes->distinct.at[slots[slot] - 1].block != block)
            slot = (slot + 1) & (size - 1);
        if (!slots[slot]) {
            PT_PUSH(lanes->distinct, (pt_repeated){block, (pt_gate)met->at[i], 0});
            slots[slot] = (uint32_t)lanes->distinct.count;
        }
        pt_repeated *known = &lanes->distinct.at[slots[slot] - 1];
        if (known->variable != (pt_gate)met->at[i])
            return false;
        known->times++;
    }
    return true;
}

/* A variable that was met r times was weighed with p^(r/D), and is worth p. */
static double worth_of(pt_lanes *lanes, const pt_u64s *met, const pt_proposal *proposal)
{
    if (!count_repeats(lanes, met))
        return 0;
    double exponent = 0;
    for (size_t i = 0; i < lanes->distinct.count; i++) {
        const pt_repeated x = lanes->distinct.at[i];
        exponent += (double)(proposal->repeats - x.times) * proposal->nodes[x.variable].log_weight;
    }
    return exp2(exponent);
}

void pt_proposal_draw(pt_lanes *lanes, const pt_proposal *proposal, uint32_t count,
                      pt_random *random)
{
    lanes->queue.count = 0;
    for (uint32_t lane = 0; lane < count; lane++) {
        lanes->met[lane].count = 0;
        enqueue_gate(lanes, proposal, proposal->root, (uint16_t)lane);
    }
    for (size_t i = 0; i < lanes->queue.count; i++)
        carry_out(lanes, proposal, lanes->queue.at[i], random);
    for (uint32_t lane = 0; lane < count; lane++)
        lanes->y[lane] = worth_of(lanes, &lanes->met[lane], proposal);
}

void pt_lanes_clear(pt_lanes *lanes)
{
    for (size_t lane = 0; lane < PT_LANES; lane++)
        pt_free(lanes->met[lane].at);
    pt_free(lanes->queue.at);
    pt_free(lanes->distinct.at);
    pt_free(lanes->slots.at);
}
