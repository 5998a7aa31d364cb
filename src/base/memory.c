#include "base/memory.h"

#include <gmp.h>

#include <flint/flint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

/* At least 1, which FLINT requires; an overflow becomes a request that fails. */
static size_t bytes_of(size_t count, size_t size)
{
    size_t bytes;
    return __builtin_mul_overflow(count, size, &bytes) ? PTRDIFF_MAX : PT_MAX(bytes, 1);
}

/* Large blocks are mostly read at random, where huge pages save both faults and TLB misses. */
static void *in_huge_pages(void *block, size_t bytes)
{
    const uintptr_t page = 4096, offset = (uintptr_t)block % page;
    if (bytes >= (4 << 20))
        madvise((char *)block - offset, bytes + offset, MADV_HUGEPAGE); /* only a hint */
    return block;
}

void *pt_allocate(size_t count, size_t size)
{
    const size_t bytes = bytes_of(count, size);
    return in_huge_pages(flint_calloc(bytes, 1), bytes);
}

void *pt_reallocate(void *block, size_t count, size_t size)
{
    const size_t bytes = bytes_of(count, size);
    return in_huge_pages(flint_realloc(block, bytes), bytes);
}

void pt_free(void *block)
{
    if (block)
        flint_free(block);
}

static uint64_t limit_in_file(const char *path)
{
    char line[32] = "";
    FILE *file = fopen(path, "re");
    if (!file)
        return UINT64_MAX;
    const uint64_t limit = fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    fclose(file);
    return limit ? limit : UINT64_MAX;
}

uint64_t pt_memory_limit(const pt_context *context)
{
    if (context->max_memory)
        return context->max_memory;
    uint64_t limit = (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE);
    const uint64_t group = limit_in_file("/sys/fs/cgroup/memory.max");
    limit = PT_MIN(limit, group);
    struct rlimit address_space;
    if (getrlimit(RLIMIT_AS, &address_space) == 0)
        limit = PT_MIN(limit, address_space.rlim_cur);
    return limit;
}

bool pt_memory_fits(double bytes, const char *what, const pt_context *context, pt_error *err)
{
    const double mebibyte = 1 << 20;
    if (bytes < mebibyte)
        return true;
    const double limit = (double)pt_memory_limit(context);
    if (bytes <= limit)
        return true;
    return pt_fail(err, PT_LIMIT,
                   "%s needs about %.6g MiB of memory, and the limit is %.0f MiB; "
                   "--max-memory sets it",
                   what, __builtin_ceil(bytes / mebibyte), limit / mebibyte);
}
