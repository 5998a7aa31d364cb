/* Child processes. No shell reads a command. Neither a child nor any of its descendants outlives
 * its timeout, its pt_child, or this process, however that ends. Any thread may call these. */
#ifndef PT_BASE_PROCESS_H
#define PT_BASE_PROCESS_H

#include <stdio.h>

#include "base/keeper.h"
#include "base/text.h"

/* A program and its arguments, which it owns. All zero is empty; otherwise at[count] is NULL. */
typedef PT_ARRAY(char *) pt_words;

void pt_words_add(pt_words *words, const char *format, ...) PT_PRINTF(2);
void pt_words_clear(pt_words *words);

/* Appends the words of a command, split as a shell would: at white space, with '...', "..." and \,
 * and with ~/ for the home folder. Where a shell would do more (| & ; < > ( ) $ ` or NAME=VALUE in
 * front) it fails and says to use sh -c; * and ? stay as typed. It also fails on an open quote and
 * on no words. Clear `words` whatever the result. */
bool pt_words_split(pt_words *words, const char *command, pt_error *err);

/* Is there such a program, on the PATH unless the name has a slash? */
bool pt_program_exists(const char *name);

/* The most that pt_child_run collects. Past it: PT_LIMIT. */
#define PT_MAX_CHILD_OUTPUT (64 << 20)

/* Start from all zero, with the settings that you need. */
typedef struct {
    double timeout; /* setting: seconds; 0 is none */
    pt_span input;  /* setting: all of its stdin */
    bool quiet; /* setting: its stderr is not ours, and shows only in the message of a failure */

    FILE *out; /* its stdout, while it runs; this ends at the timeout too */

    int status;     /* once it has ended: its exit status, or -1 if it did not exit by itself */
    bool timed_out; /* once it has ended */
    double seconds; /* once it has ended: how long it ran */

    pt_shown name;
    FILE *complaints;
    pt_keeper keeper;
} pt_child;

/* After a start, read `out` to its end and call pt_child_wait, or give up with pt_child_stop.
 * A program that is missing is reported by the wait. */
bool pt_child_start(pt_child *child, const pt_words *words, pt_error *err);

/* Fails unless it exited with status 0: with PT_LIMIT if it timed out, and else PT_BAD_INPUT. The
 * message begins with the program's name, or with `cannot run`. Unread output is dropped. */
bool pt_child_wait(pt_child *child, pt_error *err);

/* Kills it. Harmless on one that has ended or never started. */
void pt_child_stop(pt_child *child);

/* Start, append its stdout to `output`, and wait. */
bool pt_child_run(pt_child *child, pt_text *output, const pt_words *words, pt_error *err);

#endif
