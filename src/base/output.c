#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/number.h"

enum {
    MAX_LINKS = 40
}; /* as in the kernel */

static bool cannot_write(const char *path, int failure, pt_error *err)
{
    return pt_fail(err, PT_BAD_INPUT, "cannot write %s: %s",
                   strcmp(path, "-") == 0 ? "to stdout" : pt_show(pt_span_of(path)).text,
                   strerror(failure));
}

/* The descriptor that a path stands for, or -1. To open it anew would lose its offset, and with
 * that the meaning of `>> log`. */
static int named_descriptor(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    uint64_t fd;
    for (size_t i = 0; i < PT_COUNT(folders); i++)
        if (pt_span_starts(pt_span_of(path), folders[i]) &&
            pt_parse_u64(&fd, pt_span_of(path + strlen(folders[i]))) && fd <= INT_MAX)
            return (int)fd;
    return -1;
}

/* With its last slash; 0 for a bare name. */
static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

/* Unlike realpath, it also follows a link to a file that doesn't exist yet. */
static char *follow_links(const char *path)
{
    pt_text at = {0};
    pt_text_add(&at, "%s", strcmp(path, "-") == 0 ? "/dev/fd/1" : path);
    char link[PATH_MAX];
    for (int hop = 0; hop < MAX_LINKS && named_descriptor(pt_text_string(&at)) < 0; hop++) {
        const ssize_t length = readlink(at.at, link, sizeof link);
        if (length <= 0)
            break;
        at.count = link[0] == '/' ? 0 : folder_length(at.at);
        pt_text_add_span(&at, (pt_span){link, (size_t)length});
    }
    return at.at;
}

/* Picks a name in `folder`, which is empty or ends in a slash, and has it removed when we end. The
 * janitor comes before the file, so that no moment is uncovered; hence a name that none can have.
 */
static bool reserve_name(pt_janitor *janitor, pt_span folder, const char *prefix)
{
    uint64_t unique;
    if (getentropy(&unique, sizeof unique) != 0)
        return false;
    pt_text name = {0};
    pt_text_add(&name, "%.*s%s-%016" PRIx64, PT_SPAN_ARG(folder), prefix, unique);
    const bool ok = pt_janitor_start(janitor, name.at);
    pt_free(name.at);
    return ok;
}

static bool reserve_draft(pt_output *out)
{
    const pt_span folder = {out->target, folder_length(out->target)};
    return reserve_name(&out->draft, folder, ".phitilde");
}

