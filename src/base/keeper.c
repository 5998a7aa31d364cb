#include "base/keeper.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"

/* From here to pt_keeper_start is code that runs after a fork, while another thread may hold any
 * lock: system calls only, and no allocation. */

enum {
    LIFELINE = 3
};

/* Leaves open only stdin, stdout, stderr and the lifeline: any other descriptor may be another
 * keeper's lifeline, which would then never close. */
static void keep_descriptors(const int streams[3], int lifeline)
{
    int aside[LIFELINE + 1]; /* they may lie where others are to go */
    for (int fd = 0; fd <= LIFELINE; fd++)
        aside[fd] = fcntl(fd < LIFELINE ? streams[fd] : lifeline, F_DUPFD, LIFELINE + 1);
    for (int fd = 0; fd <= LIFELINE; fd++)
        if ((fd == LIFELINE || streams[fd] >= 0) &&
            dup3(aside[fd], fd, fd == LIFELINE ? O_CLOEXEC : 0) < 0)
            _exit(1);
    if (close_range(LIFELINE + 1, ~0U, 0) != 0)
        for (long fd = PT_MIN(sysconf(_SC_OPEN_MAX), 1 << 16); fd > LIFELINE; fd--)
            close((int)fd);
}

static _Noreturn void become(char *const *argv, int failures)
{
    sigset_t none;
    sigemptyset(&none);
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGTTOU, SIG_IGN); /* its group is in the background, but may write to the terminal */
    sigprocmask(SIG_SETMASK, &none, NULL);
    execvp(argv[0], argv);
    const int failure = errno;
    _exit(write(failures, &failure, sizeof failure) < 0 ? 126 : 127);
}

static pid_t launch(char *const *argv, pt_ending *ending)
{
    int failures[2];
    const pid_t child = pipe2(failures, O_CLOEXEC) == 0 ? fork() : -1;
    if (child == 0)
        become(argv, failures[1]);
    if (child < 0) {
        ending->start_errno = errno;
        return child;
    }
    close(failures[1]);
    if (read(failures[0], &ending->start_errno, sizeof ending->start_errno) < 0)
        ending->start_errno = errno;
    return child;
}

/* It leaves the child a zombie, so that no other process can take its group's number. */
static bool has_exited(pid_t child)
{
    for (;;) {
        siginfo_t info = {.si_pid = 0};
        if (waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid == child)
            return true;
        if (info.si_pid == 0)
            return false;
        waitpid(info.si_pid, NULL, 0); /* an orphan that we inherited */
    }
}

static void watch(pid_t child, double start, double timeout, pt_ending *ending)
{
    sigset_t all_but_child;
    sigfillset(&all_but_child);
    sigdelset(&all_but_child, SIGCHLD);
    struct pollfd lifeline = {.fd = LIFELINE, .events = POLLIN};
    while (!has_exited(child)) {
        const double left = timeout > 0 ? PT_MIN(start + timeout - pt_seconds(), 3600) : 3600;
        const struct timespec nap = {(time_t)left, (long)((left - (double)(time_t)left) * 1e9)};
        ending->timed_out = left <= 0;
        if (ending->timed_out || ppoll(&lifeline, 1, &nap, &all_but_child) > 0)
            break;
    }
    ending->seconds = pt_seconds() - start;
}

/* True if it killed any. A process that left the child's group, as timeout(1) and daemons do,
 * becomes the keeper's own child once its parent is dead. */
static bool kill_orphans(void)
{
    const int list = open("/proc/thread-self/children", O_RDONLY);
    bool any = false;
    pid_t pid = 0;
    for (char c; list >= 0 && read(list, &c, 1) == 1;) {
        if (c == ' ' && pid > 0 && kill(pid, SIGKILL) == 0)
            any = true;
        pid = c == ' ' ? 0 : 10 * pid + (c - '0');
    }
    close(list);
    return any;
}

