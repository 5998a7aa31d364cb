/* The one way to fail: fill the caller's pt_error and return false. */
#ifndef PT_BASE_ERROR_H
#define PT_BASE_ERROR_H

#include "phitilde.h"

#define PT_PRINTF(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

void pt_error_set(pt_error *err, pt_status status, const char *format, ...) PT_PRINTF(3);
void pt_error_prefix(pt_error *err, const char *format, ...) PT_PRINTF(2);

static inline bool pt_failed(void)
{
    return false;
}

/* Macros, so that the compiler and the analyser see that the result is false. */
#define pt_fail(err, status, ...) (pt_error_set(err, status, __VA_ARGS__), pt_failed())
/* Passes a failure on, with its place put in front of the message. */
#define pt_fail_within(err, ...) (pt_error_prefix(err, __VA_ARGS__), pt_failed())

#endif
