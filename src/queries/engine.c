#include "queries/engine.h"

#include <sqlite3.h>

#include "base/table.h"

/* One step may store a huge value, so the memory is checked every few rows. */
enum {
    STEPS_BETWEEN_CHECKS = 100,
    CHECKS_BETWEEN_REPORTS = 256,
    WORK_OF_A_STEP = 10
};

/* SQLite 3.40's Bloom filters lose rows of a join, under the RTRIM collation and on an index of an
 * expression. No pragma turns them off, so this is their bit in its mask of optimisations. */
#define BLOOM_FILTERS 0x00080000U

struct pt_engine {
    sqlite3 *handle;
    const pt_context *context;
    uint64_t memory_limit, held, steps, checks;
    double work;
    pt_error stop;      /* why the running statement was interrupted */
    pt_table functions; /* "name/arguments", with -1 for any number */
    PT_ARRAY(pt_function_kind) kinds;
};

static bool within_memory(const pt_engine *engine, pt_error *err)
{
    return engine->held + (uint64_t)sqlite3_memory_used() <= engine->memory_limit ||
           pt_fail(err, PT_LIMIT,
                   "the tables and the lineage pass the memory limit of %.0f MiB; check that each "
                   "join has its condition, project early in a subquery, or raise --max-memory",
                   (double)engine->memory_limit / (1 << 20));
}

static int must_stop(void *user)
{
    pt_engine *engine = user;
    const double limit = pt_work_limit(engine->context, PT_DEFAULT_WORK);
    engine->work += STEPS_BETWEEN_CHECKS * WORK_OF_A_STEP;
    if (engine->checks++ % CHECKS_BETWEEN_REPORTS == 0)
        pt_progress(engine->context, "running the query", -1);
    if (engine->work <= limit)
        return !within_memory(engine, &engine->stop);
    pt_error_set(&engine->stop, PT_LIMIT,
                 "the query passes the limit of %.3g steps; check that each join has its "
                 "condition, or raise --max-work",
                 limit);
    return true;
}

/* SQLite gives these limits no code of their own. */
static bool names_a_limit(const char *message)
{
    static const char *const starts[] = {"parser stack overflow", "Expression tree is too large",
                                         "too many ", "LIKE or GLOB pattern too complex",
                                         "Recursion limit"};
    for (size_t i = 0; i < PT_COUNT(starts); i++)
        if (pt_span_starts(pt_span_of(message), starts[i]))
            return true;
    return false;
}

static void explain(const pt_engine *engine, pt_error *err)
{
    const int code = sqlite3_errcode(engine->handle);
    const char *message = sqlite3_errmsg(engine->handle);
    if (code == SQLITE_INTERRUPT)
        *err = engine->stop;
    else if (code == SQLITE_NOMEM)
        pt_error_set(err, PT_LIMIT,
                     "out of memory in SQLite; free some, raise \"ulimit -v\", or ask for less");
    else if (code == SQLITE_TOOBIG)
        pt_error_set(err, PT_LIMIT, "a value or row passes the limit of %d bytes", PT_MAX_VALUE);
    else if (names_a_limit(message))
        pt_error_set(err, PT_LIMIT, "past a limit of SQLite (%s); split the expression", message);
    else
        pt_error_set(err, PT_BAD_INPUT, "SQLite: %s", message);
}
#define fail(engine, err) (explain(engine, err), pt_failed())

void pt_engine_allow_bloom_filters(pt_engine *engine, bool allowed)
{
    sqlite3_test_control(SQLITE_TESTCTRL_OPTIMIZATIONS, engine->handle,
                         allowed ? 0 : BLOOM_FILTERS);
}

