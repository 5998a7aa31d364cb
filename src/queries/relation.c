#include "queries/relation.h"

#include <inttypes.h>

#include "queries/sql/tokens.h"

/* An index of so narrow a table holds all its columns, which saves a look-up a row. */
enum {
    COVERED_WIDTH = 4
};

static const char *declared_type(const pt_attribute *column)
{
    static const char *const types[] = {"BLOB", "BLOB", "TEXT", "NUMERIC", "REAL"};
    return types[column->access == PT_ACCESS_PLAIN ? column->affinity : PT_AFFINITY_BLOB];
}

bool pt_relation_start(pt_nx_relation *r, pt_engine *engine, pt_error *err)
{
    pt_text columns = {0}, insert = {0};
    pt_text_add(&insert, "INSERT INTO r%" PRIu64 " VALUES (%s", r->id,
                r->columns.count ? "" : "NULL");
    for (size_t i = 0; i < r->columns.count; i++) {
        const pt_attribute *column = r->columns.at + i;
        pt_text_add(&columns, "%sc%zu %s COLLATE %s", i ? ", " : "", i, declared_type(column),
                    pt_collation_name(column->collation));
        pt_text_add(&insert, "%s?", i ? ", " : "");
    }
    pt_text_add_char(&insert, ')');
    const bool ok = pt_engine_run(engine, err, "BEGIN; CREATE TABLE r%" PRIu64 " (%s)", r->id,
                                  columns.count ? columns.at : "unused") &&
                    pt_statement_open(&r->insert, engine, insert.at, err);
    pt_free(columns.at);
    pt_free(insert.at);
    return ok;
}

bool pt_relation_add(pt_nx_relation *r, const pt_datum *row, pt_gate gate, pt_error *err)
{
    if (gate == PT_NEVER)
        return true;
    PT_PUSH(r->gates, gate);
    r->uncertain = r->uncertain || gate != PT_ALWAYS;
    return pt_statement_run(&r->insert, row, err);
}

bool pt_relation_finish(pt_nx_relation *r, pt_engine *engine, bool ok, pt_error *err)
{
    pt_error ignored;
    pt_statement_close(&r->insert);
    if (ok && pt_engine_run(engine, err, "COMMIT"))
        return true;
    pt_engine_run(engine, &ignored, "ROLLBACK");
    return false;
}

void pt_text_add_access(pt_text *text, const pt_nx_relation *r, size_t column, const char *prefix)
{
    static const char *const forms[][2] = {{"", ""}, {"(+", ")"}, {"CAST(", " AS NUMERIC)"}};
    const char *const *form = forms[r->columns.at[column].access];
    pt_text_add(text, "%s%sc%zu%s", form[0], prefix, column, form[1]);
}

bool pt_relation_index(pt_nx_relation *r, size_t column, pt_engine *engine, pt_error *err)
{
    if (r->columns.at[column].indexed)
        return true;
    pt_text key = {0};
    pt_text_add_access(&key, r, column, "");
    for (size_t i = 0; r->columns.count <= COVERED_WIDTH && i < r->columns.count; i++)
        if (i != column)
            pt_text_add(&key, ", c%zu", i);
    r->analysed = false;
    r->columns.at[column].indexed =
        pt_engine_run(engine, err, "CREATE INDEX r%" PRIu64 "c%zu ON r%" PRIu64 " (%s)", r->id,
                      column, r->id, key.at);
    pt_free(key.at);
    return r->columns.at[column].indexed;
}

bool pt_relation_analyse(pt_nx_relation *r, pt_engine *engine, pt_error *err)
{
    return r->analysed || (r->analysed = pt_engine_run(engine, err, "ANALYZE r%" PRIu64, r->id));
}

uint32_t pt_relation_find(const pt_nx_relation *r, const char *name)
{
    for (uint32_t i = 0; i < r->columns.count; i++)
        if (pt_sql_same_name(r->columns.at[i].name, name))
            return i;
    return PT_ABSENT;
}

void pt_attributes_clear(pt_attributes *columns)
{
    for (size_t i = 0; i < columns->count; i++)
        pt_free(columns->at[i].name);
    pt_free(columns->at);
    *columns = (pt_attributes){0};
}

void pt_names_clear(pt_names *names)
{
    for (size_t i = 0; i < names->count; i++)
        pt_free(names->at[i]);
    pt_free(names->at);
    *names = (pt_names){0};
}

void pt_relation_clear(pt_nx_relation *r, pt_engine *engine)
{
    pt_error ignored; /* a table left behind costs memory, and nothing else */
    if (engine)
        pt_engine_run(engine, &ignored, "DROP TABLE IF EXISTS r%" PRIu64, r->id);
    pt_attributes_clear(&r->columns);
    pt_names_clear(&r->hidden);
    pt_free(r->gates.at);
    *r = (pt_nx_relation){0};
}
