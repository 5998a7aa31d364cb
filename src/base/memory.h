/* Allocation. It goes through FLINT's allocator and so never returns NULL: like GMP's and FLINT's
 * own, a failure ends the process (the program makes that status 3). Work whose size the input
 * decides asks pt_memory_fits first, so that too large a request is an ordinary error. */
#ifndef PT_BASE_MEMORY_H
#define PT_BASE_MEMORY_H

#include <stddef.h>
#include <stdint.h>

#include "base/context.h"

#define PT_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define PT_MIN(a, b) ((a) < (b) ? (a) : (b))
#define PT_MAX(a, b) ((a) > (b) ? (a) : (b))

void *pt_allocate(size_t count, size_t size) __attribute__((malloc, returns_nonnull));
void *pt_reallocate(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
void pt_free(void *block);

/* `count` zeroed objects, and `count` objects that the caller will fill. */
#define PT_NEW(type, count) ((type *)pt_allocate(count, sizeof(type)))
#define PT_NEW_RAW(type, count) ((type *)pt_reallocate(NULL, count, sizeof(type)))

/* The context's limit if it has one, or else the least of the machine's memory, the control
 * group's limit and `ulimit -v`. It reads files, so keep it out of inner loops. */
uint64_t pt_memory_limit(const pt_context *context);

/* Fails with PT_LIMIT, naming `what`, unless that many bytes are within the limit.
 * It costs nothing for a request of under a megabyte. */
bool pt_memory_fits(double bytes, const char *what, const pt_context *context, pt_error *err);

#endif
