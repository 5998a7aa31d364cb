/* What a caller may set for any computation. All zero is valid: one thread, default limits,
 * silence. */
#ifndef PT_BASE_CONTEXT_H
#define PT_BASE_CONTEXT_H

#include <stdint.h>

#include "base/error.h"

typedef struct {
    uint32_t threads;
    uint64_t seed;
    double max_work;     /* in steps of about a nanosecond; 0 leaves each method its default */
    uint64_t max_memory; /* in bytes; 0 is what the machine allows */
    bool portable;       /* no vector instructions, even where the processor has them */
    void (*note)(const char *message);
    void (*progress)(const char *what, double fraction); /* negative when unknown */
} pt_context;

/* OpenMP ends the process if it can't start a thread. */
#define PT_MAX_THREADS 1024

/* The default limit of methods that can estimate their work in advance: some twenty minutes. */
#define PT_DEFAULT_WORK 1e12

/* As an int, for OpenMP's num_threads. */
static inline int pt_threads(const pt_context *context)
{
    return context->threads ? (int)context->threads : 1;
}

static inline double pt_work_limit(const pt_context *context, double by_default)
{
    return context->max_work > 0 ? context->max_work : by_default;
}

/* Fails with PT_LIMIT, naming `what`, the estimate and --max-work, if `steps` is too many. */
bool pt_work_fits(double steps, const char *what, const pt_context *context, pt_error *err);

void pt_note(const pt_context *context, const char *format, ...) PT_PRINTF(2);

/* Any thread may call it, and often: only the first thread's calls reach the listener. */
void pt_progress(const pt_context *context, const char *what, double fraction);

/* Seconds on a monotonic clock. */
double pt_seconds(void);

#endif
