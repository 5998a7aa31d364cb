/* The reader of separated values. Each cell that it gives must survive being written. */
#include "base/csv.h"
#include "tests/fuzz/support/fuzz.h"

static void check_round_trip(pt_span cell)
{
    pt_text row = {0};
    pt_error err;
    pt_csv csv = {.separator = ','};
    pt_text_add(&row, "first,");
    pt_csv_add_cell(&row, cell);
    FUZZ_REQUIRE(
        pt_input_open_memory(&csv.input, "copy", pt_text_span(&row), "UTF-8", &fuzz_context, &err));
    if (pt_csv_next(&csv, &err)) {
        FUZZ_REQUIRE(csv.cells.count == 2);
        const pt_span copy = csv.cells.at[1].text;
        const size_t guard = copy.count == cell.count + 1 && copy.at[0] == '\'';
        FUZZ_REQUIRE(copy.count == cell.count + guard);
        FUZZ_REQUIRE(!cell.count || memcmp(copy.at + guard, cell.at, cell.count) == 0);
        FUZZ_REQUIRE(!pt_span_starts(copy, "=") && !pt_span_starts(copy, "@"));
    } else {
        FUZZ_REQUIRE(strstr(err.message, "tar archive"));
    }
    pt_input_close(csv.input);
    pt_csv_clear(&csv);
    pt_free(row.at);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    pt_error err;
    pt_csv csv = {.separator = size % 4 ? 0 : PT_CSV_BLANKS, .comments = size % 3 ? NULL : "#"};
    bool ok = pt_input_open_memory(&csv.input, "input", (pt_span){(const char *)data, size}, NULL,
                                   &fuzz_context, &err) &&
              pt_csv_start(&csv, &err);
    for (uint32_t i = 0; ok && i < 100 && (ok = pt_csv_next(&csv, &err)) && csv.cells.count; i++)
        check_round_trip(csv.cells.at[i % csv.cells.count].text);
    if (!ok)
        fuzz_check_refusal(&err);
    pt_input_close(csv.input);
    pt_csv_clear(&csv);
    return 0;
}
