#include "base/table.h"

#include "base/random.h"

static uint32_t hash_of(pt_span key)
{
    uint64_t hash = key.count, word;
    size_t i = 0;
    for (; i + 8 <= key.count; i += 8) {
        memcpy(&word, key.at + i, 8);
        hash = pt_mix(hash ^ word);
    }
    for (word = 0; i < key.count; i++)
        word = word << 8 | (uint8_t)key.at[i];
    return (uint32_t)pt_mix(hash ^ word);
}

pt_span pt_table_key(const pt_table *table, uint32_t id)
{
    const size_t start = id ? table->ends.at[id - 1] + 1 : 0;
    return (pt_span){table->keys.at + start, table->ends.at[id] - start};
}

/* The slot that holds the key, or the empty one where it belongs. */
static pt_table_slot *slot_of(const pt_table *table, pt_span key, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        pt_table_slot *slot = &table->slots[i & (table->slot_count - 1)];
        if (!slot->id_plus_one)
            return slot;
        if (slot->hash != hash)
            continue;
        const pt_span held = pt_table_key(table, slot->id_plus_one - 1);
        if (held.count == key.count && (!key.count || memcmp(held.at, key.at, key.count) == 0))
            return slot;
    }
}

static void double_slots(pt_table *table)
{
    const size_t slot_count = PT_MAX(16, 2 * table->slot_count);
    pt_table_slot *slots = PT_NEW(pt_table_slot, slot_count);
    for (size_t old = 0; old < table->slot_count; old++) {
        if (!table->slots[old].id_plus_one)
            continue;
        size_t i = table->slots[old].hash;
        while (slots[i & (slot_count - 1)].id_plus_one)
            i++;
        slots[i & (slot_count - 1)] = table->slots[old];
    }
    pt_free(table->slots);
    table->slots = slots;
    table->slot_count = slot_count;
}

uint32_t pt_table_intern(pt_table *table, pt_span key)
{
    if (2 * (size_t)table->count >= table->slot_count)
        double_slots(table);
    const uint32_t hash = hash_of(key);
    pt_table_slot *slot = slot_of(table, key, hash);
    if (!slot->id_plus_one) {
        pt_text_add_span(&table->keys, key);
        PT_PUSH(table->ends, table->keys.count++);
        *slot = (pt_table_slot){hash, ++table->count};
    }
    return slot->id_plus_one - 1;
}

uint32_t pt_table_find(const pt_table *table, pt_span key)
{
    return table->count ? slot_of(table, key, hash_of(key))->id_plus_one - 1 : PT_ABSENT;
}

void pt_table_prefetch(const pt_table *table, const pt_span *keys, size_t count)
{
    const pt_table_slot *slots[64];
    count = table->count < 1 << 14 ? 0 : PT_MIN(count, PT_COUNT(slots));
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(slots[i] = &table->slots[hash_of(keys[i]) & (table->slot_count - 1)]);
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(table->ends.at + PT_MAX(slots[i]->id_plus_one, 1) - 1);
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(pt_table_key(table, PT_MAX(slots[i]->id_plus_one, 1) - 1).at);
}

size_t pt_table_bytes(const pt_table *table)
{
    return table->slot_count * sizeof *table->slots + table->keys.capacity +
           table->ends.capacity * sizeof *table->ends.at;
}

void pt_table_clear(pt_table *table)
{
    pt_free(table->slots);
    pt_free(table->keys.at);
    pt_free(table->ends.at);
    *table = (pt_table){0};
}
