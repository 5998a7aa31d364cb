#include "circuits/generate.h"

typedef struct {
    pt_gate gate;
    uint32_t degree;
} operand;

typedef struct {
    pt_circuit *c;
    const pt_circuit_recipe *recipe;
    pt_random *random;
    PT_ARRAY(operand) inputs, unused, used; /* the last two hold operations */
} builder;

static uint32_t below(const builder *b, size_t bound)
{
    return (uint32_t)pt_random_below(b->random, bound);
}

static void add_block(builder *b)
{
    const uint32_t size = 1 + below(b, PT_MAX(1, b->recipe->block_size));
    const uint32_t denominator = size + 1 + below(b, 6);
    pt_number *chances = PT_NEW(pt_number, size);
    fmpq_t p;
    fmpq_init(p);
    for (uint32_t j = 0, spare = denominator - size; j < size; j++) {
        const uint32_t extra = below(b, spare + (size > 1));
        spare -= extra;
        fmpq_set_si(p, 1 + extra, denominator);
        chances[j] = pt_circuit_number(b->c, p);
    }
    const pt_gate first = pt_circuit_size(b->c);
    if (b->recipe->multiplicities)
        PT_PUSH(b->inputs, (operand){pt_circuit_multiplicity(b->c, chances, size), 1});
    else
        for (uint32_t j = 0; j < size; j++)
            PT_PUSH(b->inputs,
                    (operand){pt_circuit_append(b->c, PT_VARIABLE, first, chances[j]), 1});
    fmpq_clear(p);
    pt_free(chances);
}

static operand pick_leaf(builder *b)
{
    if (!b->recipe->max_constant || below(b, 5))
        return b->inputs.at[below(b, b->inputs.count)];
    const int64_t magnitude = 1 + below(b, b->recipe->max_constant);
    const bool negative = b->recipe->negative && below(b, 2);
    return (operand){pt_circuit_integer(b->c, negative ? -magnitude : magnitude), 1};
}

static operand take_unused(builder *b)
{
    const uint32_t i = below(b, b->unused.count);
    const operand taken = b->unused.at[i];
    b->unused.at[i] = b->unused.at[--b->unused.count];
    PT_PUSH(b->used, taken);
    return taken;
}

/* It takes an unused operation whenever more than `room` of them are waiting. */
static operand pick(builder *b, size_t room)
{
    if (b->unused.count > room || (b->unused.count && below(b, 5) < 2))
        return take_unused(b);
    if (!b->recipe->tree && b->used.count && below(b, 4) == 0)
        return b->used.at[below(b, b->used.count)];
    return pick_leaf(b);
}

pt_gate pt_random_circuit(pt_circuit *c, const pt_circuit_recipe *recipe, pt_random *random)
{
    builder b = {.c = c, .recipe = recipe, .random = random};
    for (uint32_t i = 0; i < recipe->blocks || !b.inputs.count; i++)
        add_block(&b);
    operand root = b.inputs.at[0];
    for (uint32_t left = recipe->operations; left-- > 0;) {
        const operand x = pick(&b, left + 1), y = pick(&b, left);
        if (x.degree + y.degree <= recipe->max_degree && below(&b, 2))
            root = (operand){pt_circuit_times(c, x.gate, y.gate), x.degree + y.degree};
        else
            root = (operand){pt_circuit_plus(c, x.gate, y.gate), PT_MAX(x.degree, y.degree)};
        PT_PUSH(b.unused, root);
    }
    pt_free(b.inputs.at);
    pt_free(b.unused.at);
    pt_free(b.used.at);
    return root.gate;
}
