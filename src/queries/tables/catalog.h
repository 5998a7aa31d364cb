/* The inside of a database, for the readers of tables and the builder of lineage. */
#ifndef PT_QUERIES_TABLES_CATALOG_H
#define PT_QUERIES_TABLES_CATALOG_H

#include "base/input.h"
#include "queries/sql/syntax.h"
#include "queries/tables/events.h"

typedef struct {
    char *name, *path;
    uint32_t index;
    pt_engine *file; /* the SQLite file that holds it, or NULL for CSV */
    bool strict;     /* a STRICT table of that file */
    char *view;      /* its CREATE VIEW statement, or NULL */
    char *origin;    /* as in pt_place; for a view, the name of its source */
    bool loaded;
    pt_nx_relation relation; /* of a table, once loaded */
    pt_sql definition;       /* of a view, once loaded */
} pt_entry;

struct pt_database {
    const pt_context *context;
    pt_table_options options;
    bool *rules_used;
    pt_engine *engine;
    PT_ARRAY(pt_engine *) files;
    PT_ARRAY(pt_entry *) entries;
    pt_events events;
    uint64_t relations;   /* made so far */
    pt_gate loaded_gates; /* no table has a gate from here on */
    double reading_seconds;
};

pt_entry *pt_catalog_add(pt_database *db, pt_span name, const char *path);
/* *entry is NULL if there is none. It fails if there are two. */
bool pt_catalog_find(pt_entry **entry, const pt_database *db, const char *name, pt_error *err);
bool pt_catalog_load(pt_database *db, pt_entry *entry, pt_error *err);

/* What a query calls before it starts, and after it has loaded what it names. */
bool pt_catalog_prepare(pt_database *db, pt_error *err);
bool pt_catalog_check_rules(pt_database *db, pt_error *err);

/* Fails with PT_LIMIT unless the database, with that many more bytes and gates, fits. */
bool pt_catalog_fits(pt_database *db, size_t bytes, size_t gates, pt_error *err);

/* The readers. Each fills the model and the entry's relation, and adds to `manner` how it read. */
bool pt_read_csv_table(pt_model *model, pt_text *manner, pt_database *db, pt_entry *entry,
                       pt_input *input, pt_error *err);
bool pt_read_sqlite_table(pt_model *model, pt_database *db, pt_entry *entry, pt_error *err);

#endif
