#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void pt_error_set(pt_error *err, pt_status status, const char *format, ...)
{
    pt_error fresh = {.status = status}; /* an argument may point into *err */
    va_list args;
    va_start(args, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, args);
    va_end(args);
    *err = fresh;
}

void pt_error_prefix(pt_error *err, const char *format, ...)
{
    char place[sizeof err->message / 2];
    va_list args;
    va_start(args, format);
    vsnprintf(place, sizeof place, format, args);
    va_end(args);
    pt_error_set(err, err->status, "%s%s", place, err->message);
}
