/* The one hash table. It numbers distinct keys 0, 1, 2, ... in order of arrival, so values live in
 * plain arrays beside it. All zero is empty. It holds fewer than 2^31 keys. */
#ifndef PT_BASE_TABLE_H
#define PT_BASE_TABLE_H

#include "base/text.h"

#define PT_ABSENT UINT32_MAX

typedef struct {
    uint32_t hash;
    uint32_t id_plus_one; /* 0 in an empty slot */
} pt_table_slot;

typedef struct {
    uint32_t count;
    size_t slot_count;
    pt_table_slot *slots;
    pt_text keys; /* one after another, each followed by a NUL */
    pt_u64s ends;
} pt_table;

/* Any object's bytes as a key. A struct must have no padding. */
#define PT_KEY(pointer, count) ((pt_span){(const char *)(pointer), (count) * sizeof *(pointer)})

/* The key's number. A new key, which is copied, gets the number that `count` had before. */
uint32_t pt_table_intern(pt_table *table, pt_span key);
uint32_t pt_table_find(const pt_table *table, pt_span key); /* or PT_ABSENT */

/* Asks for the memory that looking these keys up will read, so that the cache misses overlap.
 * It pays for a large table and a few dozen keys. */
void pt_table_prefetch(const pt_table *table, const pt_span *keys, size_t count);

/* NUL-terminated, not aligned, and valid until the next key arrives. */
pt_span pt_table_key(const pt_table *table, uint32_t id);

size_t pt_table_bytes(const pt_table *table);
void pt_table_clear(pt_table *table); /* releases it and leaves it empty */

#endif
