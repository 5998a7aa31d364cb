/* Any text is refused with a message, or is a graph whose own name reads back. */
#include <stdlib.h>

#include "graphs/naming.h"
#include "graphs/vocabulary.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const pt_context context = {.max_memory = 1 << 20};
    pt_error err = {0};
    pt_graph g, back;
    if (!pt_graph_named(&g, (pt_span){(const char *)data, size}, &context, &err)) {
        if (err.status == PT_OK || !err.message[0])
            abort();
        return 0;
    }
    if (g.n <= 16) {
        pt_text name = {0};
        pt_text_add_graph_name(&name, &g);
        if (!pt_pattern_named(&back, pt_text_span(&name), &context, &err) || back.n != g.n ||
            back.m != g.m)
            abort();
        pt_graph_clear(&back);
        pt_free(name.at);
    }
    pt_graph_clear(&g);
    return 0;
}
