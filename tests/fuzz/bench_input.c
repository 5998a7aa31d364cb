/* Any text is refused as a table of results, or gives whole rows; and the same as a list for -k,
 * which then holds only what is allowed. */
#include "experiments/experiments.h"
#include "experiments/results.h"
#include "tests/fuzz/support/fuzz.h"

static void read_as_results(pt_span bytes)
{
    pt_sheets sheets = {0};
    PT_PUSH(sheets, (pt_result_sheet){0});
    pt_result_sheet *sheet = sheets.at;
    pt_words_add_list(&sheet->columns, "graph,method,seconds", ',');
    pt_input *input = NULL;
    pt_error err = {0};
    if (!pt_input_open_memory(&input, "input", bytes, NULL, &fuzz_context, &err) ||
        !pt_sheet_read(sheet, input, &err))
        fuzz_check_refusal(&err);
    FUZZ_REQUIRE(sheet->cells.count == sheet->rows * sheet->columns.count);
    pt_input_close(input);
    pt_sheets_clear(&sheets);
}

static void read_as_ks(pt_span bytes)
{
    char *list = pt_span_copy(bytes);
    pt_bench bench = {0};
    pt_error err = {0};
    if (pt_bench_add_ks(&bench, list, &err))
        FUZZ_REQUIRE(bench.ks && !(bench.ks & 1));
    else
        fuzz_check_refusal(&err);
    pt_free(list);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_as_results((pt_span){(const char *)data, size});
    read_as_ks((pt_span){(const char *)data, size});
    return 0;
}
