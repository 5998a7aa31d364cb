#include "queries/merge.h"

static pt_span key_of(pt_merge *merge, const pt_datum *row)
{
    merge->key.count = 0;
    for (size_t i = 0; i < merge->keys.count; i++)
        pt_datum_pack_group(&merge->key, row + merge->keys.at[i].field,
                            merge->keys.at[i].collation);
    for (size_t i = 0; !merge->by_keys && i < merge->width; i++)
        pt_datum_pack(&merge->key, row + i);
    return pt_text_span(&merge->key);
}

uint32_t pt_merge_tuple(pt_merge *merge, const pt_datum *row)
{
    if (merge->by_keys && !merge->keys.count && merge->tuples.count)
        return 0;
    const uint32_t id = pt_table_intern(&merge->ids, key_of(merge, row));
    if (id == merge->tuples.count) {
        PT_PUSH(merge->tuples, (pt_tuple){.start = merge->rows.count});
        merge->gates += 2;
        for (size_t i = 0; i < merge->width; i++)
            pt_datum_pack(&merge->rows, row + i);
    }
    return id;
}

void pt_merge_derive(pt_merge *merge, uint32_t tuple, const pt_gate *factors, uint32_t count)
{
    pt_tuple *t = merge->tuples.at + tuple;
    merge->arm_tuples += t->arm != merge->arm;
    t->arm = merge->arm;
    if (!count) {
        t->certain++;
        return;
    }
    t->others++;
    merge->gates += count;
    PT_RESERVE(merge->derivations, merge->derivations.count + 2 + count);
    uint32_t *next = merge->derivations.at + merge->derivations.count;
    *next++ = tuple;
    *next++ = count;
    for (uint32_t i = 0; i < count; i++)
        next[i] = factors[i];
    merge->derivations.count += 2 + count;
}

static pt_gate product(pt_circuit *c, const pt_gate *factors, uint32_t count)
{
    if (count == 1)
        return factors[0];
    const uint32_t half = (count + 1) / 2;
    const pt_gate left = product(c, factors, half),
                  right = product(c, factors + half, count - half);
    return pt_circuit_times(c, left, right);
}

/* A counting sort: the places of the derivations, tuple by tuple. With at most 2^30 gates to come,
 * they are below 3 · 2^30. */
static uint32_t *sort_derivations(const pt_merge *merge)
{
    uint32_t *next = PT_NEW_RAW(uint32_t, merge->tuples.count), total = 0;
    for (size_t i = 0; i < merge->tuples.count; i++) {
        next[i] = total;
        total += merge->tuples.at[i].others;
    }
    uint32_t *places = PT_NEW_RAW(uint32_t, total);
    const uint32_t *words = merge->derivations.at;
    for (uint32_t at = 0; at < merge->derivations.count; at += 2 + words[at + 1])
        places[next[words[at]]++] = at + 1;
    pt_free(next);
    return places;
}

pt_gate *pt_merge_finish(pt_merge *merge, pt_circuit *c)
{
    pt_table_clear(&merge->ids);
    uint32_t *places = sort_derivations(merge);
    const uint32_t *place = places;
    pt_gate *gates = PT_NEW_RAW(pt_gate, merge->tuples.count);
    PT_RESERVE(c->nodes, c->nodes.count + merge->gates);
    for (size_t i = 0; i < merge->tuples.count; i++) {
        const pt_tuple *tuple = merge->tuples.at + i;
        pt_sum sum = {0};
        for (uint32_t j = 0; j < tuple->others; j++) {
            const uint32_t *words = merge->derivations.at + *place++;
            pt_sum_add(&sum, c, product(c, words + 1, words[0]));
        }
        const bool always = tuple->certain == 1 && !tuple->others;
        if (tuple->certain && !always)
            pt_sum_add(&sum, c, pt_circuit_integer(c, (int64_t)tuple->certain));
        gates[i] = always ? PT_ALWAYS : pt_sum_finish(&sum, c);
    }
    pt_free(places);
    pt_free(merge->derivations.at);
    merge->derivations = (pt_u32s){0};
    return gates;
}

void pt_merge_values(pt_datum *values, const pt_merge *merge, size_t tuple)
{
    const char *at = merge->width ? merge->rows.at + merge->tuples.at[tuple].start : NULL;
    for (size_t i = 0; i < merge->width; i++)
        at = pt_datum_unpack(values + i, at);
}

size_t pt_merge_bytes(const pt_merge *merge)
{
    return merge->tuples.count * (sizeof(pt_tuple) + merge->width * sizeof(pt_datum)) +
           pt_table_bytes(&merge->ids) + merge->rows.count +
           merge->derivations.count * sizeof(uint32_t) * 4 / 3;
}

void pt_merge_clear(pt_merge *merge)
{
    pt_table_clear(&merge->ids);
    pt_free(merge->keys.at);
    pt_free(merge->tuples.at);
    pt_free(merge->rows.at);
    pt_free(merge->key.at);
    pt_free(merge->derivations.at);
    *merge = (pt_merge){0};
}