static void kill_family(pid_t child, pt_ending *ending)
{
    kill(-child, SIGKILL);
    kill(child, SIGKILL);
    waitpid(child, &ending->wait_status, 0);
    while (kill_orphans() && wait(NULL) > 0)
        while (waitpid(-1, NULL, WNOHANG) > 0)
            continue;
}

static void wake(int signal_number)
{
    (void)signal_number;
}

/* All signals are blocked. */
static _Noreturn void keep(char *const *argv, double timeout)
{
    setpgid(0, 0); /* out of reach of what is sent to our group, or to our name */
    prctl(PR_SET_NAME, "pt-keeper");
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = wake}, NULL);

    pt_ending ending;
    memset(&ending, 0, sizeof ending); /* the padding is sent too */
    const double start = pt_seconds();
    const pid_t child = launch(argv, &ending);
    if (child > 0) {
        watch(child, start, timeout, &ending);
        kill_family(child, &ending);
    }
    close(STDOUT_FILENO);
    if (write(LIFELINE, &ending, sizeof ending) >= 0)
        kill(getpid(), SIGKILL); /* at an exit, a leak checker would report this copy's heap */
    _exit(1);
}

bool pt_keeper_start(pt_keeper *keeper, char *const *argv, const int streams[3], double timeout)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t pid = fork();
    if (pid == 0) {
        keep_descriptors(streams, ends[1]);
        keep(argv, timeout);
    }
    const int failure = errno;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    if (pid < 0)
        close(ends[0]);
    else
        *keeper = (pt_keeper){pid, ends[0]};
    errno = failure;
    return pid > 0;
}

void pt_keeper_stop(pt_keeper *keeper)
{
    if (!keeper->pid)
        return;
    shutdown(keeper->lifeline, SHUT_WR);
    TEMP_FAILURE_RETRY(waitpid(keeper->pid, NULL, 0));
    close(keeper->lifeline);
    *keeper = (pt_keeper){0};
}

bool pt_keeper_wait(pt_keeper *keeper, pt_ending *ending)
{
    const ssize_t got =
        TEMP_FAILURE_RETRY(recv(keeper->lifeline, ending, sizeof *ending, MSG_WAITALL));
    pt_keeper_stop(keeper);
    return got == (ssize_t)sizeof *ending;
}

/* A janitor may wait for long, so it is a small shell, not a fork that would hold on to a copy of
 * our memory. The path is an argument, never a part of the script. The second try is for a child
 * that was still writing there while it was being killed. */
static int spawn_janitor(pid_t *pid, char *path, int lifeline)
{
    char script[] = "trap '' HUP INT TERM; read -r _; PATH=/usr/bin:/bin:$PATH; "
                    "rm -rf -- \"$1\" || { sleep 1; rm -rf -- \"$1\"; }";
    char *const argv[] = {"sh", "-c", script, "pt-janitor", path, NULL};
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, lifeline, STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawnattr_t own_group;
    posix_spawnattr_init(&own_group);
    posix_spawnattr_setflags(&own_group, POSIX_SPAWN_SETPGROUP);
    const int failure = posix_spawn(pid, "/bin/sh", &files, &own_group, argv, environ);
    posix_spawnattr_destroy(&own_group);
    posix_spawn_file_actions_destroy(&files);
    return failure;
}

bool pt_janitor_start(pt_janitor *janitor, const char *path)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    *janitor = (pt_janitor){pt_span_copy(pt_span_of(path)), {.lifeline = ends[0]}};
    const int failure = spawn_janitor(&janitor->keeper.pid, janitor->path, ends[1]);
    close(ends[1]);
    if (failure) {
        close(ends[0]);
        janitor->keeper = (pt_keeper){0};
        pt_janitor_finish(janitor);
    }
    errno = failure;
    return !failure;
}

void pt_janitor_finish(pt_janitor *janitor)
{
    pt_keeper_stop(&janitor->keeper);
    pt_free(janitor->path);
    janitor->path = NULL;
}
