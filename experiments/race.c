#include "experiments/race.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "experiments/results.h"

pt_context pt_race_context(const pt_bench *bench, double timeout)
{
    pt_context context = pt_bench_context(bench, 1);
    context.max_work = 50 * 1e9 * timeout;
    context.note = NULL;
    return context;
}

/* It counts processor time, so that a busy machine drops no method. */
static _Noreturn void run_until_alarm(double timeout, pt_trial *trial, void *job)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    signal(SIGPROF, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    const int64_t micros = (int64_t)ceil(1e6 * fmin(timeout, 1e8));
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {micros / 1000000, micros % 1000000}},
              NULL);
    pt_error unread;
    trial(job, &unread);
    raise(SIGKILL); /* at an exit, a leak checker would report this copy's heap */
    _exit(0);
}

/* A function can't be stopped halfway, but a copy of the process can. So each trial runs there
 * first, and here only once it is known to end in time. */
static bool rehearse(pt_outcome *outcome, double timeout, pt_trial *trial, void *job, pt_error *err)
{
    signal(SIGCHLD, SIG_DFL); /* if our parent ignored it, the status would be lost */
    const pid_t copy = fork();
    if (copy == 0)
        run_until_alarm(timeout, trial, job);
    int status;
    if (copy < 0 || TEMP_FAILURE_RETRY(waitpid(copy, &status, 0)) < 0)
        return pt_fail(err, PT_LIMIT, "cannot start a trial: %s", strerror(errno));
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF)
        *outcome = PT_TIMED_OUT;
    else if (WIFEXITED(status) && WEXITSTATUS(status) == PT_LIMIT) /* out of memory */
        *outcome = PT_REFUSED;
    return true;
}

bool pt_race(pt_attempt *attempt, const pt_bench *bench, double timeout, pt_trial *trial, void *job,
             pt_error *err)
{
    *attempt = (pt_attempt){.outcome = PT_FINISHED};
    if (!rehearse(&attempt->outcome, timeout, trial, job, err))
        return false;
    if (attempt->outcome != PT_FINISHED || pt_bench_time(&attempt->timing, bench, trial, job, err))
        return true;
    attempt->outcome = PT_REFUSED;
    return err->status == PT_LIMIT;
}

pt_shown pt_attempt_cells(const pt_attempt *attempt)
{
    static const char *const names[] = {"ok", "timeout", "refused", "failed", "unchecked"};
    pt_shown cells;
    snprintf(cells.text, sizeof cells.text, "%s" PT_NEXT_CELL "%.80s", names[attempt->outcome],
             pt_timing_cells(&attempt->timing).text);
    return cells;
}

double pt_fitted_exponent(const pt_point *points, size_t count)
{
    double mean = 0, covariance = 0, variance = 0;
    for (size_t i = 0; i < count; i++)
        mean += log(points[i].x) / (double)count;
    for (size_t i = 0; i < count; i++) {
        const double offset = log(points[i].x) - mean;
        covariance += offset * log(points[i].y);
        variance += offset * offset;
    }
    return covariance / variance;
}
