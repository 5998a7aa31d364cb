#include "cli/guard.h"

#include <jansson.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/number.h"

static void *or_give_up(void *block)
{
    static const char message[] = "phitilde: out of memory; free some, raise \"ulimit -v\", or ask "
                                  "for less\n";
    if (block)
        return block;
    const ssize_t ignored = write(STDERR_FILENO, message, sizeof message - 1);
    (void)ignored;
    _exit(PT_LIMIT);
}

static void *guarded_malloc(size_t size)
{
    return or_give_up(malloc(PT_MAX(size, 1)));
}

static void *guarded_calloc(size_t count, size_t size)
{
    return or_give_up(calloc(PT_MAX(count, 1), PT_MAX(size, 1)));
}

static void *guarded_realloc(void *block, size_t size)
{
    return or_give_up(realloc(block, PT_MAX(size, 1)));
}

static void *gmp_realloc(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return guarded_realloc(block, size);
}

void guard_install(void)
{
    mp_set_memory_functions(guarded_malloc, gmp_realloc, NULL);
    __flint_set_memory_functions(guarded_malloc, guarded_calloc, guarded_realloc, free);
    signal(SIGXFSZ, SIG_IGN);
    json_set_alloc_funcs(guarded_malloc, free);
}
