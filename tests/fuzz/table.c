/* Any file is refused with a message, or is a table whose rows can be listed and evaluated. */
#include <stdlib.h>

#include "queries/result.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const pt_context context = {.max_memory = 16 << 20, .max_work = 1e7};
    const pt_table_options options = {.normalize = size % 2};
    const pt_source sql = {"query", pt_span_of("SELECT * FROM T ORDER BY expected")};
    pt_error err = {0};
    pt_database *db;
    pt_lineage lineage = {0};
    pt_result result = {0};
    if (!pt_database_open(&db, &options, &context, &err))
        abort();
    if (!pt_database_add_text(db, "T", (pt_span){(const char *)data, size}, &err)) {
        if (err.status < PT_BAD_INPUT || !err.message[0])
            abort();
    } else if ((!pt_lineage_build(&lineage, db, sql, &err) ||
                !pt_result_compute(&result, &lineage, NULL, &err)) &&
               err.status != PT_LIMIT) {
        abort();
    }
    for (size_t i = 0; i < result.rows.count; i++)
        if (fmpq_sgn(pt_row_value(result.rows.at + i)) <= 0)
            abort();
    pt_result_clear(&result);
    pt_lineage_clear(&lineage);
    pt_database_close(db);
    return 0;
}
