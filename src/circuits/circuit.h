/* Arithmetic circuits over 0/1 variables in blocks (Definitions 2.2 and 2.7).
 *
 * A circuit only grows, and a gate's inputs come before it, so the order of the gates is
 * topological. Any gate may serve as a root. A variable is its gate, and a block is known by its
 * first variable. Variables of one block exclude each other; blocks are independent.
 *
 * A function of (circuit, root) costs time in that root's own subcircuit, and only reads. */
#ifndef PT_CIRCUITS_CIRCUIT_H
#define PT_CIRCUITS_CIRCUIT_H

#include "base/number.h"
#include "base/table.h"

/* The most gates of a circuit. Past it, pt_circuit_fits fails with PT_LIMIT. */
#define PT_MAX_GATES (1 << 30)

typedef uint32_t pt_gate;   /* an index into `nodes` */
typedef uint32_t pt_number; /* an index into `numbers` */

typedef enum {
    PT_CONSTANT, /* right: its number */
    PT_VARIABLE, /* left: its block; right: its probability's number */
    PT_PLUS,     /* left, right: its inputs */
    PT_TIMES
} pt_gate_kind;

typedef struct {
    uint64_t kind : 2, left : 31, right : 31;
} pt_node;

typedef PT_ARRAY(fmpq) pt_fmpqs;

/* All zero is empty. A gate takes 8 bytes, and a variable nothing more. */
typedef struct {
    PT_ARRAY(pt_node) nodes;
    pt_fmpqs numbers; /* the distinct constants and probabilities */
    pt_table number_ids;
} pt_circuit;

void pt_circuit_clear(pt_circuit *c);

/* Appending never fails, so a builder whose input decides the size asks this now and then (it
 * reads files: once in some 10^5 gates). It allows for what an evaluator needs besides. */
bool pt_circuit_fits(const pt_circuit *c, double more_gates, const pt_context *context,
                     pt_error *err);

/* Interns a probability or a constant, at the cost of one hash look-up. */
pt_number pt_circuit_number(pt_circuit *c, const fmpq_t x);

static inline pt_gate pt_circuit_size(const pt_circuit *c)
{
    return (pt_gate)c->nodes.count;
}

static inline pt_gate pt_circuit_append(pt_circuit *c, pt_gate_kind kind, uint32_t left,
                                        uint32_t right)
{
    PT_PUSH(c->nodes, (pt_node){kind & 3, left & INT32_MAX, right & INT32_MAX});
    return pt_circuit_size(c) - 1;
}

/* A variable that starts a block of its own. Independence is cheapest to see when the variables
 * of each table are made one after another. */
static inline pt_gate pt_circuit_variable(pt_circuit *c, pt_number probability)
{
    return pt_circuit_append(c, PT_VARIABLE, pt_circuit_size(c), probability);
}

/* A further variable in the block of `sibling`. The caller sees to it that the probabilities of a
 * block sum to at most 1. */
static inline pt_gate pt_circuit_alternative(pt_circuit *c, pt_gate sibling, pt_number probability)
{
    return pt_circuit_append(c, PT_VARIABLE, c->nodes.at[sibling].left, probability);
}

static inline void pt_circuit_set_probability(pt_circuit *c, pt_gate variable, pt_number number)
{
    c->nodes.at[variable].right = number & INT32_MAX;
}

static inline pt_gate pt_circuit_plus(pt_circuit *c, pt_gate left, pt_gate right)
{
    return pt_circuit_append(c, PT_PLUS, left, right);
}

static inline pt_gate pt_circuit_times(pt_circuit *c, pt_gate left, pt_gate right)
{
    return pt_circuit_append(c, PT_TIMES, left, right);
}

/* Each call makes a new gate. */
pt_gate pt_circuit_constant(pt_circuit *c, const fmpq_t x);
pt_gate pt_circuit_integer(pt_circuit *c, int64_t x);

/* base^⌈k/2⌉ · base^⌊k/2⌋, in O(log k) gates. */
pt_gate pt_circuit_power(pt_circuit *c, pt_gate base, uint64_t k);

/* Proposition 2.3: a tuple of a c-TIDB as Σ j·X_j, where X_1 ... X_count form a new block and are
 * the next `count` gates. chances[j - 1] is the probability of multiplicity j. */
pt_gate pt_circuit_multiplicity(pt_circuit *c, const pt_number *chances, uint32_t count);

/* A sum of n terms in n - 1 gates and depth ⌈log n⌉, built as they arrive. All zero is empty, and
 * it owns no memory. */
typedef struct {
    uint32_t count;
    pt_gate partial[32]; /* partial[i] sums 2^i terms, if that bit of `count` is set */
} pt_sum;

static inline void pt_sum_add(pt_sum *sum, pt_circuit *c, pt_gate term)
{
    uint32_t level = 0;
    for (; sum->count >> level & 1; level++)
        term = pt_circuit_plus(c, sum->partial[level], term);
    sum->partial[level] = term;
    sum->count++;
}

pt_gate pt_sum_finish(const pt_sum *sum, pt_circuit *c); /* the constant 0 if it is empty */

static inline bool pt_is_leaf(pt_node node)
{
    return node.kind < PT_PLUS;
}

/* A constant's value, or a variable's probability. */
static inline const fmpq *pt_leaf_number(const pt_circuit *c, pt_node leaf)
{
    return &c->numbers.at[leaf.right];
}

/* Writes the names of variables. Where a namer is NULL, gate 7 is called x7. */
typedef struct {
    void (*add_name)(pt_text *text, pt_gate variable, const void *data);
    const void *data;
} pt_namer;

void pt_text_add_variable(pt_text *text, pt_gate variable, const pt_namer *namer);

void pt_fmpqs_push(pt_fmpqs *xs, const fmpq_t x);
void pt_fmpqs_clear(pt_fmpqs *xs);

#endif
