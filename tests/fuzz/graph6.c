/* graph6, sparse6 and digraph6. */
#include "tests/fuzz/support/graphs.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_read_graphs((pt_span){(const char *)data, size}, (pt_read_options){.format = "graph6"},
                     size % 2 ? "graph6" : "sparse6");
    return 0;
}