/* A file without a name where the file system has them, and else a hidden one. */
static int open_draft(pt_output *out)
{
    char *folder = pt_span_copy((pt_span){out->target, folder_length(out->target)});
    const int fd = access("/proc/self/fd", X_OK) == 0
                       ? open(*folder ? folder : ".", O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)
                       : -1;
    pt_free(folder);
    if (fd >= 0 || !reserve_draft(out))
        return fd;
    return open(out->draft.path, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
}

static int open_descriptor(pt_output *out)
{
    out->target = follow_links(out->path);
    const int named = named_descriptor(out->target);
    struct stat old;
    const bool exists = stat(out->path, &old) == 0;
    if (named >= 0 || (exists ? !S_ISREG(old.st_mode) : errno != ENOENT) || !*out->path) {
        pt_free(out->target);
        out->target = NULL;
        if (named == STDOUT_FILENO)
            fflush(stdout);
        return named >= 0 ? fcntl(named, F_DUPFD_CLOEXEC, 0)
                          : open(out->path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
    }
    if (exists && access(out->target, W_OK) != 0)
        return -1;
    const int fd = open_draft(out);
    if (fd >= 0 && exists) {
        const bool same_group =
            fchown(fd, old.st_uid, old.st_gid) == 0 || fchown(fd, (uid_t)-1, old.st_gid) == 0;
        fchmod(fd, old.st_mode & (same_group ? 0777 : 0707));
    }
    return fd;
}

/* stdio remembers that a write failed, but not why. */
static ssize_t write_through(void *cookie, const char *bytes, size_t count)
{
    pt_output *out = cookie;
    size_t done = 0;
    while (done < count && !out->failure) {
        const ssize_t written = write(out->fd, bytes + done, count - done);
        if (written > 0)
            done += (size_t)written;
        else if (written < 0 && errno == EAGAIN)
            poll(&(struct pollfd){.fd = out->fd, .events = POLLOUT}, 1, -1);
        else if (written == 0 || errno != EINTR)
            out->failure = written == 0 ? ENOSPC : errno;
    }
    return (ssize_t)done;
}

bool pt_output_open(pt_output *out, const char *path, pt_error *err)
{
    *out = (pt_output){.path = pt_span_copy(pt_span_of(path))};
    out->fd = open_descriptor(out);
    if (out->fd >= 0)
        out->file = fopencookie(out, "w", (cookie_io_functions_t){.write = write_through});
    if (out->file)
        return true;
    const int failure = errno;
    pt_output_discard(out);
    return cannot_write(path, failure, err);
}

bool pt_output_flush(pt_output *out, pt_error *err)
{
    if ((fflush(out->file) != 0 || ferror(out->file)) && !out->failure)
        out->failure = EIO;
    if (!out->failure && out->target && fsync(out->fd) != 0 && errno != EINVAL)
        out->failure = errno;
    return !out->failure || cannot_write(out->path, out->failure, err);
}

/* A link can't replace a file, so over an old one the draft takes a hidden name first. */
static bool publish(pt_output *out)
{
    if (!out->draft.path) {
        char self[32];
        snprintf(self, sizeof self, "/proc/self/fd/%d", out->fd);
        if (linkat(AT_FDCWD, self, AT_FDCWD, out->target, AT_SYMLINK_FOLLOW) == 0)
            return true;
        if (errno != EEXIST || !reserve_draft(out) ||
            linkat(AT_FDCWD, self, AT_FDCWD, out->draft.path, AT_SYMLINK_FOLLOW) != 0)
            return false;
    }
    return rename(out->draft.path, out->target) == 0;
}

bool pt_output_commit(pt_output *out, pt_error *err)
{
    const bool ok = pt_output_flush(out, err) &&
                    (!out->target || publish(out) || cannot_write(out->path, errno, err));
    pt_output_discard(out);
    return ok;
}

void pt_output_discard(pt_output *out)
{
    if (out->file)
        fclose(out->file);
    if (out->path && out->fd >= 0)
        close(out->fd);
    pt_janitor_finish(&out->draft);
    pt_free(out->path);
    pt_free(out->target);
    *out = (pt_output){0};
}

bool pt_output_save(const char *path, pt_span content, pt_error *err)
{
    pt_output out;
    if (!pt_output_open(&out, path, err))
        return false;
    if (content.count)
        fwrite(content.at, 1, content.count, out.file);
    return pt_output_commit(&out, err);
}

/* 0, or why not. */
static int make_one_folder(const char *path)
{
    struct stat there;
    const int failure = mkdir(path, 0777) == 0 ? 0 : errno;
    if (failure && stat(path, &there) == 0)
        return S_ISDIR(there.st_mode) ? 0 : ENOTDIR;
    return failure;
}

bool pt_make_folder(const char *path, pt_error *err)
{
    const size_t length = strlen(path);
    int failure = length ? 0 : ENOENT;
    for (size_t end = 1; end <= length && !failure; end++)
        if (end == length || path[end] == '/') {
            char *part = pt_span_copy((pt_span){path, end});
            failure = make_one_folder(part);
            pt_free(part);
        }
    return !failure || pt_fail(err, PT_BAD_INPUT, "cannot make the folder \"%s\": %s",
                               pt_show(pt_span_of(path)).text, strerror(failure));
}

bool pt_scratch_open(pt_scratch *scratch, pt_error *err)
{
    *scratch = (pt_scratch){0};
    const char *chosen = getenv("TMPDIR"), *parent = chosen && *chosen ? chosen : "/tmp";
    char absolute[PATH_MAX];
    if (realpath(parent, absolute) && reserve_name(scratch, pt_span_of(absolute), "/phitilde") &&
        mkdir(scratch->path, 0700) == 0)
        return true;
    const int failure = errno;
    pt_scratch_close(scratch);
    return pt_fail(err, PT_BAD_INPUT,
                   "cannot make a scratch folder in %s: %s; TMPDIR names another place",
                   pt_show(pt_span_of(parent)).text, strerror(failure));
}

void pt_scratch_close(pt_scratch *scratch)
{
    pt_janitor_finish(scratch);
}
