/* Any text is refused with a message, or is answered as plain SQLite answers it in every world. */
#include <stdio.h>
#include <stdlib.h>

#include "queries/checks/worlds.h"
#include "queries/result.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const pt_case tables = {
    .tables =
        {{"R",
          {"a", "b"},
          {"INTEGER", "TEXT"},
          PT_CASE_TIDB,
          2,
          {{{"1", "'01'"}, 1, {0, 1}}, {{"2", "'1'"}, 2, {0, 1}}}},
         {"S",
          {"b", "c"},
          {"REAL", "TEXT"},
          PT_CASE_CERTAIN,
          2,
          {{{"1.0", "'a'"}, 0, {1}}, {{"NULL", "'A'"}, 0, {1}}}},
         {"T", {"c", "a"}, {"INTEGER", "INTEGER"}, PT_CASE_CTIDB, 1, {{{"1", "2"}, 3, {0, 1, 2}}}}},
    .block_count = 4,
    .blocks = {{{12}}, {{6, 6}}, {{0, 12}}, {{0, 4, 8}}}};

/* The check knows nothing of a final table's order, of a count that is not last, or of groups that
 * are not shown; and SQLite leaves some unions open. */
static bool is_checkable(const char *sql, const pt_lineage *lineage)
{
    return !lineage->ordering && !strcasestr(sql, "count") && !strcasestr(sql, "union") &&
           !strcasestr(sql, "values");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const pt_context context = {.max_memory = 16 << 20, .max_work = 3e6};
    char *sql = pt_span_copy((pt_span){(const char *)data, size});
    pt_error err = {0};
    pt_database *db;
    pt_lineage lineage;
    pt_result result = {0};
    pt_worlds_tally tally = {0};
    if (!pt_database_open(&db, NULL, &context, &err) || !pt_case_load(db, &tables, &err))
        abort();
    if (!pt_lineage_build(&lineage, db, (pt_source){"query", {(const char *)data, size}}, &err) ||
        !pt_result_compute(&result, &lineage, NULL, &err)) {
        if (err.status < PT_BAD_INPUT || !err.message[0])
            abort();
    } else if (is_checkable(sql, &lineage) &&
               !pt_check_in_all_worlds(&tally, &tables, sql, &lineage, &context, &err) &&
               err.status == PT_FALSE) {
        fprintf(stderr, "%s\n", err.message);
        abort();
    }
    pt_result_clear(&result);
    pt_lineage_clear(&lineage);
    pt_database_close(db);
    pt_free(sql);
    return 0;
}
