/* From the cells that hold a row's uncertainty to its gate: the variables and their blocks. */
#ifndef PT_QUERIES_TABLES_EVENTS_H
#define PT_QUERIES_TABLES_EVENTS_H

#include "queries/tables/model.h"

typedef struct {
    uint32_t table;
    uint64_t row;       /* from 1 */
    const char *origin; /* "T.csv:" or "x.db: table T, row "; it must outlive the events */
    uint64_t line;      /* what follows the origin in a message */
} pt_place;

typedef struct {
    pt_number number;
    uint32_t decimals; /* as it was written; 0 for a fraction */
} pt_chance;

typedef struct {
    pt_gate gate;
    pt_number probability; /* as read, before any scaling */
    uint32_t block;        /* or PT_ABSENT if it stands alone */
    uint32_t table, row, multiplicity;
} pt_event;

typedef struct {
    fmpq sum;
    pt_gate first;
    uint32_t size, decimals;
    uint32_t name;      /* in `block_names`, or PT_ABSENT for a row of a c-TIDB */
    uint32_t column;    /* of the probabilities, from 1 */
    const char *origin; /* with `line`, the row that took the sum past 1 */
    uint64_t line;
} pt_block;

typedef struct {
    pt_gate gate;
    pt_number probability;
    const char *origin;
    uint64_t line;
} pt_choice;

/* All zero is empty. */
typedef struct {
    pt_circuit circuit;
    PT_ARRAY(pt_event) events; /* by gate */
    PT_ARRAY(pt_block) blocks;
    pt_u32s overfull; /* the blocks that sum to more than 1 */
    bool exclusive;   /* two rows exclude each other */
    pt_table spellings, block_names, choice_names;
    PT_ARRAY(pt_chance) chances; /* of each spelling */
    pt_u32s named_blocks;
    PT_ARRAY(pt_choice) choices;
    pt_text key;
} pt_events;

/* `cells` has a text for each column of the model. The gate may be PT_ALWAYS or PT_NEVER. */
bool pt_events_add_row(pt_gate *gate, pt_events *events, const pt_model *model,
                       const pt_span *cells, const pt_place *place, pt_error *err);

/* Fails if a block sums to more than 1. */
bool pt_events_check(const pt_events *events, pt_error *err);
/* Scales each such block to sum to 1. It may be called again after further rows. */
void pt_events_normalize(pt_events *events, const pt_context *context);

const pt_event *pt_events_find(const pt_events *events, pt_gate variable);
size_t pt_events_bytes(const pt_events *events);
void pt_events_clear(pt_events *events);

#endif
