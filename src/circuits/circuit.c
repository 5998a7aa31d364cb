#include "circuits/circuit.h"

void pt_fmpqs_push(pt_fmpqs *xs, const fmpq_t x)
{
    fmpq copy;
    fmpq_init(&copy);
    fmpq_set(&copy, x);
    PT_PUSH(*xs, copy);
}

void pt_fmpqs_clear(pt_fmpqs *xs)
{
    for (size_t i = 0; i < xs->count; i++)
        fmpq_clear(&xs->at[i]);
    pt_free(xs->at);
    *xs = (pt_fmpqs){0};
}

void pt_circuit_clear(pt_circuit *c)
{
    pt_free(c->nodes.at);
    pt_fmpqs_clear(&c->numbers);
    pt_table_clear(&c->number_ids);
    *c = (pt_circuit){0};
}

bool pt_circuit_fits(const pt_circuit *c, double more_gates, const pt_context *context,
                     pt_error *err)
{
    const double gates = (double)c->nodes.count + more_gates, bytes_a_gate = 24;
    if (gates > PT_MAX_GATES)
        return pt_fail(err, PT_LIMIT, "the circuit passes the limit of %d gates", PT_MAX_GATES);
    const size_t numbers = pt_table_bytes(&c->number_ids) + c->numbers.capacity * sizeof(fmpq);
    return pt_memory_fits(gates * bytes_a_gate + (double)numbers, "the circuit", context, err);
}

/* A small number is its own key. A large one's key is longer: its digits in base 16, which take
 * linear time to write. */
static pt_number intern(pt_table *ids, const fmpq_t x)
{
    if (!COEFF_IS_MPZ(*fmpq_numref(x)) && !COEFF_IS_MPZ(*fmpq_denref(x)))
        return pt_table_intern(ids, PT_KEY(x, 1));
    char *digits = PT_NEW_RAW(char, fmpq_height_bits(x) / 2 + 8);
    const size_t length = strlen(fmpz_get_str(digits, 16, fmpq_numref(x)));
    digits[length] = '/';
    fmpz_get_str(digits + length + 1, 16, fmpq_denref(x));
    const pt_number id = pt_table_intern(ids, pt_span_of(digits));
    pt_free(digits);
    return id;
}

pt_number pt_circuit_number(pt_circuit *c, const fmpq_t x)
{
    const pt_number id = intern(&c->number_ids, x);
    if (id == c->numbers.count)
        pt_fmpqs_push(&c->numbers, x);
    return id;
}

pt_gate pt_circuit_constant(pt_circuit *c, const fmpq_t x)
{
    return pt_circuit_append(c, PT_CONSTANT, 0, pt_circuit_number(c, x));
}

pt_gate pt_circuit_integer(pt_circuit *c, int64_t x)
{
    fmpq_t number;
    fmpq_init(number);
    fmpz_set_si(fmpq_numref(number), x);
    const pt_gate gate = pt_circuit_constant(c, number);
    fmpq_clear(number);
    return gate;
}

typedef struct {
    uint64_t exponents[128]; /* halving meets at most two exponents of each length */
    pt_gate gates[128];
    size_t count;
} known_powers;

static pt_gate power(pt_circuit *c, known_powers *known, uint64_t k)
{
    for (size_t i = 0; i < known->count; i++)
        if (known->exponents[i] == k)
            return known->gates[i];
    const pt_gate left = power(c, known, k - k / 2), right = power(c, known, k / 2);
    known->exponents[known->count] = k;
    return known->gates[known->count++] = pt_circuit_times(c, left, right);
}

pt_gate pt_circuit_power(pt_circuit *c, pt_gate base, uint64_t k)
{
    known_powers known = {{1}, {base}, 1};
    return k ? power(c, &known, k) : pt_circuit_integer(c, 1);
}

pt_gate pt_circuit_multiplicity(pt_circuit *c, const pt_number *chances, uint32_t count)
{
    const pt_gate first = pt_circuit_size(c);
    for (uint32_t j = 0; j < count; j++)
        pt_circuit_append(c, PT_VARIABLE, first, chances[j]);
    pt_sum sum = {0};
    for (uint32_t j = 0; j < count; j++)
        pt_sum_add(&sum, c,
                   j ? pt_circuit_times(c, pt_circuit_integer(c, j + 1), first + j) : first);
    return pt_sum_finish(&sum, c);
}

pt_gate pt_sum_finish(const pt_sum *sum, pt_circuit *c)
{
    if (!sum->count)
        return pt_circuit_integer(c, 0);
    pt_gate total = sum->partial[__builtin_ctz(sum->count)];
    for (uint32_t rest = sum->count & (sum->count - 1); rest; rest &= rest - 1)
        total = pt_circuit_plus(c, sum->partial[__builtin_ctz(rest)], total);
    return total;
}

void pt_text_add_variable(pt_text *text, pt_gate variable, const pt_namer *namer)
{
    if (namer)
        namer->add_name(text, variable, namer->data);
    else
        pt_text_add(text, "x%u", variable);
}