bool pt_engine_open(pt_engine **engine, const char *path, const pt_context *context, pt_error *err)
{
    static const int switched_off[] = {SQLITE_DBCONFIG_DQS_DML, SQLITE_DBCONFIG_TRUSTED_SCHEMA,
                                       SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION,
                                       SQLITE_DBCONFIG_ENABLE_VIEW};
    pt_engine *e = *engine = PT_NEW(pt_engine, 1);
    e->context = context;
    e->memory_limit = pt_memory_limit(context);

    pt_text name = {0}; /* with "./", so that no file's name is taken for a URI */
    pt_text_add(&name, "%s%s", path && path[0] != '/' ? "./" : "", path ? path : ":memory:");
    const int mode = path ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE;
    const int code = sqlite3_open_v2(name.at, &e->handle, mode | SQLITE_OPEN_NOMUTEX, NULL);
    pt_free(name.at);
    if (code != SQLITE_OK)
        return fail(e, err);

    for (size_t i = 0; i < PT_COUNT(switched_off); i++)
        sqlite3_db_config(e->handle, switched_off[i], 0, NULL);
    pt_engine_allow_bloom_filters(e, false);
    sqlite3_limit(e->handle, SQLITE_LIMIT_ATTACHED, 0);
    sqlite3_limit(e->handle, SQLITE_LIMIT_LENGTH,
                  (int)PT_MIN((uint64_t)PT_MAX_VALUE, e->memory_limit));
    sqlite3_busy_timeout(e->handle, 2000);
    sqlite3_progress_handler(e->handle, STEPS_BETWEEN_CHECKS, must_stop, e);
    /* A file is read in one transaction, so that all its tables are of one moment. */
    return pt_engine_run(e, err, "PRAGMA temp_store = MEMORY; %s",
                         path ? "BEGIN" : "PRAGMA secure_delete = OFF");
}

void pt_engine_close(pt_engine *engine)
{
    if (!engine)
        return;
    sqlite3_close(engine->handle);
    pt_table_clear(&engine->functions);
    pt_free(engine->kinds.at);
    pt_free(engine);
}

bool pt_engine_run(pt_engine *engine, pt_error *err, const char *format, ...)
{
    pt_text sql = {0};
    va_list args;
    va_start(args, format);
    pt_text_add_list(&sql, format, args);
    va_end(args);
    const int code = sqlite3_exec(engine->handle, sql.at, NULL, NULL, NULL);
    pt_free(sql.at);
    return code == SQLITE_OK || fail(engine, err);
}

void pt_engine_restart_work(pt_engine *engine)
{
    engine->work = 0;
    engine->steps = 0;
}

bool pt_engine_hold(pt_engine *engine, size_t bytes, pt_error *err)
{
    engine->held = bytes;
    return within_memory(engine, err);
}

uint64_t pt_engine_steps(const pt_engine *engine)
{
    return engine->steps;
}

static bool list_functions(pt_engine *engine, pt_error *err)
{
    pt_statement list;
    bool ok = pt_statement_open(&list, engine,
                                "SELECT lower(name) || '/' || narg, type <> 's', flags "
                                "FROM pragma_function_list",
                                err);
    while (ok && (ok = pt_statement_next(&list, err)) && !list.done)
        if (pt_table_intern(&engine->functions, list.row[0].bytes) == engine->kinds.count)
            PT_PUSH(engine->kinds, list.row[1].integer ? PT_FUNCTION_AGGREGATE
                                   : list.row[2].integer & SQLITE_DETERMINISTIC
                                       ? PT_FUNCTION_PURE
                                       : PT_FUNCTION_IMPURE);
    pt_statement_close(&list);
    return ok;
}

static uint32_t find_function(const pt_engine *engine, const char *name, long long arguments)
{
    pt_text key = {0};
    for (; *name; name++)
        pt_text_add_char(&key, pt_lower(*name));
    pt_text_add(&key, "/%lld", arguments);
    const uint32_t id = pt_table_find(&engine->functions, pt_text_span(&key));
    pt_free(key.at);
    return id;
}

bool pt_engine_function(pt_function_kind *kind, pt_engine *engine, const char *name,
                        size_t arguments, pt_error *err)
{
    if (!engine->kinds.count && !list_functions(engine, err))
        return false;
    uint32_t id = find_function(engine, name, (long long)arguments);
    if (id == PT_ABSENT)
        id = find_function(engine, name, -1);
    *kind = id == PT_ABSENT ? PT_FUNCTION_UNKNOWN : engine->kinds.at[id];
    return true;
}

