/* The tables of an SQLite file are copied, with their affinities and collations, and its views are
 * kept as text, so that their lineage reaches the rows beneath them. No query runs on the file. */
#include <errno.h>
#include <sys/stat.h>

#include "queries/tables/catalog.h"

static char *make_origin(const pt_entry *entry)
{
    pt_text origin = {0};
    pt_text_add(&origin, entry->view ? "%s: view %s" : "%s: table %s, row ", entry->path,
                pt_show(pt_span_of(entry->name)).text);
    return origin.at;
}

static bool list_tables(pt_database *db, pt_engine *file, const char *path, pt_error *err)
{
    pt_statement list;
    bool ok = pt_statement_open(
        &list, file,
        "SELECT CAST(s.name AS TEXT), iif(s.type = 'view', CAST(s.sql AS TEXT), NULL), l.strict "
        "FROM sqlite_schema s JOIN pragma_table_list l ON l.name = s.name "
        "WHERE s.type IN ('table', 'view') AND l.type <> 'shadow' AND s.name NOT GLOB 'sqlite_*'",
        err);
    while (ok && (ok = pt_statement_next(&list, err)) && !list.done) {
        pt_entry *entry = pt_catalog_add(db, list.row[0].bytes, path);
        entry->file = file;
        entry->strict = list.row[2].integer;
        if (list.row[1].type == PT_DATUM_TEXT) {
            entry->view = pt_span_copy(list.row[1].bytes);
            entry->origin = make_origin(entry);
        }
    }
    pt_statement_close(&list);
    return ok;
}

bool pt_database_add_sqlite(pt_database *db, const char *path, pt_error *err)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return pt_fail(err, PT_BAD_INPUT, "can't read %s: %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode))
        return pt_fail(err, PT_BAD_INPUT, "%s is no regular file, as an SQLite database is", path);
    pt_engine *file;
    const bool opened = pt_engine_open(&file, path, db->context, err);
    PT_PUSH(db->files, file);
    return (opened && list_tables(db, file, path, err)) || pt_fail_within(err, "%s: ", path);
}

static bool describe_columns(pt_entry *entry, const pt_model *model, pt_error *err)
{
    for (size_t i = 0; i < model->names.count; i++) {
        const char *name = model->names.at[i], *type, *collation;
        pt_attribute column = {0};
        if (!pt_model_shows(model, i))
            continue;
        if (!pt_engine_column(&type, &collation, entry->file, entry->name, name, err))
            return false;
        if (!pt_collation_find(&column.collation, collation))
            return pt_fail(err, PT_BAD_INPUT, "\"%s\" has the unknown collation \"%s\"",
                           pt_show(pt_span_of(name)).text, pt_show(pt_span_of(collation)).text);
        column.affinity = model->roles[i] == PT_ROLE_TEXT ? PT_AFFINITY_TEXT
                          : entry->strict && pt_sql_same_name(type, "ANY")
                              ? PT_AFFINITY_BLOB
                              : pt_affinity_of(pt_span_of(type));
        column.name = pt_span_copy(pt_span_of(name));
        PT_PUSH(entry->relation.columns, column);
    }
    return true;
}

/* A probability that is stored as a double counts as the shortest decimal that gives it. */
static bool copy_rows(pt_database *db, pt_entry *entry, const pt_model *model, pt_statement *rows,
                      pt_error *err)
{
    pt_text *texts = PT_NEW(pt_text, rows->width);
    pt_span *cells = PT_NEW(pt_span, rows->width);
    pt_datum *data = PT_NEW(pt_datum, rows->width);
    pt_place place = {.table = entry->index, .origin = entry->origin};
    bool ok = pt_relation_start(&entry->relation, db->engine, err);
    while (ok && (ok = pt_statement_next(rows, err) || pt_fail_within(err, "%s: ", entry->path)) &&
           !rows->done) {
        for (size_t i = 0, shown = 0; i < rows->width; i++) {
            if (pt_model_shows(model, i)) {
                data[shown++] = rows->row[i];
                continue;
            }
            texts[i].count = 0;
            pt_text_add_datum(texts + i, rows->row[i]);
            cells[i] = pt_text_span(texts + i);
        }
        pt_gate gate;
        place.line = ++place.row;
        ok = pt_events_add_row(&gate, &db->events, model, cells, &place, err) &&
             pt_relation_add(&entry->relation, data, gate, err) &&
             (place.row % 65536 || pt_catalog_fits(db, 0, 0, err));
    }
    for (size_t i = 0; i < rows->width; i++)
        pt_free(texts[i].at);
    pt_free(texts);
    pt_free(cells);
    pt_free(data);
    return pt_relation_finish(&entry->relation, db->engine, ok, err);
}

bool pt_read_sqlite_table(pt_model *model, pt_database *db, pt_entry *entry, pt_error *err)
{
    entry->origin = make_origin(entry);
    pt_text sql = {0};
    pt_text_add(&sql, "SELECT * FROM ");
    pt_text_add_sql_name(&sql, entry->name);
    pt_text_add(&sql, " NOT INDEXED"); /* so that rows are numbered in the table's own order */
    pt_statement rows;
    bool ok = pt_statement_open(&rows, entry->file, sql.at, err);
    for (size_t i = 0; i < rows.width; i++)
        PT_PUSH(model->names, pt_span_copy(pt_span_of(pt_statement_name(&rows, i))));
    if (!ok || !pt_model_find(model, entry->name, &db->options, db->rules_used, err) ||
        !describe_columns(entry, model, err))
        ok = pt_fail_within(err, "%s: table %s: ", entry->path,
                            pt_show(pt_span_of(entry->name)).text);
    ok = ok && copy_rows(db, entry, model, &rows, err);
    pt_statement_close(&rows);
    pt_free(sql.at);
    return ok;
}
