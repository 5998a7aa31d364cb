/* An N[X]-relation: rows in a table of SQLite, and for each the gate of its lineage. The table is
 * r7 and its columns are c0, c1, ..., so that no user's name ever enters a statement. */
#ifndef PT_QUERIES_RELATION_H
#define PT_QUERIES_RELATION_H

#include "circuits/circuit.h"
#include "queries/engine.h"

/* In place of a gate: the polynomial 1, which a product leaves out; and 0, whose row is dropped. */
#define PT_ALWAYS (UINT32_MAX - 1)
#define PT_NEVER UINT32_MAX

/* Where no declared type would give the affinity and keep the values, an expression does. */
typedef enum {
    PT_ACCESS_PLAIN,
    PT_ACCESS_PLUS, /* +c has no affinity */
    PT_ACCESS_CAST  /* CAST(c AS NUMERIC) keeps both 2 and 2.0 */
} pt_access;

typedef struct {
    char *name; /* owned */
    pt_affinity affinity;
    pt_collation collation;
    pt_access access;
    bool indexed;
    bool has_ids; /* it was read as text for the sake of cells such as 007 */
} pt_attribute;

typedef PT_ARRAY(pt_attribute) pt_attributes;
typedef PT_ARRAY(char *) pt_names; /* owned */

typedef struct {
    uint64_t id;
    pt_attributes columns;
    pt_names hidden; /* the columns that held the uncertainty */
    pt_u32s gates;   /* of the rows 1, 2, ... */
    bool uncertain;  /* some gate is not PT_ALWAYS */
    bool analysed;
    uint64_t t_det, degree; /* as in pt_lineage; the degree of a stored table is left at 0 */
    pt_statement insert;
} pt_nx_relation;

/* Set `id` and `columns`, then start, add the rows, and finish whatever came of that: `ok` says
 * whether all went well so far, and the result is false if it did not. */
bool pt_relation_start(pt_nx_relation *r, pt_engine *engine, pt_error *err);
bool pt_relation_add(pt_nx_relation *r, const pt_datum *row, pt_gate gate, pt_error *err);
bool pt_relation_finish(pt_nx_relation *r, pt_engine *engine, bool ok, pt_error *err);

/* Each does its work only once. */
bool pt_relation_index(pt_nx_relation *r, size_t column, pt_engine *engine, pt_error *err);
bool pt_relation_analyse(pt_nx_relation *r, pt_engine *engine, pt_error *err);

/* Appends the expression that reads a column. `prefix` is "t3." or empty. */
void pt_text_add_access(pt_text *text, const pt_nx_relation *r, size_t column, const char *prefix);

uint32_t pt_relation_find(const pt_nx_relation *r, const char *name); /* a column, or PT_ABSENT */

/* Drops the table too, unless `engine` is NULL. */
void pt_relation_clear(pt_nx_relation *r, pt_engine *engine);
void pt_attributes_clear(pt_attributes *columns);
void pt_names_clear(pt_names *names);

#endif
