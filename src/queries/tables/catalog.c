#include "queries/tables/catalog.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>

enum {
    NOTED_COLUMNS = 12
};

bool pt_database_open(pt_database **db, const pt_table_options *options, const pt_context *context,
                      pt_error *err)
{
    *db = PT_NEW(pt_database, 1);
    (*db)->context = context;
    if (options)
        (*db)->options = *options;
    (*db)->rules_used = PT_NEW(bool, (*db)->options.rule_count);
    return pt_engine_open(&(*db)->engine, NULL, context, err);
}

void pt_database_close(pt_database *db)
{
    if (!db)
        return;
    for (size_t i = 0; i < db->entries.count; i++) {
        pt_entry *entry = db->entries.at[i];
        pt_relation_clear(&entry->relation, NULL);
        pt_sql_clear(&entry->definition);
        pt_free(entry->name);
        pt_free(entry->path);
        pt_free(entry->view);
        pt_free(entry->origin);
        pt_free(entry);
    }
    for (size_t i = 0; i < db->files.count; i++)
        pt_engine_close(db->files.at[i]);
    pt_engine_close(db->engine);
    pt_events_clear(&db->events);
    pt_free(db->entries.at);
    pt_free(db->files.at);
    pt_free(db->rules_used);
    pt_free(db);
}

pt_entry *pt_catalog_add(pt_database *db, pt_span name, const char *path)
{
    pt_entry *entry = PT_NEW(pt_entry, 1);
    entry->name = pt_span_copy(name);
    entry->path = pt_span_copy(pt_span_of(path));
    entry->index = (uint32_t)db->entries.count;
    entry->relation.id = db->relations++;
    PT_PUSH(db->entries, entry);
    return entry;
}

bool pt_catalog_find(pt_entry **entry, const pt_database *db, const char *name, pt_error *err)
{
    *entry = NULL;
    for (size_t i = 0; i < db->entries.count; i++) {
        if (!pt_sql_same_name(db->entries.at[i]->name, name))
            continue;
        if (*entry)
            return pt_fail(err, PT_BAD_INPUT,
                           "both %s and %s give a table \"%s\"; name one with --table NAME=FILE",
                           (*entry)->path, db->entries.at[i]->path, pt_show(pt_span_of(name)).text);
        *entry = db->entries.at[i];
    }
    return true;
}

bool pt_catalog_fits(pt_database *db, size_t bytes, size_t gates, pt_error *err)
{
    return pt_engine_hold(db->engine,
                          pt_events_bytes(&db->events) + bytes + gates * sizeof(pt_node), err) &&
           (gates < 100000 ||
            pt_circuit_fits(&db->events.circuit, (double)gates, db->context, err));
}

static void note_reading(const pt_database *db, const pt_entry *entry, const pt_model *model,
                         const char *manner)
{
    static const char *const kinds[] = {"any", "any", "text", "number", "number"};
    const pt_nx_relation *r = &entry->relation;
    pt_text note = {0};
    pt_text_add(&note, "%s: %s(", entry->path, pt_show(pt_span_of(entry->name)).text);
    for (size_t i = 0; i < PT_MIN(r->columns.count, (size_t)NOTED_COLUMNS); i++)
        pt_text_add(&note, "%s%s %s", i ? ", " : "",
                    pt_show(pt_span_of(r->columns.at[i].name)).text,
                    kinds[r->columns.at[i].affinity]);
    pt_text_add(&note, "%s), %zu row%s, ", r->columns.count > NOTED_COLUMNS ? ", ..." : "",
                r->gates.count, r->gates.count == 1 ? "" : "s");
    pt_text_add_model(&note, model);
    pt_note(db->context, "%s%s", note.at, manner);
    pt_free(note.at);
}

/* `input` is NULL for a table of an SQLite file. */
static bool read_table(pt_database *db, pt_entry *entry, pt_input *input, pt_error *err)
{
    pt_model model = {0};
    pt_text manner = {0};
    const double start = pt_seconds();
    entry->loaded = (input ? pt_read_csv_table(&model, &manner, db, entry, input, err)
                           : pt_read_sqlite_table(&model, db, entry, err)) &&
                    (db->options.normalize || pt_events_check(&db->events, err));
    db->reading_seconds += pt_seconds() - start;
    db->loaded_gates = pt_circuit_size(&db->events.circuit);
    entry->relation.t_det = entry->relation.gates.count;
    for (size_t i = 0; entry->loaded && i < model.names.count; i++)
        if (!pt_model_shows(&model, i))
            PT_PUSH(entry->relation.hidden, pt_span_copy(pt_span_of(model.names.at[i])));
    if (entry->loaded)
        note_reading(db, entry, &model, pt_text_string(&manner));
    pt_model_clear(&model);
    pt_free(manner.at);
    return entry->loaded;
}

bool pt_catalog_load(pt_database *db, pt_entry *entry, pt_error *err)
{
    if (entry->loaded)
        return true;
    if (entry->view) {
        pt_sql_clear(&entry->definition);
        const pt_source source = {entry->origin, pt_span_of(entry->view)};
        return entry->loaded = pt_sql_parse_view(&entry->definition, source, db->engine, err);
    }
    if (entry->origin)
        return pt_fail(err, PT_BAD_INPUT, "%s could not be read before", entry->path);
    pt_input *input = NULL;
    const bool ok = (entry->file ||
                     pt_input_open(&input, entry->path, db->options.encoding, db->context, err)) &&
                    read_table(db, entry, input, err);
    pt_input_close(input);
    if (!ok && !entry->file && strstr(err->message, "an SQLite database"))
        return pt_fail(err, PT_BAD_INPUT, "%s is an SQLite database; give it with --db",
                       entry->path);
    return ok;
}

