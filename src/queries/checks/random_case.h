/* Seeded random databases, small enough to list their worlds, and random queries over them. */
#ifndef PT_QUERIES_CHECKS_RANDOM_CASE_H
#define PT_QUERIES_CHECKS_RANDOM_CASE_H

#include "base/random.h"
#include "queries/database.h"

typedef enum {
    PT_CASE_CERTAIN,
    PT_CASE_TIDB,
    PT_CASE_CTIDB,
    PT_CASE_BIDB,   /* with multiplicities */
    PT_CASE_SHARED, /* blocks that span tables */
    PT_CASE_MODELS  /* in a recipe: each table draws its own */
} pt_case_model;

enum {
    PT_CASE_TABLES = 3,
    PT_CASE_COLUMNS = 2,
    PT_CASE_ROWS = 4,
    PT_CASE_OUTCOMES = 3,
    PT_CASE_PARTS = 12 /* the denominator of every probability */
};

/* Outcome 0 is that no event of the block happens. */
typedef struct {
    uint32_t parts[PT_CASE_OUTCOMES];
} pt_case_block;

typedef struct {
    const char *cells[PT_CASE_COLUMNS]; /* as SQL constants */
    uint32_t block;
    uint32_t copies[PT_CASE_OUTCOMES]; /* its multiplicity under each outcome of the block */
} pt_case_row;

typedef struct {
    const char *name, *columns[PT_CASE_COLUMNS], *types[PT_CASE_COLUMNS];
    pt_case_model model;
    uint32_t count;
    pt_case_row rows[PT_CASE_ROWS];
} pt_case_table;

/* Block 0 has one outcome, and holds the certain rows. */
typedef struct {
    pt_case_table tables[PT_CASE_TABLES];
    uint32_t block_count;
    pt_case_block blocks[PT_CASE_TABLES * PT_CASE_ROWS + 3];
} pt_case;

/* At most a few hundred worlds. With `declared`, columns may have a collation or no type, which
 * CSV can't say: load such a case through pt_case_add_script. */
void pt_random_case(pt_case *c, pt_case_model model, bool declared, pt_random *random);

bool pt_case_load(pt_database *db, const pt_case *c, pt_error *err); /* as CSV */
void pt_case_add_script(pt_text *sql, const pt_case *c);             /* that makes an SQLite file */
void pt_case_add_csv(pt_text *csv, const pt_case *c, size_t table);

/* Appends a query that uses the forms of RA+ at random, with subqueries to that depth. It avoids
 * only what SQLite leaves open: unions of unlike columns, and which of two equal values is shown.
 */
void pt_random_query(pt_text *sql, const pt_case *c, uint32_t depth, pt_random *random);

#endif
