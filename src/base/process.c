#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static bool is_program(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 && S_ISREG(file.st_mode) && access(path, X_OK) == 0;
}

bool pt_program_exists(const char *name)
{
    if (strchr(name, '/'))
        return is_program(name);
    const char *folders = getenv("PATH");
    pt_text path = {0};
    bool found = false;
    for (const char *at = folders ? folders : "/bin:/usr/bin"; at && !found;) {
        const int length = (int)strcspn(at, ":");
        path.count = 0;
        pt_text_add(&path, "%.*s%s%s", length, at, length ? "/" : "", name);
        found = is_program(path.at);
        at = at[length] ? at + length + 1 : NULL;
    }
    pt_free(path.at);
    return found;
}

static bool cannot_run(const pt_child *child, int failure, pt_error *err)
{
    return pt_fail(err, PT_BAD_INPUT, "cannot run \"%s\": %s", child->name.text,
                   failure == ENOENT ? "no such program was found" : strerror(failure));
}

/* A file in memory, not a pipe, so that neither side can block the other. */
static int open_input(pt_span input)
{
    const int fd = memfd_create("stdin", MFD_CLOEXEC);
    for (size_t done = 0; fd >= 0 && done < input.count;) {
        const ssize_t written = pwrite(fd, input.at + done, input.count - done, (off_t)done);
        if (written <= 0) {
            close(fd);
            return -1;
        }
        done += (size_t)written;
    }
    return fd;
}

static bool start_reading(pt_child *child, const pt_words *words, int in)
{
    if (child->quiet)
        child->complaints = fdopen(memfd_create("stderr", MFD_CLOEXEC), "r");
    int ends[2];
    if ((child->quiet && !child->complaints) || pipe2(ends, O_CLOEXEC) != 0)
        return false;
    const int streams[] = {in, ends[1], child->complaints ? fileno(child->complaints) : -1};
    child->out = fdopen(ends[0], "r");
    const bool ok =
        child->out && pt_keeper_start(&child->keeper, words->at, streams, child->timeout);
    if (!child->out)
        close(ends[0]);
    close(ends[1]);
    return ok;
}

bool pt_child_start(pt_child *child, const pt_words *words, pt_error *err)
{
    *child = (pt_child){.timeout = child->timeout,
                        .input = child->input,
                        .quiet = child->quiet,
                        .status = -1,
                        .name = pt_show(pt_span_of(words->at[0]))};
    const int in = open_input(child->input);
    const bool ok = (in >= 0 && start_reading(child, words, in)) || cannot_run(child, errno, err);
    if (in >= 0)
        close(in);
    if (!ok)
        pt_child_stop(child);
    return ok;
}

void pt_child_stop(pt_child *child)
{
    pt_keeper_stop(&child->keeper);
    if (child->out)
        fclose(child->out);
    if (child->complaints)
        fclose(child->complaints);
    child->out = child->complaints = NULL;
}

static bool judge(pt_child *child, const pt_ending *ending, pt_error *err)
{
    const char *name = child->name.text;
    child->seconds = ending->seconds;
    child->timed_out = ending->timed_out;
    if (ending->start_errno)
        return cannot_run(child, ending->start_errno, err);
    if (ending->timed_out)
        return pt_fail(err, PT_LIMIT, "\"%s\" was stopped after the time limit of %g s", name,
                       child->timeout);
    if (WIFSIGNALED(ending->wait_status))
        return pt_fail(err, PT_BAD_INPUT, "\"%s\" was killed by signal %d (%s)", name,
                       WTERMSIG(ending->wait_status), strsignal(WTERMSIG(ending->wait_status)));
    child->status = WEXITSTATUS(ending->wait_status);
    return child->status == 0 ||
           pt_fail(err, PT_BAD_INPUT, "\"%s\" exited with status %d", name, child->status);
}

static void add_last_complaints(FILE *complaints, pt_error *err)
{
    char tail[400];
    if (fseek(complaints, -(long)sizeof tail, SEEK_END) != 0)
        rewind(complaints);
    const pt_span said = pt_span_trim((pt_span){tail, fread(tail, 1, sizeof tail, complaints)});
    if (said.count)
        pt_error_set(err, err->status, "%s, saying:\n%.*s", err->message, PT_SPAN_ARG(said));
}

bool pt_child_wait(pt_child *child, pt_error *err)
{
    char unread[4096];
    while (fread(unread, 1, sizeof unread, child->out) > 0)
        continue;
    pt_ending ending;
    const bool known = !ferror(child->out) && pt_keeper_wait(&child->keeper, &ending);
    const bool ok = known ? judge(child, &ending, err)
                          : pt_fail(err, PT_BAD_INPUT, "\"%s\" was cut off before it had finished",
                                    child->name.text);
    if (!ok && child->complaints)
        add_last_complaints(child->complaints, err);
    pt_child_stop(child);
    return ok;
}

bool pt_child_run(pt_child *child, pt_text *output, const pt_words *words, pt_error *err)
{
    if (!pt_child_start(child, words, err))
        return false;
    char block[4096];
    for (size_t total = 0, got; (got = fread(block, 1, sizeof block, child->out)) > 0;) {
        if ((total += got) > PT_MAX_CHILD_OUTPUT) {
            pt_child_stop(child);
            return pt_fail(err, PT_LIMIT, "\"%s\" wrote more than the limit of %d MiB to stdout",
                           child->name.text, PT_MAX_CHILD_OUTPUT >> 20);
        }
        pt_text_add_span(output, (pt_span){block, got});
    }
    return pt_child_wait(child, err);
}
