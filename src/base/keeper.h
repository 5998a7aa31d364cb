/* Helper processes that clean up after this one. Each holds one end of a socket, the lifeline, and
 * acts when the other end closes. The kernel closes it however we end, so this covers what no
 * signal handler can: SIGKILL, and running out of memory. Use base/process.h and base/output.h. */
#ifndef PT_BASE_KEEPER_H
#define PT_BASE_KEEPER_H

#include <stdbool.h>
#include <sys/types.h>

/* All zero is none. */
typedef struct {
    pid_t pid;
    int lifeline;
} pt_keeper;

typedef struct {
    int start_errno; /* not 0 if the program never ran */
    int wait_status;
    bool timed_out;
    double seconds;
} pt_ending;

/* Runs argv with `streams` as its stdin, stdout and stderr (-1: ours). The keeper kills the program
 * and all its descendants when it exits, when `timeout` seconds have passed (0: never), or when the
 * lifeline closes. On false, errno says why. */
bool pt_keeper_start(pt_keeper *keeper, char *const *argv, const int streams[3], double timeout);

/* Both return once nothing is left running. The wait is false if the keeper itself was killed. */
bool pt_keeper_wait(pt_keeper *keeper, pt_ending *ending);
void pt_keeper_stop(pt_keeper *keeper);

/* Removes a file or folder of our own making. All zero is none. */
typedef struct {
    char *path;
    pt_keeper keeper;
} pt_janitor;

/* On false, errno says why. */
bool pt_janitor_start(pt_janitor *janitor, const char *path);
void pt_janitor_finish(pt_janitor *janitor); /* removes the path now, if it is still there */

#endif
