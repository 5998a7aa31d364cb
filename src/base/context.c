#include "base/context.h"

#include <math.h>
#include <omp.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>

static double two_digits(double x)
{
    const double unit = pow(10, floor(log10(x)) - 1);
    return round(x / unit) * unit;
}

bool pt_work_fits(double steps, const char *what, const pt_context *context, pt_error *err)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"years", 3.156e7}, {"days", 86400}, {"hours", 3600}, {"minutes", 60}, {"s", 1}};

    const double limit = pt_work_limit(context, PT_DEFAULT_WORK);
    if (steps <= limit)
        return true;
    if (!isfinite(steps))
        return pt_fail(err, PT_LIMIT,
                       "%s would take over 1e+308 steps, and the limit (--max-work) is %.2g", what,
                       limit);
    const double seconds = steps * 1e-9;
    size_t unit = 0;
    while (units[unit].seconds > 1 && seconds < 2 * units[unit].seconds)
        unit++;
    return pt_fail(err, PT_LIMIT,
                   "%s would take an estimated %.2g steps (roughly %.3g %s), and the limit is "
                   "%.2g; --max-work lifts it",
                   what, steps, two_digits(seconds / units[unit].seconds), units[unit].name, limit);
}

void pt_note(const pt_context *context, const char *format, ...)
{
    if (!context->note)
        return;
    char message[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    context->note(message);
}

void pt_progress(const pt_context *context, const char *what, double fraction)
{
    if (context->progress && omp_get_thread_num() == 0)
        context->progress(what, fraction);
}

double pt_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