bool pt_engine_column(const char **type, const char **collation, pt_engine *engine,
                      const char *table, const char *column, pt_error *err)
{
    if (sqlite3_table_column_metadata(engine->handle, "main", table, column, type, collation, NULL,
                                      NULL, NULL) != SQLITE_OK)
        return fail(engine, err);
    *type = *type ? *type : "";
    return true;
}

bool pt_statement_open(pt_statement *statement, pt_engine *engine, const char *sql, pt_error *err)
{
    *statement = (pt_statement){.engine = engine};
    if (sqlite3_prepare_v2(engine->handle, sql, -1, &statement->handle, NULL) != SQLITE_OK)
        return fail(engine, err);
    statement->width = (size_t)sqlite3_column_count(statement->handle);
    statement->row = PT_NEW(pt_datum, statement->width);
    return true;
}

void pt_statement_close(pt_statement *statement)
{
    if (statement->handle)
        statement->engine->steps +=
            (uint32_t)sqlite3_stmt_status(statement->handle, SQLITE_STMTSTATUS_VM_STEP, 0);
    sqlite3_finalize(statement->handle);
    pt_free(statement->row);
    *statement = (pt_statement){0};
}

const char *pt_statement_name(const pt_statement *statement, size_t column)
{
    const char *name = sqlite3_column_name(statement->handle, (int)column);
    return name ? name : "";
}

/* False if memory ran out. The connection has no mutex, so its values need no protection. */
static bool read_value(pt_datum *value, sqlite3_value *cell)
{
    const int type = sqlite3_value_type(cell);
    if (type == SQLITE_INTEGER) {
        *value = pt_integer_datum(sqlite3_value_int64(cell));
    } else if (type == SQLITE_FLOAT) {
        *value = (pt_datum){.type = PT_DATUM_REAL, .real = sqlite3_value_double(cell)};
    } else if (type == SQLITE_NULL) {
        value->type = PT_DATUM_NULL;
    } else {
        const bool text = type == SQLITE_TEXT;
        const char *at = text ? (const char *)sqlite3_value_text(cell) : sqlite3_value_blob(cell);
        value->type = text ? PT_DATUM_TEXT : PT_DATUM_BLOB;
        value->bytes = (pt_span){at ? at : "", (size_t)sqlite3_value_bytes(cell)};
        return at || (!text && !value->bytes.count);
    }
    return true;
}

bool pt_statement_next(pt_statement *statement, pt_error *err)
{
    const int code = sqlite3_step(statement->handle);
    statement->done = code != SQLITE_ROW;
    if (statement->done)
        return code == SQLITE_DONE || fail(statement->engine, err);
    for (size_t i = 0; i < statement->width; i++)
        if (!read_value(statement->row + i, sqlite3_column_value(statement->handle, (int)i)))
            return pt_fail(err, PT_LIMIT, "out of memory in SQLite");
    return true;
}

static int bind(sqlite3_stmt *handle, int place, const pt_datum *value)
{
    switch (value->type) {
    case PT_DATUM_INTEGER:
        return sqlite3_bind_int64(handle, place, value->integer);
    case PT_DATUM_REAL:
        return sqlite3_bind_double(handle, place, value->real);
    case PT_DATUM_TEXT:
        return sqlite3_bind_text64(handle, place, value->bytes.at, value->bytes.count,
                                   SQLITE_STATIC, SQLITE_UTF8);
    case PT_DATUM_BLOB:
        return sqlite3_bind_blob64(handle, place, value->bytes.at, value->bytes.count,
                                   SQLITE_STATIC);
    default:
        return sqlite3_bind_null(handle, place);
    }
}

bool pt_statement_run(pt_statement *statement, const pt_datum *parameters, pt_error *err)
{
    sqlite3_reset(statement->handle);
    const int count = sqlite3_bind_parameter_count(statement->handle);
    for (int i = 0; i < count; i++)
        if (bind(statement->handle, i + 1, parameters + i) != SQLITE_OK)
            return fail(statement->engine, err);
    return pt_statement_next(statement, err);
}

void pt_text_add_sql_name(pt_text *text, const char *name)
{
    pt_text_add_char(text, '"');
    for (; *name; name++)
        pt_text_add_span(text, *name == '"' ? pt_span_of("\"\"") : (pt_span){name, 1});
    pt_text_add_char(text, '"');
}
