/* The one growable array. All zero is empty; pt_free(array.at) releases it.
 * The macros evaluate `array` more than once. */
#ifndef PT_BASE_ARRAY_H
#define PT_BASE_ARRAY_H

#include "base/memory.h"

#define PT_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *at; /* NOLINT(bugprone-macro-parentheses): a type takes none */                      \
        size_t count, capacity;                                                                    \
    }

static inline void *pt_array_grow(void *at, size_t *capacity, size_t wanted, size_t size)
{
    if (at && wanted <= *capacity)
        return at;
    *capacity = PT_MAX(wanted, *capacity + *capacity / 2 + 8);
    return pt_reallocate(at, *capacity, size);
}

/* Makes room for `wanted` elements in all. It may move them. */
#define PT_RESERVE(array, wanted)                                                                  \
    ((array).at = pt_array_grow((array).at, &(array).capacity, wanted, sizeof *(array).at))

/* The value is computed first, so it may read the array or push onto it. */
#define PT_PUSH(array, ...)                                                                        \
    do {                                                                                           \
        __typeof__(*(array).at) pushed_ = (__VA_ARGS__);                                           \
        PT_RESERVE(array, (array).count + 1);                                                      \
        (array).at[(array).count++] = pushed_;                                                     \
    } while (0)

typedef PT_ARRAY(uint32_t) pt_u32s;
typedef PT_ARRAY(uint64_t) pt_u64s;

#endif
