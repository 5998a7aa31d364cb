/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_SUPPORT_FUZZ_H
#define TESTS_FUZZ_SUPPORT_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Limits so low that every input is quick, and that the refusals are reached too. */
static const pt_context fuzz_context = {.max_work = 1e6, .max_memory = 2 << 20};

#define FUZZ_REQUIRE(condition)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition);                        \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* A refusal has a message, and the status of bad input or of a limit. */
static inline void fuzz_check_refusal(const pt_error *err)
{
    FUZZ_REQUIRE(err->message[0] && (err->status == PT_BAD_INPUT || err->status == PT_LIMIT));
}

#endif
