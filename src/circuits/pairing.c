/* For monomials M and N, E[MN] = E[M]·E[N]·Π (1 + [x = y]/p_x - 1), where the product is over the
 * blocks in which M has a variable x and N a variable y. Multiplied out, that is a sum over *keys*:
 * a key takes from each such block nothing, or the variable (weight 1/p), or the block (weight -1).
 * So E[A·B] = Σ_key weight(key)·A(key)·B(key), where A(key) sums the expectations of A's terms that
 * match the key. For a block of one variable, the last two choices are one, of weight 1/p - 1. */
#include "circuits/pairing.h"

#include <math.h>

enum {
    STEPS_A_KEY = 90,
    LONGEST_TERM = 40 /* 2^40 keys are past any table */
};

typedef struct {
    fmpq sums[2]; /* A(key) and B(key) */
} key_sums;

typedef struct {
    const pt_circuit *c;
    bool *crowded; /* by block: it has several variables */
    pt_table keys; /* lists of 2·variable and 2·block + 1 */
    PT_ARRAY(key_sums) of_key;
    uint32_t key[LONGEST_TERM + 1];
    pt_budget *budget;
    pt_error *err;
} pairing;

static double keys_of(const pt_expanded *terms)
{
    double keys = 0;
    for (size_t i = 0; i < pt_expanded_count(terms); i++) {
        const size_t length = pt_expanded_monomial(terms, i).count;
        keys += length > LONGEST_TERM ? INFINITY : (double)(UINT64_C(1) << length);
    }
    return keys;
}

double pt_pair_work(const pt_expanded *a, const pt_expanded *b)
{
    return STEPS_A_KEY * (keys_of(a) + keys_of(b));
}

static bool add_key(pairing *p, size_t length)
{
    PT_PUSH(p->of_key, (key_sums){{{0, 1}, {0, 1}}});
    const size_t bytes = 2 * (sizeof(key_sums) + 24 + 4 * length);
    return pt_expanded_fit((double)p->of_key.count, p->budget, p->err) &&
           pt_budget_hold(p->budget, (double)bytes, p->err);
}

/* Adds `value` to the key at hand and to all that extend it within `rest`. Side 0 makes the keys.
 * They are closed under taking parts, so side 1 stops at the first that is missing. */
static bool spread(pairing *p, size_t side, size_t length, pt_monomial rest, const fmpq_t value)
{
    if (!pt_budget_spend(p->budget, STEPS_A_KEY, p->err))
        return false;
    const pt_span key = PT_KEY(&p->key[0], length);
    const uint32_t id = side ? pt_table_find(&p->keys, key) : pt_table_intern(&p->keys, key);
    if (id == PT_ABSENT)
        return true;
    if ((id == p->of_key.count && !add_key(p, length)) ||
        !pt_budget_afford(p->budget, &p->of_key.at[id].sums[side], value, p->err))
        return false;
    pt_lazy_add(&p->of_key.at[id].sums[side], value);
    for (size_t i = 0; i < rest.count; i++) {
        const pt_gate variable = rest.at[i], block = p->c->nodes.at[variable].left;
        const pt_monomial after = {rest.at + i + 1, rest.count - i - 1};
        for (int whole_block = 0; whole_block <= p->crowded[block]; whole_block++) {
            p->key[length] = whole_block ? 2 * block + 1 : 2 * variable;
            if (!spread(p, side, length + 1, after, value))
                return false;
        }
    }
    return true;
}

static bool spread_terms(pairing *p, size_t side, const pt_expanded *terms)
{
    fmpq_t value;
    fmpq_init(value);
    bool ok = true;
    for (size_t i = 0; ok && i < pt_expanded_count(terms); i++)
        ok = pt_term_expect(value, terms, i, p->c, p->budget, p->err) &&
             spread(p, side, 0, pt_expanded_monomial(terms, i), value);
    fmpq_clear(value);
    return ok;
}

static void weigh(fmpq_t x, const pairing *p, uint32_t part)
{
    if (part % 2) {
        fmpq_neg(x, x);
        return;
    }
    const pt_node variable = p->c->nodes.at[part / 2];
    fmpq_t weight;
    fmpq_init(weight);
    fmpq_inv(weight, pt_leaf_number(p->c, variable));
    if (!p->crowded[variable.left])
        fmpz_sub(fmpq_numref(weight), fmpq_numref(weight), fmpq_denref(weight));
    pt_lazy_mul(x, weight);
    fmpq_clear(weight);
}

static bool sum_over_keys(fmpq_t out, pairing *p)
{
    fmpq_zero(out);
    for (uint32_t id = 0; id < p->of_key.count; id++) {
        fmpq *sums = p->of_key.at[id].sums;
        if (fmpq_is_zero(&sums[1]))
            continue;
        if (!pt_budget_afford(p->budget, &sums[0], &sums[1], p->err))
            return false;
        pt_lazy_mul(&sums[0], &sums[1]);
        const pt_span key = pt_table_key(&p->keys, id);
        memcpy(p->key, key.at, key.count);
        for (size_t i = 0; i < key.count / sizeof *p->key; i++)
            weigh(&sums[0], p, p->key[i]);
        fmpq_canonicalise(&sums[0]); /* or the sum's denominator would gather every 1/p */
        if (!pt_budget_afford(p->budget, out, &sums[0], p->err))
            return false;
        pt_lazy_add(out, &sums[0]);
    }
    fmpq_canonicalise(out);
    return true;
}

bool pt_pair(fmpq_t out, const pt_expanded *a, const pt_expanded *b, const pt_circuit *c,
             pt_budget *budget, pt_error *err)
{
    pairing p = {.c = c, .crowded = PT_NEW(bool, c->nodes.count), .budget = budget, .err = err};
    for (pt_gate g = 0; g < c->nodes.count; g++)
        if (c->nodes.at[g].kind == PT_VARIABLE && c->nodes.at[g].left != g)
            p.crowded[c->nodes.at[g].left] = true;
    const bool a_first = keys_of(a) <= keys_of(b);
    const bool ok = spread_terms(&p, 0, a_first ? a : b) && spread_terms(&p, 1, a_first ? b : a) &&
                    sum_over_keys(out, &p);
    for (size_t id = 0; id < p.of_key.count; id++) {
        fmpq_clear(&p.of_key.at[id].sums[0]);
        fmpq_clear(&p.of_key.at[id].sums[1]);
    }
    pt_free(p.of_key.at);
    pt_table_clear(&p.keys);
    pt_free(p.crowded);
    return ok;
}
