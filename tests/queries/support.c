#include "tests/queries/support.h"

pt_database *open_tables(const pt_table_options *options, const char *tables)
{
    pt_database *db;
    bool ok = pt_database_open(&db, options, &plain, &err);
    while (ok && *tables) {
        const size_t name = strcspn(tables, "="), end = strcspn(tables, "|");
        ok = pt_database_add_text(db, format("%.*s", (int)name, tables),
                                  (pt_span){tables + name + 1, end - name - 1}, &err);
        tables += end + (tables[end] == '|');
    }
    if (!ok)
        pt_database_close(db);
    return ok ? db : NULL;
}

static void add_row(pt_text *text, const pt_result_row *row, size_t width)
{
    for (size_t i = 0; i < width; i++) {
        const pt_datum value = row->values[i];
        const bool quoted = value.type == PT_DATUM_TEXT && value.bytes.count &&
                            strchr("0123456789+-", value.bytes.at[0]);
        pt_text_add(text, "%s%s%s", i ? "," : "", value.type == PT_DATUM_NULL ? "NULL" : "",
                    quoted ? "'" : "");
        pt_text_add_datum(text, value);
        pt_text_add(text, "%s", quoted ? "'" : "");
    }
    pt_text_add(text, "=%s", fmpq_text(pt_row_value(row)));
}

const char *ask_database(pt_database *db, const char *sql)
{
    pt_lineage lineage;
    pt_result result = {0};
    pt_text text = {0};
    const bool ok = pt_lineage_build(&lineage, db, (pt_source){"query", pt_span_of(sql)}, &err) &&
                    pt_result_compute(&result, &lineage, NULL, &err);
    for (size_t i = 0; ok && i < result.rows.count; i++) {
        pt_text_add(&text, "%s", i ? " " : "");
        add_row(&text, result.rows.at + i, lineage.columns.count);
    }
    const char *line = ok ? format("%s", pt_text_string(&text)) : NULL;
    pt_free(text.at);
    pt_result_clear(&result);
    pt_lineage_clear(&lineage);
    return line;
}

const char *ask_with(const pt_table_options *options, const char *tables, const char *sql)
{
    pt_database *db = open_tables(options, tables);
    const char *line = db ? ask_database(db, sql) : NULL;
    pt_database_close(db);
    return line;
}
