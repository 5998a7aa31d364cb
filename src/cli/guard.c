#include "cli/guard.h"

#include <jansson.h>
#include <omp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/number.h"

_Noreturn static void give_up(const char *message)
{
    const ssize_t ignored = write(STDERR_FILENO, message, strlen(message));
    (void)ignored;
    _exit(PT_LIMIT);
}

static void *or_give_up(void *block)
{
    if (!block)
        give_up("phitilde: out of memory; free some, raise \"ulimit -v\", or ask for less\n");
    return block;
}

/* OpenMP calls exit(1) when it can't start a thread, and status 1 would say that a claim is false.
 * Nothing else exits inside a parallel region. */
static void catch_failed_thread(void)
{
    if (omp_get_level() > 0)
        give_up("phitilde: out of memory or of processes for the threads; give fewer with "
                "--threads, or raise \"ulimit -v\" or \"ulimit -u\"\n");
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
    atexit(catch_failed_thread);
    signal(SIGXFSZ, SIG_IGN);
    json_set_alloc_funcs(guarded_malloc, free);
}
