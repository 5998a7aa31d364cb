/* What the process does when it can't go on. */
#ifndef PT_CLI_GUARD_H
#define PT_CLI_GUARD_H

/* Makes a failed allocation, in any library, or a thread that can't start end the program with
 * status 3 and a message, and a write past `ulimit -f` an ordinary failed write. */
void guard_install(void);

#endif
