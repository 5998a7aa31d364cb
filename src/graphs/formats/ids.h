/* From the ids of an edge list to vertices. An id is text. Those that spell a number of up to eight
 * digits, without a leading zero, skip the hash table and come first, in ascending order; the
 * others follow in order of arrival. Until all are known, an id goes by a code. */
#ifndef PT_GRAPHS_FORMATS_IDS_H
#define PT_GRAPHS_FORMATS_IDS_H

#include "base/table.h"

/* A code below this is the id's own value. */
#define PT_SMALL_IDS 100000000

/* All zero is empty. */
typedef struct {
    pt_u64s seen;   /* a bit for each small id */
    pt_table words; /* the other ids */
    pt_u32s before; /* from pt_ids_settle: the small ids below each word of `seen` */
    uint32_t small; /* from pt_ids_settle: all of them */
} pt_ids;

void pt_ids_widen(pt_ids *ids, uint32_t id);

static inline void pt_ids_add_small(pt_ids *ids, uint32_t id)
{
    if (id / 64 >= ids->seen.count)
        pt_ids_widen(ids, id);
    ids->seen.at[id / 64] |= UINT64_C(1) << id % 64;
}

uint32_t pt_ids_add(pt_ids *ids, pt_span id); /* gives its code */
bool pt_ids_have(const pt_ids *ids, pt_span id);

/* Call it after the last id is added. Gives their number. */
uint32_t pt_ids_settle(pt_ids *ids);
/* Adds unused numbers until there are `count` ids, from 0 unless the ids seem to start at 1. */
void pt_ids_fill(pt_ids *ids, uint32_t count);

/* Whether the ids are just first, first + 1, ... */
bool pt_ids_run_from(const pt_ids *ids, uint32_t first);

static inline uint32_t pt_ids_vertex(const pt_ids *ids, uint32_t code)
{
    if (code >= PT_SMALL_IDS)
        return ids->small + (code - PT_SMALL_IDS);
    const uint64_t below = ids->seen.at[code / 64] & ((UINT64_C(1) << code % 64) - 1);
    return ids->before.at[code / 64] + (uint32_t)__builtin_popcountll(below);
}

/* Adds the ids to `labels` in the order of their vertices, each after the prefix. */
void pt_ids_label(const pt_ids *ids, pt_table *labels, const char *prefix);

/* Appends a remark on ids that a user may not have meant: two that spell one number or differ
 * only in spaces, a word for a missing value, or a few words among numbers. */
void pt_ids_remark(const pt_ids *ids, pt_text *remarks);

void pt_ids_clear(pt_ids *ids);

#endif
