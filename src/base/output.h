/* Files written all or nothing, folders, and scratch folders. Every failure is PT_BAD_INPUT and
 * names the path and the cause. No signal handler is needed, and any thread may call these. */
#ifndef PT_BASE_OUTPUT_H
#define PT_BASE_OUTPUT_H

#include <stdio.h>

#include "base/keeper.h"
#include "base/text.h"

/* Write to `file` without checking each call; a long loop may stop early on ferror(file).
 * It must not move while it is open. All zero may be discarded. */
typedef struct {
    FILE *file; /* has no fileno */
    int fd, failure;
    char *path;   /* as given, for messages */
    char *target; /* the file to replace, or NULL when writing straight through */
    pt_janitor draft;
} pt_output;

/* A regular file keeps its old content until the commit, whatever ends the process; it keeps its
 * permissions too, and a symbolic link to it stays a link. "-" is stdout. That, /dev/stdout,
 * /dev/fd/N, devices and fifos are written straight through. On failure *out is all zero. */
bool pt_output_open(pt_output *out, const char *path, pt_error *err);

/* Gets everything onto the disk without showing it yet. For files that belong together, flush them
 * all and then commit them all. */
bool pt_output_flush(pt_output *out, pt_error *err);

/* Both close it and leave it all zero. The commit fails if any write did. */
bool pt_output_commit(pt_output *out, pt_error *err);
void pt_output_discard(pt_output *out);

/* Open, write and commit. */
bool pt_output_save(const char *path, pt_span content, pt_error *err);

/* As mkdir -p. */
bool pt_make_folder(const char *path, pt_error *err);

/* A new private folder under $TMPDIR, at the absolute path scratch->path. It goes, with its
 * content, at pt_scratch_close or once this process ends in any way. All zero may be closed. */
typedef pt_janitor pt_scratch;
bool pt_scratch_open(pt_scratch *scratch, pt_error *err);
void pt_scratch_close(pt_scratch *scratch);

#endif
