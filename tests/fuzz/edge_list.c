/* Edge lists and adjacency matrices, as they stand and under each option. */
#include "tests/fuzz/support/graphs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const pt_read_options options[] = {
        {.format = "matrix"},
        {.format = "matrix", .bipartite = true},
        {.format = "matrix", .header = PT_HEADER_COLUMN_NAMES},
        {.format = "csv", .header = PT_HEADER_COUNTS, .ignore_counts = true},
        {.format = "edgelist", .header = PT_HEADER_COLUMN_NAMES},
        {.format = "edgelist", .header = PT_HEADER_NONE, .comments = "none"},
        {.format = "edgelist", .bipartite = true},
        {.format = "edgelist", .columns = "3,1"},
        {.format = "edgelist", .columns = "to,weight"},
        {.format = "edgelist", .separator = ' '},
        {.format = "csv", .separator = ';'}};
    const pt_span bytes = {(const char *)data, size};
    fuzz_read_graphs(bytes, (pt_read_options){.format = "csv"}, "edgelist");
    fuzz_read_graphs(bytes, options[size % PT_COUNT(options)], "edgelist");
    return 0;
}