bool pt_database_load_all(pt_database *db, pt_error *err)
{
    for (size_t i = 0; i < db->entries.count; i++)
        if (!db->entries.at[i]->view && !pt_catalog_load(db, db->entries.at[i], err))
            return false;
    return true;
}

double pt_database_reading_seconds(const pt_database *db)
{
    return db->reading_seconds;
}

static bool drop_suffix(pt_span *name, const char *suffix)
{
    const size_t length = strlen(suffix);
    const bool found =
        name->count > length &&
        pt_span_is_nocase((pt_span){name->at + name->count - length, length}, suffix);
    name->count -= found ? length : 0;
    return found;
}

/* False if it has no table's extension. */
static bool table_name(pt_span *name, const char *path)
{
    const char *slash = strrchr(path, '/');
    *name = pt_span_of(slash ? slash + 1 : strcmp(path, "-") == 0 ? "stdin" : path);
    drop_suffix(name, ".gz");
    return drop_suffix(name, ".csv") || drop_suffix(name, ".tsv");
}

bool pt_database_add_file(pt_database *db, const char *name, const char *path, pt_error *err)
{
    pt_span stem;
    const char *dot;
    if (!table_name(&stem, path) && (dot = memrchr(stem.at, '.', stem.count)) && dot > stem.at)
        stem.count = (size_t)(dot - stem.at);
    pt_entry *entry = pt_catalog_add(db, name ? pt_span_of(name) : stem, path);
    return pt_catalog_find(&entry, db, entry->name, err) && pt_catalog_load(db, entry, err);
}

bool pt_database_add_text(pt_database *db, const char *name, pt_span csv, pt_error *err)
{
    pt_input *input = NULL;
    pt_entry *entry = pt_catalog_add(db, pt_span_of(name), name);
    const bool ok =
        pt_catalog_find(&entry, db, name, err) &&
        pt_input_open_memory(&input, name, csv, db->options.encoding, db->context, err) &&
        read_table(db, entry, input, err);
    pt_input_close(input);
    return ok;
}

bool pt_database_add_folder(pt_database *db, const char *path, pt_error *err)
{
    struct dirent **files;
    const int count = scandir(path, &files, NULL, alphasort);
    if (count < 0)
        return pt_fail(err, PT_BAD_INPUT, "can't read the folder %s: %s", path, strerror(errno));
    const size_t before = db->entries.count;
    for (int i = 0; i < count; i++) {
        pt_span name;
        pt_text full = {0};
        pt_text_add(&full, "%s%s%s", path, path[strlen(path) - 1] == '/' ? "" : "/",
                    files[i]->d_name);
        if (files[i]->d_name[0] != '.' && table_name(&name, full.at))
            pt_catalog_add(db, name, full.at);
        pt_free(full.at);
        free(files[i]);
    }
    free(files);
    return db->entries.count > before ||
           pt_fail(err, PT_BAD_INPUT, "the folder %s has no file *.csv or *.tsv, gzipped or not",
                   path);
}

/* A shared block's sum, and so its scaling, depends on all the tables. */
bool pt_catalog_prepare(pt_database *db, pt_error *err)
{
    pt_engine_restart_work(db->engine);
    if (!db->options.normalize)
        return pt_events_check(&db->events, err);
    if (!pt_database_load_all(db, err))
        return false;
    pt_events_normalize(&db->events, db->context);
    return true;
}

/* A misspelt --prob-column would leave its table certain, and the answer wrong. */
bool pt_catalog_check_rules(pt_database *db, pt_error *err)
{
    for (size_t i = 0; i < db->options.rule_count; i++) {
        const pt_rule *rule = db->options.rules + i;
        if (!db->rules_used[i] && !pt_database_load_all(db, err))
            return false;
        if (!db->rules_used[i])
            return pt_fail(err, PT_BAD_INPUT, "%s: there is no %s \"%s\"",
                           pt_role_option(rule->role),
                           rule->role == PT_ROLE_CERTAIN ? "table" : "column",
                           pt_show(pt_span_of(rule->name)).text);
    }
    return true;
}

const pt_circuit *pt_database_circuit(const pt_database *db)
{
    return &db->events.circuit;
}

static void add_variable_name(pt_text *text, pt_gate variable, const void *data)
{
    const pt_database *db = data;
    const pt_event *event = pt_events_find(&db->events, variable);
    pt_text_add(text, "%s_%" PRIu32, db->entries.at[event->table]->name, event->row);
    if (event->multiplicity)
        pt_text_add(text, "x%" PRIu32, event->multiplicity);
}

pt_namer pt_database_namer(const pt_database *db)
{
    return (pt_namer){add_variable_name, db};
}

pt_gate pt_database_variable(const pt_database *db, const char *table, uint64_t row,
                             uint32_t multiplicity)
{
    for (size_t i = 0; i < db->events.events.count; i++) {
        const pt_event *event = db->events.events.at + i;
        if (event->row == row && event->multiplicity == multiplicity &&
            pt_sql_same_name(db->entries.at[event->table]->name, table))
            return event->gate;
    }
    return PT_ABSENT;
}
