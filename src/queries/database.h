/* A probabilistic database: named tables, and the circuit that holds their rows' variables.
 *
 * A table's header gives its model:
 *     p (or prob, probability)   1-TIDB
 *     p1 ... pc                  c-TIDB
 *     p, block                   Binary-BIDB, with blocks of its own
 *     p, block, choice           blocks shared among tables; one event for each block and choice
 *     none of them               certain rows
 * Beside p, a column mult is the multiplicity that a row has when present. */
#ifndef PT_QUERIES_DATABASE_H
#define PT_QUERIES_DATABASE_H

#include "circuits/circuit.h"

typedef enum {
    PT_ROLE_DATA,
    PT_ROLE_TEXT, /* data, and never read as numbers */
    PT_ROLE_PROBABILITY,
    PT_ROLE_BLOCK,
    PT_ROLE_CHOICE,
    PT_ROLE_MULTIPLICITY,
    PT_ROLE_CERTAIN /* of a table: all its columns are data */
} pt_role;

/* Overrides a header. `name` is COLUMN or TABLE.COLUMN, or for PT_ROLE_CERTAIN a table. Several
 * probabilities with commas between them are those of a c-TIDB. A rule that fits nothing is an
 * error of the first query. */
typedef struct {
    pt_role role;
    const char *name;
} pt_rule;

/* All zero is the default. What it points to must outlive the database. */
typedef struct {
    const pt_rule *rules;
    size_t rule_count;
    const char *encoding; /* as for pt_input_open */
    char separator;       /* 0 to find it */
    char decimal;         /* '.' or ','; 0 to find it */
    bool normalize;       /* scale down a block that sums to more than 1 */
    bool declared; /* the types that are found count as declared, so 007 may join with a number */
} pt_table_options;

typedef struct pt_database pt_database;

/* `options` may be NULL. `context` must outlive the database; its note says how each table was
 * read. Close it whatever the result. After a table has failed to load, close it too. */
bool pt_database_open(pt_database **db, const pt_table_options *options, const pt_context *context,
                      pt_error *err);
void pt_database_close(pt_database *db); /* takes NULL too */

/* Each reads one CSV or TSV table at once. A NULL name is the file's, without its extensions. */
bool pt_database_add_file(pt_database *db, const char *name, const char *path, pt_error *err);
bool pt_database_add_text(pt_database *db, const char *name, pt_span csv, pt_error *err);

/* Each makes tables known, to be read when a query first names them: the files *.csv and *.tsv of
 * a folder, gzipped or not; the tables and views of an SQLite file. */
bool pt_database_add_folder(pt_database *db, const char *path, pt_error *err);
bool pt_database_add_sqlite(pt_database *db, const char *path, pt_error *err);
bool pt_database_load_all(pt_database *db, pt_error *err);
double pt_database_reading_seconds(const pt_database *db); /* spent on all tables so far */

/* It holds the gates of every lineage that has not been cleared. */
const pt_circuit *pt_database_circuit(const pt_database *db);

/* The variable of T's third row is T_3, and in a c-TIDB T_3x2 says that it has multiplicity 2.
 * An event that several rows share is named after the first that was read. */
pt_namer pt_database_namer(const pt_database *db);

/* The variable that a row brought in, or PT_ABSENT. `multiplicity` is 0 except in a c-TIDB. */
pt_gate pt_database_variable(const pt_database *db, const char *table, uint64_t row,
                             uint32_t multiplicity);

#endif
