/* SQLite, behind the project's errors and limits. No other file includes it. */
#ifndef PT_QUERIES_ENGINE_H
#define PT_QUERIES_ENGINE_H

#include "queries/datum.h"

/* In bytes, of one value or row, and of a statement with its names resolved. Past it: PT_LIMIT. */
#define PT_MAX_VALUE (1 << 28)
/* SQLite's own limits, in its default build. Past them: PT_LIMIT. */
#define PT_MAX_COLUMNS 1900
#define PT_MAX_JOINED 64

typedef struct pt_engine pt_engine;

/* An empty database in memory if `path` is NULL, and else that file, read-only. `context` must
 * outlive it. Close it whatever the result. */
bool pt_engine_open(pt_engine **engine, const char *path, const pt_context *context, pt_error *err);
void pt_engine_close(pt_engine *engine); /* takes NULL too */

/* They are off from the start, since they can lose rows. Only a rival's timing may use them. */
void pt_engine_allow_bloom_filters(pt_engine *engine, bool allowed);

/* Statements that return nothing, formatted as by printf. */
bool pt_engine_run(pt_engine *engine, pt_error *err, const char *format, ...) PT_PRINTF(3);

/* A running statement stops with PT_LIMIT at the context's limit on work, counted from the last
 * restart, or when SQLite's memory and the bytes last declared as held pass that on memory. */
void pt_engine_restart_work(pt_engine *engine);
bool pt_engine_hold(pt_engine *engine, size_t bytes, pt_error *err);
uint64_t pt_engine_steps(const pt_engine *engine); /* of finished statements, since the restart */

typedef enum {
    PT_FUNCTION_UNKNOWN,
    PT_FUNCTION_PURE,
    PT_FUNCTION_IMPURE,
    PT_FUNCTION_AGGREGATE
} pt_function_kind;
bool pt_engine_function(pt_function_kind *kind, pt_engine *engine, const char *name,
                        size_t arguments, pt_error *err);

/* The declared type and collation of a table's column; valid until the engine's next use. */
bool pt_engine_column(const char **type, const char **collation, pt_engine *engine,
                      const char *table, const char *column, pt_error *err);

typedef struct {
    pt_engine *engine;
    struct sqlite3_stmt *handle;
    size_t width;
    pt_datum *row; /* valid until the next step */
    bool done;
} pt_statement;

/* Close it whatever the result. All zero may be closed too. */
bool pt_statement_open(pt_statement *statement, pt_engine *engine, const char *sql, pt_error *err);
void pt_statement_close(pt_statement *statement);
const char *pt_statement_name(const pt_statement *statement, size_t column);

/*     while ((ok = pt_statement_next(&statement, err)) && !statement.done) */
bool pt_statement_next(pt_statement *statement, pt_error *err);
/* Starts again with a value for each parameter, and takes the first step. */
bool pt_statement_run(pt_statement *statement, const pt_datum *parameters, pt_error *err);

/* Appends `name` in double quotes, so that it is a name whatever it holds. */
void pt_text_add_sql_name(pt_text *text, const char *name);

#endif
