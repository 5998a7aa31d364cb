/* Any file of probabilities is read or refused, and what is read can become gates. */
#include <stdlib.h>

#include "circuits/variables.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const pt_context context = {0};
    pt_error err;
    pt_input *in;
    pt_circuit c = {0};
    pt_variables v = {.circuit = &c};
    if (pt_input_open_memory(&in, "fuzz", (pt_span){(const char *)data, size}, NULL, &context,
                             &err) &&
        pt_variables_read(&v, in, &err) && pt_variables_check(&v, &err)) {
        pt_gate gate;
        for (uint32_t id = 0; id < v.named.count; id++)
            if (!pt_variables_gate(&gate, &v, pt_table_key(&v.names, id), &err))
                abort();
    }
    pt_input_close(in);
    pt_variables_clear(&v);
    pt_circuit_clear(&c);
    return 0;
}
