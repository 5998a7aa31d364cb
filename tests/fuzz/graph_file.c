/* The choice of a format, and every reader that it leads to. */
#include "tests/fuzz/support/graphs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const formats[] = {"mtx", "dimacs", "metis", "pajek", "gml", "graphml"};
    const pt_span bytes = {(const char *)data, size};
    const bool lenient = size / PT_COUNT(formats) % 2;
    fuzz_read_graphs(bytes, (pt_read_options){.bipartite = lenient, .ignore_counts = lenient},
                     "edgelist");
    fuzz_read_graphs(bytes, (pt_read_options){.format = formats[size % PT_COUNT(formats)]},
                     "sparse6");
    return 0;
}
